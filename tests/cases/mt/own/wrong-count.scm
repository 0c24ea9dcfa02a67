(define (f a b) a)
(display
  (f 1))
; faults: #<procedure f> is called with 1 argument
; faults: wrong-count.scm:3
