-- refused: `xor` is not defined
-- refused: Data.Bits
import Data.List
import Data.Bits
main = xor 1 2
