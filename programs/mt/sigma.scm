; The sum of 1 to n.
(define (sigma n) (if (= n 1) 1 (+ n (sigma (- n 1)))))

(display (sigma 100))
(newline)
