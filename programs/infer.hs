-- Finds the principal types of lambda terms by unification, with polymorphic let.
-- Then it compiles some of them to combinators by bracket abstraction, and infers
-- the type of the code for comparison.

module Main (main) where

import Data.List (nub, union, (\\))
import Data.Maybe (fromJust)

infixl 9 :@
infixr 5 :->
infixl 1 `andThen`

-- Terms and types

type Name = Char

data Term
  = Var Name
  | Lit Int
  | Term :@ Term
  | Lam Name Term
  | Let Name Term Term

data Type
  = Unknown Int
  | Number
  | Type :-> Type

-- A type that holds for all values of the listed unknowns.
data Scheme = Forall [Int] Type

type Environment = [(Name, Scheme)]

unknowns :: Type -> [Int]
unknowns (Unknown n) = [n]
unknowns Number = []
unknowns (a :-> b) = unknowns a ++ unknowns b

-- Substitutions. The type given to one unknown may mention others that have types.

type Substitution = [(Int, Type)]

-- Substitutes just enough to expose the outermost constructor.
expose :: Substitution -> Type -> Type
expose sub t@(Unknown n) = maybe t (expose sub) (lookup n sub)
expose _ t = t

resolve :: Substitution -> Type -> Type
resolve sub t = case expose sub t of
  a :-> b -> resolve sub a :-> resolve sub b
  other -> other

-- A step of inference may fail, and carries the next free unknown and the substitution.

data State = State !Int Substitution

data Result a = Failure String | Success a State

type Step a = State -> Result a

done :: a -> Step a
done = Success

failure :: String -> Step a
failure reason _ = Failure reason

andThen :: Step a -> (a -> Step b) -> Step b
andThen step next state = case step state of
  Failure reason -> Failure reason
  Success x later -> next x later

fresh :: Step Type
fresh (State n sub) = Success (Unknown n) (State (n + 1) sub)

-- Unification

unify :: Type -> Type -> Step ()
unify s t state@(State next sub) = case (expose sub s, expose sub t) of
  (Unknown m, Unknown n) | m == n -> Success () state
  (Unknown m, other) -> bind m other
  (other, Unknown n) -> bind n other
  (Number, Number) -> Success () state
  (a :-> b, c :-> d) -> (unify a c `andThen` \_ -> unify b d) state
  _ -> Failure "a number is not a function"
  where
    bind n other
      | n `elem` unknowns (resolve sub other) = Failure "the type would be infinite"
      | otherwise = Success () (State next ((n, other) : sub))

-- Inference

instantiate :: Scheme -> Step Type
instantiate (Forall bound t) (State next sub) =
  Success (rename t) (State (next + length bound) sub)
  where
    table = zip bound [next ..]
    rename (Unknown n) = Unknown (maybe n id (lookup n table))
    rename Number = Number
    rename (a :-> b) = rename a :-> rename b

generalise :: Environment -> Type -> Step Scheme
generalise env t state@(State _ sub) = Success (Forall (nub (unknowns full) \\ fixed) full) state
  where
    full = resolve sub t
    fixed = foldr (union . free . snd) [] env
    free (Forall bound body) =
      concat [unknowns (resolve sub (Unknown n)) | n <- unknowns body, n `notElem` bound]

infer :: Environment -> Term -> Step Type
infer _ (Lit _) = done Number
infer env (Var v) = maybe (failure (v : " is not in scope")) instantiate (lookup v env)
infer env (f :@ x) =
  infer env f `andThen` \function ->
  infer env x `andThen` \argument ->
  fresh `andThen` \result ->
  unify function (argument :-> result) `andThen` \_ ->
  done result
infer env (Lam v body) =
  fresh `andThen` \argument ->
  infer ((v, Forall [] argument) : env) body `andThen` \result ->
  done (argument :-> result)
infer env (Let v value body) =
  infer env value `andThen` generalise env `andThen` \scheme ->
  infer ((v, scheme) : env) body

primitives :: Environment
primitives =
  [ ('S', Forall [0, 1, 2] ((a :-> b :-> c) :-> (a :-> b) :-> a :-> c))
  , ('K', Forall [0, 1] (a :-> b :-> a))
  , ('I', Forall [0] (a :-> a))
  , ('B', Forall [0, 1, 2] ((b :-> c) :-> (a :-> b) :-> a :-> c))
  , ('C', Forall [0, 1, 2] ((a :-> b :-> c) :-> b :-> a :-> c))
  , ('+', Forall [] (Number :-> Number :-> Number))
  ]
  where [a, b, c] = map Unknown [0, 1, 2]

typeOf :: Term -> Either String Type
typeOf term = case infer primitives term (State 0 []) of
  Failure reason -> Left reason
  Success t (State _ sub) -> Right (resolve sub t)

-- Bracket abstraction

compile :: Term -> Term
compile (f :@ x) = compile f :@ compile x
compile (Lam v body) = abstract v (compile body)
compile (Let v value body) = compile (Lam v body :@ value)
compile atom = atom

abstract :: Name -> Term -> Term
abstract v (Var w) | v == w = Var 'I'
abstract v (f :@ x) = case (abstract v f, abstract v x) of
  (Var 'K' :@ p, Var 'K' :@ q) -> Var 'K' :@ (p :@ q)
  (Var 'K' :@ p, Var 'I') -> p
  (Var 'K' :@ p, q) -> Var 'B' :@ p :@ q
  (p, Var 'K' :@ q) -> Var 'C' :@ p :@ q
  (p, q) -> Var 'S' :@ p :@ q
abstract _ atom = Var 'K' :@ atom

-- Printing

-- The level is 0 where anything may stand, 1 for a function and 2 for an argument.
showsTerm :: Int -> Term -> ShowS
showsTerm _ (Var v) = showChar v
showsTerm _ (Lit n) = shows n
showsTerm level (f :@ x) = showParen (level > 1) (showsTerm 1 f . showChar ' ' . showsTerm 2 x)
showsTerm level (Lam v body) =
  showParen (level > 0) (showString ['\\', v, '.'] . showsTerm 0 body)
showsTerm level (Let v value body) =
  showParen (level > 0) $
    showString ("let " ++ v : " = ") . showsTerm 0 value . showString " in " . showsTerm 0 body

-- Names the unknowns in the order in which they appear.
showType :: Type -> String
showType whole = go False whole ""
  where
    letters = zip (nub (unknowns whole)) ['a' ..]
    go _ (Unknown n) = showChar (fromJust (lookup n letters))
    go _ Number = showString "Int"
    go nested (a :-> b) = showParen nested (go True a . showString " -> " . go False b)

judgement :: Term -> String
judgement term = showsTerm 0 term (either (" fails: " ++) ((" :: " ++) . showType) (typeOf term))

-- Examples

lambda :: [Name] -> Term -> Term
lambda vs body = foldr Lam body vs

compiled, others :: [Term]
(compiled, others) =
  ( [ lambda "fx" (f :@ (f :@ x))
    , lambda "xf" (f :@ x)
    , lambda "x" (plus :@ x :@ x)
    ]
  , [ Let 'f' (Lam 'x' x) (f :@ f :@ Lit 1)
    , Lam 'x' (Let 'f' x (f :@ Lit 1))
    , Lam 'x' (x :@ x)
    , plus :@ Var 'I'
    , Lam 'x' f
    ]
  )
  where [f, x, plus] = map Var "fx+"

main :: IO ()
main = putStr (unlines (map judgement (concat [[t, compile t] | t <- compiled] ++ others)))
