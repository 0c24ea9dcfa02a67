; The ZINC machine, for Standard ML. docs/zinc.md describes it.
;
; A program is threaded code in RAM: an opcode, and then a word for each operand.
; The opcode is a tagged word, as a combinator is. Here it is the address of the
; instruction's routine. With microcode/zinc.mc it may be an address in the store.
;
;   R0       the accumulator
;   R3-R10   the cache: the newest eight variables of the environment
;   W2       the rest of the environment, on the heap
;   R11      the code pointer: the address of the opcode
;   HP0, HP1 the heap's first free word, and where a collection is due
;   W1       the integer 0, for the microcode
;
; R1, R2 and R12-R15 are free. The stack is the processor's own. It holds values,
; and frames of three words: the mark on top, the code to go on with, and its
; environment. Comments write a state as the paper does, with the top on the left:
;
;   a  e  v :: <c, e'> :: s
;
; A value is an integer, or the address of a block's first field. Before that is
; the block's header, | size | tag |, as runtime/heap.c has it.

        .include "common.s"
        .include "runtime/arithmetic.s"
        .include "zinc/machine.c"
        .include "zinc/primitives.c"
        .provides signed
        .provides fallbacks

; The integer n is the word ZERO + n. So all integers have the integer tag, a sum
; that lacks it has overflowed, and a comparison needs no sign.
ZERO = INTERNAL / 2

TRAP = MARK + 1                         ; stands in place of the mark, in a handler's frame
CLOSURE_TAG = 254
RAW_TAG = 255
ONE_FIELD = 256                         ; what each field adds to a header

; The loader says where these exceptions are.
OVERFLOW_EXCEPTION = BOOT_SCRATCH
DIV_EXCEPTION = BOOT_SCRATCH + 1
SUBSCRIPT_EXCEPTION = BOOT_SCRATCH + 2

.ifdef Grab0
MICROCODED = 1
.else
MICROCODED = 0
.endif

; Start an instruction's routine. The microcode leaves the code pointer in MAR.
.macro instruction name, operands
        .export name, operands
        .if     MICROCODED
        get     R11, MAR
        .endif
.endm

; Go on with the instruction at R11.
.macro dispatch
        .if     MICROCODED
        zinc    R11
        .else
        jpa     [R11]
        .endif
.endm

; Go on with the instruction after this one, which has so many words.
.macro next words
        .if     words == 1
        inc     R11
        .else
        add     R11, words
        .endif
        dispatch
.endm

; Take some words from the heap, and leave the first one's address in R2. They are
; a number, or R13. A collection may move every block, and keeps R13 and R14.
.macro allocate words
@again: get     R2, HP0
        ld      R1, words
        add     R1, R2
        get     R12, HP1
        cmp     R1, R12
        jule    @fits
        ld      R1, words
        jsub    make_room
        jpa     @again
        .count  cell
@fits:  put     R1, HP0
.endm

        .include "zinc/start.s"

        .category external
        .org    EXTERNAL
        .include "zinc/simple.s"
        .include "zinc/environment.s"
        .include "zinc/calls.s"
        .include "zinc/arithmetic.s"
        .include "zinc/data.s"
        .include "zinc/exceptions.s"
        .include "zinc/foreign.s"
