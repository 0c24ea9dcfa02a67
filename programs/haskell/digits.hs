-- Digits of e, pi and the square root of two, in fixed-point arithmetic on unbounded integers.
-- flags: --word 32

places :: Int
places = 50

-- Five more places than are shown absorb the errors of rounding.
unit :: Integer
unit = 10 ^ (places + 5)

e :: Integer
e = sum (takeWhile (> 0) (scanl div unit [1 ..]))

-- The arc tangent of 1/x, by its alternating series.
arccot :: Integer -> Integer
arccot x = sum (zipWith quot powers [1, 3 ..])
  where
    powers = takeWhile (/= 0) (iterate (`quot` negate (x * x)) (unit `div` x))

machin :: Integer
machin = 16 * arccot 5 - 4 * arccot 239

-- Newton's iteration falls until it reaches the root.
root :: Integer -> Integer
root n = descend (n * unit)
  where
    descend x
      | better < x = descend better
      | otherwise = x
      where
        better = (x + n * unit * unit `div` x) `div` 2

decimal :: Integer -> String
decimal n = whole ++ "." ++ take places fraction
  where
    (whole, fraction) = splitAt 1 (show n)

main :: IO ()
main = mapM_ (putStrLn . decimal) [e, machin, root 2]
