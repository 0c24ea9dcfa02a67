; Arithmetic on a table, in a loop that stands at PLACE.
        ld      R15, ROUNDS
        jpa     again

        .org    PLACE
again:  ld      R1, R15
        and     R1, 63
        ld      R2, [R1+RAM+0x800]
        add     R0, R2
        xor     R0, R15
        st      R0, [R1+RAM+0x800]
        dec     R15
        jne     again
        st      R0, [HALT]
