; Merge sort of n random numbers, and a checksum of their order.

(define (randoms n seed)
  (if (= n 0) '() (cons seed (randoms (- n 1) (modulo (+ (* 75 seed) 74) 65537)))))

(define (merge xs ys)
  (cond ((null? xs) ys)
        ((null? ys) xs)
        ((<= (car xs) (car ys)) (cons (car xs) (merge (cdr xs) ys)))
        (else (cons (car ys) (merge xs (cdr ys))))))

(define (merge-sort xs)
  (let ((half (quotient (length xs) 2)))
    (if (= half 0)
        xs
        (merge (merge-sort (list-head xs half)) (merge-sort (list-tail xs half))))))

(define (checksum xs)
  (if (null? xs) 0 (modulo (+ (car xs) (* 3 (checksum (cdr xs)))) 65537)))

(display (checksum (merge-sort (randoms 2000 1))))
(newline)
