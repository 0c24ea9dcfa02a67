; Polls one port and writes another, with 4,000 words on the stack.
        ld      R1, 4000
fill:   push    R1
        dec     R1
        jne     fill
        ld      R2, LEDS
        ld      R15, ROUNDS
again:  ld      R1, [KEYS]
        and     R1, 1
        jne     again
        add     R0, R15
        st      R0, [R2]
        dec     R15
        jne     again
        st      R0, [HALT]
