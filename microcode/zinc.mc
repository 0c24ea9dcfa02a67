# The paper's processor with the common instructions of the ZINC machine, for
# roms/zinc.s: see experiments/zinc.toml. The datapath is the same.
#
# The state is that of the ROM, but PC is the code pointer, and is past the opcode
# when an instruction's first word runs. R0 is the accumulator, W2 the environment
# and W1 the integer 0. W0, W3 and MAR are free.

.include "paper.mc"
.store 256

.needs zinc_entries, "this microcode is for Standard ML, with --rom zinc"

# Where roms/zinc/start.s takes an instruction over. MAR must be the code pointer.
.equ ROM_OVERFLOW, 8
.equ ROM_SUBSCRIPT, 12
.equ ROM_TOO_FEW, 16
.equ ROM_HEAP_FULL, 32
.equ ROM_MULTIPLY, 44

# zinc x: go on with the ZINC code at x. The ROM's routines end with this.

.category instruction
.instruction 24, zinc x
                      W3 -> PC;                              goto next_opcode

.category internal

# Call(f): the closure is the environment, and its code follows it. It stands here
# to run on into the fetch.

.export "Call", 1
call_known:           [PC] -> W2, PC+1 -> PC
                      W2 + 1 -> PC

# The fetch. As with a combinator, the opcode's tag says whether it is an address
# in the store or a routine in ROM.

.table opcode on result

next_opcode:          [PC] -> IR, PC+1 -> PC;                branch opcode
opcode.value:         goto opcode.pointer
opcode.pointer:       stop "the ZINC code pointer has come to a word that is no opcode"
opcode.external:      PC - 1 -> MAR
                      [MAR] -> PC;                           goto fetch

.include "zinc/cache.mc"
.include "zinc/calls.mc"
.include "zinc/arithmetic.mc"
.include "zinc/data.mc"
