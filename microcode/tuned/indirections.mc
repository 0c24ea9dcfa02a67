# An I that shortens chains of indirections.
#
# A loop leaves an indirection behind at each turn, and whoever shares its result
# walks them all. This I looks at the cell that it goes on to. If that is an
# indirection too, it is left out from then on, so each walk halves the chain.
#
#        * ---> @ ---> x              * ----------> x
#        |      |            =>       |      @ -----^
#        I      I                     I      |
#                                            I

.table after_i on R0

.replace I
                      pop -> MAR;      on mark goto A.value; call i_argument

# The same I, in place of the ROM's primI. It tells the compiler that this machine
# needs nothing but K and I.

.category internal
.export "primI", 1
ending_i:             pop -> MAR;      on mark goto A.value; call i_argument
i_argument:           [MAR+1] -> R0;   count I;              branch after_i

# The table is branch A, but for a traversal that keeps MAR. The left half of that
# cell may only lead to I, as in (K I a) x, so I is put there for the next walk.

.category redex
after_i.value:        pop -> MAR;      expect mark "{R0} is applied to an argument, but is not a function";  goto leave
.category external
after_i.external:     R0 -> PC;        count external;       goto fetch
.category traversal
after_i.pointer:      push R0, R0 -> MAR2
                      I -> [MAR]
                      [MAR2] -> R0;    count traversal;      if internal goto i_or_other
                      MAR2 -> MAR;                           branch A

.category internal
i_or_other:           I -> W3
                      if R0 xor W3 is zero goto skip_i
                      MAR2 -> MAR;                           branch A

# Go on as an I at the cell that is left out: the word after either call is one.

skip_i:               [MAR2+1] -> W3
                      W3 -> [MAR+1]
                      pop -> MAR;                            return
