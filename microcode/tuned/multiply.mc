# Multiplication and division of integers from 0 up. The ALU cannot shift right, so
# both push a number's doubles on the way up, and pop them on the way down.

.category internal

# * a b -> I (a * b)

.export "*", 2
.export "C *", 2
times:                do_times -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
times_in_rom:         ROM_TIMES -> PC
                      goto fetch
do_times:             if W1 or R0 is not natural goto times_in_rom
times_naturals:       1 -> W0;         count "*"
power:                push W0, W0 -> W3
                      W0 + W0 -> W0
                      W1 - W0 -> MAR2;                       if not carry goto power
                      W2 - W2 -> W2
next_bit:             W2 + W2 -> W2
                      pop -> W0
                      if W1 - W0 is carry goto bit_done
                      W1 - W0 -> W1
                      W2 + R0 -> W2
bit_done:             if W2 is not natural goto too_large
                      W0 - 1 -> W0
                      if W0 is not zero goto next_bit
                      W2 -> W3;                              goto result

# The ROM starts again. The powers below W0 are dropped, and W1 was MAR2 + 2 * W3.

drop_power:           pop -> W0
too_large:            W0 - 1 -> W0
                      if W0 is not zero goto drop_power
                      MAR2 -> W1
                      W1 + W3 -> W1
                      W1 + W3 -> W1;                         goto times_in_rom

# Divide W1 by R0, which W0 has too. The quotient is in W2, the remainder in W1.

divide:               push W0
                      W0 + W0 -> W0
                      if W1 - W0 is not carry goto divide
                      W2 - W2 -> W2
next_digit:           W2 + W2 -> W2
                      pop -> W0
                      if W1 - W0 is carry goto digit_done
                      W1 - W0 -> W1
                      W2 + 1 -> W2
digit_done:           if W0 xor R0 is not zero goto next_digit
                      return

# quot a b -> I (quot a b)

.export "quot", 2
quotient:             do_quotient -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_quotient:          if W1 or R0 is not natural goto quotient_in_rom
quot_naturals:        if R0 is zero goto quotient_in_rom
                      R0 -> W0;        count "quot";          call divide
                      W2 -> W3;                              goto result
quotient_in_rom:      ROM_QUOT -> PC
                      goto fetch

# rem a b -> I (rem a b)

.export "rem", 2
remainder:            do_remainder -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_remainder:         if W1 or R0 is not natural goto remainder_in_rom
                      if R0 is zero goto remainder_in_rom
                      R0 -> W0;        count "rem";           call divide
                      W1 -> W3;                              goto result
remainder_in_rom:     ROM_REM -> PC
                      goto fetch

# div a b -> I (div a b)

.export "div", 2
floored:              do_floored -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_floored:           if W1 or R0 is not natural goto floored_in_rom
div_naturals:         if R0 is zero goto floored_in_rom
                      R0 -> W0;        count "div";           call divide
                      W2 -> W3;                              goto result
floored_in_rom:       ROM_DIV -> PC
                      goto fetch

# mod a b -> I (mod a b)

.export "mod", 2
modulus:              do_modulus -> W2
                      pop -> MAR;      on mark goto A.value; goto operands
do_modulus:           if W1 or R0 is not natural goto modulus_in_rom
                      if R0 is zero goto modulus_in_rom
                      R0 -> W0;        count "mod";           call divide
                      W1 -> W3;                              goto result
modulus_in_rom:       ROM_MOD -> PC
                      goto fetch
