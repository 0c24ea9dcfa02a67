; The paper's baseline: the reducer of microcode/paper.mc and roms/paper.s, in
; normal-mode instructions alone. It never executes redex or ret_comb, and it
; keeps the free list itself. It does use the stack unit.
;
;   R0        the expression being reduced
;   R1 R2 R3  the arguments x, y and z
;   R4        a new cell
;   R13       the last cell taken from the spine
;   R15       the head of the free list

        .include "common.s"

        .category boot
reset:  start_up
        ld      R15, R1
        jsub    evaluate
        st      R0, [HALT]

        .category external
        no_collector

        .org    EXTERNAL

; What redex does: reduce R0, and leave the result there.

        .category redex
evaluate:
        .count  redex
        ld      R12, MARK
        push    R12

; Branch A. Every combinator here is the address of its routine.

        .category traversal
dispatch:
        or      R0, R0
        jpl     not_pointer
        .count  traversal
        push    R0
        ld      R0, [R0]
        jpa     dispatch

        .category internal
not_pointer:
        cmp     R0, EXTERNAL
        juhe    R0

        .category redex
value:  pop     R13
        jpn     return
        fail    "{R0} is applied to an argument, but is not a function"

; Too few arguments: the mark has been popped, and R13 is the partial application.

partial:
        ld      R0, R13
return: ret

; Pop the spine's first cell into R13, and its argument into a register.
.macro first_argument register
        pop     R13
        jpn     return
        ld      register, [R13+1]
.endm

; The same for a later cell.
.macro next_argument register
        pop     R12
        jpn     partial
        ld      R13, R12
        ld      register, [R13+1]
.endm

; Fetch x, y and z. The root is left in R13, and on the stack.
.macro three_arguments
        first_argument R1
        next_argument R2
        next_argument R3
        push    R13
.endm

; Take a cell from the free list into R4, and fill it.
.macro new_cell left, right
        cmp     R15, NULL
        jeq     heap_exhausted
        .count  cell
        ld      R4, R15
        ld      R15, [R15]
        st      left, [R4]
        st      right, [R4+1]
.endm

; Overwrite the root with (I R0), and go on with R0.
.macro update
        ld      R14, comb_i
        st      R14, [R13]
        st      R0, [R13+1]
        jpa     dispatch
.endm

        .category internal

        .export "I", 1                  ; I x -> x
comb_i: first_argument R0
        .count  I
        jpa     dispatch

        .export "K", 2                  ; K x y -> x
comb_k: first_argument R1
        pop     R12
        jpn     partial
        .count  K
        ld      R13, R12
        ld      R0, R1
        update

        .export "B", 3                  ; B x y z -> x (y z)
comb_b: three_arguments
        new_cell R2, R3
        .count  B
        st      R1, [R13]
        st      R4, [R13+1]
        ld      R0, R1
        jpa     dispatch

        .export "C", 3                  ; C x y z -> x z y
comb_c: three_arguments
        new_cell R1, R3
        .count  C
        st      R4, [R13]
        st      R2, [R13+1]
        push    R4
        ld      R0, R1
        jpa     dispatch

        .export "S", 3                  ; S x y z -> x z (y z)
comb_s: three_arguments
        new_cell R1, R3
        st      R4, [R13]
        push    R4
        new_cell R2, R3
        .count  S
        st      R4, [R13+1]
        ld      R0, R1
        jpa     dispatch

        .category external

; Evaluate the first argument into R0, and store the value back in its cell, R13.
.macro strict_argument
        .count  external
        sread   R13
        jpn     lacks
        ld      R0, [R13+1]
        jsub    evaluate
        pop     R13
        st      R0, [R13+1]
.endm

; Evaluate both arguments into R14 and R0, and leave the root in R13.
.macro two_numbers
        strict_argument
        sread   R12
        jpn     lacks_after_r13
        push    R0
        ld      R0, [R12+1]
        jsub    evaluate
        pop     R14
        pop     R13
        assert_numbers
.endm

; Evaluate the argument in a cell, pop the root, and update it.
.macro branch cell
        ld      R0, [cell+1]
        jsub    evaluate
        pop     R13
        update
.endm

        .export "+", 2
plus:   two_numbers
        add     R0, R14
        assert_in_range
        update

        .export "-", 2
minus:  two_numbers
        sub     R14, R0
        ld      R0, R14
        assert_in_range
        update

        .export "=", 2
equal:  two_numbers
        xor     R0, R14
        jeq     @same
        xor     R0, R0
        update
@same:  inc     R0
        update

        .export "<", 2
less:   two_numbers
        cmp     R14, R0
        sbb     R0, R0                  ; minus the borrow
        neg     R0
        update

        .export "if", 3
if:     strict_argument
        pop     R12
        jpn     partial
        sread   R13
        jpn     lacks_after_r12
        .assert integer R0, "the condition of `if` is {R0}, which is not a truth value"
        or      R0, R0
        jeq     @else
        branch  R12
@else:  branch  R13

lacks_after_r12:
        ld      R13, R12
lacks_after_r13:
        ld      R0, R13
lacks:  pop     R13
        ret

unmatched:
        no_match
