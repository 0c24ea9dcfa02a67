-- Data.Map and Data.Set, ordered by the keys' own instance.
import qualified Data.Map as M
import Data.Ord (Down (..))
import qualified Data.Set as S

main = do
  let m = M.fromListWith (++) (zip "abca" ["1", "2", "3", "4"])
  print (m, Just m == Just (M.fromList (M.toDescList m)))
  print (M.alter (const Nothing) 'a' (M.adjust reverse 'b' m), M.insertWith (++) 'b' "x" m)
  print (M.unionWith (++) m m M.! 'c', M.singleton 'a' "left" <> m, M.lookupLT 'c' m)
  print (M.foldrWithKey (\k v r -> k : v ++ r) "" m, length m, concat m, fmap length m)
  print (M.partition ((> 1) . length) m, M.minViewWithKey m, M.keysSet m)
  let s = S.fromList [5, -1, 3, 5]
  print (Just s, S.map abs s, s S.\\ S.singleton 3, S.split 3 s, sum s)
  print (S.isSubsetOf S.empty s, [n | Down n <- S.toList (S.map Down s)])

-- prints: (fromList [('a',"41"),('b',"2"),('c',"3")],True)
-- prints: (fromList [('b',"2"),('c',"3")],fromList [('a',"41"),('b',"x2"),('c',"3")])
-- prints: ("33",fromList [('a',"left"),('b',"2"),('c',"3")],Just ('b',"2"))
-- prints: ("a41b2c3",3,"4123",fromList [('a',2),('b',1),('c',1)])
-- prints: ((fromList [('a',"41")],fromList [('b',"2"),('c',"3")]),Just (('a',"41"),fromList [('b',"2"),('c',"3")]),fromList "abc")
-- prints: (Just (fromList [-1,3,5]),fromList [1,3,5],fromList [-1,5],(fromList [-1],fromList [5]),7)
-- prints: (True,[5,3,-1])
