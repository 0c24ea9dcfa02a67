module Data.IntMap (IntMap, Key, updateLookupWithKey, module Data.Map) where

import Base (Int, Maybe)
import Data.IntSet (Key)
import Data.Map hiding (Map, updateLookupWithKey, take, drop, splitAt, elemAt, deleteAt, lookupIndex, findIndex)
import qualified Data.Map as Map

type IntMap = Map.Map Int

-- Unlike Data.Map's, this always gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f k m = (lookup k m, updateWithKey f k m)
