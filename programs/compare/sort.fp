# Merge sort of n random numbers, and a checksum of their order.

# <n seed>
{randoms (= @ [1, %0] -> %<> ; apndl @ [2, randoms @ [- @ [1, %1], next @ 2]])}
{next mod @ [+ @ [* @ [%75, id], %74], %65537]}

{merge (null @ 1 -> 2 ;
       (null @ 2 -> 1 ;
       (<= @ [1 @ 1, 1 @ 2] -> apndl @ [1 @ 1, merge @ [tl @ 1, 2]]
                             ; apndl @ [1 @ 2, merge @ [1, tl @ 2]])))}

{sort (null @ tl -> id ; merge @ &sort @ split)}

{mix mod @ [+ @ [1, * @ [%3, 2]], %65537]}

!mix @ sort @ randoms : <2000 1>
