-- The factorial, modulo a prime.

fact :: Int -> Int
fact n = if n == 0 then 1 else n * fact (n - 1) `mod` 10007

main :: IO ()
main = print (fact 10000)
