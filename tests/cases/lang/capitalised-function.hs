-- warns: does not define `Fac`
-- prints: Fac 5
Fac 0 = 1
Fac n = n * Fac (n - 1)
main = Fac 5
