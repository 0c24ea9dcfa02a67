; The real machine's variables. A function's own are in the cache, where slot n is
; register n + 3, and each slot has instructions of its own. The others are in the
; function's closure, or in the table of globals.

; Access n: the accumulator takes slot n.

.macro access_slot name, register
        instruction name, 0
        ld      R0, register
        next    1
.endm

access:
        access_slot "Access0", R3
        access_slot "Access1", R4
        access_slot "Access2", R5
        access_slot "Access3", R6
        access_slot "Access4", R7
        access_slot "Access5", R8
        access_slot "Access6", R9
        access_slot "Access7", R10

; Let n: slot n takes the accumulator.

.macro let_slot name, register
        instruction name, 0
        ld      register, R0
        next    1
.endm

let:
        let_slot "Let0", R3
        let_slot "Let1", R4
        let_slot "Let2", R5
        let_slot "Let3", R6
        let_slot "Let4", R7
        let_slot "Let5", R8
        let_slot "Let6", R9
        let_slot "Let7", R10

; PushAccess n: push slot n, as an argument or to save it over a call.

.macro push_slot name, register
        instruction name, 0
        push    register
        next    1
.endm

push_access:
        push_slot "PushAccess0", R3
        push_slot "PushAccess1", R4
        push_slot "PushAccess2", R5
        push_slot "PushAccess3", R6
        push_slot "PushAccess4", R7
        push_slot "PushAccess5", R8
        push_slot "PushAccess6", R9
        push_slot "PushAccess7", R10

; Restore n: pop slot n, after the call.

.macro restore_slot name, register
        instruction name, 0
        pop     register
        next    1
.endm

restore:
        restore_slot "Restore0", R3
        restore_slot "Restore1", R4
        restore_slot "Restore2", R5
        restore_slot "Restore3", R6
        restore_slot "Restore4", R7
        restore_slot "Restore5", R8
        restore_slot "Restore6", R9
        restore_slot "Restore7", R10

; Outer(k): the accumulator takes field k of the environment's block.

outer:  instruction "Outer", 1
        get     R1, W2
        add     R1, [R11+1]
        ld      R0, [R1]
        next    2

; Flush: the cache is full. It moves to a block in front of the environment.
;
;   e    =>    | e | slot 0 | ... | slot 7 |

flush:  instruction "Flush", 0
        allocate 10
        ld      R1, 9 * ONE_FIELD
        st      R1, [R2]
        inc     R2
        get     R1, W2
        st      R1, [R2]
        put     R2, W2
        st      R3, [R2+1]
        st      R4, [R2+2]
        st      R5, [R2+3]
        st      R6, [R2+4]
        st      R7, [R2+5]
        st      R8, [R2+6]
        st      R9, [R2+7]
        st      R10, [R2+8]
        next    1

; Unflush undoes that.

unflush:
        instruction "Unflush", 0
        get     R2, W2
        ld      R3, [R2+1]
        ld      R4, [R2+2]
        ld      R5, [R2+3]
        ld      R6, [R2+4]
        ld      R7, [R2+5]
        ld      R8, [R2+6]
        ld      R9, [R2+7]
        ld      R10, [R2+8]
        ld      R1, [R2]
        put     R1, W2
        next    1

; Environment(k): the accumulator takes the block behind k flushed caches. The last
; block is the running closure.

environment:
        instruction "Environment", 1
        get     R0, W2
        ld      R1, [R11+1]
@skip:  dec     R1
        jmi     @found
        ld      R0, [R0]
        jpa     @skip
@found: next    2

; GetGlobal(g) and SetGlobal(g). The operand is the address in the table.

get_global:
        instruction "GetGlobal", 1
        ld      R1, [R11+1]
        ld      R0, [R1]
        next    2

set_global:
        instruction "SetGlobal", 1
        ld      R1, [R11+1]
        st      R0, [R1]
        next    2
