-- Dijkstra's shortest paths, with a Set as the priority queue and a Map of the towns reached.
-- flags: --word 32

import Data.Foldable (for_)
import Data.List (intercalate)
import Data.Map (Map)
import qualified Data.Map as Map
import qualified Data.Set as Set

type Graph v = Map v [(v, Int)]

undirected :: Ord v => [(v, v, Int)] -> Graph v
undirected edges = Map.fromListWith (++) (concat [[(a, [(b, w)]), (b, [(a, w)])] | (a, b, w) <- edges])

-- For each vertex that can be reached, the distance and the way back.
shortest :: Ord v => Graph v -> v -> Map v (Int, [v])
shortest graph source = go (Set.singleton (0, source, [])) Map.empty
  where
    go queue settled = case Set.minView queue of
      Nothing -> settled
      Just ((d, v, path), rest)
        | v `Map.member` settled -> go rest settled
        | otherwise ->
            let onward = Set.fromList [(d + w, u, v : path) | (u, w) <- graph Map.! v]
             in go (Set.union rest onward) (Map.insert v (d, v : path) settled)

roads :: Graph String
roads = undirected
  [ ("Ash", "Birch", 4), ("Ash", "Cedar", 11), ("Birch", "Cedar", 5), ("Birch", "Elm", 17)
  , ("Cedar", "Fir", 3), ("Fir", "Elm", 6), ("Elm", "Hazel", 2), ("Fir", "Hazel", 12)
  , ("Oak", "Yew", 1)
  ]

main :: IO ()
main = do
  let found = shortest roads "Ash"
  for_ (Map.toList found) $ \(town, (distance, path)) ->
    putStrLn (town ++ " " ++ show distance ++ ": " ++ intercalate " > " (reverse path))
  putStrLn ("out of reach: " ++ unwords (Map.keys (roads `Map.difference` found)))
