module Data.IntMap.Strict (IntMap, Key, updateLookupWithKey, module Data.Map.Strict) where

import Data.IntMap (IntMap, Key, updateLookupWithKey)
import Data.Map.Strict hiding (Map, updateLookupWithKey, take, drop, splitAt, elemAt, deleteAt, lookupIndex, findIndex)
