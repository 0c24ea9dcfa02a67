# Plain BETH, which rtl/size sets beside RBETH: paper.mc without the stack, subroutines,
# interrupts and reduction.

.store 64

.table decode       on instruction
.table access       on direction
.table access_right on direction
.table execute      on operation

.vector reset
fetch:                [PC] -> IR, PC+1 -> PC;                branch decode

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

execute.alu:          Rd op W3 -> Rd?;                       goto fetch
execute.jump:         W3 -> PC?;                             goto fetch

execute.jsub:         stop "illegal instruction {IR}"
decode.illegal:       stop "illegal instruction {IR}"
decode.redex:         stop "illegal instruction {IR}"
decode.ret_comb:      stop "illegal instruction {IR}"
decode.ret:           stop "illegal instruction {IR}"
decode.reti:          stop "illegal instruction {IR}"
decode.push:          stop "illegal instruction {IR}"
decode.pop:           stop "illegal instruction {IR}"
decode.sread:         stop "illegal instruction {IR}"
decode.new:           stop "illegal instruction {IR}"
decode.get:           stop "illegal instruction {IR}"
decode.put:           stop "illegal instruction {IR}"

.vector heap
                      stop "plain BETH has no such vector"
.vector stack
                      stop "plain BETH has no such vector"
.vector mark1
                      stop "plain BETH has no such vector"
.vector mark2
                      stop "plain BETH has no such vector"
