; The sieve of Eratosthenes on lists. Each pass reads the last one's list once, and leaves it for good.
(define (from-to low high) (if (> low high) '() (cons low (from-to (+ low 1) high))))

(define (sieve candidates)
  (if (null? candidates)
      '()
      (let ((prime (car candidates)))
        (cons prime (sieve (filter (lambda (n) (> (remainder n prime) 0)) (cdr candidates)))))))

(define primes (sieve (from-to 2 700)))
(display (list (length primes) 'primes 'ending (list-tail primes (- (length primes) 5))))
(newline)
