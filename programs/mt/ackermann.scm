; Ackermann's function: the stack rises and falls through many pages, again and again. There is no heap.
(define (ackermann m n)
  (cond ((= m 0) (+ n 1))
        ((= n 0) (ackermann (- m 1) 1))
        (else (ackermann (- m 1) (ackermann m (- n 1))))))

(display (ackermann 2 100))
(newline)
