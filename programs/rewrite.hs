-- Term rewriting. One engine, which matches rules and rewrites innermost first, does
-- Peano arithmetic and symbolic differentiation.

import Data.List (intersperse)
import Data.Maybe (fromJust)

infixl 7 .*
infixl 6 .+
infix 1 :=>

data Term = Var Char | Fun Char [Term] deriving Eq

data Rule = Term :=> Term

type Bindings = [(Char, Term)]

-- Extends the bindings so that the pattern equals the term.
match :: Term -> Term -> Bindings -> Maybe Bindings
match (Var v) term env = case lookup v env of
  Nothing -> Just ((v, term) : env)
  Just bound | bound == term -> Just env
  _ -> Nothing
match (Fun f patterns) (Fun g terms) env | f == g = matchAll patterns terms env
match _ _ _ = Nothing

matchAll :: [Term] -> [Term] -> Bindings -> Maybe Bindings
matchAll [] [] env = Just env
matchAll (p : ps) (t : ts) env = maybe Nothing (matchAll ps ts) (match p t env)
matchAll _ _ _ = Nothing

normalise :: [Rule] -> Term -> Term
normalise rules = build Var
  where
    -- The values of the variables are in normal form already.
    build value (Var v) = value v
    build value (Fun f args) = try rules (Fun f (map (build value) args))

    try [] term = term
    try ((left :=> right) : rest) term = case match left term [] of
      Just env -> build (\v -> fromJust (lookup v env)) right
      Nothing -> try rest term

render :: Term -> String
render (Var v) = [v]
render (Fun f []) = [f]
render (Fun f [l, r]) | f `elem` "+*" = "(" ++ render l ++ [' ', f, ' '] ++ render r ++ ")"
render (Fun f args) = f : "(" ++ concat (intersperse ", " (map render args)) ++ ")"

(.+), (.*) :: Term -> Term -> Term
l .+ r = Fun '+' [l, r]
l .* r = Fun '*' [l, r]

s, fact, d :: Term -> Term
s t = Fun 's' [t]
fact t = Fun 'f' [t]
d t = Fun 'D' [t]

a, b, x, y, zero, one :: Term
a = Var 'a'
b = Var 'b'
x = Fun 'x' []
y = Fun 'y' []
zero = Fun '0' []
one = Fun '1' []

peano :: [Rule]
peano =
  [ zero .+ b :=> b
  , s a .+ b :=> s (a .+ b)
  , zero .* b :=> zero
  , s a .* b :=> b .+ a .* b
  , fact zero :=> s zero
  , fact (s a) :=> s a .* fact a
  ]

calculus :: [Rule]
calculus =
  [ d x :=> one
  , d (a .+ b) :=> d a .+ d b
  , d (a .* b) :=> d a .* b .+ a .* d b
  , d a :=> zero
  , zero .+ a :=> a
  , a .+ zero :=> a
  , a .+ a :=> Fun '2' [] .* a
  , zero .* a :=> zero
  , a .* zero :=> zero
  , one .* a :=> a
  , a .* one :=> a
  ]

numeral :: Int -> Term
numeral n = iterate s zero !! n

report :: [Rule] -> Term -> String
report rules term = render term ++ " = " ++ render (normalise rules term)

main :: IO ()
main = putStr . unlines $
  map (report peano) [numeral 2 .+ numeral 2, numeral 2 .* numeral 3, fact (numeral 3)]
    ++ map (report calculus) [d (x .* x .+ y .* x), d (x .* x .* x), d ((x .+ one) .* (x .+ y))]
