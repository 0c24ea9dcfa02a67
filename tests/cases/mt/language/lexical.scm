#!/usr/bin/env guile
!#
(use-modules (srfi srfi-1))
#| A comment #| within |# a comment |#
(define (show . values) #;(not this) (write values) #; #; 1 2 (newline))
(show [let ([a 1]) a] #true #false #xFF #b-101 +5 -0 '(+ - ... a.b ->x inf nan))
(show 2147483647 2147483648 -2147483648 -2147483649 123456789012345678901234567890)
(show #\a #\space #\newline #\( #\) #\; #\x41 #\x (char->integer #\λ) (char->integer #\tab))
(show "a\"b\\c\nd" (map char->integer (string->list "\t\a;")) (symbol->string '|a b|) (eq? 'a 'A))
(display "λ→") (display #\x) (display '("s" #\c)) (newline)
; prints: (1 #t #f 255 -5 5 0 (+ - ... a.b ->x inf nan))
; prints: (2147483647 2147483648 -2147483648 -2147483649 123456789012345678901234567890)
; prints: (#\a #\space #\newline #\( #\) #\; #\A #\x 955 9)
; prints: ("a\"b\\c\nd" (9 7 59) "a b" #f)
; prints: λ→x(s c)
