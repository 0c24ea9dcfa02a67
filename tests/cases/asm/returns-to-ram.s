; prints: 9
; cycles: 25
        jpa     caller
callee: ld      R0, 9
        ret

        .org    RAM
caller: jsub    callee
        st      R0, [HALT]
