-- Data.Sequence and Data.Tree.
-- flags: --word 32
import Data.Foldable (toList)
import Data.Sequence (ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import Data.Tree

drained queue = case Seq.viewl queue of
  EmptyL -> []
  n :< rest -> n : drained (if n < 6 then rest |> 2 * n |> 2 * n + 1 else rest)

main = do
  let s = 'a' <| Seq.fromList "dcb" >< Seq.replicate 2 'z'
  print (drained (Seq.singleton 1), Just s, Seq.viewl s, Seq.viewr s)
  print [toList (f i s) | f <- [Seq.take, Seq.drop, Seq.deleteAt, (`Seq.insertAt` '-'), (`Seq.update` '-')], i <- [-1, 2, 6]]
  print (Seq.index s 1, Seq.lookup 6 s, Seq.adjust' succ 0 s, Seq.sort s, Seq.reverse s, s < Seq.sort s)
  print (Seq.mapWithIndex (,) s, Seq.spanl (< 'd') s, Seq.elemIndexL 'z' s, Seq.foldrWithIndex (\i _ -> (i :)) [] s)
  print (Seq.scanl (+) 0 (Seq.fromFunction 3 (* 2)), length (Seq.fromList [undefined]), Seq.take 2 s >>= Seq.replicate 2)
  let tree = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) 1
  putStr (drawForest [fmap show tree, Node "two\nlines" [Node "a\nb" []]])
  print (flatten tree, levels tree, sum tree, foldTree (\_ below -> 1 + maximum (0 : below)) tree)
  print (Node 1 [Node 2 []] >>= \n -> Node n [pure (-n)])

-- prints: ([1,2,3,4,5,6,7,8,9,10,11],Just (fromList "adcbzz"),'a' :< fromList "dcbzz",fromList "adcbz" :> 'z')
-- prints: ["","ad","adcbzz","adcbzz","cbzz","","adcbzz","adbzz","adcbzz","-adcbzz","ad-cbzz","adcbzz-","adcbzz","ad-bzz","adcbzz"]
-- prints: ('d',Nothing,fromList "bdcbzz",fromList "abcdzz",fromList "zzbcda",False)
-- prints: (fromList [(0,'a'),(1,'d'),(2,'c'),(3,'b'),(4,'z'),(5,'z')],(fromList "a",fromList "dcbzz"),Just 4,[0,1,2,3,4,5])
-- prints: (fromList [0,0,2,6],1,fromList "aadd")
-- prints: 1
-- prints: |
-- prints: +- 2
-- prints: |  |
-- prints: |  +- 4
-- prints: |  |
-- prints: |  `- 5
-- prints: |
-- prints: `- 3
-- prints:    |
-- prints:    `- 6
-- prints:
-- prints: two
-- prints: lines
-- prints: |
-- prints: `- a
-- prints:    b
-- prints:
-- prints: ([1,2,4,5,3,6],[[1],[2,3],[4,5,6]],21,3)
-- prints: Node {rootLabel = 1, subForest = [Node {rootLabel = -1, subForest = []},Node {rootLabel = 2, subForest = [Node {rootLabel = -2, subForest = []}]}]}
