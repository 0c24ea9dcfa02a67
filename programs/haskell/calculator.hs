-- A calculator made of monadic parsers. It reads an expression from each line of its input.
-- input: 1 + 2 * 3
-- input: (1 + 2) * -3
-- input: 2 ^ 3 ^ 4
-- input: 100 - 10 - 1
-- input: 7 / (3 - 3)
-- input: 4 + * 4
-- flags: --word 32

import Control.Applicative
import Control.Monad
import Data.Char (isDigit, isSpace)

newtype Parser a = Parser {parse :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap = liftM

instance Applicative Parser where
  pure x = Parser $ \text -> Just (x, text)
  (<*>) = ap

instance Monad Parser where
  p >>= f = Parser $ \text -> do
    (x, rest) <- parse p text
    parse (f x) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \text -> parse p text <|> parse q text

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser next
  where
    next (c : rest) | wanted c = Just (c, rest)
    next _ = Nothing

token :: Parser a -> Parser a
token p = p <* many (satisfy isSpace)

symbol :: Char -> Parser Char
symbol = token . satisfy . (==)

data Expr = Number Integer | Apply Char Expr Expr

leftwards :: [Char] -> Parser Expr -> Parser Expr
leftwards operators operand = operand >>= more
  where
    more left = (operator <*> pure left <*> operand >>= more) <|> pure left
    operator = Apply <$> foldr1 (<|>) (map symbol operators)

expr, power, atom :: Parser Expr
expr = leftwards "+-" (leftwards "*/" power)
power = do
  base <- atom
  Apply <$> symbol '^' <*> pure base <*> power <|> pure base
atom =
  Number . read <$> token (some (satisfy isDigit))
    <|> Apply <$> symbol '-' <*> pure (Number 0) <*> power
    <|> symbol '(' *> expr <* symbol ')'

eval :: Expr -> Either String Integer
eval (Number n) = Right n
eval (Apply op left right) = do
  x <- eval left
  y <- eval right
  case op of
    '+' -> pure (x + y)
    '-' -> pure (x - y)
    '*' -> pure (x * y)
    '/' -> if y == 0 then Left "division by zero" else pure (x `div` y)
    _ -> if y < 0 then Left "negative power" else pure (x ^ y)

answer :: String -> String
answer line = case parse expr (dropWhile isSpace line) of
  Just (e, "") -> either id show (eval e)
  Just (_, rest) -> "cannot read " ++ show rest
  Nothing -> "not an expression"

main :: IO ()
main = interact (unlines . map answer . lines)
