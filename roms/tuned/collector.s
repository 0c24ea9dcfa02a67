; Sets up the loops of microcode/tuned/collector.mc, for standard/collector.s.

        .category gc

        .org    304
from_loop:
        jpa     R10
shift:  sr      R9, R8                  ; only a word for IR

        .org    312

.macro run_loop combinator
        ld      R0, [shift]
        put     R0, W0
        ld      R10, @back
        ld      R0, combinator
        ret_comb
@back:
.endm

; The interrupted step's registers go on the stack, where they are roots too.

.macro push_special register
        get     R1, register
        push    R1
.endm

.macro pop_special register
        pop     R0
        put     R0, register
.endm

; R7 is where the marks would start if RAM began at address 0. This leaves the
; number of marked cells and stack words in R6.

mark_in_microcode:
        push_special W0
        push_special W1
        push_special W2
        push_special MAR
        push_special HP1
        push    R0
        get     R5, SP
        get     R9, BASE
        ld      R8, SHORTCUT
        ld      R1, cell_bits
        put     R1, HP0
        put     R7, W1
        put     R6, W2
        run_loop primMark
        put     R5, SP
        pop     R0
        get     R6, W2
        add     R6, R9
        sub     R6, R5
        sub     R6, 6
        jpa     grow

; The words of marks are from R1 to R5, the first is for the cell in R2, and R3 is
; where its link goes. This leaves the last free cell in R3, and their number in R6.

sweep_in_microcode:
        put     R1, W2
        inc     R5
        put     R5, W1
        sub     R2, 2
        put     R2, HP1
        put     R3, MAR
        ld      R2, 2
        put     R2, HP0
        ld      R6, R5
        sub     R6, R1
        .rept   4
        sl      R6
        .endr
        ld      R4, R8
        ld      R5, R9
        ld      R8, 0x8000
        xor     R9, R9
        run_loop primSweep
        sub     R6, R9
        ld      R8, R4
        ld      R9, R5
        get     R3, MAR
        pop_special HP1
        pop_special MAR
        pop_special W2
        pop_special W1
        pop_special W0
        jpa     swept

; The bit of a cell's mark, by the last five bits of its address.
cell_bits:
        .word   0x1, 0, 0x2, 0, 0x4, 0, 0x8, 0, 0x10, 0, 0x20, 0, 0x40, 0, 0x80, 0
        .word   0x100, 0, 0x200, 0, 0x400, 0, 0x800, 0, 0x1000, 0, 0x2000, 0, 0x4000, 0, 0x8000
