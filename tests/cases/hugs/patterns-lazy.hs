-- Irrefutable patterns and pattern bindings match only when a variable is needed.
(low, high) = span (< 3) [1 .. 5]
first : _ = "xyz"
whole@[one, two] = [1, one + 1]
Just never = Nothing :: Maybe Int

ignore ~(_, _) = 1
choose p ~(Just x) = if p then x else 0
inner (a, ~(b : _)) = if a then b else 0

guarded n = (a, b)
  where (a, b) | n > 0 = (n, 0)
               | otherwise = (0, n)

main = putStr (unlines
  [ show (low, high, first, whole, two)
  , show [ignore undefined, choose False Nothing, choose True (Just 2), inner (False, [])]
  , show [let (a, b) = undefined in 1, let [a] = [1, 2] in 2, case undefined of ~[x] -> 3]
  , show [case undefined of _ -> 4, case undefined of x -> 5, (\ ~(a, b) -> 6) undefined]
  , show (let (a, b) = (b + 1, 2) in a, guarded 1, guarded (-1))
  ])

-- prints: ([1,2],[3,4,5],'x',[1,2],2)
-- prints: [1,0,2,0]
-- prints: [1,2,3]
-- prints: [4,5,6]
-- prints: (3,(1,0),(0,-1))
