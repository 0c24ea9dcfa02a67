-- An interpreter for a small imperative language, which keeps its variables in the State monad.
-- flags: --word 32

import Control.Monad.State
import qualified Data.Map as Map

data Expr = Lit Integer | Var String | Bin (Integer -> Integer -> Integer) Expr Expr

data Stmt = String := Expr | While Expr [Stmt] | Print Expr

infix 1 :=

-- With this instance, Haskell's own arithmetic builds the syntax trees.
instance Num Expr where
  fromInteger = Lit
  (+) = Bin (+)
  (-) = Bin (-)
  (*) = Bin (*)
  abs = Bin (const abs) 0
  signum = Bin (const signum) 0

data Machine = Machine {store :: Map.Map String Integer, output :: [Integer], steps :: !Int}

eval :: Expr -> State Machine Integer
eval (Lit n) = return n
eval (Var name) = gets (Map.findWithDefault 0 name . store)
eval (Bin op l r) = op <$> eval l <*> eval r

exec :: Stmt -> State Machine ()
exec stmt = do
  modify $ \m -> m {steps = steps m + 1}
  case stmt of
    name := e -> eval e >>= \v -> modify $ \m -> m {store = Map.insert name v (store m)}
    Print e -> eval e >>= \v -> modify $ \m -> m {output = v : output m}
    While test body -> do
      v <- eval test
      unless (v == 0) $ mapM_ exec body >> exec stmt

factorialAndGcd :: [Stmt]
factorialAndGcd =
  [ "n" := 25, "a" := 1
  , While n ["a" := a * n, "n" := n - 1]
  , Print a
  , "b" := 1234567890
  , While b ["n" := Bin mod a b, "a" := b, "b" := n]
  , Print a
  ]
  where
    [a, b, n] = map Var ["a", "b", "n"]

main :: IO ()
main = do
  let final = execState (mapM_ exec factorialAndGcd) (Machine Map.empty [] 0)
  mapM_ print (reverse (output final))
  print (store final)
  putStrLn (show (steps final) ++ " steps")
