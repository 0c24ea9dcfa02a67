-- A binding without arguments or a signature has one type, which any of its uses may fix.
import Data.List (genericLength)
import Data.Word

limit = 200
plus = (+)
free = 2 ^ 70

general :: Num a => a
general = 200

main = do
  print (limit + limit)
  print (limit :: Word8)
  print (plus 250 10, plus limit 0)
  print free
  print (general + general :: Word8, general + general :: Int)
  let n = genericLength (replicate 300 ())
  print n
  print (n == limit)

-- prints: 144
-- prints: 200
-- prints: (4,200)
-- prints: 1180591620717411303424
-- prints: (144,400)
-- prints: 44
-- prints: False
