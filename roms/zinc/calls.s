; Calls, on the real machine. `f x y` is
;
;   Reduce(c);  y; Push;  x; Push;  f; Apply;  c: ...
;
; and a tail call is the same without Reduce. f starts with Grab0; Grab1. Nobody
; counts the arguments: the frame's mark shows where they end.

; Reduce(c):   a  e  s    =>    a  e  <c, e> :: s

reduce: instruction "Reduce", 1
        get     R1, W2
        push    R1
        ld      R1, [R11+1]
        push    R1
        ld      R1, MARK
        push    R1
        next    2

; Push:   a  e  s    =>    a  e  a :: s

push_value:
        instruction "Push", 0
        push    R0
        next    1

; Apply: run the closure in the accumulator, which is | code | values ... |. It is
; its own environment.

apply:  instruction "Apply", 0
enter:  put     R0, W2
        ld      R11, [R0]
        dispatch

; Call(f): the same for a closure that the compiler knows. Its code follows it.

call:   instruction "Call", 1
        ld      R11, [R11+1]
        put     R11, W2
        next    1

; Return:   a  e  <c0, e0> :: s    =>    c0  a  e0  s
;
; With too many arguments there is a value in place of the frame. The result must
; then be a function, and is applied to it.

return: instruction "Return", 0
        pop     R1
        jpn     leave
        push    R1
        jpa     enter
leave:  pop     R11
        pop     R1
        put     R1, W2
        dispatch

; Grab n: slot n takes the next argument, unless the mark comes first.

.macro grab_slot name, register, slot
        instruction name, 0
        pop     register
        jpn     @none
        next    1
@none:  ld      R13, slot
        jpa     too_few
.endm

grab:
        grab_slot "Grab0", R3, 0
        grab_slot "Grab1", R4, 1
        grab_slot "Grab2", R5, 2
        grab_slot "Grab3", R6, 3
        grab_slot "Grab4", R7, 4
        grab_slot "Grab5", R8, 5
        grab_slot "Grab6", R9, 6
        grab_slot "Grab7", R10, 7

; Too few arguments: the mark is popped, and R13 slots are filled. The result is
; the paper's closure (Grab; c, e), with the cache as part of e:
;
;   | Restart n | the Grab | the environment | slot 0 | ... | slot n - 1 |

too_few:
        .count  closure
        ld      R14, R13
        add     R13, 4
        allocate R13
        dec     R1, R13
        .rept   8
        sl      R1
        .endr
        add     R1, CLOSURE_TAG
        st      R1, [R2]
        inc     R0, R2
        ld      R1, restarts
        add     R1, R14
        st      R1, [R0]
        st      R11, [R0+1]
        get     R1, W2
        st      R1, [R0+2]
        ld      R1, @stored
        sub     R1, R14
        sub     R1, R14
        jpa     R1                      ; to the store of slot n - 1
        st      R9, [R0+9]
        st      R8, [R0+8]
        st      R7, [R0+7]
        st      R6, [R0+6]
        st      R5, [R0+5]
        st      R4, [R0+4]
        st      R3, [R0+3]
@stored:
        jpa     leave

; Restart n is the code of such a closure. It brings back the cache and the
; environment, and tries the Grab again. Each runs on into the next.

restarts:
        .word   restart_0, restart_1, restart_2, restart_3
        .word   restart_4, restart_5, restart_6, restart_7

        .export "Restart7", 0
restart_7:
        ld      R9, [R0+9]
        .export "Restart6", 0
restart_6:
        ld      R8, [R0+8]
        .export "Restart5", 0
restart_5:
        ld      R7, [R0+7]
        .export "Restart4", 0
restart_4:
        ld      R6, [R0+6]
        .export "Restart3", 0
restart_3:
        ld      R5, [R0+5]
        .export "Restart2", 0
restart_2:
        ld      R4, [R0+4]
        .export "Restart1", 0
restart_1:
        ld      R3, [R0+3]
        .export "Restart0", 0
restart_0:
        ld      R1, [R0+2]
        put     R1, W2
        ld      R11, [R0+1]
        dispatch

; Cur(header, size, c): make a closure. Its last value is in the accumulator, and
; the others are on the stack.
;
;   z  e  y :: x :: s    =>    | c | x | y | z |  e  s

cur:    instruction "Cur", 3
        .count  closure
        inc     R13, [R11+2]
        allocate R13
        ld      R12, [R11+3]
        st      R12, [R2+1]
        ld      R14, R2
        add     R14, 2
        jsub    fill_fields
        next    4
