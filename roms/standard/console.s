; The console.

.macro emitter name, port
        .export name, 2
        first_of_two
        jsub    widen
        st      R0, [port]
        pop     R13
        jpa     second_argument
.endm

; emit c k -> I k, after writing the byte c
emit:           emitter "emit", CONSOLE
emit_value:     emitter "primEmitValue", VALUE

; primPutChar port c k -> I k, after writing the character c as UTF-8. The port is
; given by how far it is from CONSOLE.

        .export "primPutChar", 3
put_character:
        pop     R13
        jpn     return
        pop     R12
        jpn     found_mark
        sread   R14
        jpn     lacks_after_r12
        push    R12
        ld      R0, [R13+1]
        redex
        pop     R12
        push    R0
        ld      R0, [R12+1]
        redex
        pop     R5
        add     R5, CONSOLE
        sub     R0, CHARACTER
        cmp     R0, 0x80
        juhe    @long
        st      R0, [R5]
@done:  pop     R13
        jpa     second_argument
@long:  ld      R2, 0x80                ; the marks of the first byte
        push    R2                      ; the other bytes wait above this
        ld      R3, 0x40                ; what the first byte cannot hold
@split: ld      R1, 0x3F
        and     R1, R0
        push    R1
        .rept   6
        sr      R0
        .endr
        or      R2, R3
        sr      R3
        cmp     R0, R3
        juhe    @split
        or      R0, R2
@write: st      R0, [R5]
        pop     R0
        xor     R0, 0x80
        jne     @write
        jpa     @done

; emitInt n k -> I k, after writing n in decimal

        .export "emitInt", 2
emit_int:
        first_of_two
        ld      R5, CONSOLE
        jsub    write_number
        pop     R13
        jpa     second_argument

; Write the integer in R0 to the port in R5. Each digit counts subtractions.

write_number:
        jsub    widen
        ld      R2, powers - 1
        or      R0, R0
        jpl     @skip
        ld      R1, '-'
        st      R1, [R5]
        neg     R0
@skip:  inc     R2
        ld      R3, [R2]
        cmp     R0, R3
        julo    @skip
        jpa     @power
@digit: ld      R1, '0' - 1
@count: inc     R1
        sub     R0, R3
        juhe    @count
        add     R0, R3
        st      R1, [R5]
        inc     R2
        ld      R3, [R2]
@power: or      R3, R3
        jne     @digit
        add     R0, '0'
        st      R0, [R5]
        ret

powers:
        .if     WIDTH == 32
        .word   100000000, 10000000, 1000000, 100000, 10000
        .endif
        .word   1000, 100, 10, 0

; primRead x -> I (the next byte of input, or -1)

        .export "primRead", 1
read:   pop     R13
        jpn     return
        ld      R0, [CONSOLE]
        and     R0, DIGITS
        update

; primExit n -> the end of the run

        .export "primExit", 1
exit:   one_value
        st      R0, [HALT]
