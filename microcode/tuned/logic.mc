# &&, ||, not and $!, which take the place of the prelude's or the ROM's.

.category internal

# && p q -> I False, or I q

.export "&&", 2
both:                 pop -> MAR;      on mark goto A.value
                      sread -> W3;     on mark goto partial
                      [MAR+1] -> R0;   count "&&"
                      push have_both
                      push MARK;       count redex;          branch A
have_both:            2 -> W0
                      if R0 - W0 is mark goto second_argument
                      1 -> W0
decided:              if R0 - W0 is mark goto update
                      goto not_true

# || p q -> I True, or I q

.export "||", 2
either:               pop -> MAR;      on mark goto A.value
                      sread -> W3;     on mark goto partial
                      [MAR+1] -> R0;   count "||"
                      push have_either
                      push MARK;       count redex;          branch A
have_either:          1 -> W0
                      if R0 - W0 is mark goto second_argument
                      2 -> W0
                      goto decided

# not p -> I False, or I True

.export "not", 1
opposite:             sread -> MAR;    on mark goto A.value
                      [MAR+1] -> R0;   count "not"
                      push have_opposite
                      push MARK;       count redex;          branch A
have_opposite:        1 -> W0
                      if R0 - W0 is mark goto yes
                      2 -> W0
                      R0 - W0 -> W0;                         if mark goto no
                      goto not_true

# $! f x -> f v

.export "$!", 2
strictly:             pop -> MAR;      on mark goto A.value
                      sread -> MAR2;   on mark goto partial
                      [MAR+1] -> W1;   count "$!"
                      [MAR2+1] -> R0
                      push W1
                      push have_argument
                      push MARK;       count redex;          branch A
have_argument:        R0 -> W1
                      pop -> R0
                      sread -> MAR
                      R0 -> [MAR];                           goto right_is_w1
