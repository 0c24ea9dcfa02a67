; EZ: tables, processes and a memory that persists. docs/ez.md describes it.
;
; Nearly all of it is C, which ez/ez.c lists. This file has the cycle that runs the
; virtual machine's instructions, and the way back to it after an error.
;
;   R8   pc, a virtual address       R12  the instructions left before the scheduler is called

        .include "common.s"
        .include "runtime/arithmetic.s"
        .include "ez/ez.c"

        .category boot
reset:  ld      R0, [BOOT_STACK_LIMIT]
        put     R0, LIMIT
        jsub    machine_start
        jpa     attend

; An instruction is an operation's number, and perhaps an operand in the next word.
; Each is atomic: only between two can the heap be collected, or the process change.

        .category external
next:   sub     R12, 1
        julo    attend
fetch:  ld      R0, R8
        inc     R8
        jsub    fetch_word
        .count  instruction
        jsub    [R0+operations]
        jpa     next

        .category schedule
attend: jsub    scheduler_attend
        jpa     next

; An error has put the processes in order, and drops the C that was under way.

        .category external
abandon:
        get     R0, BASE
        s_init  R0
        ld      R0, [BOOT_STACK_LIMIT]
        put     R0, LIMIT
        jpa     next

        .org    OVERFLOW
        fail_stack_overflow

        .org    RAM + 32
        .space  480                     ; the State of ez/machine.h
