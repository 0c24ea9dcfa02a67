# Lets microcode evaluate an argument, and hand a hard case to the ROM.
#
# A nested redex from microcode pushes the code of the word to come back to, in
# place of PC. Both ways out of a redex then branch on the tag of what they pop.
# So no instruction may stand between 4000 and 4FFF.
#
# W0-W2, MAR, R0 and PC are roots of the collector, and hold only true values.
# W3 takes results that may not be.

.table back on result

.category instruction
back.value:           [PC] -> IR, PC+1 -> PC;                branch decode
back.pointer:         [PC] -> IR, PC+1 -> PC;                branch decode
back.external:        [PC] -> IR, PC+1 -> PC;                branch decode

.replace leave
                      pop -> PC;                             branch back
.replace decode.ret
                      pop -> PC;                             branch back

# The entries of roms/tuned.s.

.needs from_microcode, "use --rom tuned, or a ROM that includes tuned.s"
.equ ROM_PLUS, 128
.equ ROM_MINUS, 136
.equ ROM_EQUAL, 144
.equ ROM_UNEQUAL, 152
.equ ROM_LESS, 160
.equ ROM_AT_MOST, 168
.equ ROM_GREATER, 176
.equ ROM_AT_LEAST, 184
.equ ROM_MINUS_FLIPPED, 192
.equ ROM_DATA, 200
.equ ROM_CASE, 208
.equ ROM_TIMES, 216
.equ ROM_QUOT, 224
.equ ROM_REM, 232
.equ ROM_DIV, 240
.equ ROM_MOD, 248

# Pop the root, overwrite it with (I R0), and go on with R0.

.category internal
update:               pop -> MAR
                      I -> [MAR]
                      R0 -> [MAR+1];                         branch A
