# The comparisons, of integers from 0 up and of atoms that are near each other.

.category internal

# False and True are the two atoms after the mark.

no:                   W0 + 1 -> W3
                      pop -> MAR;                            goto store
yes:                  MARK -> W0
                      W0 + 2 -> W3
                      pop -> MAR;                            goto store

# Clear W3 if R0 and W1 are atoms that differ only in their low eight bits. Those
# are two characters or two constructors, and are ordered as their words are.

near_atoms:           if R0 is not atom goto not_near
                      W1 xor R0 -> W3
                      255 -> W0
                      if W0 - W3 is carry goto not_near
                      W0 - W0 -> W3
not_near:             return

# = a b -> I True, or I False

.export "=", 2
.export "C =", 2
equal:                is_equal -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_equal:             if W1 or R0 is not natural goto equal_other
test_equal:           if W1 - R0 is zero goto yes;  count "="
                      MARK -> W0;                            goto no
equal_other:          MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_equal
                      ROM_EQUAL -> PC
                      goto fetch

# /= a b -> I True, or I False

.export "/=", 2
.export "C /=", 2
unequal:              is_unequal -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_unequal:           if W1 or R0 is not natural goto unequal_other
test_unequal:         if W1 - R0 is not zero goto yes;  count "/="
                      MARK -> W0;                            goto no
unequal_other:        MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_unequal
                      ROM_UNEQUAL -> PC
                      goto fetch

# < a b -> I True, or I False

.export "<", 2
.export "C >", 2
less:                 is_less -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_less:              if W1 or R0 is not natural goto less_other
test_less:            if W1 - R0 is carry goto yes;  count "<"
                      MARK -> W0;                            goto no
less_other:           MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_less
                      ROM_LESS -> PC
                      goto fetch

# <= a b -> I True, or I False

.export "<=", 2
.export "C >=", 2
at_most:              is_at_most -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_at_most:           if W1 or R0 is not natural goto at_most_other
test_at_most:         if R0 - W1 is not carry goto yes;  count "<="
                      MARK -> W0;                            goto no
at_most_other:        MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_at_most
                      ROM_AT_MOST -> PC
                      goto fetch

# > a b -> I True, or I False

.export ">", 2
.export "C <", 2
greater:              is_greater -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_greater:           if W1 or R0 is not natural goto greater_other
test_greater:         if R0 - W1 is carry goto yes;  count ">"
                      MARK -> W0;                            goto no
greater_other:        MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_greater
                      ROM_GREATER -> PC
                      goto fetch

# >= a b -> I True, or I False

.export ">=", 2
.export "C <=", 2
at_least:             is_at_least -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
is_at_least:          if W1 or R0 is not natural goto at_least_other
test_at_least:        if W1 - R0 is not carry goto yes;  count ">="
                      MARK -> W0;                            goto no
at_least_other:       MARK -> W3;                            call near_atoms
                      if W3 is zero goto test_at_least
                      ROM_AT_LEAST -> PC
                      goto fetch
