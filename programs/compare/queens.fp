# Counts the ways to place n queens, by backtracking.

# <column distance placed>
{safe (null @ 3 -> %T ;
      (= @ [1 @ 3, 1] -> %F ;
      (= @ [1 @ 3, + @ [1, 2]] -> %F ;
      (= @ [1 @ 3, - @ [1, 2]] -> %F ; safe @ [1, + @ [2, %1], tl @ 3]))))}

# <n rows placed>
{place (= @ [2, %0] -> %1 ; try @ [1, 2, 3, 1])}

# <n rows placed column>
{try (= @ [4, %0] -> %0 ;
     (safe @ [4, %1, 3] -> + @ [place @ [1, - @ [2, %1], apndl @ [4, 3]], tryNext] ; tryNext))}
{tryNext try @ [1, 2, 3, - @ [4, %1]]}

{queens place @ [id, id, %<>]}

queens : 8
