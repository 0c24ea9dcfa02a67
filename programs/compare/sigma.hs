-- The sum of 1 to n, by a recursion that is n deep.

sigma :: Int -> Int
sigma n = if n == 0 then 0 else n + sigma (n - 1)

main :: IO ()
main = print (sigma 30000)
