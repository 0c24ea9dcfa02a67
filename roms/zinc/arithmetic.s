; Integers and branches. An operation's last operand is in the accumulator, and the
; one before it on the stack.

; ConstInt(i):   a  e  s    =>    i  e  s

const_int:
        instruction "ConstInt", 1
        ld      R0, [R11+1]
        next    2

; Raise Overflow unless R0 has the integer tag.
.macro check_integer
        cmp     R0, INTERNAL
        juhe    raise_overflow
.endm

; AddInt:   a  e  v :: s    =>    a + v  e  s

add_int:
        instruction "AddInt", 0
        pop     R1
        add     R0, R1
        sub     R0, ZERO                ; the sum has ZERO twice
        check_integer
        next    1

; SubInt:   a  e  v :: s    =>    a - v  e  s

sub_int:
        instruction "SubInt", 0
        pop     R1
        sub     R0, R1
        add     R0, ZERO
        check_integer
        next    1

; AddConst(i):   a  e  s    =>    a + i  e  s

add_const:
        instruction "AddConst", 1
        add     R0, [R11+1]
        check_integer
        next    2

; AbsInt:   a  e  s    =>    |a|  e  s

abs_int:
        instruction "AbsInt", 0
        sub     R0, ZERO
        jpl     number
        neg     R0

; Make an integer of the signed word in R0, and go on.

number: add     R0, ZERO
        check_integer
        next    1

; MulInt:   a  e  v :: s    =>    v * a  e  s
;
; Shift and add, for each bit of a. The sum only grows, so a step that overflows
; the word shows that the product would.

mul_int:
        instruction "MulInt", 0
        pop     R2
        sub     R2, ZERO
        ld      R1, R0
        sub     R1, ZERO
        jpl     @start
        neg     R1
        neg     R2
@start: xor     R0, R0
@bit:   sr      R1
        juhe    @added
        add     R0, R2
        jvs     raise_overflow
        or      R1, R1
@added: jeq     number
        al      R2
        jvc     @bit
        jpa     raise_overflow

; v in R0 and a in R13 become the quotient, rounded toward 0, in R0 and the
; remainder in R1.
.macro divide
        ld      R13, R0
        sub     R13, ZERO
        jeq     raise_div
        pop     R0
        sub     R0, ZERO
        ld      R1, R13
        jsub    word_divide
.endm

; QuotInt and RemInt:   a  e  v :: s    =>    v quot a,  v rem a

quot_int:
        instruction "QuotInt", 0
        divide
        jpa     number

rem_int:
        instruction "RemInt", 0
        divide
        ld      R0, R1
        jpa     number

; DivInt and ModInt round down instead. That differs if there is a remainder, and
; its sign is not the divisor's.

div_int:
        instruction "DivInt", 0
        divide
        or      R1, R1
        jeq     number
        xor     R1, R13
        jpl     number
        dec     R0
        jpa     number

mod_int:
        instruction "ModInt", 0
        divide
        ld      R0, R1
        or      R1, R1
        jeq     number
        xor     R1, R13
        jpl     number
        add     R0, R13
        jpa     number

; Branch(c): go on at c.

branch: instruction "Branch", 1
jump:   ld      R11, [R11+1]
        dispatch

; BranchIfLess(c) and its kin:   a  e  v :: s    =>    a  e  s,  at c if v < a
;
; They compare words, so they serve characters, and the addresses of blocks too.

.macro compare name
        instruction name, 1
        pop     R1
        cmp     R1, R0
.endm

branch_if:
        compare "BranchIfEqual"
        jeq     jump
        next    2
        compare "BranchIfUnequal"
        jne     jump
        next    2
        compare "BranchIfLess"
        julo    jump
        next    2
        compare "BranchIfAtLeast"
        juhe    jump
        next    2
        compare "BranchIfGreater"
        juhi    jump
        next    2
        compare "BranchIfAtMost"
        jule    jump
        next    2

; BranchIfLessConst(k, c) and its kin: go on at c if a < k.

.macro compare_constant name
        instruction name, 2
        cmp     R0, [R11+1]
.endm

branch_if_const:
        compare_constant "BranchIfEqualConst"
        jeq     @jump
        next    3
        compare_constant "BranchIfUnequalConst"
        jne     @jump
        next    3
        compare_constant "BranchIfLessConst"
        julo    @jump
        next    3
        compare_constant "BranchIfAtLeastConst"
        juhe    @jump
        next    3
        compare_constant "BranchIfGreaterConst"
        juhi    @jump
        next    3
        compare_constant "BranchIfAtMostConst"
        jule    @jump
        next    3
@jump:  ld      R11, [R11+2]
        dispatch
