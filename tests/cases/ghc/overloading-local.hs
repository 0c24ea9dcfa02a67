-- Local functions are generalised, with their constraints.
import Data.Word

labelled :: Show a => a -> (String, String)
labelled x = (with 'c', with [x])
  where with y = show x ++ show y

main = do
  let double x = x + x
      same :: Eq a => a -> Bool
      same x = x == x
      (first, _) = (id, ())
  print (double 200 :: Int, double 200 :: Word8)
  print (same "a", same (1, LT), first 1, first 'x')
  print (labelled (Just 1))

-- prints: (400,144)
-- prints: (True,True,1,'x')
-- prints: ("Just 1'c'","Just 1[Just 1]")
