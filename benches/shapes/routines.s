; COUNT routines, each of which is called through a register and so needs a function of its own.
; If LAPS is more than 1, each has a loop.
        .macro  routine
        .if     LAPS > 1
        ld      R1, LAPS
        .endif
@lap:   add     R0, $
        rl      R0
        xor     R0, R15
        .if     LAPS > 1
        dec     R1
        jne     @lap
        .endif
        ret
        .endm

        ld      R15, ROUNDS
again:  ld      R2, first
call:   jsub    R2
        add     R2, (last - first) / COUNT
        cmp     R2, last
        jne     call
        dec     R15
        jne     again
        st      R0, [HALT]

first:  .rept   COUNT
        routine
        .endr
last:   ret
