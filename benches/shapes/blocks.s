; Reads a block of the store, changes each word and writes it back. It polls while the store reads.
        ld      R15, ROUNDS
again:  ld      R1, R15
        and     R1, 7
        st      R1, [STORE_BLOCK]
        ld      R1, STORE_READ
        st      R1, [STORE_COMMAND]
poll:   inc     R0
        ld      R1, [STORE_COMMAND]
        and     R1, R1
        jne     poll

        ld      R2, RAM
        ld      R3, [STORE_WORDS]
        add     R3, R2
take:   ld      R1, [STORE_DATA]
        add     R0, R1
        st      R0, [R2]
        inc     R2
        cmp     R2, R3
        jne     take

        ld      R1, [STORE_BLOCK]
        st      R1, [STORE_BLOCK]
        ld      R2, RAM
give:   ld      R1, [R2]
        st      R1, [STORE_DATA]
        inc     R2
        cmp     R2, R3
        jne     give
        ld      R1, STORE_WRITE
        st      R1, [STORE_COMMAND]
        dec     R15
        jne     again
        st      R0, [HALT]
