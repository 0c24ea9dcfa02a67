module Data.IntSet (IntSet, Key, module Data.Set) where

import Base (Int)
import Data.Set hiding (Set, take, drop, splitAt, elemAt, deleteAt, lookupIndex, findIndex, powerSet)
import qualified Data.Set as Set

type IntSet = Set.Set Int
type Key = Int
