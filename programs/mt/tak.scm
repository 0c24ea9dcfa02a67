; Takeuchi's function: many calls on a shallow stack, with little code and no heap.
(define (tak x y z)
  (if (< y x)
      (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y))
      z))

(display (tak 15 10 5))
(newline)
