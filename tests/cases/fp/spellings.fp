# How objects and names are written, with the spellings of the report's Appendix B.

id : <1,2, 3 ,4>
# prints: <1 2 3 4>
id : <<1><2>>
# prints: <<1> <2>>
id : (1 (2,3) () <(a)>)
# prints: <1 <2 3> <> <<a>>>
id : ()
# prints: <>
id : < >
# prints: <>
id : <+5 -0 007 -007>
# prints: <5 0 7 -7>
id : <ab Ab abc3 _x a.b a_b 3d inf nan while tl t TT>
# prints: <ab Ab abc3 _x a.b a_b 3d inf nan while tl t TT>
id : <"CD" "" "a, <b> # ?" "größe">
# prints: <"CD" "" "a, <b> # ?" "größe">
id : <1 <2 <?>>>
# prints: ?
id : (?)
# prints: ?

{_a.b_1 %1} {Twice [id,id]} {twice %2} {"odd name!" %3} {TL %4} {whiled %5} {"plain" %6}
[_a.b_1, Twice, twice, "odd name!", TL, (whiled), plain, "twice"] : a
# prints: <1 <a a> 2 3 4 5 6 2>

{spread   # a comment with } and "
    [1,   # and another
     2]
    @ tl}
spread : <a
          b  # >
          c>
# prints: <b c>

(<->-1;-@[-2,+1]):<5 3>
# prints: 0
(<->-1;-@[-2,+1]):<3 5>
# prints: 5
(>=->%<1>;%(2)):<1 1>
# prints: <1>
(1->2;3):<F a b>
# prints: b
(while<[+@[1,%2],2]):<1 4>
# prints: <5 4>
1:<a>2:<a b>
# prints: a
# prints: b
