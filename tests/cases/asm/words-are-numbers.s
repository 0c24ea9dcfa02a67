; The word that is I to a functional program means nothing to a plain one.
; faults: 7, 16423 (0x4027), 32768 (0x8000): out of luck
        ld      R1, 7
        ld      R2, 0x4027
        ld      R3, RAM
        ld      R4, why
        .message "{R1}, {R2}, {R3}: {text R4}"
        st      R0, [FAULT]
why:    .string "out of luck"
