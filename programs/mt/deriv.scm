; Symbolic differentiation. Each derivative is a tree that shares parts of all those before it.
(define (sum a b)
  (cond ((eqv? a 0) b)
        ((eqv? b 0) a)
        ((and (number? a) (number? b)) (+ a b))
        (else (list '+ a b))))

(define (product a b)
  (cond ((or (eqv? a 0) (eqv? b 0)) 0)
        ((eqv? a 1) b)
        ((eqv? b 1) a)
        ((and (number? a) (number? b)) (* a b))
        (else (list '* a b))))

(define (power base n) (if (= n 1) base (list '^ base n)))

(define (derive e)
  (if (pair? e)
      (let ((a (cadr e)) (b (caddr e)))
        (case (car e)
          ((+) (sum (derive a) (derive b)))
          ((*) (sum (product (derive a) b) (product a (derive b))))
          ((^) (product (product b (power a (- b 1))) (derive a)))
          (else (error "cannot differentiate" e))))
      (if (eq? e 'x) 1 0)))

(define (value e x)
  (if (pair? e)
      (let ((a (value (cadr e) x)) (b (value (caddr e) x)))
        (case (car e) ((+) (+ a b)) ((*) (* a b)) (else (expt a b))))
      (if (eq? e 'x) x e)))

(define (size e) (if (pair? e) (+ 1 (size (cadr e)) (size (caddr e))) 1))

(define polynomial '(* (^ (+ (* 2 x) 1) 3) (* (+ (^ x 3) x) (* (+ x 5) (+ x 2)))))

(write (derive polynomial))
(newline)
(do ((order 0 (+ order 1)) (e polynomial (derive e)))
    ((> order 6))
  (write (list 'order order 'size (size e) 'at-1 (value e 1)))
  (newline))
