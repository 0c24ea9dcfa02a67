; Threaded FP. docs/fp.md describes it.
;
; A definition is BETH code in RAM: a jsub for each primitive and function, and
; for each step of a functional form. This file has those steps. `[f, g] @ h` is
;
;       jsub h;  jsub fp_begin;  jsub f;  jsub fp_append;  jsub g;  jsub fp_append
;       jsub fp_end;  ret
;
; The code area is compacted, so code must run wherever it stands. BETH has no
; relative jump. A branch therefore calls a routine with a distance in R1, and
; that adds the distance to its return address.

        .include "fp/machine.s"

; Call the code at R1, for C.

fp_run: jpa     R1

; Go on R1 words after the call of this routine.
.macro branch
        pop     R2
        add     R2, R1
        jpa     R2
.endm

; A condition and a loop:
;
;   (p -> f ; g)    duplicate; p; branch_unless L; f; branch M; L: g; M:
;   (while p f)     L: duplicate; p; branch_unless M; f; branch L; M:

fp_duplicate:
        duplicate
        ret

fp_branch_unless:
        test_truth
        jne     fp_branch
        ret

fp_branch:
        branch

; A construction, and apply-to-all:
;
;   [f, g]    begin; f; append; g; append; end
;   &f        begin_all; L: next M; f; collect L; M:

fp_begin:
        begin_sequence
        ret

fp_append:
        append
        ld      R0, [R12-2]             ; the argument again
        ret

fp_end: end_sequence
        ret

fp_begin_all:
        begin_all
        ret

fp_next:
        next_element @none
        ret
@none:  end_sequence
        branch

fp_collect:
        append
        branch

; An insert calls its function from C, so it needs that code's address. As in the
; report, the code stands just after the call, where the return address points:
;
;   !f    ld R2, unit; right_insert M; f; ret; M:

.macro call_with_code routine
        pop     R3
        add     R1, R3
        push    R1                      ; the routine returns to M
        ld      R1, R3
        jpa     routine
.endm

fp_right_insert:
        call_with_code insert_from_right

fp_tree_insert:
        call_with_code insert_as_tree
