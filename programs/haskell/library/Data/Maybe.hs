module Data.Maybe
  (Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe) where

import Base

foreign import prim isJust :: Maybe a -> Bool
foreign import prim isNothing :: Maybe a -> Bool
foreign import prim fromJust :: Maybe a -> a
foreign import prim fromMaybe :: a -> Maybe a -> a
foreign import prim listToMaybe :: [a] -> Maybe a
foreign import prim maybeToList :: Maybe a -> [a]
foreign import prim catMaybes :: [Maybe a] -> [a]
foreign import prim mapMaybe :: (a -> Maybe b) -> [a] -> [b]
