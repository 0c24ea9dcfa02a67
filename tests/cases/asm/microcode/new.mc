# An instruction of each form.

.include "../../../../docs/tutorial/multiply.mc"

.instruction 25, clear Rd
            R0 xor R0 -> Rd;    goto fetch

.instruction 29, stack x
            push W3;            count stacked;  goto fetch

.instruction 31, drop
            pop;                goto fetch
