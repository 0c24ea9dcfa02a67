; Opcode 26 stays illegal beside those that are defined.
; flags: --microcode tests/cases/asm/microcode/new.mc
; faults: illegal instruction D000; if a microprogram defines opcode 26
        .word   26 << 11
