-- Immutable arrays, which are lazy in their elements.
import Data.Array

main = do
  let a = listArray (-1, 2) "abcdef"
      grid = array ((0, 'a'), (1, 'b')) [((i, c), replicate i c) | i <- [0, 1], c <- "ba"]
      fibs = listArray (0, 30) (0 : 1 : [fibs ! (i - 1) + fibs ! (i - 2) | i <- [2 .. 30]])
  print (Just a, bounds a, indices a)
  print (a // [(0, 'x'), (0, 'y')], a ! 0)
  print (assocs grid)
  print (fibs ! 30, sum fibs)
  print (accumArray (+) 0 (False, True) [(even n, n) | n <- [1 .. 10]])
  print (elems (accum max a [(1, 'z')]), elems (ixmap (0, 1) negate a), a < fmap succ a)
  print (listArray (1, 0) "", listArray (0, 2) [1, undefined] ! 0)

-- prints: (Just (array (-1,2) [(-1,'a'),(0,'b'),(1,'c'),(2,'d')]),(-1,2),[-1,0,1,2])
-- prints: (array (-1,2) [(-1,'a'),(0,'y'),(1,'c'),(2,'d')],'b')
-- prints: [((0,'a'),""),((0,'b'),""),((1,'a'),"a"),((1,'b'),"b")]
-- prints: (832040,2178308)
-- prints: array (False,True) [(False,25),(True,30)]
-- prints: ("abzd","ba",True)
-- prints: (array (1,0) [],1)
