-- Only starts, and prints a number.

main :: IO ()
main = print (0 :: Int)
