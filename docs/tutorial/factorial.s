; 7!, for the microcode in multiply.mc.

        ld      R0, 1
        ld      R1, 7
again:  mul     R0, R1
        dec     R1
        jne     again
        st      R0, [HALT]
