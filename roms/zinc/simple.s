; The paper's machine of section 7. Its environment is a list, made of pairs of a
; value and the rest. A closure (c, e) is a block of the code and such a list.
;
; Reduce, ConstInt, AddInt and SubInt are the real machine's too, and stand with those.

; Access(k):   a  [v0 .. vn]  s    =>    vk  [v0 .. vn]  s

simple_access:
        instruction "Simple.Access", 1
        jsub    find_pair
        ld      R0, [R1]
        next    2

; R1 = the environment without as many values as the operand says.

find_pair:
        get     R1, W2
        ld      R2, [R11+1]
@skip:  dec     R2
        jmi     @found
        ld      R1, [R1+1]
        jpa     @skip
@found: ret

; Grab; c:   a  e  v :: s           =>    c   a  v :: e  s
;            a  e  <c0, e0> :: s    =>    c0  a  e0      (Grab; c, e) :: s

simple_grab:
        instruction "Simple.Grab", 0
        allocate 3
        sread   R1
        jpn     @too_few
        pop     R1
        jpa     extend
@too_few:
        .count  closure
        ld      R1, 2 * ONE_FIELD + CLOSURE_TAG
        st      R1, [R2]
        inc     R2
        st      R11, [R2]
        get     R1, W2
        st      R1, [R2+1]
        jpa     give_back

; Make the pair at R2 of R1 and the environment, and make that the environment.

extend: ld      R12, 2 * ONE_FIELD
        st      R12, [R2]
        inc     R2
        st      R1, [R2]
        get     R1, W2
        st      R1, [R2+1]
        put     R2, W2
        next    1

; Return:   a         e  <c0, e0> :: s    =>    c0  a         e0  a :: s
;           (c0, e0)  e  v :: s           =>    c0  (c0, e0)  e0  v :: s

simple_return:
        instruction "Simple.Return", 0
        ld      R2, R0
        sread   R1
        jpn     give_back
        ld      R1, [R0+1]
        put     R1, W2
        ld      R11, [R0]
        dispatch

; Leave a frame, and push R2 in its place.

give_back:
        pop     R1
        pop     R11
        pop     R1
        put     R1, W2
        push    R2
        dispatch

; What conditions and recursion add, beside the branches.
;
; Pop:   a  e  v :: s    =>    v  e  s

pop_value:
        instruction "Pop", 0
        pop     R0
        next    1

; Dummy:   a  e  s    =>    a  0 :: e  s        a place for a recursive function

dummy:  instruction "Dummy", 0
        allocate 3
        ld      R1, ZERO
        jpa     extend

; Update(k):   a  [v0 .. vk .. vn]  v :: s    =>    a  [v0 .. v .. vn]  s

update: instruction "Update", 1
        jsub    find_pair
        pop     R2
        st      R2, [R1]
        next    2

; EndLet(k):   a  [v0 .. vn]  s    =>    a  [vk .. vn]  s        after a pattern has failed

end_let:
        instruction "EndLet", 1
        jsub    find_pair
        put     R1, W2
        next    2
