# foldr, map, ++ and zipWith, which take the place of the prelude's. Most of the library, and
# every comprehension, is made of these.

.category internal

.equ CONS_TAG, 130

# Evaluate the list in R0, and go on at the code in W0. For x : xs, W1 is then x,
# W2 is xs, and R0 the constructor's cell. Otherwise R0 is [] or "".
#
# A list that has its first cell already takes no nested redex.

list:                 R0 -> MAR;                             if not pointer goto evaluate_list
                      [MAR] -> MAR2;                         if not pointer goto evaluate_list
                      [MAR2] -> HP1;                         if not pointer goto evaluate_list
                      data2 -> W1
                      if W1 xor [HP1] is not zero goto evaluate_list
                      CONS_TAG -> W1
                      if W1 xor [HP1+1] is not zero goto evaluate_list
                      [MAR2+1] -> W1
                      [MAR+1] -> W2
                      HP1 -> R0
                      W0 -> W3;                              branch back

evaluate_list:        push W0
                      push have_list
                      push MARK;       count redex;          branch A
have_list:            3 -> W0
                      if R0 - W0 is mark goto list_done

# "" is the last atom before the characters, which start a tenth above the mark.

                      MARK -> W1
                      R0 - W1 -> W1
                      W1 + 1 -> W1
                      W1 + W1 -> W1
                      W1 + W1 -> W2
                      W2 + W2 -> W2
                      if R0 is not atom goto no_list
                      if W1 + W2 is mark goto list_done
no_list:              stop "{R0} is used as a list, but is not one"

# data2 comes here, with what waits for it in PC.

.replace pair_for_other
                      if W3 is not zero goto pair_for_list
pair_for_list:        PC xor have_list -> W3
                      if W3 is not zero goto data_for_other
                      W0 -> MAR2
                      CONS_TAG -> W2
                      if W2 xor [MAR2+1] is not zero goto no_list
                      [MAR+1] -> W2
                      W0 -> R0
list_done:            pop -> W3;                             branch back

# foldr f z (x : xs) -> f x (foldr f z xs)

.export "foldr", 3
foldr:                pop -> MAR;      on mark goto A.value
                      [MAR+1] -> W1
                      pop -> MAR;      on mark goto partial
                      sread -> MAR2;   on mark goto partial
                      push MAR;        count "foldr"
                      push W1
                      do_foldr -> W0
                      [MAR2+1] -> R0;                        goto list
do_foldr:             if R0 is not pointer goto foldr_end
                      pop -> R0
rest_is_partial:      pop -> W0
                      sread -> MAR
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1];                           call left_is_f_x
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_w0_w2
foldr_end:            pop
                      pop -> MAR
                      [MAR+1] -> R0;                         goto update

# map f (x : xs) -> f x : map f xs

.export "map", 2
map:                  pop -> MAR;      on mark goto A.value
                      sread -> MAR2;   on mark goto partial
                      push MAR;        count "map"
                      do_map -> W0
                      [MAR2+1] -> R0;                        goto list
do_map:               if R0 is pointer goto map_first
                      pop;                                   goto update
map_first:            sread -> MAR
                      HP0 -> HP1, [HP0] -> HP0
                      [MAR+1] -> W3
                      W3 -> [HP1]
element_is_last:      W1 -> [HP1+1]
                      HP1 -> W1;                             goto rest_is_partial

# ++ (x : xs) ys -> x : ++ xs ys

.export "++", 2
append:               pop -> MAR;      on mark goto A.value
                      sread -> W3;     on mark goto partial
                      do_append -> W0; count "++"
                      [MAR+1] -> R0;                         goto list
do_append:            if R0 is not pointer goto second_argument
                      sread -> MAR
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1];                           call left_is_f_x
                      HP0 -> HP1, [HP0] -> HP0
                      append -> [HP1]
                      W2 -> [HP1+1]
                      HP1 -> W0
                      [MAR+1] -> W2
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_w0_w2

# zipWith f (x : xs) (y : ys) -> f x y : zipWith f xs ys

.export "zipWith", 3
zip:                  pop -> MAR;      on mark goto A.value
                      MAR -> W1
                      pop -> MAR;      on mark goto partial
                      sread -> W3;     on mark goto partial
                      push W1;         count "zipWith"
                      zip_second -> W0
                      [MAR+1] -> R0;                         goto list
zip_second:           if R0 is pointer goto zip_first
                      pop;                                   goto update

# The cells (zipWith f xs) and (f x) wait on the stack.

zip_first:            pop -> MAR2, R0
                      [MAR2+1] -> W0
                      sread -> MAR
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1]
                      W2 -> [HP1+1]
                      push HP1
                      HP0 -> HP1, [HP0] -> HP0
                      W0 -> [HP1]
                      W1 -> [HP1+1]
                      push HP1
                      do_zip -> W0
                      [MAR+1] -> R0;                         goto list
do_zip:               pop -> W0
                      if R0 is pointer goto zip_both
                      pop;                                   goto update
zip_both:             HP0 -> HP1, [HP0] -> HP0
                      W0 -> [HP1];                           goto element_is_last
