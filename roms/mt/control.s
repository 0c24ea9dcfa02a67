; The control primitives: the stack, the registers and the branches.
; Comments write the stack with its top on the right.
;
; An activation record is | caller's env | cont | arguments ... |, at env.

; Most instructions end in one of these.

push_tag_and_car:
        xor     R2, R2
push_and_go_on:
        jsub    stack_push
        jpa     fetch

set_val:
        ld      R12, R0
        ld      R13, R1
        ld      R14, R2
        jpa     fetch

; SACC k:  val = the stack's word at env + k

mt_sacc:
        ld      R6, R10
        add     R6, R1
        cmp     R6, R9
        juhe    @above
        jsub    stack_read
        jpa     set_val
@above: fail    "SACC reads the address {count R6}, and the stack's height is {count R9}"

; POP:  x  =>

mt_pop: jsub    stack_pop
        jpa     fetch

; DROP k:  x1 ... xk  =>        with no access

mt_drop:
        cmp     R9, R1
        julo    too_few_words
        sub     R9, R1
        jpa     fetch

too_few_words:
        fail    "{operation R0} needs more words than the stack has"

; SLIDE k:  env cont ... x1 ... xk  =>  env cont x1 ... xk

mt_slide:
        ld      R3, R9                  ; from
        sub     R3, R1
        julo    too_few_words
        ld      R4, R10                 ; to
        add     R4, 2
        cmp     R3, R4
        julo    too_few_words
        jeq     fetch
@next:  cmp     R3, R9
        jeq     @done
        ld      R6, R3
        jsub    stack_read
        ld      R6, R4
        jsub    stack_write
        inc     R3
        inc     R4
        jpa     @next
@done:  ld      R9, R4
        jpa     fetch

; Saving and restoring. A saved address has a tag of its own, so that no datum
; can be taken for one.

mt_saveval:
        ld      R0, R12
        ld      R1, R13
        ld      R2, R14
        jsub    stack_push
        jpa     fetch

mt_rval:
        jsub    stack_pop
        jpa     set_val

.macro save name, register, tag
name:   ld      R0, tag
        ld      R1, register
        jpa     push_tag_and_car
.endm

.macro restore name, register, tag
name:   jsub    stack_pop
        cmp     R0, tag
        jne     not_saved
        ld      register, R1
        jpa     fetch
.endm

not_saved:
        fail    "{operation R0} finds {first R0} on the stack, where the saved register should be"

        save    mt_senv, R10, T_ENV
        save    mt_snenv, R15, T_ENV
        save    mt_scont, R11, T_CONT
        restore mt_renv, R10, T_ENV
        restore mt_rnenv, R15, T_ENV
        restore mt_rcont, R11, T_CONT

mt_sflag:
        ld      R0, [FLAG]
        xor     R1, R1
        jpa     push_tag_and_car

mt_rflag:
        jsub    stack_pop
        st      R0, [FLAG]
        cmp     R0, T_TRUE
        jeq     fetch
        cmp     R0, T_FALSE
        jeq     fetch
        jpa     not_saved

; Moves between registers.

.macro move name, to, from
name:   ld      to, from
        jpa     fetch
.endm

        move    mt_setenv, R10, R1
        move    mt_setcont, R11, R1
        move    mt_nenv2env, R10, R15
        move    mt_cont2pc, R8, R11
        move    mt_goto, R8, R1

; STOP2NENV k:  newenv = top - k

mt_stop2nenv:
        ld      R15, R9
        sub     R15, R1
        juhe    fetch
        jpa     too_few_words

; The globals are a table in RAM, and are not paged.

mt_getglobal:
        ld      R12, [R1]
        ld      R13, [R1+1]
        ld      R14, [R1+2]
        cmp     R12, T_UNSET
        jne     fetch
        fail    "{operand R0} is used before it is defined"

mt_setglobal:
        st      R12, [R1]
        st      R13, [R1+1]
        st      R14, [R1+2]
        jpa     fetch

; TEST:  flag = whether val is true.    BRT and BRF branch on flag.

mt_test:
        st      R12, [FLAG]
        cmp     R12, T_FALSE
        jeq     fetch
        ld      R0, T_TRUE
        st      R0, [FLAG]
        jpa     fetch

.macro branch_on name, truth
name:   ld      R0, [FLAG]
        cmp     R0, truth
        jne     fetch
        ld      R8, R1
        jpa     fetch
.endm

        branch_on mt_brt, T_TRUE
        branch_on mt_brf, T_FALSE

; x y  =>        with one of these bits in R0. A NaN gives the last.

LESS      = 1
EQUAL     = 2
GREATER   = 4
UNORDERED = 8

order:  jsub    stack_pop_two
        ld      R6, R0
        or      R6, R3
        jne     number_order
        cmp     R1, R4
        ld      R0, EQUAL
        jeq     @done
        ld      R0, LESS
        jslo    @done
        ld      R0, GREATER
@done:  ret

; BRE l, and its kin:  x y  =>        flag = whether pc = l

.macro compare_and_branch name, orders
name:   push    R1
        jsub    order
        pop     R1
        and     R0, orders
        ld      R0, T_FALSE
        jeq     @stay
        ld      R0, T_TRUE
        ld      R8, R1
@stay:  st      R0, [FLAG]
        jpa     fetch
.endm

        compare_and_branch mt_bre, EQUAL
        compare_and_branch mt_brne, LESS | GREATER | UNORDERED
        compare_and_branch mt_brl, LESS
        compare_and_branch mt_brg, GREATER
        compare_and_branch mt_brle, LESS | EQUAL
        compare_and_branch mt_brge, GREATER | EQUAL

; These are in mt/functions.c.

.macro in_c function
        jsub    function
        jpa     fetch
.endm

.routine mt_apply
        in_c    function_apply
.endroutine
.routine mt_spread
        in_c    function_spread
.endroutine

mt_error:
        jsub    stack_pop
        fail    "{error R0}"
