; The factorial, by repeated addition as in programs/paper/fact.hs.
(define (go k a c) (if (= c 1) a (go k (+ a k) (- c 1))))

(define (mul x y) (go y y x))

(define (fact n) (if (= n 1) 1 (mul (fact (- n 1)) n)))

(display (fact 5))
(newline)
