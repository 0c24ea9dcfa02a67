# The two loops of the collector: marking and sweeping. roms/tuned.s sets them up,
# and roms/standard/collector.s has the same algorithm as instructions.
#
# The ALU shifts right only as `op`, so IR is given the instruction `sr R9, R8`.
# That also names R9 as Rd, R8 as Rs, and SP as Xs. Nothing here may `call`, since
# the interrupted step may have to `return`.

.category gc

.equ ROM_COLLECTED, 304

# ---------------------------------------------------------------------- marking
#
# Marks all that the stack leads to, by reversing pointers. Each word of the stack
# is popped and written to its home, where the ROM finds it again.
#
#   R0  the word in hand          W0   the address of the half that it came from,
#   W1  where the marks start          which holds the address before it, back to 0
#   W2  counts the marked cells   HP0  a table of a cell's bit, by its low bits
#   Rd  BASE                      HP1  I         Rs  the ROM's shortcut

.export "primMark", 0
mark_stack:           W0 -> IR
next_root:            if Rd xor Xs is zero goto collected
                      pop -> R0
                      Xs -> MAR
                      R0 -> [MAR];                           if not pointer goto next_root
                      I -> HP1
from_root:            W0 xor W0 -> W0;                       goto visit

# A root is kept even if it is an indirection. It has been pointed at the end of
# its chain, and is visited again with nothing in HP1 to tell it by.

root_done:            Xs -> MAR
                      if R0 xor [MAR] is zero goto next_root
                      [MAR] -> R0
                      W0 -> HP1;                             goto from_root

collected:            ROM_COLLECTED -> PC
                      goto fetch

# Go down the right half of the cell in MAR. The low bit of an address tells a right half.

go_right:             [MAR+1] -> R0;                         if not pointer goto cell_done
                      W0 -> [MAR+1]
                      MAR -> W0
                      W0 + 1 -> W0

# Find the mark of the cell in R0: its bit in PC, and its word's address in MAR2.
# W3 is that word with the bit turned over.

visit:                R0 and 30 -> W3
                      HP0 + W3 -> MAR2
                      [MAR2] -> PC
                      R0 op R0 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      W1 + W3 -> MAR2
                      PC xor [MAR2] -> W3
                      if PC and W3 is zero goto go_back
enter:                R0 -> MAR
                      [MAR] -> R0;                           if pointer goto go_left
                      if R0 xor HP1 is zero goto indirection
                      if Rs xor R0 is zero goto indirection
                      W2 + 1 -> W2
                      W3 -> [MAR2];                          goto go_right

# A left half often leads to the program's constants, which come marked. So its
# mark is looked at before the pointer is reversed.

go_left:              W2 + 1 -> W2
                      W3 -> [MAR2]
                      R0 and 30 -> W3
                      HP0 + W3 -> MAR2
                      [MAR2] -> PC
                      R0 op R0 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      R0 op W3 -> W3
                      W1 + W3 -> MAR2
                      PC xor [MAR2] -> W3
                      if PC and W3 is zero goto go_right
                      W0 -> [MAR]
                      MAR -> W0;                             goto enter

# R0 is marked, and goes back into the half that it came from.

cell_done:            MAR -> R0
go_back:              W0 -> MAR;                             if zero goto root_done
                      if R0 op W0 is carry goto from_right
                      [MAR] -> W0
                      R0 -> [MAR];                           goto go_right
from_right:           [MAR] -> W3
                      R0 -> [MAR]
                      W0 - 1 -> R0
                      W3 -> W0;                              goto go_back

# The cell in MAR is an indirection, and what it leads to takes its place.

indirection:          HP1 -> [MAR]
                      [MAR+1] -> R0;                         if not pointer goto go_back
                      R0 -> MAR2
                      [MAR2] -> PC
                      if PC xor HP1 is zero goto chain
                      if Rs xor PC is not zero goto visit

# Each cell of a longer chain is pointed at its end. BASE in a left half shows a
# cell that has been passed, so that a chain that runs in a circle ends too.

chain:                MAR -> MAR2
next_link:            Rd -> [MAR2]
                      [MAR2+1] -> MAR2, R0;                  if not pointer goto point_link
                      [MAR2] -> PC
                      if PC xor HP1 is zero goto next_link
                      if Rs xor PC is zero goto next_link
point_link:           HP1 -> [MAR]
                      [MAR+1] -> W3
                      R0 -> [MAR+1]
                      W3 -> MAR;                             if not pointer goto go_back
                      if Rd xor [MAR] is zero goto point_link

# The end of a circle now leads to itself. It gets an I that is not skipped.

                      [MAR2] -> PC
                      if PC xor HP1 is not zero goto visit
                      ending_i -> [MAR2]
                      goto visit

# --------------------------------------------------------------------- sweeping
#
# Links the unmarked cells in address order, and clears the marks.
#
#   PC  the next word of marks    W1   the address after the last, which is not clear
#   W2  what is left of a word    R0   the cell before the next one
#   Rd  counts the marks          MAR  the last free cell
#   Rs  8000 hex                  HP0  2

.export "primSweep", 0
sweep:                W0 -> IR
                      W2 -> PC
                      HP1 -> R0
                      16 -> W3
next_marks:           [PC] -> W2, PC+1 -> PC;                if not zero goto mixed

# Sixteen free cells, in two turns.

all_free:             HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      HP0 + R0 -> [MAR], R0
                      R0 -> MAR
                      if R0 and W3 is zero goto all_free
                      [PC] -> W2, PC+1 -> PC;                if zero goto all_free

# The marks are shifted out, with one more behind them to tell their end.

mixed:                PC - 1 -> MAR2
                      W2 xor W2 -> [MAR2]
                      R0 op W2 -> W2;                        if carry goto first_live
                      Rs or W2 -> W2
free_cell:            HP0 + R0 -> [MAR], R0
                      R0 -> MAR
next_mark:            R0 op W2 -> W2;                        if not carry goto free_cell
                      if W2 is not zero goto live_cell
                      if PC xor W1 is not zero goto next_marks
                      goto collected
first_live:           Rs or W2 -> W2
live_cell:            Rd + 1 -> Rd
                      HP0 + R0 -> R0;                        goto next_mark
