; faults: illegal instruction 0000
; faults: at cycle 7, in the instruction at 0002
        ld      R0, 1
