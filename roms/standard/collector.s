; The garbage collector: mark and sweep. No cell moves, so the interrupted step
; can be taken again. Marking reverses pointers as it goes, and needs no stack.
;
; Each 16 cells have a word of marks. The program's own cells are marked too, and
; are no roots, so a list that only a finished definition holds is collected.
; Those that can never lead to the heap come marked from the loader.

SAVED = BOOT_SCRATCH                    ; R0 to R10
FIRST = BOOT_SCRATCH + 11               ; the head of the new free list
TOP   = BOOT_SCRATCH + 12               ; SP

GROWTH = 4                              ; the heap grows to 2^4 times what is live
CROWDED = 6                             ; and is full if under 1/2^6 is free

; Find the mark of the cell in a register: its word's address in R2, and its bit
; in R3. R7 is where the marks would start if RAM began at address 0.
.macro find_mark cell
        sr      R2, cell
        ld      R3, 15
        and     R3, R2
        ld      R3, [R3+bits]
        .rept   4
        sr      R2
        .endr
        add     R2, R7
.endm

.macro jump_if_marked cell, target
        find_mark cell
        ld      R4, [R2]
        and     R4, R3
        jne     target
.endm

; Set the mark that find_mark has found, and count the cell.
.macro set_mark
        or      R3, [R2]
        st      R3, [R2]
        inc     R6
.endm

; Test the left half in R5 for any of the three kinds of indirection.
.macro jump_unless_indirection target
        cmp     R5, I
        jeq     @is
        cmp     R5, ending_i
        jslo    target                  ; as signed numbers, pointers are lower too
        jeq     @is
        cmp     R5, SHORTCUT
        jne     target
@is:
.endm

; Mark all that the word in R0 leads to. The stack is in no state for jsub.
.macro mark_root
        ld      R10, @back
        jpa     mark_from_r0
@back:
.endm

.macro mark_special register
        get     R0, register
        mark_root
.endm

.macro each_register transfer
        transfer R0, [SAVED + 0]
        transfer R1, [SAVED + 1]
        transfer R2, [SAVED + 2]
        transfer R3, [SAVED + 3]
        transfer R4, [SAVED + 4]
        transfer R5, [SAVED + 5]
        transfer R6, [SAVED + 6]
        transfer R7, [SAVED + 7]
        transfer R8, [SAVED + 8]
        transfer R9, [SAVED + 9]
        transfer R10, [SAVED + 10]
.endm

        .org    OVERFLOW
        .category gc
overflow:
        get     R11, CAUSE
        cmp     R11, HEAP_INTERRUPT
        jeq     collect
        .category external
        fail_stack_overflow
        .category gc

; R6 counts the work: marked cells and stack words.

        .count  collection
collect: each_register st
        ld      R7, [BOOT_MARKS]
        ld      R1, [BOOT_CONSTANTS]    ; constant cells start out marked
        ld      R2, R7
@copy:  ld      R3, [R1]
        st      R3, [R2]
        inc     R2
        inc     R1
        cmp     R1, R7
        jne     @copy
        sub     R7, RAM >> 5
        xor     R6, R6
        .ifdef  MICROCODED_COLLECTOR
        jpa     mark_in_microcode
        .endif
        mark_root
        mark_special W0
        mark_special W1
        mark_special W2
        mark_special MAR
        mark_special HP1

; The words on the chip can only be popped. Each goes to its home in RAM, where
; it is found again once SP is put back.

        get     R9, SP
        st      R9, [TOP]
@word:  pop     R0
        inc     R9
        st      R0, [R9]
        inc     R6
        mark_root
        get     R0, BASE
        cmp     R9, R0
        jne     @word
        ld      R9, [TOP]
        put     R9, SP

; R9 is the end of the heap. A larger heap is collected less often.

grow:   ld      R8, [BOOT_HEAP_START]
        ld      R9, [BOOT_HEAP_END]
        ld      R1, R9
        sub     R1, R8
        ld      R2, R1
        .rept   GROWTH + 1
        sr      R2
        .endr
        cmp     R2, R6
        juhe    sweep
        ld      R2, [BOOT_HEAP_LIMIT]
        sub     R2, R9
        jeq     sweep
        add     R1, 2
        cmp     R2, R1
        jule    @extend
        ld      R2, R1
@extend: add    R9, R2
        st      R9, [BOOT_HEAP_END]
        jpa     grow

; The sweep links the unmarked cells in address order, and clears the marks.
;
;   R1  the word of marks       R2  the cell          R3  the last free cell
;   R5  the last word of marks  R6  the free cells    R10, R11  4 and 2

sweep:  find_mark R9                    ; cells past either end count as marked
        neg     R3
        or      R3, [R2]
        st      R3, [R2]
        ld      R5, R2
        find_mark R8
        dec     R3
        or      R3, [R2]
        st      R3, [R2]
        ld      R1, R2
        xor     R0, R0
        ld      R2, -32
        and     R2, R8
        ld      R3, FIRST
        .ifdef  MICROCODED_COLLECTOR
        jpa     sweep_in_microcode
        .endif
        ld      R10, 4
        ld      R11, 2
        xor     R4, R4                  ; and each word is shifted out of it again
        xor     R6, R6

.macro sweep_cell
        sr      R4
        julo    @live
        st      R2, [R3]
        ld      R3, R2
        inc     R6
@live:  add     R2, R11
.endm

@word:  or      R4, [R1]
        jne     @mixed
@clear: st      R2, [R3]                ; sixteen free cells: R2 and R3 leapfrog
        ld      R3, R2
        add     R3, R11
        .rept   7
        st      R3, [R2]
        add     R2, R10
        st      R2, [R3]
        add     R3, R10
        .endr
        st      R3, [R2]
        add     R2, R10
        add     R6, 16
        inc     R1
        or      R4, [R1]
        jeq     @clear                  ; the last word is never all clear
@mixed: st      R0, [R1]
        .rept   16
        sweep_cell
        .endr
        inc     R1
        cmp     R1, R5
        jule    @word

swept = $
        ld      R2, NULL
        st      R2, [R3]
        ld      R2, [FIRST]
        put     R2, HP0
        sub     R9, R8
        .rept   CROWDED + 1
        sr      R9
        .endr
        cmp     R6, R9
        juhi    @resume
        fail    "heap exhausted: what the program still needs fills all {heap} cells; {more heap}"
@resume: each_register ld
        ld      R11, NULL               ; the cell that it held may have been freed
        reti

; Deutsch, Schorr and Waite's marking. R0 is the word in hand. R1 is the address
; of the half that it came from, and that half holds the address before it, back
; to 0. The low bit of an address tells a right half from a left one.

mark_from_r0:
        or      R0, R0
        jpl     R10
        xor     R1, R1
        jump_if_marked R0, R10          ; a root is kept even if it is an indirection
        ld      R5, [R0]
enter:  or      R5, R5                  ; R5 is the left half of the unmarked cell R0
        jmi     go_left
go_right:
        set_mark
        ld      R5, [R0+1]
        or      R5, R5
        jpl     leave
        st      R1, [R0+1]
        inc     R1, R0
        ld      R0, R5
        jpa     visit
go_left: set_mark
        st      R1, [R0]
        ld      R1, R0
        ld      R0, R5
visit:  jump_if_marked R0, leave        ; R0 is a pointer
        ld      R5, [R0]
        or      R5, R5
        jmi     go_left
        jump_unless_indirection go_right

; A chain of indirections. Its end takes the place of R0, and each of its cells
; is pointed at that end. SEEN in a left half shows a cell that has been passed,
; so that a chain that runs in a circle ends too.

shorten: ld     R8, R0
@link:  ld      R5, SEEN
        st      R5, [R0]
        ld      R0, [R0+1]
        or      R0, R0
        jpl     @point
        jump_if_marked R0, @point
        ld      R5, [R0]
        jump_unless_indirection @point
        jpa     @link
@point: ld      R5, I                   ; R4 is 0 if the end is an unmarked cell
        st      R5, [R8]
        ld      R5, [R8+1]
        st      R0, [R8+1]
        ld      R8, R5
        or      R8, R8
        jpl     @end
        ld      R5, [R8]
        cmp     R5, SEEN
        jeq     @point
@end:   or      R0, R0
        jpl     leave
        or      R4, R4
        jne     leave
        ld      R5, [R0]
        jpa     enter

leave:  sr      R2, R1                  ; R0 is marked, and goes back into its half
        jeq     R10
        ld      R5, [R1]
        st      R0, [R1]
        julo    @up                     ; that was a right half
        ld      R0, [R1+1]
        or      R0, R0
        jpl     @up
        st      R5, [R1+1]
        inc     R1
        jpa     visit
@up:    sl      R0, R2
        ld      R1, R5
        jpa     leave

bits:   .word   0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80
        .word   0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000

        .include "indirections.s"
