# S', B* and C', which each do the work of a B and another combinator.

.category internal

# The arguments go to R0, W0, W1 and W2, the root stays on the stack and in MAR,
# and HP1 is a new cell.

four_arguments:       [MAR+1] -> R0
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W0
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W1
                      sread -> MAR;    on mark goto partial
                      [MAR+1] -> W2
                      HP0 -> HP1, [HP0] -> HP0;              return

# The new cell has f already. It becomes (f x), and the root's left half becomes
# c (f x), which is pushed.

left_is_c_f_x:        W2 -> [HP1+1]
                      HP1 -> W0
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1]
                      W0 -> [HP1+1]
                      HP1 -> [MAR]
                      push HP1;                              return

# S' c f g x -> c (f x) (g x)

.export "S'", 4
s_prime:              pop -> MAR;      on mark goto A.value; call four_arguments
                      W0 -> [HP1];     count "S'";           call left_is_c_f_x
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_y_z

# C' c f g x -> c (f x) g

.export "C'", 4
c_prime:              pop -> MAR;      on mark goto A.value; call four_arguments
                      W0 -> [HP1];     count "C'";           call left_is_c_f_x
                      W1 -> [MAR+1];                         branch A

# B* c f g x -> c (f (g x))

.export "B*", 4
b_star:               pop -> MAR;      on mark goto A.value; call four_arguments
                      W1 -> [HP1];     count "B*"
                      W2 -> [HP1+1]
                      HP1 -> W2
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [MAR]
right_is_w0_w2:       HP1 -> [MAR+1]
                      W0 -> [HP1]
                      W2 -> [HP1+1];                         branch A
