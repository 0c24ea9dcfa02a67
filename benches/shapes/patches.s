; A loop that changes the second word of one of its instructions each time round.
        ld      R15, ROUNDS
        jpa     again

        .org    RAM+0x100
again:  st      R15, [patched+1]
        rl      R0
patched: add    R0, 0
        dec     R15
        jne     again
        st      R0, [HALT]
