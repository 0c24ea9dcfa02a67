# RBETH: the whole processor, in the paper's store of 64 words of 32 bits.
#
# Each line is one step, and everything on it happens at once. A step takes one
# cycle, or two if it touches memory. docs/microcode.md explains the notation.
#
# Normal mode keeps to MAR2 and W3. Reduction mode keeps to MAR, W0-W2 and HP1.
# So a routine in ROM can serve an interrupt, and the step can then be resumed.

.store 64

.table decode       on instruction
.table access       on direction
.table access_right on direction
.table execute      on operation
.table A            on R0               # the paper's "branch A"

# ------------------------------------------------------------------ normal mode

.category instruction                   # the ROM says where these cycles go

.vector reset
fetch:                [PC] -> IR, PC+1 -> PC;                branch decode

# The addressing modes bring the operand to W3, or its address to MAR2.

decode.register:      Rs -> W3;                              branch execute
decode.immediate:     [PC] -> W3, PC+1 -> PC;                branch execute
decode.indirect:      Rs -> MAR2;                            branch access
decode.absolute:      [PC] -> MAR2, PC+1 -> PC;              branch access
decode.pc_indexed:    Rs + PC -> MAR2;                       branch access
decode.displaced:     Rs + [PC] -> MAR2, PC+1 -> PC;         branch access
decode.pc_displaced:  PC + [PC] -> MAR2, PC+1 -> PC;         branch access
decode.plus_one:      Rs -> MAR2;                            branch access_right

access.read:          [MAR2] -> W3;                          branch execute
access.write:         Rd -> [MAR2];                          goto fetch
access_right.read:    [MAR2+1] -> W3;                        branch execute
access_right.write:   Rd -> [MAR2+1];                        goto fetch

# `op` is the operation in IR. The decoder closes Rd? for cmp, and the jump
# controller opens PC? when the condition in IR holds, and jsub's is "always".

execute.alu:          Rd op W3 -> Rd?;                       goto fetch
execute.jsub:         push PC
execute.jump:         W3 -> PC?;                             goto fetch

# Instructions with no operand to find.

decode.push:          push Rd;                               goto fetch
decode.pop:           pop -> Rd;                             goto fetch
decode.sread:         sread -> Rd;                           goto fetch
decode.ret:           pop -> PC;                             goto fetch
decode.get:           Xs -> Rd;                              goto fetch
decode.put:           Rd -> Xs;                              goto fetch
decode.new:           HP0 -> HP1, [HP0] -> HP0;              goto fetch
decode.ret_comb:      branch A
decode.illegal:       stop "illegal instruction {IR}"

# --------------------------------------------------------------- reduction mode

# redex reduces the expression in R0 and leaves the result there (Table 5).
# The mark shows where this expression's spine ends and its caller's begins.

.category redex
decode.redex:         push PC;                               count redex
                      push MARK;                             branch A

# A traversal: go down the left edge, and keep the cell that was passed.
#
#      R0 -> @                  @ <- top of stack
#           / \      =>        / \
#          f   x        R0 -> f   x

.category traversal
A.pointer:            push R0, R0 -> MAR
                      [MAR] -> R0;     count traversal;      branch A

# An external combinator is the address of its routine, which ends in ret_comb.

.category external
A.external:           R0 -> PC;        count external;       goto fetch

# The redex ends at a value, or when a combinator finds the mark in place of an
# argument. Finding it cancels that step, so MAR is still the last cell popped:
# the partial application. If there was no argument at all, R0 is the result.

.category redex
.vector mark1
partial:              MAR -> R0
.vector mark2
A.value:              pop -> MAR;      expect mark "{R0} is applied to an argument, but is not a function"
leave:                pop -> PC;                             goto fetch

# --------------------------------------------------------- internal combinators
#
# In the drawings * is the root of the redex, which is overwritten, and & is a
# cell from the free list. Other cells may be shared, so they are left alone.

.category internal

# I x -> x
#
#          @
#         / \        =>        R0 -> x
#        I   x

.export "I", 1
.at 0x27
I:                    pop -> MAR;      on mark goto A.value
                      [MAR+1] -> R0;   count I;              branch A

# S, B and C start alike (steps 2 to 7 of Table 6): x, y and z go to W0, W1 and
# W2, the root stays on the stack and in MAR, and HP1 is a new cell.

three_arguments:      [MAR+1] -> W0, R0
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W1
                      sread -> MAR;    on mark goto partial
                      [MAR+1] -> W2
                      HP0 -> HP1, [HP0] -> HP0;              return

# B x y z -> x (y z)
#
#              *
#             / \                  *
#            @   z                / \
#           / \        =>        x   &
#          @   y                    / \
#         / \                      y   z
#        B   x

.export "B", 3
B:                    pop -> MAR;      on mark goto A.value; call three_arguments
                      W0 -> [MAR];     count B
right_is_y_z:         HP1 -> [MAR+1]
                      W1 -> [HP1]
                      W2 -> [HP1+1];                         branch A

# S x y z -> x z (y z)
#
#              *
#             / \                    *
#            @   z                 /   \
#           / \        =>         &     &
#          @   y                 / \   / \
#         / \                   x   z y   z
#        S   x

.export "S", 3
S:                    pop -> MAR;      on mark goto A.value; call three_arguments
                      W0 -> [HP1];                           call finish_x_z
                      HP0 -> HP1, [HP0] -> HP0
                      W0 -> [MAR];     count S;              goto right_is_y_z

# The cell x z is the new spine's next cell, so it is pushed here and reduction
# goes on with x, which saves a traversal.

finish_x_z:           W2 -> [HP1+1]
                      push HP1, HP1 -> W0;                   return

# C x y z -> x z y
#
#              *
#             / \                    *
#            @   z                  / \
#           / \        =>          &   y
#          @   y                  / \
#         / \                    x   z
#        C   x

.export "C", 3
C:                    pop -> MAR;      on mark goto A.value; call three_arguments
                      W0 -> [HP1];                           call finish_x_z
                      W0 -> [MAR];     count C;              goto right_is_w1

# K x y -> x
#
#            *
#           / \                    *
#          @   y       =>         / \
#         / \                    I   x
#        K   x

.export "K", 2
K:                    pop -> MAR;      on mark goto A.value
                      [MAR+1] -> W1, R0
                      pop -> MAR;      on mark goto partial
                      I -> [MAR];      count K
right_is_w1:          W1 -> [MAR+1];                         branch A

# ------------------------------------------------------------------- interrupts
#
# An interrupt cancels the step that raised it. Both enter the ROM's overflow
# routine, whose address is the same word as the mark. After a heap overflow,
# reti takes the cancelled step again. A full stack has no room for PC.

.category gc
.vector heap
heap_overflow:        push PC
.vector stack
stack_overflow:       MARK -> PC;                            goto fetch
decode.reti:          pop -> PC;                             resume
