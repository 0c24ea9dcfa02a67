; Merge sort. It reads long lists from end to end, and merges on a stack as deep as they are long.
(define (numbers count seed)
  (if (= count 0) '() (cons seed (numbers (- count 1) (modulo (+ (* seed 75) 74) 65537)))))

(define (merge-two as bs)
  (cond ((null? as) bs)
        ((null? bs) as)
        ((< (car bs) (car as)) (cons (car bs) (merge-two as (cdr bs))))
        (else (cons (car as) (merge-two (cdr as) bs)))))

(define (merge-pairs runs)
  (if (or (null? runs) (null? (cdr runs)))
      runs
      (cons (merge-two (car runs) (cadr runs)) (merge-pairs (cddr runs)))))

(define (merge-sort items)
  (do ((runs (map list items) (merge-pairs runs))) ((null? (cdr runs)) (car runs))))

(define (ascending? items)
  (or (null? (cdr items)) (and (<= (car items) (cadr items)) (ascending? (cdr items)))))

(define sorted (merge-sort (numbers 800 1)))
(display (list (length sorted) (ascending? sorted) (list-head sorted 8)))
(newline)
