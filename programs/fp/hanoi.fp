# The towers of Hanoi. The state is <from spare to>: three pegs, each with its top disk first.

{hanoi moveTower @ [id, [iota, %<>, %<>]]}

# <n pegs> moves the top n disks of the first peg to the third.
{moveTower (= @ [1, %0] -> 2
    ; [2, 1, 3] @ moveTower @ [1, [2, 1, 3] @ moveDisk @ 2]
    @ [1, [1, 3, 2] @ moveTower] @ [- @ [1, %1], [1, 3, 2] @ 2])}

# A disk on a smaller one is bottom, so a result shows that every move was legal.
{moveDisk (mayMove -> [tl @ 1, 2, apndl @ [1 @ 1, 3]] ; %?)}
{mayMove (null @ 3 -> %T ; < @ [1 @ 1, 1 @ 3])}

hanoi : 13
