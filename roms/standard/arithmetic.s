; Arithmetic. A character counts as its code. In a program with types, what does
; not fit a word goes on in big.s, which the symbols that end in _widened are for.

; Turn the value in R0 into a signed number of the whole word. Uses R1.
widen:  cmp     R0, INTERNAL
        juhe    @character
        xor     R0, SIGN
        sub     R0, SIGN
        ret
@character:
        ld      R1, R0
        sub     R1, CHARACTER
        cmp     R1, EXTERNAL - CHARACTER
        juhe    @neither
        ld      R0, R1
        ret
@neither:
        .ifdef  BIG_NUMBERS
        jump_if_big big_operand
        .endif
        fail    "{R0} is used as a number, but is not one"

; The same for R14 and R0. Uses R2.
widen_both:
        ld      R2, R0
        ld      R0, R14
        jsub    widen
first_widened = $
        ld      R14, R0
        ld      R0, R2
        jpa     widen

; Update the root with the signed number in R0, if it is in range.
narrow: add     R0, SIGN
        cmp     R0, INTERNAL
        juhe    too_large
        xor     R0, SIGN
        update
too_large:
        .ifdef  BIG_NUMBERS
        jump_if_typed big_result
        .endif
overflowed:
        fail    "integer overflow: the result is not between {smallest} and {largest}; {wider}"

; Replace R14 and R0 by their magnitudes. R4 keeps R14, and R5 keeps R0.
magnitudes:
        jsub    widen_both
        ld      R4, R14
        ld      R5, R0
        or      R14, R14
        jpl     @second
        neg     R14
@second: or     R0, R0
        jpl     return
        neg     R0
        ret

; + a b -> I (a + b)

.macro add_naturals otherwise
        ld      R1, R0                  ; one test for both operands and their sum
        add     R0, R14
        or      R1, R14
        or      R1, R0
        cmp     R1, SIGN
        juhe    otherwise
        update
.endm

        .export "+", 2
plus:   two_values
plus_values = $
        add_naturals @signed
@signed: sub    R0, R14
plus_signed = $
        jsub    widen_both
plus_widened = $
        add     R0, R14
        jpa     narrow

; - a b -> I (a - b)

.macro subtract_naturals otherwise
        unless_naturals otherwise
        sub     R14, R0
        ld      R0, DIGITS
        and     R0, R14
        update
.endm

        .export "-", 2
minus:  two_values
minus_values = $
        subtract_naturals @signed
minus_signed = $
@signed: jsub   widen_both
minus_widened = $
        sub     R14, R0
        ld      R0, R14
        jpa     narrow

; .&. a b -> I (a .&. b)

        .export ".&.", 2
bit_and: two_values
        jsub    widen_both
and_widened = $
        and     R0, R14
        jpa     narrow

; * a b -> I (a * b)
;
; By shifting and adding, once for each bit of the smaller operand.

        .export "*", 2
times:  two_values
times_values = $
        jsub    magnitudes
times_widened = $
        ld      R2, R0
        cmp     R2, R14
        jule    @start
        ld      R2, R14
        ld      R14, R0
@start: xor     R0, R0
@bit:   sr      R2
        juhe    @clear
        add     R0, R14
@clear: or      R2, R2
        jeq     @sign
        sl      R14
        cmp     R14, SIGN               ; a higher bit of R2 is set, and will add this
        jule    @bit
        .ifdef  BIG_NUMBERS
        jump_if_typed big_product
        .endif
        jpa     overflowed
@sign:  xor     R4, R5
        jpl     narrow
        neg     R0
        jpa     narrow

; Divide R14 by R0, rounding toward zero: the quotient is in R0, the remainder
; in R14, and the divisor in R5. The Z flag tells whether the remainder is 0.

divide: jsub    magnitudes
        ld      R2, R0
        or      R2, R2
        jne     @start
        fail    "division by zero"
@start: ld      R3, 1                   ; the quotient's bit that R2 stands for
        xor     R0, R0
        jpa     @fits
@double: sl     R2
        sl      R3
@fits:  cmp     R2, R14
        julo    @double
@bit:   cmp     R14, R2
        julo    @halve
        sub     R14, R2
        or      R0, R3
@halve: sr      R2
        sr      R3
        jne     @bit
        or      R4, R4
        jpl     @quotient
        neg     R14
@quotient:
        xor     R4, R5                  ; R4's sign is now the quotient's
        jpl     @done
        neg     R0
@done:  or      R14, R14
        ret

; The same, rounding down.
divide_down:
        jsub    divide
        jeq     return
        or      R4, R4
        jpl     return
        dec     R0
        add     R14, R5
        ret

.macro division name, method, result, values, widened
        .export name, 2
        two_values
values = $
        jsub    method
widened = $
        ld      R0, result
        jpa     narrow
.endm

quot:   division "quot", divide, R0, quot_values, quot_widened
rem:    division "rem", divide, R14, rem_values, rem_widened
div:    division "div", divide_down, R0, div_values, div_widened
mod:    division "mod", divide_down, R14, mod_values, mod_widened

; chr n -> I (the character with code n)

        .export "chr", 1
chr:    one_value
        jsub    widen
        cmp     R0, CHARACTERS
        juhe    @none
        add     R0, CHARACTER
        update
@none:  and     R0, DIGITS
        cmp     R0, SIGN
        juhe    @negative
        fail    "this machine has no character with the code {R0}; {wider}"
@negative:
        fail    "no character has the negative code {R0}"
