; The factorial, modulo a prime.

(define (fact n)
  (if (= n 0) 1 (modulo (* n (fact (- n 1))) 10007)))

(display (fact 10000))
(newline)
