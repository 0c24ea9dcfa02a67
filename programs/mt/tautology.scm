; Decides formulas by splitting on a variable and simplifying, with continuations kept as closures.
; Those live in the heap, so the stack stays low.
(define (negation a) (if (boolean? a) (not a) (list 'not a)))
(define (conjunction a b) (cond ((eq? a #t) b) ((eq? b #t) a) ((and a b) (list 'and a b)) (else #f)))
(define (disjunction a b)
  (cond ((not a) b) ((not b) a) ((or (eq? a #t) (eq? b #t)) #t) (else (list 'or a b))))

(define (assume variable truth formula k)
  (cond ((not (pair? formula)) (k (if (eqv? formula variable) truth formula)))
        ((eq? (car formula) 'not) (assume variable truth (cadr formula) (lambda (a) (k (negation a)))))
        (else
         (assume variable truth (cadr formula)
                 (lambda (a)
                   (assume variable truth (caddr formula)
                           (lambda (b)
                             (k (if (eq? (car formula) 'and) (conjunction a b) (disjunction a b))))))))))

(define (first-variable formula) (if (pair? formula) (first-variable (cadr formula)) formula))

(define (tautology? formula)
  (if (boolean? formula)
      formula
      (let ((variable (first-variable formula)))
        (and (assume variable #t formula tautology?) (assume variable #f formula tautology?)))))

(define (all f items) (fold conjunction #t (map f items)))
(define (some f items) (fold disjunction #f (map f items)))

; If every pigeon is in a hole, then some hole has two.
(define (pigeonhole pigeons holes)
  (define (in pigeon hole) (+ (* pigeon holes) hole))
  (define (housed pigeon) (some (lambda (hole) (in pigeon hole)) (iota holes)))
  (define (shared hole)
    (some (lambda (a) (some (lambda (b) (conjunction (in a hole) (in b hole))) (iota a))) (iota pigeons)))
  (disjunction (negation (all housed (iota pigeons))) (some shared (iota holes))))

(for-each (lambda (sizes)
            (display (list sizes (tautology? (apply pigeonhole sizes))))
            (newline))
          '((3 2) (3 3) (4 3)))
