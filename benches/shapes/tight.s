; Calls that use the last of the stack's four words.
        get     R1, SP
        sub     R1, 3
        put     R1, LIMIT
        ld      R15, ROUNDS
again:  jsub    outer
        dec     R15
        jne     again
        st      R0, [HALT]

outer:  push    R15
        jsub    inner
        pop     R1
        xor     R0, R1
        ret
inner:  push    R0
        pop     R2
        add     R0, R2
        ret
