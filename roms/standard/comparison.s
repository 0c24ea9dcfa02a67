; The comparisons, which are structural.

.macro comparison name, jump, values
        .export name, 2
        two_values
values = $
        unless_naturals @other
        cmp     R14, R0
@known: jump    yes
        ld      R0, FALSE
        update
@other: ld      R1, I                   ; the root lets go of both, which may be long lists.
        st      R1, [R13]               ; Whatever needs it meanwhile depends on itself
        st      R13, [R13+1]
        push    R13
        jsub    compare
        pop     R13
        jpa     @known
.endm

; = a b -> I True, or I False
equal:          comparison "=", jeq, equal_values
; /= a b -> I True, or I False
unequal:        comparison "/=", jne, unequal_values
; < a b -> I True, or I False
less:           comparison "<", julo, less_values
; <= a b -> I True, or I False
at_most:        comparison "<=", jule, at_most_values
; > a b -> I True, or I False
greater:        comparison ">", juhi, greater_values
; >= a b -> I True, or I False
at_least:       comparison ">=", juhe, at_least_values

yes:    ld      R0, TRUE
        update

; Give the value in R0 a rank in R1, which orders it among its kind. Numbers and
; characters rank below INTERNAL, and constructors above.

rank:   ld      R1, R0
        cmp     R0, INTERNAL
        julo    @number
        sub     R1, CHARACTER
        cmp     R1, EXTERNAL - CHARACTER
        julo    @number
        jsub    tag_of
        cmp     R1, DIGITS - 31         ; a function's tag, or a big number's
        juhe    @function
        add     R1, EXTERNAL
        ret
@number: xor    R1, SIGN
        ret
@function:
        .ifdef  BIG_NUMBERS
        jump_if_big compare_big
        .endif
        fail    "the function {R0} cannot be compared"

; Compare R14 with R0, and set the flags as an unsigned cmp would. The pairs of
; fields that are still to be compared wait on the stack, above BOTTOM.

compare:
        ld      R1, BOTTOM
        push    R1
@pair:  push    R0
        ld      R0, R14
        redex
        jsub    rank
first_ranked = $
        pop     R14
        push    R0
        push    R1
        ld      R0, R14
        redex
        jsub    rank
        pop     R2
        pop     R14
        cmp     R2, R1
        jne     @differ
        or      R0, R0
        jpl     @next
@field: ld      R1, [R0+1]              ; from the last, so that the first is on top
        push    R1
        ld      R1, [R14+1]
        push    R1
        ld      R0, [R0]
        ld      R14, [R14]
        cmp     R0, R3
        jne     @field
compare_next = $
@next:  pop     R14
        cmp     R14, BOTTOM
        jeq     return
        pop     R0
        jpa     @pair
@differ: ld     R5, R2
        xor     R5, R1
        cmp     R5, INTERNAL
        julo    @drop
        fail    "{R14} is compared with {R0}, which has another type"
compare_decided = $
@drop:  pop     R14
        cmp     R14, BOTTOM
        jne     @drop
        cmp     R2, R1
        ret
