-- Partial application, extra arguments, and the prelude's combinators, pairs and sums.
import Data.Maybe

pick True = (+)
pick False = \a -> \b -> a - b
wide a b c d e f g h i = [i, a, h, b, g, c, f, d, e]

main = putStr . unlines $
  [ show [pick True 1 2, pick False 1 2, id id 3, const id 0 4, flip (-) 1 6, until (> 99) (* 2) 1]
  , show (map (wide 1 2 3 4 5 6 7 8) [9], foldr (.) id [(+ 1), (* 2)] 5)
  , show (fst (1, 2), snd (1, 2), curry fst 3 4, uncurry (*) (5, 6), not True)
  , show (maybe 0 succ (Just 1), maybe 0 succ Nothing, map (either negate length) [Left 1, Right "ab"])
  , show (isJust (Just 1), isNothing (Just 1), fromJust (Just 2), fromMaybe 3 Nothing)
  , show (catMaybes [Just 1, Nothing], mapMaybe listToMaybe [[1, 2], [], [3]], maybeToList (Just 4))
  ]

-- prints: [3,-1,3,4,5,128]
-- prints: ([[9,1,8,2,7,3,6,4,5]],11)
-- prints: (1,2,3,30,False)
-- prints: (2,0,[-1,2])
-- prints: (True,False,2,3)
-- prints: ([1],[1,3],[4])
