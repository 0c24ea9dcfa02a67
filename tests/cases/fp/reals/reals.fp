# Reals, which need 32 bits.
# flags: --word 32

id : <1.47 -2.5 +0.5 .5 5. 1e3 2.5E-3 -0.0>
# prints: <1.47 -2.5 0.5 0.5 5.0 1000.0 0.0025 0.0>
id : <1e22 1.5e-7 1.7976931348623157e308 5e-324>
# prints: <1e22 1.5e-7 1.7976931348623157e308 5e-324>

[+, -, *, /, mod] : <7.5 2>
# prints: <9.5 5.5 15.0 3.75 1.5>
[+, -, *, /, mod] : <-7 2.0>
# prints: <-5.0 -9.0 -14.0 -3.5 1.0>
[+, -, *, /, mod] : <7.0 -2.0>
# prints: <5.0 9.0 -14.0 -3.5 -1.0>
[+, -, *, /, mod] : <-6.0 -2>
# prints: <-8.0 -4.0 12.0 3.0 0.0>

+ : <0.1 0.2>
# prints: 0.30000000000000004
+ : <4294967296 0.5>
# prints: 4294967296.5
+ : <1.0 a>
# prints: ?
+ : <1e308 1e308>
# prints: ?

* : <1e200 1e200>
# prints: ?
* : <1e-200 1e-200>
# prints: 0.0

/ : <1 3.0>
# prints: 0.3333333333333333
/ : <1.0 0>
# prints: ?
/ : <1 0.0>
# prints: ?
/ : <0.0 0.0>
# prints: ?

mod : <1e300 7.0>
# prints: 1.0
mod : <1e22 -3>
# prints: -2.0
mod : <1.0 0.1>
# prints: 0.09999999999999995
mod : <1e300 5e-324>
# prints: 0.0
mod : <0.0 -2>
# prints: 0.0
mod : <1.5 0>
# prints: ?
mod : <0.0 0.0>
# prints: ?

&[<, <=, >, >=, =] : <<1 1.5> <1 1.0> <1.5 1.5> <99999999999 -0.5> <0.0 -0.0>>
# prints: <<T T F F F> <F T F T F> <F T F T T> <F F T T F> <F T F T T>>

= @ [*, %0.0] : <-1 0.0>
# prints: T

[sin, cos, asin, exp] : 0
# prints: <0.0 1.0 0.0 1.0>

[acos, log] : 1
# prints: <0.0 0.0>

# To nine places.
{near < @ [* @ [-, -], %1e-18]}
near @ [sin, %0.841470984808] : 1
# prints: T
near @ [sin, %0.030959966783] : -100.5
# prints: T
near @ [cos, %-0.801143615547] : 2.5
# prints: T
near @ [asin, %-1.570796326795] : -1
# prints: T
near @ [asin, %0.523598775598] : 0.5
# prints: T
near @ [acos, %3.141592653590] : -1.0
# prints: T
near @ [exp, %7.389056098931] : 2
# prints: T
near @ [log, %-2.302585092994] : 0.1
# prints: T
near @ [log, %46.051701859881] : 100000000000000000000
# prints: T

asin : 1.0001
# prints: ?
asin : -2
# prints: ?

acos : 2
# prints: ?

log : 0
# prints: ?
log : 0.0
# prints: ?
log : -1
# prints: ?

exp : 1000
# prints: ?
exp : -1000
# prints: 0.0
exp : T
# prints: ?

sin : a
# prints: ?
sin : <1>
# prints: ?
sin : <>
# prints: ?

cos : "1"
# prints: ?

iota : 2.0
# prints: ?

pick : <1.0 <a>>
# prints: ?

[atom, null] : 1.5
# prints: <T F>

[!+, |*] : <0.5 2 3>
# prints: <5.5 3.0>
