; An interpreter in ROM of codes in RAM. It dispatches through a table, and through a register.
        .macro  next
        ld      R1, [R2]
        inc     R2
        jpa     [R1+table]
        .endm

        ld      R15, ROUNDS
start:  ld      R2, codes
        next

table:  .word   plus, rotate, save, restore, direct, repeat

plus:   add     R0, R15
        next
rotate: rl      R0
        next
save:   push    R0
        next
restore: pop    R3
        xor     R0, R3
        next
direct: ld      R1, [R2]
        inc     R2
        jpa     R1
repeat: dec     R15
        jne     start
        st      R0, [HALT]

        .org    RAM+0x100
codes:  .word   0, 2, 1, 4, plus, 1, 3, 4, rotate, 0, 5
