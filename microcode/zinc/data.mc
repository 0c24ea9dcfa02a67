# Blocks. HP0 is the heap's first free word, and HP1 where a collection is due.

.category internal

# ConstBlock(b): the accumulator takes a block that the loader has made.

.export "ConstBlock", 1
const_block:          [PC] -> R0, PC+1 -> PC;                goto next_opcode

# MakeBlock3(header):   z  e  y :: x :: s    =>    | header | x | y | z |  e  s
#
# And so for two fields and for one. W0 is the word after the block.

.export "MakeBlock3", 1
make_block_3:         HP0 + 4 -> W0
                      if W0 - HP1 is not carry goto heap_full
                      HP0 + 2 -> MAR
                      R0 -> [MAR+1]
                      pop -> R0;                             goto second_field

.export "MakeBlock1", 1
make_block_1:         HP0 + 2 -> W0
                      if W0 - HP1 is not carry goto heap_full
                      HP0 -> MAR;                            goto first_field

.export "MakeBlock2", 1
make_block_2:         HP0 + 3 -> W0
                      if W0 - HP1 is not carry goto heap_full
                      HP0 + 2 -> MAR
second_field:         R0 -> [MAR]
                      pop -> R0
                      HP0 -> MAR
first_field:          R0 -> [MAR+1]
                      [PC] -> W3, PC+1 -> PC
                      W3 -> [MAR]
                      HP0 + 1 -> R0
                      W0 -> HP0;       count cell;           goto next_opcode

heap_full:            PC - 1 -> MAR
                      ROM_HEAP_FULL -> PC
                      goto fetch

# Field(k):   b  e  s    =>    field k of b  e  s

.export "Field", 1
get_field:            R0 + [PC] -> MAR, PC+1 -> PC;          goto load

# SetField(k):   a  e  b :: s    =>    a  e  s,  and field k of b is a

.export "SetField", 1
set_field:            pop -> W0
                      W0 + [PC] -> MAR, PC+1 -> PC
                      R0 -> [MAR];                           goto next_opcode

# Switch(c0, c1, ...): go on at the code for the tag of the accumulator's block.

.export "Switch", 0
switch:               R0 - 1 -> MAR
                      [MAR] -> W0
                      W0 and 255 -> W0
                      W0 + PC -> MAR;                        goto jump_through

# GetItem:   i  e  b :: s         =>    item i of b  e  s
# SetItem:   a  e  i :: b :: s    =>    a  e  s,  and item i of b is a

.export "GetItem", 0
get_item:             R0 -> W0;                              call find_item
                      [MAR+1] -> R0;                         goto next_opcode

.export "SetItem", 0
set_item:             pop -> W0;                             call find_item
                      R0 -> [MAR+1];                         goto next_opcode

# b is | length | items ... |. Leave MAR just before item W0.

find_item:            pop -> MAR
                      W0 - [MAR] -> W3;                      if not carry goto subscript
                      W0 - W1 -> W0;                         if carry goto subscript
                      W0 + MAR -> MAR;                       return
subscript:            PC - 1 -> MAR
                      ROM_SUBSCRIPT -> PC
                      goto fetch
