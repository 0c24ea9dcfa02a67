; Calls of C: the primitives, and the collector.
;
; C may change the cache's registers, and may collect. Pushing them serves both
; ends, since the stack down from zinc_stack_top is a root. C leaves R11 alone.

.macro enter_c
        push    R3
        push    R4
        push    R5
        push    R6
        push    R7
        push    R8
        push    R9
        push    R10
        get     R3, W2
        push    R3
        get     R3, HP0
        st      R3, [heap_next]
        get     R3, SP
        st      R3, [zinc_stack_top]
.endm

.macro leave_c
        ld      R3, [heap_next]
        put     R3, HP0
        ld      R3, [heap_limit]
        put     R3, HP1
        xor     R3, R3
        st      R3, [zinc_stack_top]
        pop     R3
        put     R3, W2
        pop     R10
        pop     R9
        pop     R8
        pop     R7
        pop     R6
        pop     R5
        pop     R4
        pop     R3
.endm

; CCall1(f), CCall2(f), CCall3(f):   z  e  y :: x :: s    =>    f(x, y, z)  e  s
;
; To raise the loader's exception number n, f returns the atom MARK + n.

c_call_3:
        instruction "CCall3", 1
        ld      R2, R0
        pop     R1
        pop     R0
        jpa     call_c

c_call_2:
        instruction "CCall2", 1
        ld      R1, R0
        pop     R0
        jpa     call_c

c_call_1:
        instruction "CCall1", 1
call_c: enter_c
        jsub    [R11+1]
        leave_c
        ld      R1, R0
        sub     R1, MARK
        cmp     R1, 4
        julo    @raise
        next    2
@raise: ld      R0, [R1+BOOT_SCRATCH]
        jpa     raise_here

        .category gc

; Collect, so that R1 words are free. R13 and R14 are kept, and must be small numbers.

make_room:
        push    R13
        push    R14
        push    R0
        enter_c
        ld      R0, R1
        jsub    zinc_make_room
        leave_c
        pop     R0
        pop     R14
        pop     R13
        ret

; Before a collection: write the stack's words to their homes in RAM, where the
; collector can change them, and leave the chip empty. The chip cannot be
; addressed and its size is unknown, so each word is popped and stored.
;
; An overflow in the middle of a collection would ruin the heap for a prompt's next
; item, so the room that the collector needs is checked first.

COLLECTOR_STACK = 32

zinc_expose_stack:
        get     R1, SP
        get     R2, LIMIT
        add     R2, COLLECTOR_STACK
        cmp     R1, R2
        julo    stack_overflow
        get     R0, BASE
        st      R0, [zinc_stack_base]
        ld      R2, R1
@word:  inc     R2
        pop     R3
        st      R3, [R2]
        cmp     R2, R0
        jne     @word
        put     R1, SP
        ret

        .category external
