; flags: --microcode zinc
; faults: no opcode
        zinc    code
code:   .word   0
