; What every built-in ROM shares.

; Stop with an error. In the text, {R1} stands for the term in R1.
.macro fail text
        .message text
        st      R0, [FAULT]
.endm

; Take the stack's limit and the program's root from the loader's block at the
; start of RAM. The root is left in R0, and the head of the free list in R1.
.macro start_up
        ld      R1, [BOOT_STACK_LIMIT]
        put     R1, LIMIT
        ld      R1, [BOOT_FREE_LIST]
        ld      R0, [BOOT_ROOT]
.endm

HEAP_INTERRUPT = 1                      ; what CAUSE holds; the stack's is 2

.macro fail_stack_overflow
        fail    "stack overflow: the stack has filled its {stack area} words of RAM; {more stack}"
.endm

; The overflow routine of a ROM with no garbage collector.
.macro no_collector
        .org    OVERFLOW
overflow:
        get     R1, CAUSE
        cmp     R1, HEAP_INTERRUPT
        jeq     heap_exhausted
        fail_stack_overflow
heap_exhausted:
        fail    "heap exhausted: all {heap} cells are used, and this ROM collects no garbage; {more heap}"
.endm

; What the compiler calls when no equation of a function fits.
.macro no_match
        .export "primNoMatch", 1
        sread   R13
        ld      R0, [R13+1]
        fail    "no equation or guard of {site R0} matches"
.endm

; The published routines do not check their operands or results. These checks
; are the simulator's, and cost no cycles.

.macro assert_numbers
        .assert integer R14, "arithmetic on {R14}, which is not a number"
        .assert integer R0, "arithmetic on {R0}, which is not a number"
.endm

.macro assert_in_range
        .assert integer R0, "integer overflow: the result is not between 0 and {largest}; for a large one {wider}, and for a negative one --rom standard"
.endm
