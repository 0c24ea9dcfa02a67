; Every access to the heap and the stack, through their virtual addresses.
;
; BETH shifts by one bit at a time and cannot divide, so a page number is dear.
; Each space therefore remembers the page that it used last, and only an access to
; another page goes to the page table and to the policy, in mt/paging.c.
;
; These routines change R6 and R7, and keep R3-R5.

FIRST   = 0                             ; of a space: that page's first address,
LENGTH  = 1                             ; how many addresses it has,
FRAME   = 2                             ; where it is in RAM,
WRITTEN = 3                             ; and whether it has been changed
USED    = 4                             ; the heap's next address, or the stack's greatest height
SIZE    = 5

; R7 = the offset of the address R6 in the remembered page, if it is there.

.macro find_page space, other
        ld      R7, R6
        sub     R7, [space+FIRST]
        cmp     R7, [space+LENGTH]
        juhe    other
.endm

; R6 = the place in RAM of that page's word R7.

.macro to_frame space
        sl      R6, R7
        add     R6, R7
        add     R6, [space+FRAME]
.endm

; Read or write R0-R2 at the virtual address R6.

.macro access space, event, is_write
        .category translation
        find_page space, @other
        .count  event
@found: to_frame space
        .if     is_write
        st      R6, [space+WRITTEN]
        .category external
        st      R0, [R6]
        st      R1, [R6+1]
        st      R2, [R6+2]
        .else
        .category external
        ld      R0, [R6]
        ld      R1, [R6+1]
        ld      R2, [R6+2]
        .endif
        ret
        .category translation
@other: ld      R7, space
        jsub    turn_page
        jpa     @found
        .category external
.endm

; Make the space R7 remember the page of the address R6, whose offset is left in R7.

        .category translation
turn_page:
        push    R0
        push    R1
        push    R2
        push    R3
        push    R4
        push    R5
        ld      R0, R7
        ld      R1, R6
        jsub    page_turn
        ld      R7, R0
        pop     R5
        pop     R4
        pop     R3
        pop     R2
        pop     R1
        pop     R0
        ret

        .category external

; The heap: R0-R2 = its word at the address R0.

heap_get:
        ld      R6, R0
heap_read:
        access  HEAP, heap_access, 0

; R0-R2 become its next word.

heap_append:
        ld      R6, [HEAP+USED]
        cmp     R6, [HEAP+SIZE]
        jeq     heap_is_full
        .count  heap_allocation
        inc     R7, R6
        st      R7, [HEAP+USED]
heap_write:
        access  HEAP, heap_access, 1

heap_is_full:
        fail    "heap exhausted: all {heap} cells are used, and the MT machine has no collector; raise --heap"

; The stack. A push can meet the end of the space only at a new greatest height.

stack_pop:
        sub     R9, 1
        julo    stack_is_empty
        ld      R6, R9
stack_read:
        access  STACK, stack_access, 0

stack_push:
        cmp     R9, [STACK+USED]
        jeq     new_height
        .count  stack_allocation
has_room:
        ld      R6, R9
        inc     R9
stack_write:
        access  STACK, stack_access, 1

new_height:
        cmp     R9, [STACK+SIZE]
        jeq     @full
        .count  stack_height
        inc     R7, R9
        st      R7, [STACK+USED]
        jpa     has_room
@full:  fail    "stack overflow: all {count R9} words of the MT stack are used; if the recursion is only deep, raise --stack-space"

stack_is_empty:
        inc     R9
        fail    "{operation R0} needs more words than the stack has"

; x y    =>    R0-R2 = x, R3-R5 = y

stack_pop_two:
        jsub    stack_pop
        ld      R3, R0
        ld      R4, R1
        ld      R5, R2
        jpa     stack_pop
