-- The sum of 1 to n.
sigma n = if n == 1 then 1 else n + sigma (n - 1)

main = sigma 100
