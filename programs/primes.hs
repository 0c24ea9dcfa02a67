-- The primes, as an infinite list: each one found sifts its multiples from the rest.

primes :: [Int]
primes = sieve [2 ..]

sieve :: [Int] -> [Int]
sieve (p : ns) = p : sieve [n | n <- ns, n `mod` p /= 0]

main :: IO ()
main = print (take 30 primes)
