/* Between doubles and unbounded integers. */
#ifndef RUNTIME_DOUBLE_INTEGER
#define RUNTIME_DOUBLE_INTEGER

#include "double.c"
#include "integer.c"

/* Puts the first 53 bits of x in two limbs. Returns the power of 2 by which
 * that whole number must be multiplied to give |x|. */
static int double_significand(unsigned *limbs, Wide x)
{
    limbs[0] = ((x.high << 22) | (x.low >> 9)) & LIMB_MASK;
    limbs[1] = x.high >> 8;
    return x.exponent - 53;
}

/* A natural number as a wide one: the first 62 bits of its top three limbs. Sticky. */
static Wide wide_from_natural(const unsigned *a, unsigned length)
{
    unsigned top[3];
    length = natural_length(a, length);
    int bits = length * LIMB_BITS;
    for (int i = 2; i >= 0; i--)
        top[i] = length != 0 ? a[--length] : 0;
    int shift = top[2] != 0 ? LIMB_BITS - word_bits(top[2]) : 0;
    natural_shift_left(top, top, 3, shift);

    Wide x = {(top[2] << 1) | (top[1] >> 29), ((top[1] << 2) & WIDE_MASK) | (top[0] >> 28), bits - shift, 0};
    if ((top[0] << 4) != 0 || natural_length(a, length) != 0)
        x.low |= 1;
    return x;
}

/* The room for any double as an integer: word 0, and 1,024 bits. */
#define INTEGER_DOUBLE_ROOM 36

/* The double nearest to a, or an infinity. */
Double double_from_integer(const unsigned *a)
{
    Double r = DOUBLE_INFINITY(0);
    if (integer_size(a) <= INTEGER_DOUBLE_ROOM)
        r = double_pack(wide_from_natural(a + 1, INTEGER_LENGTH(a)));
    return INTEGER_NEGATIVE(a) ? double_negate(r) : r;
}

/* r = a, rounded toward zero. Returns 0, and does nothing, if a is an infinity
 * or a NaN. */
int double_to_integer(unsigned *r, Double a)
{
    if (!DOUBLE_IS_FINITE(a))
        return 0;
    Wide x = double_unpack(a);
    if (x.exponent < 53)
        x = wide_shift_right(x, 53 - x.exponent);
    int power = double_significand(r + 1, x);
    integer_finish(r, power != 0 ? natural_scale(r + 1, 2, power) : 2, DOUBLE_IS_NEGATIVE(a));
    return 1;
}

#endif
