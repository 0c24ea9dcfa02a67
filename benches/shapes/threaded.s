; Threaded code in RAM, which calls primitives in ROM through a table of jumps in RAM.
        ld      R15, ROUNDS
        jpa     again

double: add     R0, R0
        ret
mix:    xor     R0, R15
        rr      R0
        ret
odd:    ld      R1, R15
        and     R1, 1
        ret

        .org    RAM+0x100
to_double: jpa  double
to_mix: jpa     mix
to_odd: .word   odd

twice:  jsub    to_mix
        jsub    to_mix
        ret
again:  jsub    twice
        jsub    [to_odd]
        jeq     even
        jsub    to_double
even:   jsub    twice
        dec     R15
        jne     again
        st      R0, [HALT]
