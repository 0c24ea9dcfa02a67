-- An interpreter for a small imperative language, with a lexer, a parser made of
-- combinators, and an evaluator that yields its output lazily.
--
--   block     = statement { ";" statement }
--   statement = name ":=" expr | "print" expr | "while" expr "do" block "end"
--             | "if" expr "then" block [ "else" block ] "end"
--   expr      = sum [ ( "<" | "=" | "<>" ) sum ]
--   sum       = term { ( "+" | "-" ) term }
--   term      = factor { ( "*" | "/" | "%" ) factor }
--   factor    = number | name | "-" factor | "(" expr ")"

module Main (main) where

import Data.Char (digitToInt, isAlpha, isAlphaNum, isDigit, isSpace)

infixl 4 <$>, <*>, <*, *>
infixr 3 <|>

-- Syntax

type Name = String

data Op = Add | Sub | Mul | Div | Mod | Less | Equal | Unequal
  deriving Eq

data Expr
  = Literal Int
  | Variable Name
  | Binary Op Expr Expr

data Statement
  = Assign Name Expr
  | Print Expr
  | While Expr [Statement]
  | If Expr [Statement] [Statement]

-- The lexer

data Token = Number Int | Word Name | Symbol String
  deriving (Eq, Show)

keywords :: [String]
keywords = words "print while do if then else end"

tokens :: String -> [Token]
tokens [] = []
tokens (':' : '=' : rest) = Symbol ":=" : tokens rest
tokens ('<' : '>' : rest) = Symbol "<>" : tokens rest
tokens text@(c : cs)
  | isSpace c = tokens cs
  | isDigit c = munch isDigit (Number . foldl (\n d -> 10 * n + digitToInt d) 0)
  | isAlpha c = munch isAlphaNum (\w -> if w `elem` keywords then Symbol w else Word w)
  | otherwise = Symbol [c] : tokens cs
  where
    munch wanted make = let (front, rest) = span wanted text in make front : tokens rest

-- Parser combinators

data Reply a = Failed | Parsed a [Token]

type Parser a = [Token] -> Reply a

succeed :: a -> Parser a
succeed = Parsed

andThen :: Parser a -> (a -> Parser b) -> Parser b
andThen p next input = case p input of
  Failed -> Failed
  Parsed x rest -> next x rest

(<|>) :: Parser a -> Parser a -> Parser a
(p <|> q) input = case p input of
  Failed -> q input
  reply -> reply

(<$>) :: (a -> b) -> Parser a -> Parser b
f <$> p = p `andThen` (succeed . f)

(<*>) :: Parser (a -> b) -> Parser a -> Parser b
p <*> q = p `andThen` (<$> q)

(<*) :: Parser a -> Parser b -> Parser a
p <* q = const <$> p <*> q

(*>) :: Parser a -> Parser b -> Parser b
p *> q = p `andThen` const q

symbol :: String -> Parser ()
symbol wanted (Symbol s : rest) | s == wanted = Parsed () rest
symbol _ _ = Failed

number :: Parser Int
number (Number n : rest) = Parsed n rest
number _ = Failed

name :: Parser Name
name (Word w : rest) = Parsed w rest
name _ = Failed

separatedBy :: Parser a -> Parser b -> Parser [a]
separatedBy item gap = items
  where items = (:) <$> item <*> (gap *> items <|> succeed [])

-- The grammar

operator :: [(String, Op)] -> Parser Op
operator table (Symbol s : rest) = maybe Failed (`Parsed` rest) (lookup s table)
operator _ _ = Failed

-- Operands joined by operators that group to the left.
chain :: Parser Expr -> [(String, Op)] -> Parser Expr
chain operand table = operand `andThen` more
  where
    more left = (joined left `andThen` more) <|> succeed left
    joined left = (`Binary` left) <$> operator table <*> operand

expr :: Parser Expr
expr = total `andThen` \left -> (`Binary` left) <$> relation <*> total <|> succeed left
  where
    relation = operator [("<", Less), ("=", Equal), ("<>", Unequal)]
    total = chain term [("+", Add), ("-", Sub)]
    term = chain factor [("*", Mul), ("/", Div), ("%", Mod)]

factor :: Parser Expr
factor =
  Literal <$> number
    <|> Variable <$> name
    <|> Binary Sub (Literal 0) <$> (symbol "-" *> factor)
    <|> symbol "(" *> expr <* symbol ")"

statement :: Parser Statement
statement =
  Assign <$> name <*> after ":=" expr
    <|> Print <$> after "print" expr
    <|> While <$> after "while" expr <*> after "do" block <* symbol "end"
    <|> If <$> after "if" expr <*> after "then" block <*> alternative <* symbol "end"
  where alternative = after "else" block <|> succeed []

after :: String -> Parser a -> Parser a
after s p = symbol s *> p

block :: Parser [Statement]
block = statement `separatedBy` symbol ";"

parse :: String -> Either String [Statement]
parse text = case block (tokens text) of
  Parsed program [] -> Right program
  Parsed _ (token : _) -> Left ("unexpected " ++ show token)
  Failed -> Left "no statement"

-- The evaluator

type Store = [(Name, Int)]

update :: Name -> Int -> Store -> Store
update v n [] = [(v, n)]
update v n (entry@(w, _) : rest)
  | v == w = (v, n) : rest
  | otherwise = entry : update v n rest

-- Gives the value to the continuation, or ends the output with a complaint.
eval :: Store -> Expr -> (Int -> [String]) -> [String]
eval _ (Literal n) k = k n
eval store (Variable v) k = maybe [v ++ " has no value"] k (lookup v store)
eval store (Binary op left right) k =
  eval store left $ \a ->
  eval store right $ \b ->
  if b == 0 && op `elem` [Div, Mod] then ["division by zero"] else k $! apply op a b

apply :: Op -> Int -> Int -> Int
apply op a b = case op of
  Add -> a + b
  Sub -> a - b
  Mul -> a * b
  Div -> a `div` b
  Mod -> a `mod` b
  Less -> truth (a < b)
  Equal -> truth (a == b)
  Unequal -> truth (a /= b)
  where truth holds = if holds then 1 else 0

execute :: [Statement] -> Store -> [String]
execute [] _ = []
execute (this : rest) store = case this of
  Assign v e -> eval store e $ \n -> execute rest (update v n store)
  Print e -> eval store e $ \n -> show n : execute rest store
  While e body -> branch e (body ++ this : rest) rest
  If e yes no -> branch e (yes ++ rest) (no ++ rest)
  where
    branch e yes no = eval store e $ \n -> execute (if n /= 0 then yes else no) store

run :: String -> String
run = either ("syntax error: " ++) (\program -> unwords (execute program [])) . parse

-- Euclid's algorithm, a Collatz sequence, and two mistakes

examples :: [String]
examples =
  [ "a := 1071; b := 462; \
    \while b <> 0 do t := a % b; a := b; b := t end; \
    \print a"
  , "n := 6; \
    \while 1 < n do \
    \  if n % 2 = 0 then n := n / 2 else n := 3 * n + 1 end; \
    \  print n \
    \end"
  , "print -(2 + 3) * 4; print 1 / 0"
  , "x := 1 )"
  ]

main :: IO ()
main = putStr (unlines (map run examples))
