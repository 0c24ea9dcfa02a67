; Calls, multiple values, equality and the console.
;
; The library holds only procedures, and other names for them. Programs cannot see a name that starts with %.
; A call of `f` with two arguments goes to `%f/2` if there is one, which saves making a rest list.
; Where a definition seems to call itself, as `display` does, that call is an instruction of the machine.

(define (%apply/2 f arguments) (%spread f arguments))
(define (apply f argument . more) (%spread f (%cons* argument more)))

(define (identity x) x)
(define (const x) (lambda ignored x))
(define (compose f . more)
  (if (null? more)
      f
      (let ((g (apply compose more)))
        (lambda arguments (call-with-values (lambda () (apply g arguments)) f)))))
(define (void . ignored) (if #f #f))
(define (error message . objects) (%error (cons message objects)))

; The argument that a rest list stands for, or else the default.
(define (%optional rest default)
  (cond ((null? rest) default)
        ((null? (cdr rest)) (car rest))
        (else (error "too many arguments:" (cdr rest)))))

; Any number of values but one travel as a list, after a mark that no program can make.
(define (%several-values) #f)
(define (values . all)
  (if (and (pair? all) (null? (cdr all))) (car all) (cons %several-values all)))
(define (%values->list x)
  (if (and (pair? x) (eq? (car x) %several-values)) (cdr x) (list x)))
(define (call-with-values producer consumer) (apply consumer (%values->list (producer))))
(define (%counted-values x count or-more?)
  (let* ((all (%values->list x)) (given (length all)))
    (if (if or-more? (>= given count) (= given count))
        all
        (error "wrong number of values: wanted" count 'but 'got all))))

(define eq? eqv?)
(define (equal? a b)
  (or (eqv? a b)
      (and (pair? a) (pair? b) (equal? (car a) (car b)) (equal? (cdr a) (cdr b)))))
(define boolean=? eqv?)
(define symbol=? eqv?)
(define (atom? x) (not (pair? x)))

; The console is the only port.
(define (current-output-port) 'console)
(define current-input-port current-output-port)
(define (%check-port port)
  (unless (eq? (%optional port 'console) 'console) (error "not a port:" (car port))))

(define (read . port) (%check-port port) (read))
(define (display x . port) (%check-port port) (display x))
(define (write x . port) (%check-port port) (write x))
(define write-string display)
(define write-char display)
(define (%newline/0) (display #\newline))
(define (newline . port) (%check-port port) (newline))
(define (flush-output-port . port) (%check-port port))
(define force-output flush-output-port)
