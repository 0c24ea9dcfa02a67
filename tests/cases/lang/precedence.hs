-- prints: 4
a `minus` b = a - b
main = if 1 + 1 == 2 && 3 > 4 || 2 <= 2 then 10 - 3 - 5 `minus` 2 else 0
