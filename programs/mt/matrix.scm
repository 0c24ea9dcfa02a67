; Powers of a matrix of lists. Every row is multiplied by all the columns, so the heap is read in a cycle.
(define size 16)
(define modulus 1009)

(define (tabulate f)
  (map (lambda (i) (map (lambda (j) (f i j)) (iota size))) (iota size)))

(define (transpose rows)
  (if (null? (car rows)) '() (cons (map car rows) (transpose (map cdr rows)))))

(define (dot as bs)
  (do ((as as (cdr as)) (bs bs (cdr bs)) (sum 0 (+ sum (* (car as) (car bs)))))
      ((null? as) (modulo sum modulus))))

(define (multiply a b)
  (let ((columns (transpose b)))
    (map (lambda (row) (map (lambda (column) (dot row column)) columns)) a)))

(define (diagonal rows)
  (if (null? rows) '() (cons (caar rows) (diagonal (map cdr (cdr rows))))))

(define m (tabulate (lambda (i j) (modulo (+ (* i i) (* 3 j) (* i j) 1) 11))))
(define squared (multiply m m))
(display (diagonal (multiply (multiply squared squared) m)))
(newline)
