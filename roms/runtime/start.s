; What a program in C starts from. The result of main is its value.
;
;   | boot block | static data | frames -> LIMIT        SP <- the stack |

        .provides signed_value

        .category boot
reset:  ld      R7, STATIC_END
        put     R7, LIMIT
        .category external
        jsub    main
        st      R0, [HALT]

        .org    OVERFLOW
overflow:
        .message "stack overflow: calls and their variables have filled the RAM; {more ram}"
        st      R0, [FAULT]
