; The two functions that C has without a header.

; Write the low byte of R0, which stays as it is.

        .routine putchar
        st      R0, [CONSOLE]
        ret
        .endroutine

; -> R0 = the next byte of input, or -1 after the last

        .routine getchar
        ld      R0, [CONSOLE]
        ret
        .endroutine
