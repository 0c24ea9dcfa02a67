; faults: the control store has no word at 3F
        ld      R0, INTERNAL + 0x3F
        redex
