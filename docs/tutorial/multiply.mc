# The paper's processor, with an instruction that multiplies.

.include "paper.mc"
.store 128

# mul Rd, x: Rd = Rd * x, modulo the word. The flags stay as they are.
#
# The addressing modes have brought x to W3. W2 is one bit, which moves up. If x
# has that bit, Rd gains W0, the old Rd times that bit. W1 is the bits of x that
# are still to do, so a small x ends the loop early.

.instruction 24, mul Rd, x
mul:        Rd -> W0
            W3 -> W1
            1 -> W2
            0 -> Rd
mul.bit:    if W1 is zero goto fetch
            if W1 and W2 is zero goto mul.shift
            Rd + W0 -> Rd
            W1 xor W2 -> W1
mul.shift:  W0 + W0 -> W0
            W2 + W2 -> W2;      goto mul.bit
