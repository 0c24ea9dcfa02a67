; Multiplication, division and shifts of whole words. Compiled C calls these, and
; counts on their changing no register above R2, and the shifts none above R1.

; R0, R1 -> R0 = the low word of R0 * R1, which is the same with or without signs
;
; Shift and add, for each bit of the smaller factor.

        .routine word_multiply
        or      R1, R1
        jpl     @choose
        neg     R0                      ; a small negative factor has many ones
        neg     R1
@choose: ld     R2, R0
        cmp     R0, R1
        juhe    @start
        ld      R2, R1
        ld      R1, R0
@start: xor     R0, R0                  ; R1 has the bits, and R2 what the next one adds
        sr      R1
        juhi    @zero
        jne     @one
        julo    @last
        ret
@one:   add     R0, R2
@zero:  sl      R2
        sr      R1
        juhi    @zero                   ; a 0 came out, and there are more ones
        jne     @one
@last:  add     R0, R2
        ret
        .endroutine

; R0, R1 -> R0 = R0 / R1, R1 = R0 % R1, without signs. R1 must not be 0.
;
; Long division. The first half doubles the divisor until it is over half of the
; dividend, and jumps to the step from which as many halvings are left. Each step
; shifts its borrow into R0, so the quotient comes out inverted.

        .routine word_divide_unsigned
        ld      R2, R1
        ld      R1, R0                  ; R1 is what is left of the dividend
        sr      R0
@doubling:
        .rept   WIDTH - 1
        cmp     R2, R0
        juhi    @entries + ($ - @doubling) / 4 * 4
        sl      R2
        .endr
        jpa     @entries + (WIDTH - 1) * 4
@entries:
        .rept   WIDTH
        ld      R0, -1
        jpa     @last - ($ - @entries) / 4 * 6
        .endr
        .rept   WIDTH - 1
        cmp     R1, R2
        julo    $ + 3
        sub     R1, R2
        adc     R0, R0
        sr      R2
        .endr
@last:  cmp     R1, R2
        julo    @done
        sub     R1, R2
@done:  adc     R0, R0
        not     R0
        ret
        .endroutine

; The same with signs. The quotient is rounded toward 0, so the remainder has the
; sign of the dividend.

        .routine word_divide
        ld      R2, R0
        or      R2, R1
        jpl     word_divide_unsigned
        or      R0, R0
        jmi     @negative
        neg     R1
        jsub    word_divide_unsigned
        neg     R0
        ret
@negative:
        neg     R0
        or      R1, R1
        jmi     @both
        jsub    word_divide_unsigned
        neg     R0
        neg     R1
        ret
@both:  neg     R1
        jsub    word_divide_unsigned
        neg     R1
        ret
        .endroutine

; R0, R1 -> R0 shifted by R1 bits. A count of WIDTH or more shifts all bits out.
;
; Each jumps into a row of single shifts, R1 places before its end.

        .routine word_shift_left
        cmp     R1, WIDTH
        juhi    @all
        not     R1
        add     R1, @done + 1
        jpa     R1
@all:   .rept   WIDTH
        sl      R0
        .endr
@done:  ret
        .endroutine

        .routine word_shift_right
        cmp     R1, WIDTH
        juhi    @all
        not     R1
        add     R1, @done + 1
        jpa     R1
@all:   .rept   WIDTH
        ar      R0
        .endr
@done:  ret
        .endroutine

        .routine word_shift_right_unsigned
        cmp     R1, WIDTH
        juhi    @all
        not     R1
        add     R1, @done + 1
        jpa     R1
@all:   .rept   WIDTH
        sr      R0
        .endr
@done:  ret
        .endroutine
