# Pairs of combinators that two parameters in a row often give, each as one. They
# take f g x y into R0 W0 W1 W2. The labels tell the root's new left and right.

.category internal

# The new cell has f already. Make the left half f x, or f x y, and push its cells.

left_is_f_x:          W1 -> [HP1+1]
                      HP1 -> [MAR]
                      push HP1;                              return

left_is_f_x_y:        W1 -> [HP1+1]
                      HP1 -> PC
                      HP0 -> HP1, [HP0] -> HP0
                      PC -> [HP1]
                      W2 -> [HP1+1]
                      HP1 -> [MAR]
                      push HP1
                      push PC;                               return

# S' S f g x y -> f x y (g x y)

.export "S' S", 4
s_prime_s:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "S' S";         call left_is_f_x_y
                      HP0 -> HP1, [HP0] -> HP0;              goto fill_g_x

# S' B f g x y -> f x (g x y)

.export "S' B", 4
s_prime_b:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "S' B";         call left_is_f_x
                      HP0 -> HP1, [HP0] -> HP0
fill_g_x:             W0 -> [HP1]
                      W1 -> [HP1+1]
                      HP1 -> W0
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_w0_w2

# S' C f g x y -> f x y (g x)

.export "S' C", 4
s_prime_c:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "S' C";         call left_is_f_x_y
                      HP0 -> HP1, [HP0] -> HP0
                      W0 -> [HP1]
                      W1 -> [HP1+1]
                      HP1 -> [MAR+1];                        branch A

# C' S f g x y -> f x y (g y)

.export "C' S", 4
c_prime_s:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "C' S";         call left_is_f_x_y
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_w0_w2

# C' B f g x y -> f x (g y)

.export "C' B", 4
c_prime_b:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "C' B";         call left_is_f_x
                      HP0 -> HP1, [HP0] -> HP0;              goto right_is_w0_w2

# C' C f g x y -> f x y g

.export "C' C", 4
c_prime_c:            pop -> MAR;      on mark goto A.value; call four_arguments
                      R0 -> [HP1];     count "C' C";         call left_is_f_x_y
                      W0 -> [MAR+1];                         branch A

# C I x f -> f x

.export "C I", 2
c_i:                  pop -> MAR;      on mark goto A.value
                      [MAR+1] -> W1
                      sread -> MAR;    on mark goto partial
                      [MAR+1] -> R0;   count "C I"
                      R0 -> [MAR];                           goto right_is_w1

# B K f x y -> f x

.export "B K", 3
b_k:                  pop -> MAR;      on mark goto A.value
                      [MAR+1] -> R0
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W1
                      sread -> MAR;    on mark goto partial
                      R0 -> [MAR];     count "B K";          goto right_is_w1
