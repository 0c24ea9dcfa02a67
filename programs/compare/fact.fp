# The factorial, modulo a prime.

{fact (= @ [id, %0] -> %1 ; mod @ [* @ [id, fact @ - @ [id, %1]], %10007])}

fact : 10000
