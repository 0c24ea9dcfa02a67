; The MT evaluator. docs/mt.md describes it.
;
;   R8   pc       R10  env      R15      newenv
;   R9   top      R11  cont     R12-R14  val        [FLAG]  flag
;
; All but val and flag are virtual addresses, and top is the stack's first free
; one. An S-expression is three words: | tag | car | cdr |. The routines pass one
; in R0-R2 and a second in R3-R5, as C does.

        .include "common.s"
        .include "runtime/arithmetic.s"
        .include "mt/mt.c"

; The tags that assembly needs. mt/sexp.h has them all.
T_INTEGER   = 0
T_LARGE     = 1
T_REAL      = 2
T_NIL       = 3
T_LIST      = 4
T_FALSE     = 5
T_TRUE      = 6
T_SYMBOL    = 7
T_STRING    = 8
T_CHARACTER = 9
T_FUNCTION  = 10
T_VOID      = 11
T_END       = 12
T_ENV       = 13
T_CONT      = 14
T_UNSET     = 15

FLAG  = BOOT_SCRATCH                    ; T_TRUE or T_FALSE
HEAP  = RAM + 32                        ; the three spaces of mt/paging.c
STACK = RAM + 52
CODE  = RAM + 72

        .category boot
reset:  ld      R0, [BOOT_STACK_LIMIT]
        put     R0, LIMIT
        jsub    machine_start
        jpa     fetch

        .include "mt/memory.s"

; The fetch-execute cycle. An instruction is one word of the code space:
; | its routine | operand | more of the operand |. The routine finds the operand
; in R1, and ends with a jump back to here.

        .category translation
fetch:  ld      R6, R8
        find_page CODE, other_code_page
decode: to_frame CODE
        .category fetch
        ld      R1, [R6+1]
        .count  code_access
        inc     R8
fetched:
        jpa     [R6]

; The last page is cut short at the last instruction, so only here need pc be tested.

        .category translation
other_code_page:
        cmp     R8, [CODE+SIZE]
        jeq     finish
        ld      R7, CODE
        jsub    turn_page
        jpa     decode

        .category print
finish: jsub    print_result
        ld      R0, NULL
        st      R0, [HALT]

        .category external
        .include "mt/control.s"
        .include "mt/values.s"

        .org    OVERFLOW
        fail    "the data is nested too deeply for {stack area} words of the processor's stack; {more ram}"

        .org    RAM + 32
        .space  3 * 20 + 16             ; the spaces, and what the loader says in mt/start.c
