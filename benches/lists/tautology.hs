-- Checks that a chain of implications gives its conclusion, under every assignment.

size :: Int
size = 17

data Prop = Var Int | Not Prop | And Prop Prop | Implies Prop Prop

eval :: [(Int, Bool)] -> Prop -> Bool
eval env (Var v) = maybe False id (lookup v env)
eval env (Not a) = not (eval env a)
eval env (And a b) = eval env a && eval env b
eval env (Implies a b) = not (eval env a) || eval env b

assignments :: [Int] -> [(Int, Bool)] -> [[(Int, Bool)]]
assignments [] env = [env]
assignments (v : vs) env = concat [assignments vs ((v, value) : env) | value <- [False, True]]

chain :: Prop
chain = Implies (foldr1 And links) (Implies (Not (Var size)) (Not (Var 1)))
  where links = [Implies (Var v) (Var (v + 1)) | v <- [1 .. size - 1]]

main :: IO ()
main = print (all (\env -> eval env chain) (assignments [1 .. size] []))
