; faults: the stack has reached LIMIT, and no routine stands at `.org OVERFLOW`
; faults: pushes-for-ever.s:3
again:  push    R0
        jpa     again
