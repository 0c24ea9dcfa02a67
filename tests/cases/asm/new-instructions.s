; A new instruction finds its operand in every addressing mode. `mul` takes the
; cycles of `ld`, 4 more, 4 for each bit of x, and 2 for each that is set.
; flags: --microcode tests/cases/asm/microcode/new.mc
; prints: 2592
; cycles: 223
        ld      R0, 1                   ; 5
        ld      R1, 2                   ; 5
        ld      R2, table               ; 5
        mul     R0, R1                  ; 4 + 14
        mul     R0, 3                   ; 5 + 16
        mul     R0, [R2]                ; 6 + 14
        mul     R0, [table + 1]         ; 7 + 16
        mul     R0, [R2+1]              ; 6 + 16
        mul     R0, [R2+2]              ; 7 + 14
        mul     R0, [PC+table-$-1]      ; 7 + 14
        ld      R3, table - $ - 2       ; 5
        mul     R0, [PC+R3]             ; 6 + 16
        stack   R0                      ; 4
        stack   [R2]                    ; 6
        drop                            ; 4
        clear   R0                      ; 4
        pop     R4                      ; 3
        add     R0, R4                  ; 4
        add     R0, R0                  ; 4
        st      R0, [HALT]              ; 6
table:  .word   2, 3, 2
