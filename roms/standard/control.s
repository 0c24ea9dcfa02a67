; if, seq, $! and Y, and the ways out that all routines share.

; Too few arguments: end the redex, with the partial application in R0.

lacks_after_r12:
        ld      R13, R12
lacks_after_r13:
        ld      R0, R13
lacks:  pop     R13
return: ret
found_mark:                             ; the mark is popped already
        ld      R0, R13
        ret

; What a tail call leaves in its root's left half. With a collector that has no
; shortcut, that is a plain I.

        .ifdef  SHORTCUT
TAIL_CALL = SHORTCUT
        .else
TAIL_CALL = I
        .endif

; if c t e -> shortcut t, or shortcut e

        .export "if", 3
if:     pop     R13
        jpn     return
        pop     R12
        jpn     found_mark
        sread   R14
        jpn     lacks_after_r12
        push    R12
        ld      R0, [R13+1]
        redex
        pop     R12
        pop     R13
        cmp     R0, FALSE               ; first, since most loops go on in `else`
        jeq     second_argument
        cmp     R0, TRUE
        jeq     @then
        fail    "a condition is {R0}, which is neither True nor False"
@then:  ld      R0, [R12+1]
        ld      R14, TAIL_CALL
        st      R14, [R13]
        st      R0, [R13+1]
        ret_comb

; seq a b -> shortcut b

        .export "seq", 2
seq:    first_of_two
        pop     R13
second_argument:                        ; the root's right half is in place
        ld      R14, TAIL_CALL
        st      R14, [R13]
        ld      R0, [R13+1]
        ret_comb

; $! f x -> f v
;
; v is the value of x. Passing on x itself would let a loop's accumulator gain an
; indirection at each turn.

        .export "$!", 2
strictly:
        pop     R13
        jpn     return
        sread   R12
        jpn     lacks_after_r13
        push    R13
        ld      R0, [R12+1]
        redex
        pop     R12
        sread   R13
        st      R0, [R13+1]
        ld      R0, [R12+1]
        st      R0, [R13]
        ret_comb

; Y f -> f (Y f)
;
;          *                     * <-.
;         / \         =>        / \__|
;        Y   f                 f

        .export "Y", 1
knot:   sread   R13
        jpn     lacks
        ld      R0, [R13+1]
        st      R0, [R13]
        st      R13, [R13+1]
        ret_comb

        no_match

; The prelude has evaluated all of the text.

        .export "primError", 1
error:  one_value
        fail    "{text R0}"
