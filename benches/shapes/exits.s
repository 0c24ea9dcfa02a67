; A loop that leaves native code each time round, to write the last word of RAM, with 4,000 words on the stack.
        ld      R1, 4000
fill:   push    R1
        dec     R1
        jne     fill
        get     R2, BASE
        ld      R15, ROUNDS
again:  st      R1, [R2]
        add     R0, R15
        dec     R15
        jne     again
        st      R0, [HALT]
