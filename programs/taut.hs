-- A tautology checker. It tries every assignment to a proposition's variables, and
-- reports the first that makes the proposition false.

import Data.List (find, nub)
import Data.Maybe (fromJust)

infixr 3 :&
infixr 2 :|
infixr 1 :->
infix 0 :=

data Prop
  = Var Char
  | Not Prop
  | Prop :& Prop
  | Prop :| Prop
  | Prop :-> Prop
  | Prop := Prop

type Assignment = [(Char, Bool)]

eval :: Assignment -> Prop -> Bool
eval env (Var v) = fromJust (lookup v env)
eval env (Not a) = not (eval env a)
eval env (a :& b) = eval env a && eval env b
eval env (a :| b) = eval env a || eval env b
eval env (a :-> b) = not (eval env a) || eval env b
eval env (a := b) = eval env a == eval env b

variables :: Prop -> [Char]
variables (Var v) = [v]
variables (Not a) = variables a
variables (a :& b) = variables a ++ variables b
variables (a :| b) = variables a ++ variables b
variables (a :-> b) = variables a ++ variables b
variables (a := b) = variables a ++ variables b

assignments :: [Char] -> [Assignment]
assignments [] = [[]]
assignments (v : vs) = [(v, value) : rest | rest <- assignments vs, value <- [False, True]]

counterexample :: Prop -> Maybe Assignment
counterexample prop = find (\env -> not (eval env prop)) (assignments (nub (variables prop)))

verdict :: Prop -> String
verdict prop = case counterexample prop of
  Nothing -> "a tautology"
  Just env -> "false when " ++ unwords [v : '=' : show value | (v, value) <- env]

examples :: [(String, Prop)]
examples =
  [ ("excluded middle", p :| Not p)
  , ("Peirce's law", ((p :-> q) :-> p) :-> p)
  , ("De Morgan's law", Not (p :& q) := Not p :| Not q)
  , ("converse", (p :-> q) :-> (q :-> p))
  , ("distribution", p :& (q :| r) := p :& q :| p :& r)
  , ("dilemma", (p :-> q) :& (r :-> s) :& (p :| r) :-> q :| s)
  , ("chain", (p :-> q) :& (q :-> r) :& (r :-> s) :& (s :-> t) :-> p :-> t)
  , ("regrouping", (p :-> q) :-> r := p :-> q :-> r)
  ]
  where [p, q, r, s, t] = map Var "pqrst"

main :: IO ()
main = putStr (unlines [name ++ ": " ++ verdict prop | (name, prop) <- examples])
