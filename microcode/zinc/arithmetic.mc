# Integers and branches. The integer n is the word W1 + n, so the test for the
# integer tag finds an overflow, and a borrow compares two integers of any sign.

.category internal

# ConstInt(i):   a  e  s    =>    i  e  s

.export "ConstInt", 1
const_int:            [PC] -> R0, PC+1 -> PC;                goto next_opcode

# AddInt and SubInt:   a  e  v :: s    =>    a + v,  a - v

.export "AddInt", 0
add_int:              R0 + pop -> R0
                      R0 - W1 -> R0;                         if integer goto next_opcode
                      goto overflow

.export "SubInt", 0
sub_int:              R0 - pop -> R0
                      R0 + W1 -> R0;                         if integer goto next_opcode
                      goto overflow

# AddConst(i):   a  e  s    =>    a + i  e  s

.export "AddConst", 1
add_const:            R0 + [PC] -> R0, PC+1 -> PC;           if integer goto next_opcode
overflow:             PC - 1 -> MAR
                      ROM_OVERFLOW -> PC
                      goto fetch

# MulInt:   a  e  v :: s    =>    v * a  e  s,  if neither is negative
#
# Shift and add. The ALU cannot shift right, so a bit in W1 moves left through a,
# whose remaining bits are in W2. W0 is v, doubled as often, and R0 the sum. W1 and
# W2 wait on the stack meanwhile.

.export "MulInt", 0
mul_int:              sread -> W0
                      W0 - W1 -> W0;                         if not natural goto multiply_in_rom
                      R0 - W1 -> W3;                         if not natural goto multiply_in_rom
                      pop
                      push W1
                      push W2
                      W3 -> W2
                      0 -> R0
                      1 -> W1
multiply_bit:         if W2 and W1 is zero goto multiply_on
                      R0 + W0 -> R0;                         if not natural goto product_overflow
multiply_on:          W1 + W1 -> W1
                      if W2 - W1 is carry goto product
                      W0 + W0 -> W0;                         if natural goto multiply_bit
product_overflow:     pop -> W2
                      pop -> W1;                             goto overflow
product:              pop -> W2
                      pop -> W1
                      R0 + W1 -> R0;                         goto next_opcode
multiply_in_rom:      PC - 1 -> MAR
                      ROM_MULTIPLY -> PC
                      goto fetch

# Branch(c): go on at c. A branch that is not taken reads c too, to get past it.

.export "Branch", 1
taken:                [PC] -> W3, PC+1 -> PC
                      W3 -> PC;                              goto next_opcode

# BranchIfLess(c) and its kin:   a  e  v :: s    =>    a  e  s,  at c if v < a

.export "BranchIfEqual", 1
if_equal:             R0 - pop -> W3;                        if zero goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfUnequal", 1
if_unequal:           R0 - pop -> W3;                        if not zero goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfGreater", 1
if_greater:           R0 - pop -> W3;                        if carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfAtMost", 1
if_at_most:           R0 - pop -> W3;                        if not carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfLess", 1
if_less:              pop -> W0
w0_less:              if W0 - R0 is carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfAtLeast", 1
if_at_least:          pop -> W0
w0_at_least:          if W0 - R0 is not carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode

# BranchIfLessConst(k, c) and its kin: go on at c if a < k.

.export "BranchIfEqualConst", 2
if_equal_const:       R0 - [PC] -> W3, PC+1 -> PC;           if zero goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfUnequalConst", 2
if_unequal_const:     R0 - [PC] -> W3, PC+1 -> PC;           if not zero goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfLessConst", 2
if_less_const:        R0 - [PC] -> W3, PC+1 -> PC;           if carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfAtLeastConst", 2
if_at_least_const:    R0 - [PC] -> W3, PC+1 -> PC;           if not carry goto taken
                      [PC] -> W3, PC+1 -> PC;                goto next_opcode
.export "BranchIfGreaterConst", 2
if_greater_const:     [PC] -> W0, PC+1 -> PC;                goto w0_less
.export "BranchIfAtMostConst", 2
if_at_most_const:     [PC] -> W0, PC+1 -> PC;                goto w0_at_least
