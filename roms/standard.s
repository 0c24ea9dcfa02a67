; The default ROM: signed integers, constructors, the console and a garbage
; collector. Every check in it is made by instructions, and costs its cycles.
;
; A routine starts with its spine on the stack, the first argument's cell on top,
; and with its own code in R0. It may use any register but R11. A nested redex
; keeps only the stack. `new` may collect garbage, which keeps the registers, but
; not the flags, and only the cells that the stack, R0 and W0-W2 lead to.
;
; The symbols that end in _value or _values are where roms/tuned.s comes in.

; The parts look for this, since a ROM may be made of some of them without big.s.
BIG_NUMBERS = 1

; A program with types asks for integer_operation. Its graph then ends in these
; words, which are 0 in any other graph that runs on that ROM.
LIMITED_WORD = -3                       ; 1 if no integer may pass 64 bits
CONS_WORD    = -2                       ; the constructor's cell of a list
BIG_WORD     = -1                       ; that of a big number

.macro load_last register, offset
        ld      register, [BOOT_HEAP_START]
        ld      register, [register+offset]
.endm

; Linking must move no combinator, so it changes only this.
        .ifwanted integer_operation
HAS_LAST_WORDS = -1
        .else
HAS_LAST_WORDS = 0
        .endif

; Jump if the program has types. This and the next use R1.
.macro jump_if_typed target
        load_last R1, BIG_WORD
        and     R1, HAS_LAST_WORDS
        jne     target
.endm

; Jump if the value in R0 is a big number.
.macro jump_if_big target
        or      R0, R0
        jpl     @small
        load_last R1, BIG_WORD
        and     R1, HAS_LAST_WORDS
        jeq     @small
        cmp     R1, [R0]
        jeq     target
@small:
.endm

        .include "standard/start.s"
        .include "standard/collector.s"

        .org    EXTERNAL
        .category external
        .include "standard/control.s"
        .include "standard/arithmetic.s"
        .include "standard/comparison.s"
        .include "standard/data.s"
        .include "standard/console.s"
        .include "standard/big.s"
        .include "standard/arrays.s"
