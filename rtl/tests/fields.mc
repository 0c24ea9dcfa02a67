# Uses what paper.mc does not: every value of every field, in pairs that it never makes.
# It computes nothing. Its program is data, from `operands` in scripts/streams.py.

.store 256

.table decode    on instruction
.table direction on direction
.table operation on operation
.table kind      on result
.table head      on R0

.vector reset
                      goto round
round:                [PC] -> MAR, PC+1 -> PC;        if zero goto finish

# The decoder, on legal and illegal instructions.

                      [PC] -> IR, PC+1 -> PC;         branch decode
decode.register:      goto second
decode.immediate:     goto second
decode.indirect:      goto second
decode.absolute:      goto second
decode.pc_indexed:    goto second
decode.displaced:     goto second
decode.pc_displaced:  goto second
decode.plus_one:      goto second
decode.illegal:       goto second
decode.redex:         goto second
decode.ret_comb:      goto second
decode.ret:           goto second
decode.reti:          goto second
decode.push:          goto second
decode.pop:           goto second
decode.sread:         goto second
decode.new:           goto second
decode.get:           goto second
decode.put:           goto second
second:               [PC] -> IR, PC+1 -> PC;         branch operation
operation.alu:        R0 -> IR;                       branch direction
operation.jump:       branch direction
operation.jsub:       branch direction
direction.write:      nop
direction.read:       [PC] -> W0, PC+1 -> PC
                      [PC] -> W1, PC+1 -> PC

# Each test, both ways.

                      W0 xor W1 -> W2;                if zero goto after_zero
                      nop
after_zero:           W0 xor W1 -> W2;                if not zero goto after_not_zero
                      nop
after_not_zero:       W0 + W1 -> W2;                  if carry goto after_carry
                      nop
after_carry:          W0 - W1 -> W2;                  if not carry goto after_not_carry
                      nop
after_not_carry:      W0 and W1 -> W3;                if integer goto after_integer
                      nop
after_integer:        W0 and W1 -> W3;                if not integer goto after_not_integer
                      nop
after_not_integer:    W0 -> Rd;                       if natural goto after_natural
                      nop
after_natural:        W0 -> Rd;                       if not natural goto after_not_natural
                      nop
after_not_natural:    W0 or W1 -> R0;                 if pointer goto after_pointer
                      nop
after_pointer:        W0 or W1 -> R0;                 if not pointer goto after_not_pointer
                      nop
after_not_pointer:    W1 -> W2;                       if mark goto after_mark
                      nop
after_mark:           W1 -> W2;                       if not mark goto after_not_mark
                      nop
after_not_mark:       W0 - W1 -> W2;                  if internal goto after_internal
                      nop
after_internal:       W0 - W1 -> W2;                  if not internal goto after_not_internal
                      nop
after_not_internal:   W1 -> MAR2;                     if atom goto after_atom
                      nop
after_atom:           W1 -> MAR2;                     if not atom goto after_not_atom
                      nop
after_not_atom:       W0 op W1 -> Rd?, R0;            if carry goto after_op
                      nop
after_op:             W0 or W1 -> W2;                 if carry goto after_logic
                      Rs op W0 -> W2

# A jump on the flags from before its own `op`.

after_logic:          PC -> W2
                      R0 op W0 -> PC?
                      W2 -> PC

# Special registers, 12 to 15 too.

                      Xs -> Rd
                      W0 xor W1 -> Xs
                      if Xs is zero goto restore
                      nop
restore:              Rd -> Xs

# Dispatch on a tag. An internal combinator is a jump, so it has to be one of ours.

                      W0 -> W2;                       if not internal goto by_result
                      kind_internal -> W2
by_result:            W2 -> W3;                       branch kind
kind.value:           goto next_head
kind.pointer:         goto next_head
kind.external:        goto next_head
kind_internal:        nop
next_head:            W1 -> W2;                       if not internal goto by_r0
                      head_internal -> W2
by_r0:                MARK -> R0
                      W2 -> Rd;                       branch head
head.value:           goto memory
head.pointer:         goto memory
head.external:        goto memory
head_internal:        nop

# Every address, read and written, and a heap interrupt on a write.

memory:               MAR -> MAR2
                      MAR -> HP1
                      W0 + 200 -> [MAR]
                      W0 - W1 -> [MAR2+1]
                      W1 xor [HP1] -> W2
                      W0 op [HP1+1] -> W3, R0
                      Rs -> [MAR2]
                      Rd -> [MAR+1]
                      [MAR2] -> W2
                      W1 -> [HP1]
                      W2 and [MAR] -> W2
                      MARK -> HP0
                      HP0 -> HP1, W0 -> [HP0]
                      HP0 -> HP1, HP0 + [HP0] -> W2
                      PC -> W3
                      MAR2 -> PC
                      W1 -> [PC], PC+1 -> PC
                      W3 -> PC

# The stack beside the ALU. A cancelled step must leave the flags and link alone.

                      push MARK
                      push W0 op W1
                      push W1, W1 -> R0;              call read_stack
                      10 -> IR                        # LIMIT, to interrupt the push
                      0 -> W2
                      W2 - 1 -> Xs
                      push W0 + W1, W0 + W1 -> W2
                      pop;                            goto round

read_stack:           W0 op sread -> W2;              on mark goto marked_sread
                      W0 - pop -> W2, R0
                      W1 op pop -> W3;                on mark goto marked_pop
                      sread;                          expect mark "the mark is lost"
                      push W0;                        if pointer goto twice
                      push MARK
twice:                W0 op pop -> W2;                on mark goto marked_pop; call drop
                      goto round
drop:                 pop;                            return

finish:               [PC] -> MAR, PC+1 -> PC
                      R0 -> [MAR];                    goto round

.vector mark1
marked_sread:         pop
.vector mark2
marked_pop:           9 -> IR                         # BASE, to empty the stack
                      Xs -> Xs;                       return

.vector heap
                      MAR -> HP0;                     resume
.vector stack
                      W2 -> Xs;                       resume
