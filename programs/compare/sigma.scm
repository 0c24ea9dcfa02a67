; The sum of 1 to n, by a recursion that is n deep.

(define (sigma n)
  (if (= n 0) 0 (+ n (sigma (- n 1)))))

(display (sigma 30000))
(newline)
