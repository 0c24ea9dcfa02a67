; Numbers that do not fit a word, for programs with types.
;
; A big number is a constructor with one field: a chain of cells that is never
; evaluated. Their left halves are the words of runtime/integer.c, or a double's.
;
;              @                2^14 + 5, at 16 bits
;             / \
;          big   @ --> @ --> @ --> []
;                |     |     |
;                4     5     1
;
; An integer that fits a word is never big. So the routines for words lose no
; time: they come here only where they would otherwise fail.

; C takes room only in a program that asks for it.
        .ifwanted integer_operation
        .include "integers.c"
OPERATIONS = integer_operation
        .else
OPERATIONS = overflowed
        .endif
        .ifwanted real_add
        .include "doubles.c"
        .endif

; The operations of integers.c. Those of an Int keep 64 bits.
BIG_PLUS    = 0
BIG_MINUS   = 1
BIG_TIMES   = 2
BIG_QUOT    = 3
BIG_REM     = 4
BIG_DIV     = 5
BIG_MOD     = 6
BIG_AND     = 7
BIG_COMPARE = 8
BIG_WIDENED = 9
BIG_AS_INT  = 16

; Pop the cells of two arguments into R13 and R12. The root of a third is in R14,
; and stays on the stack.
.macro three_cells
        pop     R13
        jpn     return
        pop     R12
        jpn     found_mark
        sread   R14
        jpn     lacks_after_r12
.endm

; The words that are kept for C's own frames and stack.
C_WORDS = 10 * WIDTH * WIDTH / 16

; Call the C function in R6 with the values in R14 and R0, and the operation in R4.
; It may work in all of the stack's area that is free, and its result is left in R0.

call_c: ld      R1, R0
        ld      R0, R14
        get     R2, LIMIT
        get     R3, SP
        sub     R3, C_WORDS
        cmp     R3, R2
        jule    @full
        push    R2
        put     R3, LIMIT
        sub     R3, R2
        jsub    R6
        pop     R2
        put     R2, LIMIT
        ret
@full:  fail_stack_overflow

; Update the root in R13 with the result of an operation, or of the function in R6.
; That is a small value, or the address of words that are to become cells:
;
;       | constructor | n | word 1 | ... | word n |

operate: ld     R6, OPERATIONS
apply_c: push   R13
        jsub    call_c
        or      R0, R0
        jpl     @done
        ld      R2, [R0]
        inc     R3, R0
        ld      R4, [R0+1]
        add     R4, R3
        ld      R0, NIL
        load_last R1, CONS_WORD
        cmp     R2, R1
        jeq     @list
@link:  ld      R1, [R4]
        jsub    pair
        dec     R4
        cmp     R4, R3
        jne     @link
        ld      R1, R2
        jsub    pair
@done:  pop     R13
        update
@list:  new
        get     R1, HP1
        st      R2, [R1]
        ld      R5, [R4]
        st      R5, [R1+1]
        jsub    pair
        dec     R4
        cmp     R4, R3
        jne     @list
        jpa     @done

; Make the cell (R1 R0), in R0. If R1 is a cell, it is a constant or the newest one.
pair:   new
        get     R12, HP1
        st      R1, [R12]
        st      R0, [R12+1]
        ld      R0, R12
        ret

; `narrow` has a result of one word, plus SIGN, that is too large for an integer.
big_result:
        ld      R14, R0
        sub     R14, SIGN
        ld      R4, BIG_WIDENED
        jpa     operate

; `times` has given up on the numbers in R4 and R5.
big_product:
        ld      R14, DIGITS
        and     R14, R4
        ld      R0, DIGITS
        and     R0, R5
        ld      R4, BIG_TIMES
        jpa     operate

; `widen` has met a big number. The return addresses above the spine are dropped,
; and the last of them tells which operation has called.

big_operand:
        sread   R3
        cmp     R3, first_widened
        jeq     @drop
        and     R14, DIGITS             ; the first operand was small, and has been widened
@drop:  pop     R3
        sread   R1
        jpn     @find
        or      R1, R1
        jpl     @drop
@find:  xor     R4, R4
@caller: cmp    R3, [R4+callers]
        jeq     @found
        inc     R4
        cmp     R4, BIG_AND
        jule    @caller
        fail    "{R0} is too large here: it is not between {smallest} and {largest}"
@found: ld      R0, R2
        jpa     operate

callers: .word  plus_widened, minus_widened, times_widened, quot_widened
        .word   rem_widened, div_widened, mod_widened, and_widened

; `rank` has met a big number, as the first or the second of a pair.

compare_big:
        pop     R1
        cmp     R1, first_ranked
        jne     @second
        pop     R14
        push    R0
        push    R0                      ; in the place of its rank
        ld      R0, R14
        redex
@second: pop    R2
        pop     R14
        ld      R4, BIG_COMPARE
        ld      R6, OPERATIONS
        jsub    call_c
        ld      R2, R0                  ; 0, 1 or 2, as the first is lower, equal or higher
        ld      R1, 1
        cmp     R2, R1
        jeq     compare_next
        jpa     compare_decided

; The arithmetic of Int. Two small numbers never come near 64 bits, so they go on
; as an Integer's do. These are shown under the same names.

.macro as_int operation, small
        ld      R1, R0
        or      R1, R14
        jpl     small
        ld      R4, operation + BIG_AS_INT
        jpa     operate
.endm

        .export "primIntPlus", 2
int_plus:
        two_values
int_plus_values = $
        add_naturals @other
@other: sub     R0, R14
        as_int  BIG_PLUS, plus_signed

        .export "primIntMinus", 2
int_minus:
        two_values
int_minus_values = $
        subtract_naturals @other
@other: as_int  BIG_MINUS, minus_signed

        .export "primIntTimes", 2
int_times:
        two_values
int_times_values = $
        as_int  BIG_TIMES, times_values

        .export "primIntQuot", 2
int_quot:
        two_values
int_quot_values = $
        as_int  BIG_QUOT, quot_values

        .export "primIntDiv", 2
int_div:
        two_values
int_div_values = $
        as_int  BIG_DIV, div_values

; primToInt n -> I (the Int that has the last 64 bits of n)

        .export "primToInt", 1
to_int: one_value
        xor     R14, R14
        as_int  BIG_PLUS, @small
@small: update

; primCall1 f a -> I (f a), where f is the address of a C function

        .export "primCall1", 2
call_with_one:
        two_values
        ld      R6, R14
        ld      R14, R0
        jpa     apply_c

; primCall2 f a b -> I (f a b)

        .export "primCall2", 3
call_with_two:
        three_cells
        ld      R0, [R13+1]
        push    R0
        ld      R0, [R12+1]
        redex
        pop     R6
        sread   R13
        push    R6
        push    R0
        ld      R0, [R13+1]
        redex
        pop     R14
        pop     R6
        pop     R13
        jpa     apply_c
