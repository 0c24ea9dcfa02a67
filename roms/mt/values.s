; The primitives that make S-expressions, and those that compute a value.
;
; MK...SEXP pushes. A value primitive pops its operands, and sets val. The fields
; that a tag does not use are always 0.

.macro make name, tag
name:   ld      R0, tag
        jpa     push_tag_and_car
.endm

        make    mt_mkintsexp, T_INTEGER
        make    mt_mkcharsexp, T_CHARACTER
        make    mt_mktruesexp, T_TRUE
        make    mt_mkfalsesexp, T_FALSE
        make    mt_mknilsexp, T_NIL
        make    mt_mkvoidsexp, T_VOID
        make    mt_mkfunsexp, T_FUNCTION

mt_mkrealsexp:
        ld      R0, T_REAL
        ld      R2, [R6+2]
        jpa     push_and_go_on

; The operand points at one of the program's names, which starts with its symbol.

.macro make_named name, tag
name:   ld      R0, tag
        ld      R1, [R1]
        jpa     push_tag_and_car
.endm

        make_named mt_mksymsexp, T_SYMBOL
        make_named mt_mkstrsexp, T_STRING

; Lists. A list is | T_LIST | address of its car | address of its cdr |.
;
; R0-R2 = the list of R0-R2 before R3-R5, which go to two new words of the heap.

cons:
        .count  cell
        jsub    heap_append
        ld      R0, R3
        ld      R1, R4
        ld      R2, R5
        jsub    heap_append
        ld      R0, T_LIST
        ld      R2, [HEAP+USED]
        dec     R2
        dec     R1, R2
        ret

; An instruction that gives its operands to a function. It is linked, with the C
; that it calls, only if the program has it.

.macro nullary function
        jsub    function
        jpa     set_val
.endm

.macro unary function
        jsub    stack_pop
        jsub    function
        jpa     set_val
.endm

.macro binary function
        jsub    stack_pop_two
        jsub    function
        jpa     set_val
.endm

.routine mt_cons
        binary  cons
.endroutine

.macro select name, field
name:   jsub    stack_pop
        cmp     R0, T_LIST
        jne     not_a_pair
        ld      R6, field
        jsub    heap_read
        jpa     set_val
.endm

not_a_pair:
        fail    "{operation R0} of {first R0}, which is not a pair"

        select  mt_car, R1
        select  mt_cdr, R2

; Truth values, which go to both val and flag.

yes_if_zero:
        jne     no
yes:    ld      R12, T_TRUE
set_truth:
        st      R12, [FLAG]
        xor     R13, R13
        xor     R14, R14
        jpa     fetch
no_if_zero:
        jne     yes
no:     ld      R12, T_FALSE
        jpa     set_truth

.macro has_tag name, tag
name:   jsub    stack_pop
        cmp     R0, tag
        jpa     yes_if_zero
.endm

.macro has_tag_in name, first, last
name:   jsub    stack_pop
        sub     R0, first
        cmp     R0, last - first
        jule    yes
        jpa     no
.endm

        has_tag mt_nullp, T_NIL
        has_tag mt_pairp, T_LIST
        has_tag mt_realp, T_REAL
        has_tag mt_symbolp, T_SYMBOL
        has_tag mt_stringp, T_STRING
        has_tag mt_charp, T_CHARACTER
        has_tag mt_functionp, T_FUNCTION
        has_tag mt_eofp, T_END
        has_tag mt_not, T_FALSE
        has_tag_in mt_numberp, T_INTEGER, T_REAL
        has_tag_in mt_integerp, T_INTEGER, T_LARGE
        has_tag_in mt_booleanp, T_FALSE, T_TRUE

mt_atomp:
        jsub    stack_pop
        cmp     R0, T_LIST
        jpa     no_if_zero

mt_and: jsub    stack_pop_two
        cmp     R0, T_FALSE
        jeq     no
        cmp     R3, T_FALSE
        jpa     no_if_zero

mt_or:  jsub    stack_pop_two
        cmp     R0, T_FALSE
        jne     yes
        cmp     R3, T_FALSE
        jpa     no_if_zero

; The stack holds S-expressions and not pointers, so EQP compares all three fields.

mt_eqp: jsub    stack_pop_two
        cmp     R0, R3
        jne     no
        cmp     R0, T_LARGE
        jeq     @large
        cmp     R1, R4
        jne     no
        cmp     R2, R5
        jeq     yes
        cmp     R0, T_FUNCTION
        jne     no
        jsub    closures_differ
        cmp     R0, 0
        jpa     yes_if_zero
@large: jsub    number_order
        cmp     R0, EQUAL
        jpa     yes_if_zero

.macro relation name, orders
name:   jsub    order
        and     R0, orders
        jpa     no_if_zero
.endm

        relation mt_numeq, EQUAL
        relation mt_lt, LESS
        relation mt_gt, GREATER
        relation mt_le, LESS | EQUAL
        relation mt_ge, GREATER | EQUAL

; Arithmetic. C is left all but two integers whose sum or difference is one too.

.macro add_or_subtract operation, function
        jsub    stack_pop_two
        ld      R12, R0
        or      R12, R3
        jne     @other
        ld      R13, R1
        operation R13, R4
        ld      R14, R2
        jvc     fetch
@other: jsub    function
        jpa     set_val
.endm

.routine mt_plus
        add_or_subtract add, number_add
.endroutine
.routine mt_minus
        add_or_subtract sub, number_subtract
.endroutine
.routine mt_times
        binary  number_multiply
.endroutine
.routine mt_divide
        binary  number_divide
.endroutine
.routine mt_quotient
        binary  number_quotient
.endroutine
.routine mt_remainder
        binary  number_remainder
.endroutine
.routine mt_modulo
        binary  number_modulo
.endroutine
.routine mt_random
        nullary number_random
.endroutine

.routine mt_inexact
        unary   real_inexact
.endroutine
.routine mt_exact
        unary   real_exact
.endroutine
.routine mt_floor
        unary   real_floor
.endroutine
.routine mt_ceiling
        unary   real_ceiling
.endroutine
.routine mt_round
        unary   real_round
.endroutine
.routine mt_truncate
        unary   real_truncate
.endroutine
.routine mt_sqrt
        unary   real_sqrt
.endroutine
.routine mt_exp
        unary   real_exp
.endroutine
.routine mt_log
        unary   real_log
.endroutine
.routine mt_sin
        unary   real_sin
.endroutine
.routine mt_cos
        unary   real_cos
.endroutine
.routine mt_tan
        unary   real_tan
.endroutine
.routine mt_asin
        unary   real_asin
.endroutine
.routine mt_acos
        unary   real_acos
.endroutine
.routine mt_atan
        binary  real_atan
.endroutine
.routine mt_power
        binary  real_power
.endroutine

.routine mt_close
        binary  function_close
.endroutine

.routine mt_collisions
        nullary symbol_collisions
.endroutine
.routine mt_sym2str
        unary   symbol_to_string
.endroutine
.routine mt_str2sym
        unary   string_to_symbol
.endroutine
.routine mt_str2list
        unary   string_to_list
.endroutine
.routine mt_list2str
        unary   list_to_string
.endroutine
.routine mt_str2num
        unary   string_to_number
.endroutine
.routine mt_num2str
        unary   number_to_string
.endroutine
.routine mt_char2int
        unary   character_to_integer
.endroutine
.routine mt_int2char
        unary   integer_to_character
.endroutine

.routine mt_read
        nullary read_datum
.endroutine
.routine mt_print
        unary   print_written
.endroutine
.routine mt_display
        unary   print_displayed
.endroutine
