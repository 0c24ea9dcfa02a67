; Arrays, for programs with types. A variable is an array with only index 0.
;
; The heap has no blocks, so an array is a tree. The bits of the index plus 1 lead
; to its node, the lowest first and without the highest. Nodes are made as they are
; needed, and none of their cells is ever evaluated.
;
;       array     (primArray (node default))
;       node      (children element), or [] if there is none yet
;       children  (node node), or []
;
; An element that has not been written is NULL, and stands for the default. Each
; routine hands its result to a continuation k, which puts the routines in order.

; Never has its second argument, so an array is a value.

        .export "primArray", 2
array:  pop     R13
        jpn     return
        jpa     lacks_after_r13

; Overwrite the root, which is on the stack and has k as its right half, with k R0.
go_on:  sread   R13
        ld      R1, [R13+1]
        st      R1, [R13]
        st      R0, [R13+1]
        ld      R0, R1
        ret_comb

; primNew x k -> k (an array whose default is x)

        .export "primNew", 2
new_array:
        pop     R13
        jpn     return
        sread   R12
        jpn     lacks_after_r13
        ld      R0, [R13+1]
        ld      R1, NIL
        jsub    pair
        ld      R1, array
        jsub    pair
        jpa     go_on

; Evaluate the array and the index, whose cells are R13 and R12. The array's top
; cell is left in R0, and the index plus 1 in R2.
.macro array_and_index
        push    R12
        ld      R0, [R13+1]
        redex
        pop     R12
        push    R0
        ld      R0, [R12+1]
        redex
        cmp     R0, SIGN
        juhe    no_index
        inc     R2, R0
        pop     R0
        ld      R0, [R0+1]
.endm

no_index:
        fail    "an array's element {R0} is beyond the last that it can have, {largest}; {wider}"

; primFetch a i k -> k (element i of a)

        .export "primFetch", 3
fetch:  three_cells
        array_and_index
        ld      R3, [R0]
@node:  or      R3, R3
        jpl     @default
        sr      R2
        jeq     @found
        ld      R3, [R3]
        julo    @right
        or      R3, R3
        jpl     @default
        ld      R3, [R3]
        jpa     @node
@right: or      R3, R3
        jpl     @default
        ld      R3, [R3+1]
        jpa     @node
@found: ld      R1, [R3+1]
        cmp     R1, NULL
        jeq     @default
        ld      R0, R1
        jpa     go_on
@default:
        ld      R0, [R0+1]
        jpa     go_on

; Follow the half whose address is in R3 to its cell, which is made if it is missing.
.macro descend right
        ld      R4, [R3]
        or      R4, R4
        jmi     @there
        new
        get     R4, HP1
        ld      R1, NIL
        st      R1, [R4]
        ld      R1, right
        st      R1, [R4+1]
        st      R4, [R3]
@there: ld      R3, R4
.endm

; primStore a i x k -> shortcut k, after making x element i of a

        .export "primStore", 4
store:  three_cells
        pop     R14
        sread   R1
        jpn     @lacks
        push    R14
        array_and_index
        ld      R3, R0
@node:  descend NULL
        cmp     R2, 1
        jeq     @found
        descend NIL
        sr      R2
        adc     R3, 0
        jpa     @node
@found: pop     R14
        ld      R1, [R14+1]
        st      R1, [R3+1]
        pop     R13
        jpa     second_argument
@lacks: ld      R13, R14
        jpa     lacks_after_r13
