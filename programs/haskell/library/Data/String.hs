module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Base

class IsString a where
  fromString :: String -> a

class Character c where
  fromCharacters :: String -> [c]

instance Character Char where
  fromCharacters = id

instance Character c => IsString [c] where
  fromString = fromCharacters
