# +, -, if and seq. Integers from 0 up are done here.
#
# An export that is named for a pair, as "C -" is, takes the place of that pair
# in every term. It saves a whole C for each n - 1 and n < 2.

.category internal

# Bring the two arguments' values to W1 and R0, and go on at the code in W2. One
# that is a number already takes no nested redex.

operands:             [MAR+1] -> W1, R0;                     if not integer goto evaluate_first
                      sread -> MAR;    on mark goto partial
second:               [MAR+1] -> R0;                         if not integer goto evaluate_second
                      W2 -> W3;                              branch back

evaluate_first:       sread -> MAR;    on mark goto partial
                      push W2
                      push have_first
                      push MARK;       count redex;          branch A
have_first:           pop -> W2
                      R0 -> W1
                      sread -> MAR;                          goto second

evaluate_second:      push W2
                      push W1
                      push have_second
                      push MARK;       count redex;          branch A
have_second:          pop -> W1
                      pop -> W3;                             branch back

# Overwrite the root with (I W3).

result:               pop -> MAR
store:                I -> [MAR]
                      W3 -> [MAR+1], R0;                     branch A

# + a b -> I (a + b)

.export "+", 2
.export "C +", 2
plus:                 do_plus -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_plus:              if W1 or R0 is not natural goto plus_in_rom
add_naturals:         W1 + R0 -> W3;   count "+";             if natural goto result
plus_in_rom:          ROM_PLUS -> PC
                      goto fetch

# - a b -> I (a - b)

.export "-", 2
minus:                do_minus -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_minus:             if W1 or R0 is not natural goto minus_in_rom
minus_naturals:       W1 - R0 -> W3;   count "-";             if natural goto result
minus_in_rom:         ROM_MINUS -> PC
                      goto fetch

# C - a b -> I (b - a)

.export "C -", 2
subtract:             do_subtract -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_subtract:          if W1 or R0 is not natural goto subtract_in_rom
subtract_naturals:    R0 - W1 -> W3;   count "C -";           if natural goto result
subtract_in_rom:      ROM_MINUS_FLIPPED -> PC
                      goto fetch

# if c t e -> I t, or I e

.export "if", 3
choose:               pop -> MAR;      on mark goto A.value
                      [MAR+1] -> R0
                      pop -> MAR;      on mark goto partial
                      sread -> W3;     on mark goto partial
                      push MAR
                      push have_condition
                      push MARK;       count redex;          branch A
have_condition:       1 -> W0;         count "if"                     # False is the mark + 1
                      pop -> MAR
                      if R0 - W0 is not mark goto not_false
second_argument:      pop -> MAR
                      I -> [MAR]
                      [MAR+1] -> R0;                         branch A
not_false:            2 -> W0
                      if R0 - W0 is not mark goto not_true
                      [MAR+1] -> R0;                         goto update
not_true:             stop "a condition is {R0}, which is neither True nor False"

# seq a b -> I b

.export "seq", 2
sequence:             pop -> MAR;      on mark goto A.value
                      sread -> W3;     on mark goto partial
                      [MAR+1] -> R0;   count "seq"
                      push second_argument
                      push MARK;       count redex;          branch A
