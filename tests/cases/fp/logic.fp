# Tests, and the primitives on T and F.

&atom : <a 1 99999999999 "s" T F <> <a> <<>>>
# prints: <T T T T T T T F F>

atom : ?
# prints: ?

&null : <<> a 0 F "" <<>>>
# prints: <T F F F F F>

null : ?
# prints: ?

&[eq, =, ~=] : <<a a> <a b>>
# prints: <<T T F> <F F T>>

&= : <<1 1> <T T> <<> <>> <"a b" "a b"> <99999999999 99999999999> <<1 <a "b">> <1 <a "b">>>>
# prints: <T T T T T T>
&= : <<1 2> <a A> <ab a> <a ab> <a "a"> <T "T"> <<> F> <<> <<>>> <<1> <1 2>> <<1 2> <1>> <<<a>> <<b>>>>
# prints: <F F F F F F F F F F F>
&= : <<99999999999 -99999999999> <1 99999999999> <a <a>> <<a> a> <0 <>>>
# prints: <F F F F F>

= : <1>
# prints: ?
= : <1 1 1>
# prints: ?
= : <>
# prints: ?
= : a
# prints: ?
= : <? ?>
# prints: ?

~= : <1>
# prints: ?
~= : a
# prints: ?

&[<, <=, >, >=] : <<1 2> <2 2> <3 2> <-1 1>>
# prints: <<T T F F> <F T F T> <F F T T> <T T F F>>

< : <a b>
# prints: ?
< : <"a" "b">
# prints: ?
< : <1 T>
# prints: ?
< : <<> 1>
# prints: ?
< : <<1> <2>>
# prints: ?
< : <1>
# prints: ?
< : <1 2 3>
# prints: ?
< : 1
# prints: ?

<= : <a a>
# prints: ?

> : <1 a>
# prints: ?

>= : <T T>
# prints: ?

&[and, or, xor] : <<T T> <T F> <F T> <F F>>
# prints: <<T T F> <F T T> <F T T> <F F F>>

and : <T 5>
# prints: 5
and : <F 5>
# prints: F
and : <5 T>
# prints: ?
and : <<> T>
# prints: ?
and : <T>
# prints: ?
and : <T T T>
# prints: ?
and : T
# prints: ?

or : <F 5>
# prints: 5
or : <T 5>
# prints: T
or : <5 T>
# prints: ?
or : <T>
# prints: ?
or : <F F F>
# prints: ?

xor : <T 5>
# prints: ?
xor : <5 T>
# prints: ?
xor : <T>
# prints: ?
xor : <T T T>
# prints: ?

not : T
# prints: F
not : F
# prints: T
not : <>
# prints: ?
not : <T>
# prints: ?
not : t
# prints: ?
not : 0
# prints: ?
