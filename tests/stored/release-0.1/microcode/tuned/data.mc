# Constructors and case, as in roms/standard/data.s.

.category internal

# data points each cell of a constructor straight at the one before, and ends
# the redex with the constructor's cell in W0. If it is case that waits, that
# goes on at once.

.export "data", 1
.export "data2", 1
data:                 pop -> MAR;      on mark goto A.value
                      [MAR+1] -> W1
                      W1 and 31 -> W1
                      1 -> W2
                      MAR -> W0, R0
next_field:           pop -> MAR;      on mark goto partial
                      R0 -> [MAR]
                      MAR -> R0
                      W1 - W2 -> W1;                         if not zero goto next_field
                      pop;             count "data";         expect mark "{R0} is applied to an argument, but is not a function"
                      have_subject -> W1
                      if W1 xor sread is zero goto have_data
                      ROM_DATA -> PC
                      goto fetch

# case table x -> (the table's entry for x), applied to the fields of x

.export "case", 2
case:                 pop -> MAR;      on mark goto A.value
                      sread -> MAR2;   on mark goto partial
                      [MAR+1] -> W1
                      [MAR2+1] -> R0;  count "case"
                      push W1
                      push have_subject
                      push MARK;       count redex;          branch A

# A number or one of the first atoms is its own key. The ROM takes the rest.

have_subject:         MARK -> W0
                      W0 + 255 -> W0
                      if R0 - W0 is carry goto plain
                      ROM_CASE -> PC
                      goto fetch
plain:                R0 -> W0;                              goto table
have_data:            pop
table:                pop -> MAR
search:               [MAR] -> MAR2;                         if not pointer goto no_entry
                      if W0 xor [MAR2] is zero goto found
                      [MAR+1] -> MAR;                        goto search

no_entry:             if R0 is internal goto is_function
                      if MAR2 is not mark goto no_match
                      [MAR+1] -> R0;                         goto update
no_match:             stop "no pattern of {site MAR2} matches {R0}"
is_function:          stop "the function {R0} is matched against a pattern"

found:                if R0 is pointer goto spread
                      [MAR2+1] -> R0;                        goto update

# Copy the spine of R0 onto the root, with the entry in W2 as its head.

spread:               [MAR2+1] -> W2
                      sread -> MAR
copy_field:           R0 -> MAR2
                      [MAR2+1] -> W1
                      W1 -> [MAR+1]
                      [MAR2] -> R0
                      if R0 xor W0 is zero goto put_entry
                      HP0 -> HP1, [HP0] -> HP0
                      HP1 -> [MAR]
                      push HP1, HP1 -> MAR;                  goto copy_field
put_entry:            W2 -> [MAR], R0;                       branch A
