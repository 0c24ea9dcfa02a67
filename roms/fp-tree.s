; FP by walking the parse tree: the baseline for threaded code. It has the same
; primitives, heap, data stack and lexicon as fp.s.
;
; The code area holds trees in the report's form, with three words in a node:
;
;   | token | value | link |
;
; A form's value leads to its first operand, and a link to the next operand. Both
; are distances from the node, so that a tree can be moved, and 0 means none. The
; operands of a composition are in the order in which they are applied.

        .include "fp/machine.s"

; Move a register from a node to its first operand, or to its next sibling.
.macro first_operand node
        add     node, [node+1]
.endm

.macro next_operand node
        add     node, [node+2]
.endm

; Apply the tree at R1 to R0, and keep R1.
.macro walk
        push    R1
        jsub    fp_walk
        pop     R1
.endm

; Set Z if the node at R1 is the last operand, and else go on to the next.
.macro any_more
        ld      R2, [R1+2]
        add     R1, R2
        or      R2, R2
.endm

; A lexicon entry calls this, which takes the tree's address from the entry.

fp_walk_entry:
        pop     R1
        ld      R1, [R1]

; Apply the tree at R1 to R0.

fp_run:
fp_walk:
        ld      R2, [R1]
        jpa     [R2+@tokens]
@tokens:
        .word   walk_call, walk_select, walk_select_from_end, walk_constant
        .word   walk_composition, walk_construction, walk_condition, walk_while
        .word   walk_all, walk_right_insert, walk_tree_insert

; The value is the address of a primitive, or of a lexicon entry.

walk_call:
        jpa     [R1+1]

walk_select:
        ld      R1, [R1+1]
        jpa     fp_select

walk_select_from_end:
        ld      R1, [R1+1]
        jpa     fp_select_from_end

walk_constant:
        ld      R0, [R1+1]
        ret

walk_composition:
        first_operand R1
@step:  walk
        any_more
        jne     @step
        ret

walk_construction:
        begin_sequence
        first_operand R1
@part:  walk
        append
        ld      R0, [R12-2]
        any_more
        jne     @part
        end_sequence
        ret

; The chosen arm is called and not jumped to, as in threaded code, so that an
; endless recursion ends in the same error.

walk_condition:
        duplicate
        first_operand R1
        walk
        next_operand R1
        test_truth
        jeq     @arm
        next_operand R1
@arm:   walk
        ret

walk_while:
        first_operand R1
@round: duplicate
        walk
        test_truth
        jne     @done
        push    R1
        next_operand R1
        jsub    fp_walk
        pop     R1
        jpa     @round
@done:  ret

walk_all:
        begin_all
        first_operand R1
@each:  next_element @none
        walk
        append
        jpa     @each
@none:  end_sequence
        ret

; An insert's first operand is a constant node with its unit, and the second its function.

.macro unit_and_function
        first_operand R1
        ld      R2, [R1+1]
        next_operand R1
.endm

walk_right_insert:
        unit_and_function
        jpa     insert_from_right

walk_tree_insert:
        unit_and_function
        jpa     insert_as_tree
