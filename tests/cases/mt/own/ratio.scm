(/ 1 3)
; faults: ratio
; faults: ratio.scm:1
