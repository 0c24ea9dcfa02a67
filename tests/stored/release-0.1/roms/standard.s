; The default ROM: signed integers, constructors, the console and a garbage
; collector. Every check in it is made by instructions, and costs its cycles.
;
; A routine starts with its spine on the stack, the first argument's cell on top,
; and with its own code in R0. It may use any register but R11. A nested redex
; keeps only the stack. `new` may collect garbage, which keeps the registers, but
; not the flags, and only the cells that the stack, R0 and W0-W2 lead to.
;
; The symbols that end in _value or _values are where roms/tuned.s comes in.

        .include "standard/start.s"
        .include "standard/collector.s"

        .org    EXTERNAL
        .category external
        .include "standard/control.s"
        .include "standard/arithmetic.s"
        .include "standard/comparison.s"
        .include "standard/data.s"
        .include "standard/console.s"
