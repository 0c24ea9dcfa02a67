#lang sicp
(import (scheme base) (only (srfi 1) fold))
(write (list true false nil (inc 1) (add1 1) (sort < '(2 1)) (atom? 'a) ((λ (x) x) 1) (string->list "\x41;\
    b")))
(newline)
(exit 0)
; prints: (#t #f () 2 2 (1 2) #t 1 (#\A #\b))
