; The paper's ROM, and C' as an external combinator.

        .include "paper.s"

; Pop the spine's next cell into R13, and its argument into a register.
.macro argument register
        sread   R12
        jpn     lacks_after_r13
        pop     R13
        ld      register, [R13+1]
.endm

; C' c f g x -> c (f x) g

        .export "C'", 4
c_prime: ld     R13, R0                 ; the result, if there is no argument
        argument R0
        argument R1
        argument R2
        argument R3
        new
        get     R4, HP1
        st      R1, [R4]
        st      R3, [R4+1]              ; f x
        new
        get     R5, HP1
        st      R0, [R5]
        st      R4, [R5+1]              ; c (f x)
        st      R5, [R13]
        st      R2, [R13+1]             ; the root
        ld      R0, R13
        ret_comb
