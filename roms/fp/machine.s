; What threaded code and the tree walker share: the start, the lexicon's routines,
; and the steps of the functional forms.
;
;   R0        the top of the data stack. Every function takes it and leaves its result there
;   R12       the rest of that stack, which grows upward in RAM. R11 is its last word
;   R13, R14  the next free cell, and the end of the row of free cells that it is in
;
; Return addresses are on the processor's own stack. fp/objects.h has the objects.

        .include "common.s"
        .include "runtime/arithmetic.s"
        .include "fp/fp.c"

EMPTY = INTERNAL                        ; <>
NO    = INTERNAL + 1                    ; F
YES   = INTERNAL + 2                    ; T

; A program is a row of parts, each with the definitions before one application.
; The host compiles them, and loads each when it is asked to. It says this much:
APPLICATION = BOOT_ROOT                 ; the nameless function's lexicon entry, or 0
ARGUMENT    = BOOT_SCRATCH
HAS_NEXT    = BOOT_SCRATCH + 1          ; whether another part follows
DATA_STACK  = BOOT_SCRATCH + 2
PRINTER     = BOOT_PRINTER              ; fp_print_line. A program with no application has none

        .category boot
reset:  ld      R0, [APPLICATION]
        or      R0, R0
        jeq     next_part
        ld      R11, [BOOT_STACK_LIMIT]
        put     R11, LIMIT
        dec     R11
        ld      R12, [DATA_STACK]
        jsub    heap_start
        ld      R0, [ARGUMENT]
        jpa     apply
next_part:
        ld      R0, [HAS_NEXT]
        or      R0, R0
        jeq     @end
        st      R0, [HOST_LOAD]
        jpa     reset
@end:   st      R0, [HALT]

        .category external
apply:  jsub    [APPLICATION]
        .category print
        jsub    [PRINTER]
        jpa     next_part

; Every function is strict, and none can catch a failure. So bottom is never
; passed along: it ends the application at once, from any depth.

        .category external
fp_bottom:
        get     R0, BASE
        s_init  R0
        .category print
        ld      R0, '?'
        st      R0, [CONSOLE]
        ld      R0, 10
        st      R0, [CONSOLE]
        jpa     next_part

; A lexicon entry is | jump | target | code | name | size | counts ... |, and its
; target is usually its code. If not, the jump is a jsub to one of these two, whose
; return address tells them the entry.

        .category external
fp_undefined:
        pop     R0
        sub     R0, 2
        jsub    lexicon_undefined
        jpa     fp_bottom

fp_watched:
        pop     R1
        sub     R1, 2
        jpa     lexicon_watch

ROM_GOES_ON = $

        .org    OVERFLOW
stack_overflow:
        fail    "non-terminating: the stacks have filled their {stack area} words of RAM; if it is only deep, {more stack}"

        .org    ROM_GOES_ON

; The steps of the forms, as macros. None changes R1. Comments write the data stack
; with its top on the right.

.macro grow_stack words
        add     R12, words
        cmp     R12, R11
        juhi    stack_overflow
.endm

; x    =>    x x

.macro duplicate
        inc     R12
        cmp     R12, R11
        juhi    stack_overflow
        st      R0, [R12]
.endm

; x t    =>    x,  with Z set if t is T. Anything but T and F is bottom.

.macro test_truth
        ld      R2, R0
        sub     R2, NO
        cmp     R2, 1
        juhi    fp_bottom
        ld      R0, [R12]
        dec     R12
        cmp     R2, 1
.endm

; x    =>    x <> end x
;
; The sequence is built from its front. `end` is the address of its last link, which
; at first is the stack's own word.

.macro begin_sequence
        grow_stack 3
        st      R0, [R12-2]
        dec     R2, R12
        st      R2, [R12]
        ld      R3, EMPTY
        st      R3, [R2]
.endm

; x s end y    =>    x s+y end' y

.macro append
        cmp     R13, R14
        jne     @room
        jsub    find_cells
        .count  cell
@room:  st      R0, [R13]
        ld      R2, EMPTY
        st      R2, [R13+1]
        ld      R2, [R12]
        st      R13, [R2]
        inc     R13
        st      R13, [R12]
        inc     R13
.endm

; x s end y    =>    s

.macro end_sequence
        sub     R12, 3
        ld      R0, [R12+2]
.endm

; As begin_sequence, if x is a sequence.

.macro begin_all
        or      R0, R0
        jmi     @sequence
        cmp     R0, EMPTY
        jne     fp_bottom
@sequence:
        begin_sequence
.endm

; <y ys> s end _    =>    <ys> s end y,  unless no element is left

.macro next_element none
        ld      R2, [R12-2]
        or      R2, R2
        jpl     none
        ld      R0, [R2]
        ld      R2, [R2+1]
        st      R2, [R12-2]
.endm

; Find more free cells, while R0 and R1 are kept.

find_cells:
        push    R1
        duplicate
        jsub    heap_find_cells
        ld      R0, [R12]
        dec     R12
        pop     R1
        ret
