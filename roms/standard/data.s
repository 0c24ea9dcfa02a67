; Constructors and case.
;
; A constructor with no fields is an atom. One with fields is a cell (data tag),
; applied to them; its tag is 32 times its number, plus the number of its fields.
;
;              @                Just 3 is (data 193) 3
;             / \
;            @   3
;           / \
;        data  193

FIELDS       = 31
NUMBER_TAG   = DIGITS                   ; -1
CHARACTER_TAG = DIGITS - 1
FUNCTION_TAG = DIGITS - 2

; `data` ends the redex. On the way it points each cell straight at the one
; before, past any indirection. It leaves the constructor's cell in R3, and the
; whole value in R11 as well as R0, which is how callers tell it from a function.

        .export "data", 1
data:   pop     R3
        jpn     return
        ld      R2, FIELDS
        and     R2, [R3+1]
        ld      R0, R3
@field: pop     R13
        jpn     return
        st      R0, [R13]
        ld      R0, R13
        dec     R2
        jne     @field
complete:
        ld      R11, R0
        pop     R13
        jpn     return
not_a_function:
        fail    "{R0} is applied to an argument, but is not a function"

; The same for two fields, as in a list.

        .export "data2", 1
data2:  pop     R3
        jpn     return
        pop     R13
        jpn     @none
        st      R3, [R13]
        pop     R0
        jpn     found_mark
        st      R13, [R0]
        ld      R11, R0
        pop     R13
        jpn     return
        jpa     not_a_function
@none:  ld      R0, R3
        ret

; Copy the last field of R0 into the cell R13, and drop it from R0. The Z flag
; tells whether only the constructor's cell, R3, is left.
.macro copy_field
        ld      R1, [R0+1]
        st      R1, [R13+1]
        ld      R0, [R0]
        cmp     R0, R3
.endm

; case table x -> (the table's entry for x), applied to the fields of x
;
; A table is a chain of cells ((key entry) rest). A key is a number, an atom or a
; constructor's cell. The chain ends in (NULL entry) for any other value, or in
; (site 0) if there must be none.

        .export "case", 2
case:   pop     R13
        jpn     return
        sread   R12
        jpn     lacks_after_r13
        ld      R0, [R13+1]
        push    R0
        ld      R0, [R12+1]
        redex
case_value = $
        pop     R12
        cmp     R0, R11
        jeq     with_fields
        ld      R3, R0
        cmp     R0, EMPTY_STRING
        juhe    @unusual
@search: ld     R1, [R12]
        ld      R12, [R12+1]
        or      R1, R1
        jpl     no_entry
        cmp     R3, [R1]
        jne     @search
        pop     R13
        ld      R0, [R1+1]
        update
@unusual:
        ld      R3, NIL
        cmp     R0, EMPTY_STRING
        jeq     @search
        ld      R3, R0
        sub     R3, CHARACTER           ; a character's key is its code
        cmp     R0, EXTERNAL
        julo    @search
matched_function:
        fail    "the function {R0} is matched against a pattern"
no_entry:
        ld      R2, R0
        sub     R2, INTERNAL
        cmp     R2, NULL - INTERNAL
        julo    matched_function
        cmp     R1, NULL
        jne     @fail
        pop     R13
        ld      R0, R12
        update
@fail:  fail    "no pattern of {site R1} matches {R0}"

; The same search for a constructor with fields, whose cell is in R3.

with_fields:
        ld      R1, [R12]
        ld      R12, [R12+1]
        or      R1, R1
        jpl     no_entry
        cmp     R3, [R1]
        jne     with_fields
        ld      R12, [R1+1]

; Overwrite the root, which is on the stack, with R12 applied to the fields of
; R0. The new spine is pushed as it is made, and reduction goes on with R12.

spread: put     R12, W0
        sread   R13
        copy_field
        jeq     @head
@field: new
        get     R14, HP1
        st      R14, [R13]
        get     R13, HP1
        push    R13
        copy_field
        jne     @field
@head:  st      R12, [R13]
        ld      R0, R12
        ret_comb

; What `show` is written with: any value's tag, and any constructor's fields.

; primSpread x f -> f, applied to the fields of x

        .export "primSpread", 2
spread_any:
        first_of_two
        sread   R13
        ld      R12, [R13+1]
        cmp     R0, R11
        jeq     spread
        pop     R13
        jpa     second_argument

; primTag x -> I (the tag of x)

        .export "primTag", 1
tag:    one_value
        jsub    tag_of
        ld      R0, R1
        update

; The tag of the value in R0, which a redex has just returned, in R1.
tag_of: cmp     R0, R11
        jne     @no_fields
        ld      R1, [R3+1]
        ret
@no_fields:
        ld      R1, NUMBER_TAG
        cmp     R0, INTERNAL
        julo    return
        ld      R1, FUNCTION_TAG
        cmp     R0, NULL
        jule    return
        cmp     R0, EXTERNAL
        juhe    return
        ld      R1, CHARACTER_TAG
        cmp     R0, CHARACTER
        juhe    return
        ld      R1, NIL
        cmp     R0, EMPTY_STRING
        jeq     @atom
        ld      R1, R0
@atom:  sub     R1, NULL
        .rept   5
        sl      R1
        .endr
        ret

; primIsEmptyString x -> I True, or I False

        .export "primIsEmptyString", 1
is_empty_string:
        one_value
        cmp     R0, EMPTY_STRING
        jeq     yes
        ld      R0, FALSE
        update
