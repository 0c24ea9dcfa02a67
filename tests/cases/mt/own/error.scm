(define (check n)
  (if (< n 0) (error "negative:" n '(a "b")) n))
(display (check 1))
(newline)
(check -2)
; prints: 1
; faults: negative: -2 (a "b")
; faults: error.scm:2
