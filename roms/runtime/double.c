/* IEEE 754 doubles (binary64), each in two words of the 32-bit machine.
 *
 *     high  the sign, 11 bits of exponent, and the top 20 bits of the fraction
 *     low   the other 32 bits of the fraction
 *
 * Results are rounded to the nearest double, and a tie to the even one.
 * Nothing traps: infinities and NaN are results like any other. A double is
 * passed and returned by value, in two registers.
 */
#ifndef RUNTIME_DOUBLE
#define RUNTIME_DOUBLE

#if __BETH_WIDTH__ != 32
#error doubles need the 32-bit machine: run with --word 32
#endif

#include "wide.c"

typedef struct {
    unsigned high, low;
} Double;

/* The fields of the high word. */
#define DOUBLE_SIGN 0x80000000u
#define DOUBLE_MAGNITUDE 0x7FFFFFFFu
#define DOUBLE_EXPONENT 0x7FF00000u /* all ones in an infinity or a NaN */
#define DOUBLE_FRACTION 0x000FFFFFu
#define DOUBLE_UNIT 0x00100000u /* the exponent's lowest bit, and the place of the hidden 1 */

/* `sign` is 0 or DOUBLE_SIGN. */
#define DOUBLE_ZERO(sign) ((Double){sign, 0})
#define DOUBLE_INFINITY(sign) ((Double){(sign) | DOUBLE_EXPONENT, 0})
#define DOUBLE_HALF ((Double){0x3FE00000u, 0})
#define DOUBLE_ONE ((Double){0x3FF00000u, 0})
#define DOUBLE_NAN ((Double){0x7FF80000u, 0})

#define DOUBLE_IS_NEGATIVE(a) ((int)(a).high < 0)
#define DOUBLE_IS_ZERO(a) ((((a).high & DOUBLE_MAGNITUDE) | (a).low) == 0)
#define DOUBLE_IS_FINITE(a) (((a).high & DOUBLE_EXPONENT) != DOUBLE_EXPONENT)
#define DOUBLE_IS_NAN(a) (!DOUBLE_IS_FINITE(a) && (((a).high & DOUBLE_FRACTION) | (a).low) != 0)

/* What double_compare returns if either side is a NaN. */
#define DOUBLE_UNORDERED 2

/* -a. */
Double double_negate(Double a)
{
    a.high ^= DOUBLE_SIGN;
    return a;
}

/* |a|. */
Double double_abs(Double a)
{
    a.high &= DOUBLE_MAGNITUDE;
    return a;
}

/* -1, 0 or 1 as a is below, equal to or above b, or DOUBLE_UNORDERED. Doubles
 * of one sign are in the order of their bits. */
int double_compare(Double a, Double b)
{
    int above = DOUBLE_IS_NEGATIVE(a) ? -1 : 1;
    if (DOUBLE_IS_NAN(a) || DOUBLE_IS_NAN(b))
        return DOUBLE_UNORDERED;
    if ((int)(a.high ^ b.high) < 0)
        return DOUBLE_IS_ZERO(a) && DOUBLE_IS_ZERO(b) ? 0 : above;
    if (a.high != b.high)
        return a.high > b.high ? above : -above;
    if (a.low != b.low)
        return a.low > b.low ? above : -above;
    return 0;
}

/* A finite double as a wide number. Its 53 bits move up by 9. */
static Wide double_unpack(Double a)
{
    Wide x;
    x.high = ((a.high & DOUBLE_FRACTION) << 10) | (a.low >> 22);
    x.low = (a.low << 9) & WIDE_MASK;
    x.exponent = (int)((a.high & DOUBLE_EXPONENT) >> 20) - 1022;
    x.sign = a.high & DOUBLE_SIGN;
    if (x.exponent == -1022) {
        /* A subnormal has no hidden 1, and the exponent of the smallest normal. */
        x.exponent++;
        return wide_normalize(x);
    }
    x.high |= WIDE_TOP;
    return x;
}

/* The double nearest to x. */
static Double double_pack(Wide x)
{
    if (x.high == 0)
        return DOUBLE_ZERO(x.sign);
    if (x.exponent > 1024)
        return DOUBLE_INFINITY(x.sign);
    if (x.exponent < -1021)
        x = wide_shift_right(x, -1021 - x.exponent);

    /* The hidden 1 is left in, and adds 1 to the exponent. So does a carry out
     * of the fraction, which is right even if it makes an infinity. */
    Double r = {((unsigned)(x.exponent + 1021) << 20) + (x.high >> 10), (x.high << 22) | (x.low >> 9)};
    if ((x.low & 0x1FF) + (r.low & 1) > 0x100 && ++r.low == 0)
        r.high++;
    r.high |= x.sign;
    return r;
}

/* Halves the three words high:low:rest. What leaves `rest` sticks in its lowest bit. */
#define DOUBLE_HALVE(high, low, rest) \
    do { \
        rest = (rest >> 1) | (rest & 1); \
        if (low & 1) \
            rest |= 0x80000000u; \
        low >>= 1; \
        if (high & 1) \
            low |= 0x80000000u; \
        high >>= 1; \
    } while (0)

/* a + b.
 *
 * Unpacking would cost more than all the rest, so here the fields stay where
 * they are, and exponents count in steps of DOUBLE_UNIT. `rest` holds the bits
 * below a significand, so its top bit is worth half of the last place. */
Double double_add(Double a, Double b)
{
    unsigned a_size = a.high & DOUBLE_MAGNITUDE;
    unsigned b_size = b.high & DOUBLE_MAGNITUDE;
    if (a_size < b_size || (a_size == b_size && a.low < b.low)) {
        Double larger = b;
        b = a;
        a = larger;
    }
    unsigned sign = a.high & DOUBLE_SIGN;
    unsigned subtract = (a.high ^ b.high) & DOUBLE_SIGN;
    unsigned exponent = a.high & DOUBLE_EXPONENT;
    unsigned b_exponent = b.high & DOUBLE_EXPONENT;
    unsigned rest = 0;

    /* Infinities of opposite signs have no sum. */
    if (exponent == DOUBLE_EXPONENT)
        return subtract && b_exponent == DOUBLE_EXPONENT ? DOUBLE_NAN : a;
    /* Under a quarter of a's last place, b changes nothing. */
    if (exponent - b_exponent > 55 * DOUBLE_UNIT)
        return a;

    /* Put in the hidden ones. A subnormal has none, and counts as exponent 1. */
    a.high &= DOUBLE_FRACTION;
    b.high &= DOUBLE_FRACTION;
    if (exponent != 0)
        a.high |= DOUBLE_UNIT;
    else
        exponent = DOUBLE_UNIT;
    if (b_exponent != 0)
        b.high |= DOUBLE_UNIT;
    else
        b_exponent = DOUBLE_UNIT;

    /* Line b up with a. */
    if (exponent - b_exponent >= 32 * DOUBLE_UNIT) {
        rest = b.low;
        b.low = b.high;
        b.high = 0;
        b_exponent += 32 * DOUBLE_UNIT;
    }
    if ((b.high | b.low | rest) != 0)
        for (; b_exponent != exponent; b_exponent += DOUBLE_UNIT)
            DOUBLE_HALVE(b.high, b.low, rest);

    if (!subtract) {
        a.high += b.high;
        a.low += b.low;
        if (a.low < b.low)
            a.high++;
        if (a.high >= 2 * DOUBLE_UNIT) {
            DOUBLE_HALVE(a.high, a.low, rest);
            exponent += DOUBLE_UNIT;
            if (exponent == DOUBLE_EXPONENT)
                return DOUBLE_INFINITY(sign);
        }
    } else {
        rest = -rest;
        if (rest != 0 && ++b.low == 0)
            b.high++;
        if (a.low < b.low)
            a.high--;
        a.high -= b.high;
        a.low -= b.low;
        if ((a.high | a.low | rest) == 0)
            return DOUBLE_ZERO(0);
        for (; a.high < DOUBLE_UNIT && exponent > DOUBLE_UNIT; exponent -= DOUBLE_UNIT) {
            a.high += a.high;
            if ((int)a.low < 0)
                a.high++;
            a.low += a.low;
            if ((int)rest < 0)
                a.low++;
            rest += rest;
        }
    }

    /* Round, and let the hidden 1 add to the exponent, as double_pack does. */
    if ((rest | (a.low & 1)) > 0x80000000u && ++a.low == 0)
        a.high++;
    a.high = sign | (exponent - DOUBLE_UNIT + a.high);
    return a;
}

/* a - b. */
Double double_subtract(Double a, Double b)
{
    b.high ^= DOUBLE_SIGN;
    return double_add(a, b);
}

/* a * b. */
Double double_multiply(Double a, Double b)
{
    if (DOUBLE_IS_FINITE(a) && DOUBLE_IS_FINITE(b))
        return double_pack(wide_multiply(double_unpack(a), double_unpack(b)));
    if (DOUBLE_IS_NAN(a) || DOUBLE_IS_NAN(b) || DOUBLE_IS_ZERO(a) || DOUBLE_IS_ZERO(b))
        return DOUBLE_NAN;
    return DOUBLE_INFINITY((a.high ^ b.high) & DOUBLE_SIGN);
}

/* A quotient or a root is taken to 53 bits, and one more to round by. */
#define DOUBLE_LAST_BIT 0x100

/* a / b. */
Double double_divide(Double a, Double b)
{
    if (DOUBLE_IS_FINITE(a) && DOUBLE_IS_FINITE(b) && !DOUBLE_IS_ZERO(b))
        return double_pack(wide_divide(double_unpack(a), double_unpack(b), DOUBLE_LAST_BIT));
    if (DOUBLE_IS_NAN(a) || DOUBLE_IS_NAN(b) || (DOUBLE_IS_ZERO(a) && DOUBLE_IS_ZERO(b)))
        return DOUBLE_NAN;
    unsigned sign = (a.high ^ b.high) & DOUBLE_SIGN;
    if (DOUBLE_IS_FINITE(b))
        return DOUBLE_INFINITY(sign);
    return DOUBLE_IS_FINITE(a) ? DOUBLE_ZERO(sign) : DOUBLE_NAN;
}

/* The square root of a. That of -0 is -0. */
Double double_sqrt(Double a)
{
    if (DOUBLE_IS_ZERO(a))
        return a;
    if (DOUBLE_IS_NEGATIVE(a))
        return DOUBLE_NAN;
    return DOUBLE_IS_FINITE(a) ? double_pack(wide_sqrt(double_unpack(a), DOUBLE_LAST_BIT)) : a;
}

/* a * 2^power, as C's ldexp. */
Double double_scale(Double a, int power)
{
    if (!DOUBLE_IS_FINITE(a))
        return a;
    return double_pack(wide_scale(double_unpack(a), power > 4096 ? 4096 : power < -4096 ? -4096 : power));
}

/* The r for which a = r * 2^*power and 1/2 <= |r| < 1, as C's frexp. For a zero,
 * an infinity or a NaN, r is a and the power is 0. */
Double double_split(Double a, int *power)
{
    *power = DOUBLE_IS_FINITE(a) && !DOUBLE_IS_ZERO(a) ? double_unpack(a).exponent : 0;
    return double_scale(a, -*power);
}

enum { DOUBLE_TO_ZERO, DOUBLE_FROM_ZERO, DOUBLE_HALF_TO_EVEN, DOUBLE_HALF_FROM_ZERO };

/* A whole number next to a, chosen by the rule. The sign stays, on a zero too.
 * Each rule adds something below the point, and then cuts there. */
static Double double_whole(Double a, int rule)
{
    int fraction_bits = 1075 - (int)((a.high & DOUBLE_EXPONENT) >> 20);
    if (fraction_bits <= 0 || DOUBLE_IS_ZERO(a))
        return a;
    if (fraction_bits > 52) {
        /* Below 1, the point is outside the fraction. */
        int side = double_compare(double_abs(a), DOUBLE_HALF);
        int up = rule == DOUBLE_FROM_ZERO || (rule == DOUBLE_HALF_TO_EVEN && side > 0)
              || (rule == DOUBLE_HALF_FROM_ZERO && side >= 0);
        return (Double){(a.high & DOUBLE_SIGN) | (up ? DOUBLE_ONE.high : 0), 0};
    }

    Double below = {0, ~0u}; /* the bits below the point */
    Double add = {0, 0};
    if (fraction_bits >= 32)
        below.high = (1u << (fraction_bits - 32)) - 1;
    else
        below.low = (1u << fraction_bits) - 1;
    if (rule == DOUBLE_FROM_ZERO) {
        add = below;
    } else if (rule != DOUBLE_TO_ZERO) {
        /* Just under a half, or a half if a tie is to go up. */
        unsigned odd = fraction_bits >= 32 ? a.high & (below.high + 1) : a.low & (below.low + 1);
        add.high = below.high >> 1;
        add.low = below.high != 0 ? below.low : below.low >> 1;
        if ((odd || rule == DOUBLE_HALF_FROM_ZERO) && ++add.low == 0)
            add.high++;
    }
    a.low += add.low;
    a.high += add.high + (a.low < add.low);
    return (Double){a.high & ~below.high, a.low & ~below.low};
}

/* a, rounded toward zero. */
Double double_trunc(Double a)
{
    return double_whole(a, DOUBLE_TO_ZERO);
}

/* a, rounded down. */
Double double_floor(Double a)
{
    return double_whole(a, DOUBLE_IS_NEGATIVE(a) ? DOUBLE_FROM_ZERO : DOUBLE_TO_ZERO);
}

/* a, rounded up. */
Double double_ceil(Double a)
{
    return double_whole(a, DOUBLE_IS_NEGATIVE(a) ? DOUBLE_TO_ZERO : DOUBLE_FROM_ZERO);
}

/* The whole number nearest to a, as in Haskell, ML and Scheme: 2.5 gives 2. */
Double double_round_even(Double a)
{
    return double_whole(a, DOUBLE_HALF_TO_EVEN);
}

/* The whole number nearest to a, as in C: 2.5 gives 3. */
Double double_round(Double a)
{
    return double_whole(a, DOUBLE_HALF_FROM_ZERO);
}

/* The value of an int. */
Double double_from_word(int word)
{
    return double_pack(wide_from_word(word));
}

/* *word = a, rounded toward zero, if an int can hold that; returns whether it
 * can. */
int double_to_word(int *word, Double a)
{
    int exponent = (int)((a.high & DOUBLE_EXPONENT) >> 20) - 1023;
    unsigned magnitude = 0;
    if (exponent > 31)
        return 0;
    if (exponent >= 0)
        magnitude = (0x80000000u | (a.high << 11) | (a.low >> 21)) >> (31 - exponent);
    if (magnitude > 0x7FFFFFFFu + DOUBLE_IS_NEGATIVE(a))
        return 0;
    *word = DOUBLE_IS_NEGATIVE(a) ? -magnitude : magnitude;
    return 1;
}

#endif
