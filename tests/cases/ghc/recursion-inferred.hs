-- Mutually recursive functions without signatures share their constraints.
import Data.Int

evens [] = []
evens (x : xs) = show x : odds xs
odds [] = []
odds (x : xs) = if x > 2 then evens xs else "small" : evens xs

ping n acc | n == 0 = acc | otherwise = pong (n - 1) (acc * 3)
pong n acc = ping n (acc + 1)

-- A signature cuts the cycle, so `shown` can be used at two types.
both :: Int -> String
both n = if n == 0 then "" else shown n True ++ shown n "s"
shown n x = show x ++ both (n - 1)

main = do
  print (evens [1 .. 6 :: Int], odds [3, 4, 1 :: Integer])
  print (ping 6 1 :: Int8, ping 6 1 :: Integer)
  putStrLn (both 2)

-- prints: (["1","small","3","5"],["4","small"])
-- prints: (69,1093)
-- prints: TrueTrue"s""s"True"s"
