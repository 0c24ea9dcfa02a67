# Builds a full binary tree of each depth up to n, and counts the nodes.

{build (= @ [id, %0] -> %<> ; [build @ - @ [id, %1], build @ - @ [id, %1]])}

{nodes (null -> %0 ; + @ [+ @ [%1, nodes @ 1], nodes @ 2])}

{trees (= @ [id, %0] -> %0 ; + @ [nodes @ build, trees @ - @ [id, %1]])}

trees : 15
