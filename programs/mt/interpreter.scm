; An interpreter for a small Scheme. It has much code, and goes back all the time to the program that it runs,
; which lies at the bottom of the heap.

; An environment is a list of (name . value). A procedure is (name parameters body environment).
(define (look-up name env)
  (cond ((null? env) (error "unbound:" name))
        ((eq? (caar env) name) (cdar env))
        (else (look-up name (cdr env)))))

(define (extend names arguments env)
  (cond ((and (null? names) (null? arguments)) env)
        ((or (null? names) (null? arguments)) (error "wrong number of arguments:" names arguments))
        (else (cons (cons (car names) (car arguments)) (extend (cdr names) (cdr arguments) env)))))

(define (evaluate e env)
  (cond ((symbol? e) (look-up e env))
        ((not (pair? e)) e)
        (else
         (case (car e)
           ((if) (evaluate (if (evaluate (cadr e) env) (caddr e) (cadddr e)) env))
           ((+ - * < = cons) (binary (car e) (evaluate (cadr e) env) (evaluate (caddr e) env)))
           ((car cdr null? not) (unary (car e) (evaluate (cadr e) env)))
           ((quote) (cadr e))
           ((lambda) (list #f (cadr e) (caddr e) env))
           ((let) (evaluate (caddr e) (bind (cadr e) env)))
           ((cond) (choose (cdr e) env))
           ((and) (and (evaluate (cadr e) env) (evaluate (caddr e) env)))
           ((or) (or (evaluate (cadr e) env) (evaluate (caddr e) env)))
           (else (call (evaluate (car e) env) (evaluate-all (cdr e) env)))))))

(define (evaluate-all es env)
  (if (null? es) '() (cons (evaluate (car es) env) (evaluate-all (cdr es) env))))

(define (bind bindings env)
  (extend (map car bindings) (evaluate-all (map cadr bindings) env) env))

(define (choose clauses env)
  (cond ((null? clauses) (error "no clause holds"))
        ((or (eq? (caar clauses) 'else) (evaluate (caar clauses) env)) (evaluate (cadar clauses) env))
        (else (choose (cdr clauses) env))))

(define (binary operator a b)
  (case operator
    ((+) (+ a b))
    ((-) (- a b))
    ((*) (* a b))
    ((<) (< a b))
    ((=) (= a b))
    (else (cons a b))))

(define (unary operator a)
  (case operator
    ((car) (car a))
    ((cdr) (cdr a))
    ((null?) (null? a))
    (else (not a))))

; A named procedure is bound anew at each call, so that it can recur.
(define (call procedure arguments)
  (let* ((name (car procedure))
         (outer (cadddr procedure))
         (env (if name (cons (cons name procedure) outer) outer)))
    (evaluate (caddr procedure) (extend (cadr procedure) arguments env))))

(define (run forms env)
  (unless (null? forms)
    (let ((form (car forms)))
      (cond ((eq? (car form) 'define)
             (let ((name (caadr form)))
               (run (cdr forms) (cons (list name name (cdadr form) (caddr form) env) env))))
            (else (write (evaluate form env))
                  (newline)
                  (run (cdr forms) env))))))

(run '((define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
       (define (range a b) (if (< b a) '() (cons a (range (+ a 1) b))))
       (define (map f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
       (define (insert x xs)
         (cond ((or (null? xs) (< x (car xs))) (cons x xs))
               (else (cons (car xs) (insert x (cdr xs))))))
       (define (sort xs) (if (null? xs) '() (insert (car xs) (sort (cdr xs)))))
       (define (twice f) (lambda (x) (f (f x))))
       (map fib (range 0 8))
       (sort (map (lambda (n) (let ((d (- n 7))) (* d (- d 3)))) (range 1 14)))
       ((((twice twice) twice) (lambda (n) (+ n 3))) 0))
     '())
