# The paper's microcode, and C' as an internal combinator. One word is wrong.

.include "paper.mc"
.store 128
.category internal

# C' c f g x -> c (f x) g

.export "C'", 4
c_prime:              pop -> MAR;      on mark goto A.value
                      [MAR+1] -> R0                                   # c
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W0                                   # f
                      pop -> MAR;      on mark goto partial
                      [MAR+1] -> W1                                   # g
                      sread -> MAR;    on mark goto partial
                      [MAR+1] -> W2                                   # x
                      HP0 -> HP1, [HP0] -> HP0
                      W0 -> [HP1]
                      W2 -> [HP1+1]
                      HP1 -> W0
                      HP0 -> HP1, [HP0] -> HP0
                      R0 -> [HP1]
                      W0 -> [HP1+1]
                      push HP1
                      HP1 -> [MAR]
                      W2 -> [MAR+1];   count "C'";           branch A
