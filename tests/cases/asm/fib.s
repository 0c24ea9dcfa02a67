; What programs/c/fib.c is measured against.
;
; prints: 10946
; flags: --stack 64
; cycles: 700,523
; The first five take 27. Each of the 10,946 leaves takes 4 + 5 + 4 + 3, and each of the
; 10,945 other calls 4 + 5 + 4 + 3 + 6 + 3 + 3 + 4 + 6 + 3 + 4 + 3.

        ld      R1, 20
        ld      R2, 2
        ld      R3, 1
        jsub    fib
        st      R0, [HALT]

; R1 = n -> R0 = fib n
fib:    cmp     R1, R2
        jshe    @more
        ld      R0, R3
        ret
@more:  dec     R1
        push    R1
        jsub    fib
        pop     R1
        push    R0
        dec     R1
        jsub    fib
        pop     R1
        add     R0, R1
        ret
