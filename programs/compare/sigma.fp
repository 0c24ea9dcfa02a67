# The sum of 1 to n, by a recursion that is n deep.

{sigma (= @ [id, %0] -> %0 ; + @ [id, sigma @ - @ [id, %1]])}

sigma : 30000
