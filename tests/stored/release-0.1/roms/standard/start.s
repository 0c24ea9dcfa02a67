; Evaluate the program, and print its value.

        .include "../common.s"

        .provides signed
        .provides collector

; An integer is in two's complement, in all but the top two bits of its word.
SIGN    = INTERNAL / 2
DIGITS  = INTERNAL - 1

; Two atoms that no program has.
BOTTOM  = EMPTY_STRING - 1
SEEN    = EMPTY_STRING - 2

; Overwrite the root in R13 with (I R0), and go on with R0. The root is off the
; stack, so this is a tail call.
.macro update
        ld      R14, I
        st      R14, [R13]
        st      R0, [R13+1]
        ret_comb
.endm

; Evaluate the only argument into R0, and pop the root into R13.
.macro one_value
        sread   R13
        jpn     lacks
        ld      R0, [R13+1]
        redex
        pop     R13
.endm

; Evaluate the first of two arguments into R0. The root stays on the stack.
.macro first_of_two
        pop     R13
        jpn     return
        sread   R12
        jpn     lacks_after_r13
        ld      R0, [R13+1]
        redex
.endm

; Evaluate two arguments into R14 and R0, and pop the root into R13.
.macro two_values
        first_of_two
        sread   R12
        push    R0
        ld      R0, [R12+1]
        redex
        pop     R14
        pop     R13
.endm

; Jump unless R14 and R0 are both integers from 0 up, as they mostly are.
.macro unless_naturals target
        ld      R1, R0
        or      R1, R14
        cmp     R1, SIGN
        juhe    target
.endm

        .category boot
reset:  start_up
        put     R1, HP0
        ld      R11, NULL
        ld      R1, [BOOT_PRINTER]
        push    R1                      ; the collector must not take it
        redex

; Numbers and truth values are printed here. The prelude's printer takes other
; data, and is loaded only for a program that has some. A function is left to
; the simulator, which shows its graph.

        .category external
print:  pop     R12
        ld      R5, VALUE
        cmp     R0, INTERNAL
        julo    @number
        ld      R2, true_text
        cmp     R0, TRUE
        jeq     @letter
        ld      R2, false_text
        cmp     R0, FALSE
        jeq     @letter
        jsub    tag_of
        cmp     R1, FUNCTION_TAG
        jeq     @halt
        cmp     R12, NULL
        jeq     @halt
        put     R12, W0
        new
        get     R13, HP1
        st      R12, [R13]
        st      R0, [R13+1]
        ld      R0, R13
        redex
        jpa     @done
@letter: ld     R1, [R2]
        or      R1, R1
        jeq     @done
        st      R1, [R5]
        inc     R2
        jpa     @letter
@number: jsub   write_number
@done:  ld      R0, NULL                ; there is nothing more to show
@halt:  st      R0, [HALT]

true_text:  .string "True"
false_text: .string "False"
