; input: abc
; prints: abc
; prints: 4
; cycles: 151
; 4 * (7 + 5 + 5 + 6 + 4 + 5) + (7 + 5 + 5) + 6
loop:   ld      R1, [CONSOLE]
        cmp     R1, -1
        jeq     done
        st      R1, [CONSOLE]
        inc     R0
        jpa     loop
done:   st      R0, [HALT]
