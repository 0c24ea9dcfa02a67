; Writes two blocks, and reads the first back while it polls the store.
; prints: 12
; cycles: 3,073
        ld      R1, STORE_WRITE         ; 5
        ld      R2, 5                   ; 5
        st      R2, [STORE_DATA]        ; 6
        st      R1, [STORE_COMMAND]     ; 6: the store is busy from cycle 22
        st      R2, [STORE_BLOCK]       ; 6, which does not wait
        st      R1, [STORE_COMMAND]     ; waits to 1,022, and is busy from 1,024
        st      R3, [STORE_BLOCK]
        ld      R1, STORE_READ
        st      R1, [STORE_COMMAND]     ; waits to 2,024, and is busy from 2,026 to 3,026
        ld      R0, [STORE_WORDS]       ; 7
        ld      R0, [STORE_ROOM]        ; 7
poll:   ld      R0, [STORE_COMMAND]     ; 7: a turn is 16 cycles from 2,040, and reads after 4
        or      R0, R0                  ; 4
        jne     poll                    ; 5: the 63rd turn reads at 3,036, and ends at 3,048
        ld      R0, [STORE_DATA]        ; 7
        add     R0, [STORE_DATA]        ; 7: the second word is 0
        add     R0, 7                   ; 5
        st      R0, [HALT]              ; 6
