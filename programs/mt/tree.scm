; A binary search tree. Insertions copy paths, and searches then go back to nodes of every age.
(define (node key left right) (cons key (cons left right)))

(define (insert key tree)
  (cond ((null? tree) (node key '() '()))
        ((< key (car tree)) (node (car tree) (insert key (cadr tree)) (cddr tree)))
        ((> key (car tree)) (node (car tree) (cadr tree) (insert key (cddr tree))))
        (else tree)))

(define (contains? key tree)
  (cond ((null? tree) #f)
        ((< key (car tree)) (contains? key (cadr tree)))
        ((> key (car tree)) (contains? key (cddr tree)))
        (else #t)))

(define (height tree) (if (null? tree) 0 (+ 1 (max (height (cadr tree)) (height (cddr tree))))))

(define (next seed) (modulo (+ (* seed 75) 74) 65537))
(define (key-of seed) (modulo seed 1000))

(define tree
  (do ((count 400 (- count 1)) (seed 500 (next seed)) (tree '() (insert (key-of seed) tree)))
      ((= count 0) tree)))

(define hits
  (do ((count 800 (- count 1))
       (seed 7 (next seed))
       (hits 0 (if (contains? (key-of seed) tree) (+ hits 1) hits)))
      ((= count 0) hits)))

(display (list 'height (height tree) 'hits hits))
(newline)
