; The standard ROM, and a combinator in C:
;
;   rbeth run -e 'euclid 84 (6 * 6)' --rom programs/c/rom/gcd.s

        .include "standard.s"
        .include "gcd.c"
