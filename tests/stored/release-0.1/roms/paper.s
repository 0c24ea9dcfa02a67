; The paper's external combinators: + as Table 7 prints it, and - = < if in its
; image. Integers are unsigned, and truth values are 1 and 0.
;
; A routine starts with its spine on the stack, the first argument's cell on top,
; and with its own code in R0.

        .include "common.s"

        .category boot
reset:  start_up
        put     R1, HP0
        redex
        st      R0, [HALT]

        .category external
        no_collector

; Lines 1 to 13 of Table 7: evaluate both arguments into R14 and R0, and leave
; the root in R13. The table reads the second cell into R13 and has one way out
; for too few arguments, which would give the first argument as the value of
; (+ 1). Reading it into R12 keeps the partial application, at the same cost.
.macro two_numbers
        sread   R13
        jpn     lacks
        ld      R0, [R13+1]
        redex
        pop     R13
        st      R0, [R13+1]             ; whoever shares this cell gets the value
        sread   R12
        jpn     lacks_after_r13
        push    R0
        ld      R0, [R12+1]
        redex
        pop     R14
        pop     R13
        assert_numbers
.endm

; Lines 15 to 18: overwrite the root with (I result), and go on with the result.
.macro update
        ld      R14, I
        st      R14, [R13]
        st      R0, [R13+1]
        ret_comb
.endm

; Evaluate the argument in a cell, pop the root, and update it.
.macro branch cell
        ld      R0, [cell+1]
        redex
        pop     R13
        update
.endm

        .org    EXTERNAL

; + a b -> I (a + b)
;
;            *
;           / \                    *
;          @   b       =>         / \
;         / \                    I   a+b
;        +   a

        .export "+", 2
plus:   two_numbers
        add     R0, R14
        assert_in_range
        update

; - a b -> I (a - b)

        .export "-", 2
minus:  two_numbers
        sub     R14, R0
        ld      R0, R14
        assert_in_range
        update

; = a b -> I 1, or I 0

        .export "=", 2
equal:  two_numbers
        xor     R0, R14
        jeq     @same
        xor     R0, R0
        update
@same:  inc     R0
        update

; < a b -> I 1, or I 0

        .export "<", 2
less:   two_numbers
        cmp     R14, R0
        sbb     R0, R0                  ; minus the borrow
        neg     R0
        update

; if c t e -> I (the value of t or e)
;
;              *
;             / \
;            @   e                 *
;           / \        =>         / \
;          @   t                 I   value
;         / \
;       if   c
;
; The branch is evaluated by a nested redex, while the root stays on the stack.

        .export "if", 3
if:     sread   R13
        jpn     lacks
        ld      R0, [R13+1]
        redex
        pop     R13
        st      R0, [R13+1]
        pop     R12
        jpn     found_mark
        sread   R13
        jpn     lacks_after_r12
        .assert integer R0, "the condition of `if` is {R0}, which is not a truth value"
        or      R0, R0
        jeq     @else
        branch  R12
@else:  branch  R13

; Too few arguments: end the redex, with the partial application in R0.

found_mark:                             ; the mark is popped already
        ld      R0, R13
        ret
lacks_after_r12:
        ld      R13, R12
lacks_after_r13:
        ld      R0, R13
lacks:  pop     R13
        ret

unmatched:
        no_match
