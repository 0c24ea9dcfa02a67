# The functional forms, and definitions.
# flags: --heap 1000

tl @ reverse : <1 2 3>
# prints: <2 1>

%1 @ tl : <>
# prints: ?

((tl) @ (tl @ tl)) : <1 2 3 4>
# prints: <4>

[] : a
# prints: <>
[] : ?
# prints: ?

[id, [id, []], %1] : a
# prints: <a <a <>> 1>

[id, tl] : a
# prints: ?

[out @ 1, out @ 2] : <a b>
# prints: a
# prints: b
# prints: <a b>

(atom -> %yes ; 1) : a
# prints: yes
(atom -> %yes ; 1) : <b>
# prints: b
(atom -> %yes ; 1) : ?
# prints: ?

(id -> %1 ; %2) : T
# prints: 1
(id -> %1 ; %2) : F
# prints: 2
(id -> %1 ; %2) : <>
# prints: ?
(id -> %1 ; %2) : 0
# prints: ?
(id -> %1 ; %2) : t
# prints: ?
(id -> %1 ; %2) : <T>
# prints: ?

(%T -> id ; %?) : a
# prints: a

&(null -> %0 ; (atom -> %1 ; %2)) : <<> a <a>>
# prints: <0 1 2>

%-2 : a
# prints: -2
%-2 : ?
# prints: ?
%-2 : <1 <?>>
# prints: ?

%<1 <a> "s"> : a
# prints: <1 <a> "s">

%? : a
# prints: ?

%<1 <2 ?> 3> : a
# prints: ?

%(1 ? 3) : 10
# prints: ?

length @ %<?> : a
# prints: ?

&tl : <<1 2> <3>>
# prints: <<2> <>>
&tl : <>
# prints: <>
&tl : <<1> <>>
# prints: ?
&tl : a
# prints: ?
&tl : 1
# prints: ?
&tl : T
# prints: ?

&&[id] : <<1 2> <> <3>>
# prints: <<<1> <2>> <> <<3>>>

&out : <a b>
# prints: a
# prints: b
# prints: <a b>

&%? : <>
# prints: <>

[!-, |-] : <10 4 3 1>
# prints: <8 4>

|+ : <4 5 6 7>
# prints: 22
|+ : <1 a>
# prints: ?
|+ : 5
# prints: ?

!+ : <1 a>
# prints: ?
!+ : 5
# prints: ?
!+ : T
# prints: ?

!id : <a b c d>
# prints: <a <b <c d>>>
!id : <a b>
# prints: <a b>
!id : <a>
# prints: a
!id : <>
# prints: ?

|id : <a b c d e>
# prints: <<<a b> c> <d e>>
|id : <a b c>
# prints: <<a b> c>
|id : <a>
# prints: a
|id : <>
# prints: ?

[!%?, |%?] : <a>
# prints: <a a>

[!1, |2, !%7] : <a b c>
# prints: <a c 7>

|(1 @ out) : <a b c d>
# prints: <a b>
# prints: <c d>
# prints: <a c>
# prints: a

[!+, !-, !*, !/, !and, !or, !xor] : <>
# prints: <0 0 1 1 T F F>

[|+, |-, |*, |/, |and, |or, |xor] : <>
# prints: <0 0 1 1 T F F>

!mod : <>
# prints: ?

{plus +}
!plus : <>
# prints: ?
!plus : <1 2 3>
# prints: 6

!+ @ &* @ trans : <<1 2 3> <4 5 6>>
# prints: 32

!(!+ @ concat @ &(atom -> [id] ; id)) : <<1 2> 3 <4>>
# prints: 10

(while not @ null @ tl tl) : <1 2 3>
# prints: <3>
(while not @ null @ tl tl) : <1>
# prints: <1>
(while not @ null @ tl tl) : <>
# prints: ?

(while %F %?) : a
# prints: a

(while id %5) : T
# prints: ?

(while > @ [id, %0] - @ [id, %1]) : 300
# prints: 0

# A name is looked up when it is called.
{even (= @ [id, %0] -> %T ; odd @ - @ [id, %1])}
even : 0
# prints: T
even : 1
# prints: ?
{odd (= @ [id, %0] -> %F ; even @ - @ [id, %1])}
&even : <1 10 51>
# prints: <F T F>
{odd %changed}
even : 1
# prints: changed
{alias even}
alias : 0
# prints: T
)delete odd
even : 1
# prints: ?

# A constant outlives applications and collections.
{kept %<a <"b" 123456789012345678901234567890>>}
!+ @ &(length @ iota) @ iota : 150
# prints: 11325
kept : 0
# prints: <a <"b" 123456789012345678901234567890>>
