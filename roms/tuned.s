; The ROM for microcode/tuned.mc: the standard one, and a table of ways into it.
;
; The microcode does the common cases. For a negative number, a character, an
; overflow or a mistake it jumps to an entry here, with the arguments evaluated,
; and the standard routine goes on from there. So all of its checks still hold.

; With microcode/tuned/collector.mc, the collector runs its two loops there.
        .ifdef  primMark
MICROCODED_COLLECTOR = 1
        .endif

        .include "standard.s"
STANDARD_END = $

        .provides fallbacks
        .category external

; The first operand is in W1, the second in R0, and the root is on the stack.
.macro entry address, routine
        .org    address
        get     R14, W1
        pop     R13
        jpa     routine
.endm

; The addresses are those of microcode/tuned/returns.mc and int.mc.

        .org    128
from_microcode:
        entry   128, plus_values
        entry   136, minus_values
        entry   144, equal_values
        entry   152, unequal_values
        entry   160, less_values
        entry   168, at_most_values
        entry   176, greater_values
        entry   184, at_least_values

        .org    192
minus_flipped:
        ld      R14, R0
        get     R0, W1
        pop     R13
        jpa     minus_values

        .org    200
data_for_rom:                           ; W0 is the constructor's cell
        get     R3, W0
        ld      R11, R0
        ret

        .org    208
other_case:
        jpa     case_value

        .org    216
arithmetic_from_microcode:
        entry   216, times_values
        entry   224, quot_values
        entry   232, rem_values
        entry   240, div_values
        entry   248, mod_values

        .ifdef  BIG_NUMBERS
        .org    256
int_from_microcode:
        entry   256, int_plus_values
        entry   264, int_minus_values
        entry   272, int_times_values
        entry   280, int_quot_values
        entry   288, int_div_values

        .org    296
int_minus_flipped:
        ld      R14, R0
        get     R0, W1
        pop     R13
        jpa     int_minus_values
        .endif

        .ifdef  swept
        .ifdef  MICROCODED_COLLECTOR
        .include "tuned/collector.s"
        .endif
        .endif

        .org    STANDARD_END            ; where a ROM that includes this one goes on
