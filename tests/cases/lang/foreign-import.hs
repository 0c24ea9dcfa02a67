-- refused: `pack` may come from Data.Text
import Data.List
import Data.Text
main = pack "a"
