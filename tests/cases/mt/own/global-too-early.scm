(define (f) limit)
(f)
(define limit 1)
; faults: `limit` is used before it is defined
; faults: global-too-early.scm:1
