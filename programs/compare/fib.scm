; Fibonacci numbers, from fib 0 = fib 1 = 1.

(define (fib n)
  (if (< n 2) 1 (+ (fib (- n 1)) (fib (- n 2)))))

(display (fib 23))
(newline)
