; Counts the ways to place n queens, by backtracking.

(define (safe? column distance placed)
  (or (null? placed)
      (let ((q (car placed)))
        (and (not (= q column))
             (not (= q (+ column distance)))
             (not (= q (- column distance)))
             (safe? column (+ distance 1) (cdr placed))))))

(define (queens n)
  (let place ((rows n) (placed '()))
    (if (= rows 0)
        1
        (let try ((column n))
          (cond ((= column 0) 0)
                ((safe? column 1 placed) (+ (place (- rows 1) (cons column placed)) (try (- column 1))))
                (else (try (- column 1))))))))

(display (queens 8))
(newline)
