module Text.Read (Read (..), ReadS, reads, read, readParen, lex, readMaybe, readEither) where

import Base

readMaybe :: Read a => String -> Maybe a
readMaybe = either (const Nothing) Just . readEither

readEither :: Read a => String -> Either String a
readEither text = case primReadAll text of
  [a] -> Right a
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
