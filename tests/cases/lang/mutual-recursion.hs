-- prints: 10
isEven n = if n == 0 then 1 else isOdd (n - 1)
isOdd n  = if n == 0 then 0 else isEven (n - 1)
main = if isEven 7 == 1 then 5 else 10
