# The arithmetic of Haskell's Int, which differs from Integer's only at 64 bits.
# Two integers from 0 up never come near that, so they go on as Integer's do.

.category internal

.equ ROM_INT_PLUS, 256
.equ ROM_INT_MINUS, 264
.equ ROM_INT_TIMES, 272
.equ ROM_INT_QUOT, 280
.equ ROM_INT_DIV, 288
.equ ROM_INT_MINUS_FLIPPED, 296

# + a b -> I (a + b)

.export "primIntPlus", 2
.export "C primIntPlus", 2
int_plus:             do_int_plus -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_plus:          if W1 or R0 is natural goto add_naturals
                      ROM_INT_PLUS -> PC
                      goto fetch

# - a b -> I (a - b)

.export "primIntMinus", 2
int_minus:            do_int_minus -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_minus:         if W1 or R0 is natural goto minus_naturals
                      ROM_INT_MINUS -> PC
                      goto fetch

# C - a b -> I (b - a)

.export "C primIntMinus", 2
int_subtract:         do_int_subtract -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_subtract:      if W1 or R0 is natural goto subtract_naturals
                      ROM_INT_MINUS_FLIPPED -> PC
                      goto fetch

# * a b -> I (a * b)

.export "primIntTimes", 2
.export "C primIntTimes", 2
int_times:            do_int_times -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_times:         if W1 or R0 is natural goto times_naturals
                      ROM_INT_TIMES -> PC
                      goto fetch

# quot a b -> I (quot a b)

.export "primIntQuot", 2
int_quot:             do_int_quot -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_quot:          if W1 or R0 is natural goto quot_naturals
                      ROM_INT_QUOT -> PC
                      goto fetch

# div a b -> I (div a b)

.export "primIntDiv", 2
int_div:              do_int_div -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_int_div:           if W1 or R0 is natural goto div_naturals
                      ROM_INT_DIV -> PC
                      goto fetch
