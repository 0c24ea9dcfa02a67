; A loop whose instructions are all changed after every PERIOD times round.
        ld      R15, ROUNDS
        ld      R5, [adding]
        xor     R5, [mixing]
rewrite: ld     R2, body
flip:   ld      R1, [R2]
        xor     R1, R5
        st      R1, [R2]
        inc     R2
        cmp     R2, tail
        jne     flip
        ld      R14, PERIOD
        jpa     body

adding: add     R0, R15
mixing: xor     R0, R15

        .org    RAM+0x100
body:   .rept   8
        add     R0, R15
        .endr
tail:   dec     R15
        jeq     done
        dec     R14
        jne     body
        jpa     rewrite
done:   st      R0, [HALT]
