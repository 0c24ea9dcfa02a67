; Indirections that do not pile up.
;
; A loop leaves an indirection behind at each turn, and whoever shares its result
; walks them all. The microcode's I cannot shorten that chain. So a root whose
; result is not known yet gets a shortcut for its left half, in place of I. That
; costs nothing unless the root is used again, and then it costs once.
;
; A collector has to know these routines, so it is collector.s that includes them.
; They are at the far end of the ROM, out of the way of all others.

BEFORE_INDIRECTIONS = $

        .org    RAM - INTERNAL / 4 + 0xF00
        .category external

; The K and the I that end a function, as in `const` and `id`. They are shown
; under those names.

; K x y -> shortcut x

        .export "primK", 2
ending_k:
        pop     R12
        jpn     @none
        pop     R13
        jpn     @one
        ld      R0, [R12+1]
        ld      R14, SHORTCUT
        st      R14, [R13]
        st      R0, [R13+1]
        ret_comb
@one:   ld      R0, R12
@none:  ret

; I x -> shortcut x

        .export "primI", 1
ending_i:
        pop     R13
        jpn     @none
        ld      R14, SHORTCUT
        st      R14, [R13]
        ld      R0, [R13+1]
        ret_comb
@none:  ret

; shortcut x -> I v
;
; x has been evaluated, so it leads to its value v by indirections of either
; kind. Each of them becomes (I v) too.
;
;        * ---> @ ---> @ ---> v          *      @      @
;        |      |      |          =>    / \    / \    / \
;    shortcut   I   shortcut           I   v  I   v  I   v
;
; SEEN in a left half shows a cell that has been passed, so that a chain that
; runs in a circle ends too.

        .export "primShortcut", 1
take_shortcut:
SHORTCUT = $
        pop     R13
        ld      R14, I
        st      R14, [R13]
        ld      R0, [R13+1]
        or      R0, R0
        jpl     @done
        ld      R1, [R0]
        cmp     R1, R14
        jeq     @chain
        cmp     R1, SHORTCUT
        jeq     @chain
@done:  ret_comb
@chain: ld      R2, R0
        ld      R3, SEEN
        xor     R4, R4                  ; counts the links
@link:  st      R3, [R0]
        inc     R4
        ld      R0, [R0+1]
        or      R0, R0
        jpl     @end
        ld      R1, [R0]
        cmp     R1, SHORTCUT
        jeq     @link
        cmp     R1, R14
        jeq     @link
@end:   st      R0, [R13+1]
@point: ld      R13, [R2+1]             ; R2 and R13 take turns
        st      R14, [R2]
        st      R0, [R2+1]
        dec     R4
        jeq     @done
        ld      R2, [R13+1]
        st      R14, [R13]
        st      R0, [R13+1]
        dec     R4
        jne     @point
        ret_comb

        .org    BEFORE_INDIRECTIONS
