(display "nothing runs")
(define (count! n) (set! n (+ n 1)))
; refused: `set!` is not supported: this Scheme has no mutation
; refused: mutation.scm:2
; refused: pass the new value as an argument
