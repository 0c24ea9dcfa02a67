# Constructors and case, as in roms/standard/data.s.

.category internal

# data points each cell of a constructor straight at the one before, and ends
# the redex with the constructor's cell in W0. If it is case that waits, that
# goes on at once.

.export "data", 1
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
                      pop -> PC
                      PC xor have_subject -> W3
                      if W3 is zero goto table
data_for_other:       if PC is not internal goto data_for_rom
                      PC -> W3;                              branch back
data_for_rom:         push PC
                      ROM_DATA -> PC
                      goto fetch

# The same for two fields, as in a list. The first is left in W1, and the whole in MAR too.

.export "data2", 1
data2:                pop -> MAR;      on mark goto A.value
                      MAR -> W0
                      pop -> MAR, R0;  on mark goto partial
                      W0 -> [MAR]
                      [MAR+1] -> W1
                      pop -> MAR;      on mark goto partial
                      R0 -> [MAR]
                      MAR -> R0
                      pop;             count "data";         expect mark "{R0} is applied to an argument, but is not a function"
                      pop -> PC
                      PC xor have_subject -> W3
pair_for_other:       if W3 is not zero goto data_for_other
pair_table:           pop -> MAR2
pair_search:          [MAR2] -> HP1;                         if not pointer goto no_pair
                      if W0 xor [HP1] is zero goto pair_found
                      [MAR2+1] -> MAR2;                      goto pair_search
no_pair:              MAR2 -> MAR;                           goto search
pair_found:           [HP1+1] -> R0
                      [MAR+1] -> W2
                      sread -> MAR
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1]
                      W1 -> [HP1+1]
                      HP1 -> [MAR]
                      W2 -> [MAR+1]
                      push HP1;                              branch A

# case table x -> (the table's entry for x), applied to the fields of x

.export "case", 2
case:                 pop -> MAR;      on mark goto A.value
                      sread -> MAR2;   on mark goto partial
                      [MAR+1] -> W1
                      push W1;         count "case"
                      [MAR2+1] -> MAR, R0;                   if not pointer goto have_subject
                      [MAR] -> MAR2;                         if not pointer goto evaluate_subject
                      [MAR2] -> HP1;                         if not pointer goto evaluate_subject
                      data2 -> W1
                      if W1 xor [HP1] is not zero goto evaluate_subject
                      HP1 -> W0
                      [MAR2+1] -> W1;                        goto pair_table
evaluate_subject:     push have_subject
                      push MARK;       count redex;          branch A

# A number or one of the first atoms is its own key. The ROM takes the rest.

have_subject:         MARK -> W0
                      W0 + 255 -> W0
                      if R0 - W0 is carry goto plain
                      ROM_CASE -> PC
                      goto fetch
plain:                R0 -> W0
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
