(define (f)
  (define (get) later)
  (define getters (list get))
  (display "first")
  (define later (begin (display "second") 1))
  ((car getters)))
; refused: `later` is needed before its definition has run
; refused: effect-out-of-turn.scm:5
