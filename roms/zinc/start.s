; Reset, the ways in from the microcode, and the stack's interrupt.

        .category boot
reset:  jpa     boot

; The microcode does an instruction's common case, and hands the rest over to one
; of these. MAR is the code pointer. microcode/zinc.mc has the same addresses.

        .category external
        .org    8
zinc_entries:
        get     R11, MAR
        jpa     raise_overflow

        .org    12
        get     R11, MAR
        jpa     raise_subscript

        .org    16                      ; a Grab has popped the mark
        get     R11, MAR
        ld      R13, [R11]              ; bits 7-4 of its opcode name its register
        .rept   4
        sr      R13
        .endr
        and     R13, 15
        sub     R13, 3
        jpa     too_few

        .org    32                      ; a MakeBlock would end at W0, past the limit
        get     R11, MAR
        get     R13, W0
        get     R1, HP0
        sub     R13, R1
        jsub    fill_block
        next    2

        .org    44                      ; a MulInt has a negative operand
        jpa     mul_int

; A prompt resets the processor for each item, and keeps its memory. Then the heap
; is there already, and HP0 says how much of it is used.

        .category boot
boot:   ld      R1, [BOOT_STACK_LIMIT]
        put     R1, LIMIT
        get     R0, HP0
        jsub    zinc_start
        ld      R1, [heap_next]
        put     R1, HP0
        ld      R1, [heap_limit]
        put     R1, HP1
        ld      R0, ZERO                ; the collector takes all of these for values
        put     R0, W1
        put     R0, W2
        ld      R3, R0
        ld      R4, R0
        ld      R5, R0
        ld      R6, R0
        ld      R7, R0
        ld      R8, R0
        ld      R9, R0
        ld      R10, R0
        ld      R11, [BOOT_ROOT]
        dispatch

; Nothing here takes cells from a free list, so only the stack can interrupt.

        .category external
        .org    OVERFLOW
stack_overflow:
        fail_stack_overflow
