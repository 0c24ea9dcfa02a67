(assert (= 1 1))
(assert (= 1 2))
; faults: assertion failed
; faults: assert.scm:2
