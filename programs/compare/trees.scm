; Builds a full binary tree of each depth up to n, and counts the nodes.

(define (build depth)
  (if (= depth 0) '() (cons (build (- depth 1)) (build (- depth 1)))))

(define (nodes tree)
  (if (null? tree) 0 (+ 1 (nodes (car tree)) (nodes (cdr tree)))))

(define (trees n)
  (if (= n 0) 0 (+ (nodes (build n)) (trees (- n 1)))))

(display (trees 15))
(newline)
