; Exceptions, and the end. An exception is a block of its name and its argument.

; PushTrap(c): push a handler's frame. It is as Reduce's, with TRAP for the mark.

push_trap:
        instruction "PushTrap", 1
        get     R1, W2
        push    R1
        ld      R1, [R11+1]
        push    R1
        ld      R1, TRAP
        push    R1
        inc     R1, [zinc_handlers]
        st      R1, [zinc_handlers]
        next    2

; PopTrap: drop it again, when nothing has been raised.

pop_trap:
        instruction "PopTrap", 0
        pop     R1
        pop     R1
        pop     R1
        dec     R1, [zinc_handlers]
        st      R1, [zinc_handlers]
        next    1

; Raise:   a  e  ... :: <trap c0, e0> :: s    =>    c0  a  e0  s
;
; Each word that it pops was pushed once, so the search costs no more than that did.

raise:  instruction "Raise", 0
raise_here:
        st      R11, [zinc_raised_at]
unwind: dec     R1, [zinc_handlers]
        jmi     uncaught
        st      R1, [zinc_handlers]
@pop:   pop     R1
        cmp     R1, TRAP
        jne     @pop
        jpa     leave

; Reraise: the same, from a handler that has no rule for it.

reraise:
        instruction "Reraise", 0
        jpa     unwind

raise_overflow:
        ld      R0, [OVERFLOW_EXCEPTION]
        jpa     raise_here

raise_div:
        ld      R0, [DIV_EXCEPTION]
        jpa     raise_here

raise_subscript:
        ld      R0, [SUBSCRIPT_EXCEPTION]
        jpa     raise_here

; The stack is left as it is, so that the error can name a caller.

uncaught:
        ld      R11, [zinc_raised_at]
        fail    "uncaught exception {exception R0}"

stop:   instruction "Stop", 0
        ld      R1, NULL
        st      R1, [HALT]
