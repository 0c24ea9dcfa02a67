-- Finds a prime with a chain of filters, one for each prime before it.

size :: Int
size = 2000

sieve :: [Int] -> [Int]
sieve (p : ns) = p : sieve [n | n <- ns, n `mod` p /= 0]

main :: IO ()
main = print (sieve [2 ..] !! size)
