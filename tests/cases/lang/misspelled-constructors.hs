-- warns: did you mean `Nothing`?
-- warns: did you mean `Green`?
-- prints: (1,1,7)
data Colour = Red | Green

absent Nothin = 0
absent _ = 1

isGreen Green = 0
isGreen _ = 1

-- Close to `True`, but both built and matched.
root (Tree n) = n

main = (absent Nothing, isGreen Gren, root (Tree 7))
