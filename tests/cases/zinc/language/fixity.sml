(* Fixities, their scopes, and the clauses of infix functions.
-- prints: ((a<b)<cd)
-- prints: (a>(b>c))
-- prints: 4~4
-- prints: ((x<y)<z)
-- prints: qp
-- prints: 2
-- prints: true
-- prints: 6
*)
fun say s = print (s ^ "\n")
infix 5 <<  infixr 5 >>  infix both
fun a << b = "(" ^ a ^ "<" ^ b ^ ")"
fun op >> (a, b) = "(" ^ a ^ ">" ^ b ^ ")"
fun (f both g) 0 = "none"
  | (f both g) n = f n ^ g n
val _ = say ("a" << "b" << "c" ^ "d")
val _ = say ("a" >> "b" >> "c")
val _ = say ((Int.toString both Int.toString o ~) 4)
val _ = say (let nonfix << in << ("x", "y") end << "z")
local infix 9 hidden fun a hidden b = b ^ a in infix 1 shown fun a shown b = a hidden b end
fun hidden x = x
val _ = say (hidden "p" shown "q")
structure S = struct infix 3 minus fun a minus b = a - b end
open S
val _ = say (Int.toString (minus (5, 3)))
val _ = say (Bool.toString (let nonfix = in = (1, 1) end andalso op = (2, 2)))
datatype e = ++ of e * e | N of int
infix 6 ++
fun sum (a ++ b) = sum a + sum b
  | sum (N n) = n
val _ = say (Int.toString (sum (foldl op ++ (N 0) [N 1, N 2 ++ N 3])))
