; prints: hi
; prints: 0
; cycles: 116
; ld; three times ld, or, jeq, st, inc, jpa; ld, or, jeq; st.
; 5 + 3 * (6 + 4 + 5 + 6 + 4 + 5) + (6 + 4 + 5) + 6 = 116
        ld      R1, text
loop:   ld      R0, [R1]
        or      R0, R0
        jeq     done
        st      R0, [CONSOLE]
        inc     R1
        jpa     loop
done:   st      R0, [HALT]
text:   .string "hi\n"
