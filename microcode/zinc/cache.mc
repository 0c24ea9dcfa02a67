# The cache: the newest variables of the environment, in R3 to R10.
#
# Microcode reaches a general register only as Rd, the one that bits 7-4 of IR
# name. The fetch has put the opcode in IR, and the opcode is the word's own
# address. So the words for R3 stand at 3x, those for R4 at 4x, and so on.
#
#   Access n      the accumulator takes slot n
#   Let n         slot n takes the accumulator
#   PushAccess n  pushes slot n
#   Restore n     pops slot n
#   Grab n        the same, for an argument. The mark means that there is none

.category internal

# Slot 0

.at 0x30
.export "Access0", 0
access_0:             Rd -> R0;                              goto next_opcode
.at 0x31
.export "Let0", 0
let_0:                R0 -> Rd;                              goto next_opcode
.at 0x32
.export "PushAccess0", 0
push_access_0:        push Rd;                               goto next_opcode
.at 0x33
.export "Restore0", 0
restore_0:            pop -> Rd;                             goto next_opcode
.at 0x34
.export "Grab0", 0
grab_0:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 1

.at 0x40
.export "Access1", 0
access_1:             Rd -> R0;                              goto next_opcode
.at 0x41
.export "Let1", 0
let_1:                R0 -> Rd;                              goto next_opcode
.at 0x42
.export "PushAccess1", 0
push_access_1:        push Rd;                               goto next_opcode
.at 0x43
.export "Restore1", 0
restore_1:            pop -> Rd;                             goto next_opcode
.at 0x44
.export "Grab1", 0
grab_1:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 2

.at 0x50
.export "Access2", 0
access_2:             Rd -> R0;                              goto next_opcode
.at 0x51
.export "Let2", 0
let_2:                R0 -> Rd;                              goto next_opcode
.at 0x52
.export "PushAccess2", 0
push_access_2:        push Rd;                               goto next_opcode
.at 0x53
.export "Restore2", 0
restore_2:            pop -> Rd;                             goto next_opcode
.at 0x54
.export "Grab2", 0
grab_2:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 3

.at 0x60
.export "Access3", 0
access_3:             Rd -> R0;                              goto next_opcode
.at 0x61
.export "Let3", 0
let_3:                R0 -> Rd;                              goto next_opcode
.at 0x62
.export "PushAccess3", 0
push_access_3:        push Rd;                               goto next_opcode
.at 0x63
.export "Restore3", 0
restore_3:            pop -> Rd;                             goto next_opcode
.at 0x64
.export "Grab3", 0
grab_3:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 4

.at 0x70
.export "Access4", 0
access_4:             Rd -> R0;                              goto next_opcode
.at 0x71
.export "Let4", 0
let_4:                R0 -> Rd;                              goto next_opcode
.at 0x72
.export "PushAccess4", 0
push_access_4:        push Rd;                               goto next_opcode
.at 0x73
.export "Restore4", 0
restore_4:            pop -> Rd;                             goto next_opcode
.at 0x74
.export "Grab4", 0
grab_4:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 5

.at 0x80
.export "Access5", 0
access_5:             Rd -> R0;                              goto next_opcode
.at 0x81
.export "Let5", 0
let_5:                R0 -> Rd;                              goto next_opcode
.at 0x82
.export "PushAccess5", 0
push_access_5:        push Rd;                               goto next_opcode
.at 0x83
.export "Restore5", 0
restore_5:            pop -> Rd;                             goto next_opcode
.at 0x84
.export "Grab5", 0
grab_5:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 6

.at 0x90
.export "Access6", 0
access_6:             Rd -> R0;                              goto next_opcode
.at 0x91
.export "Let6", 0
let_6:                R0 -> Rd;                              goto next_opcode
.at 0x92
.export "PushAccess6", 0
push_access_6:        push Rd;                               goto next_opcode
.at 0x93
.export "Restore6", 0
restore_6:            pop -> Rd;                             goto next_opcode
.at 0x94
.export "Grab6", 0
grab_6:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# Slot 7

.at 0xA0
.export "Access7", 0
access_7:             Rd -> R0;                              goto next_opcode
.at 0xA1
.export "Let7", 0
let_7:                R0 -> Rd;                              goto next_opcode
.at 0xA2
.export "PushAccess7", 0
push_access_7:        push Rd;                               goto next_opcode
.at 0xA3
.export "Restore7", 0
restore_7:            pop -> Rd;                             goto next_opcode
.at 0xA4
.export "Grab7", 0
grab_7:               pop -> Rd;                             if not mark goto next_opcode
                      goto too_few

# The ROM makes the closure of a partial application.

too_few:              PC - 1 -> MAR
                      ROM_TOO_FEW -> PC
                      goto fetch
