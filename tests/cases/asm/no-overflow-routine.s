; faults: the free list is empty, and no routine stands at `.org OVERFLOW`
; faults: no-overflow-routine.s:5
        ld      R1, NULL
        put     R1, HP0
        new
