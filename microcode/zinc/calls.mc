# Calls, and the variables that are not in the cache.

.category internal

# Reduce(c):   a  e  s    =>    a  e  <c, e> :: s
#
# This is the processor's own `redex`, with an environment beside the return address.

.export "Reduce", 1
reduce:               push W2
                      [PC] -> W3, PC+1 -> PC
                      push W3
                      push MARK;                             goto next_opcode

# Push:   a  e  s    =>    a  e  a :: s

.export "Push", 0
push_value:           push R0;                               goto next_opcode

# Return:   a  e  <c0, e0> :: s    =>    c0  a  e0  s
#
# With too many arguments there is a value in place of the frame. The result must
# then be a function, and is applied to it.

.export "Return", 0
give_back:            pop -> W3;                             if not mark goto too_many
                      pop -> PC
                      pop -> W2;                             goto next_opcode
too_many:             push W3

# Apply: run the closure in the accumulator, which is its own environment.

.export "Apply", 0
apply:                R0 -> W2
                      R0 -> MAR
jump_through:         [MAR] -> PC;                           goto next_opcode

# Outer(k): field k of the environment's block.

.export "Outer", 1
outer:                W2 + [PC] -> MAR, PC+1 -> PC;          goto load

# GetGlobal(g): the operand is the address in the table.

.export "GetGlobal", 1
get_global:           [PC] -> MAR, PC+1 -> PC
load:                 [MAR] -> R0;                           goto next_opcode
