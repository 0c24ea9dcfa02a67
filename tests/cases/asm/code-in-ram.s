; flags: --word 32
; prints: 100000
; cycles: 20
; jsub, ld, ret, st: 6 + 5 + 3 + 6
        jsub    routine
        st      R0, [HALT]
        .org    RAM
routine:
        ld      R0, 100000
        ret
