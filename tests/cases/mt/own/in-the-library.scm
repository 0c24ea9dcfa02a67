(define (third-of items)
  (+ 1 (list-ref items 2)))
(third-of '(1))
; faults: is not a pair
; faults: in-the-library.scm:2
