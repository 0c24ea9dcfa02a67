; Blocks: tuples, constructors, references and arrays.

; ConstBlock(b): the accumulator takes a block that the loader has made.

const_block:
        instruction "ConstBlock", 1
        ld      R0, [R11+1]
        next    2

; MakeBlock(header, size):   z  e  y :: x :: s    =>    | x | y | z |  e  s
;
; The three smallest sizes have instructions of their own.

make_block:
        instruction "MakeBlock", 2
        inc     R13, [R11+2]
        jsub    fill_block
        next    3

make_block_1:
        instruction "MakeBlock1", 1
        allocate 2
        st      R0, [R2+1]
        jpa     add_header

make_block_3:
        instruction "MakeBlock3", 1
        allocate 4
        st      R0, [R2+3]
        pop     R0
        jpa     first_two

make_block_2:
        instruction "MakeBlock2", 1
        allocate 3
first_two:
        st      R0, [R2+2]
        pop     R0
        st      R0, [R2+1]
add_header:
        ld      R1, [R11+1]
        st      R1, [R2]
        inc     R0, R2
        next    2

; Make a block of R13 words in R0, from the accumulator and the stack.

fill_block:
        allocate R13
        inc     R14, R2

; The same, with the words from R2 to just before R1 taken already. R14 is the first
; field that is to be filled.

fill_fields:
        pop     R15                     ; the return address is above the values
        jpa     @store
@more:  pop     R0
@store: dec     R1
        st      R0, [R1]
        cmp     R1, R14
        jne     @more
        ld      R1, [R11+1]
        st      R1, [R2]
        inc     R0, R2
        jpa     R15

; Field(k):   b  e  s    =>    field k of b  e  s

get_field:
        instruction "Field", 1
        add     R0, [R11+1]
        ld      R0, [R0]
        next    2

; SetField(k):   a  e  b :: s    =>    a  e  s,  and field k of b is a

set_field:
        instruction "SetField", 1
        pop     R1
        add     R1, [R11+1]
        st      R0, [R1]
        next    2

; Switch(c0, c1, ...): go on at the code for the tag of the accumulator's block.

switch: instruction "Switch", 0
        ld      R1, [R0-1]
        and     R1, 255
        add     R1, R11
        ld      R11, [R1+1]
        dispatch

; An array or a vector is | length | items ... |. With the index in R2 and the block
; on the stack, leave R1 just before the item.
.macro find_item
        pop     R1
        cmp     R2, [R1]
        juhe    raise_subscript
        sub     R2, ZERO
        julo    raise_subscript
        add     R1, R2
.endm

; GetItem:   i  e  b :: s    =>    item i of b  e  s

get_item:
        instruction "GetItem", 0
        ld      R2, R0
        find_item
        ld      R0, [R1+1]
        next    1

; SetItem:   a  e  i :: b :: s    =>    a  e  s,  and item i of b is a

set_item:
        instruction "SetItem", 0
        pop     R2
        find_item
        st      R0, [R1+1]
        next    1

; Equal:   a  e  v :: s    =>    1 or 0  e  s,  as v = a
;
; The pairs of fields that are yet to be compared wait on the stack, above a mark.
; The first field is compared first, so a long list takes no more room than a short.

LONG_HEADER = INTERNAL - ONE_FIELD          ; from here on, the size is in the word before

equal:  instruction "Equal", 0
        pop     R1
        ld      R2, MARK
        push    R2
@pair:  cmp     R0, R1
        jeq     @next
        ld      R2, R0
        and     R2, R1
        jpl     @differ                 ; one is an integer
        ld      R12, [R0-1]
        cmp     R12, [R1-1]
        jne     @differ                 ; in size or in tag
        ld      R13, R12
        .rept   8
        sr      R13
        .endr
        cmp     R12, LONG_HEADER
        julo    @sized
        ld      R13, [R0-2]
        cmp     R13, [R1-2]
        jne     @differ
        sub     R13, INTERNAL
@sized: and     R12, 255
        cmp     R12, CLOSURE_TAG
        jeq     @differ                 ; a reference or an array is equal only to itself
        add     R0, R13
        add     R1, R13
@field: dec     R13                     ; from the last field to the first
        jmi     @next
        dec     R0
        dec     R1
        ld      R14, [R0]
        ld      R15, [R1]
        cmp     R14, R15
        jeq     @field
        cmp     R12, RAW_TAG
        jeq     @differ
        push    R14
        push    R15
        jpa     @field
@next:  pop     R1
        jpn     @same
        pop     R0
        jpa     @pair
@same:  ld      R0, ZERO + 1
        next    1
@differ:
        pop     R1
        jpn     @done
        jpa     @differ
@done:  ld      R0, ZERO
        next    1
