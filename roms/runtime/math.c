/* exp, log, pow and trigonometry on doubles, with C's results for zeros,
 * infinities and NaN.
 *
 * Each function brings its argument near zero, sums a Taylor series there, and
 * undoes the reduction. All of that is done in wide numbers, whose nine extra
 * bits absorb the errors on the way. The one rounding at the end is then
 * nearly all of the error.
 *
 * Every constant is the value that its comment names, worked out to 1,400 bits
 * and rounded to the nearest that fits, unless the comment says that it is cut.
 */
#ifndef RUNTIME_MATH
#define RUNTIME_MATH

#include "double_integer.c"

static const Wide math_zero = {0, 0, 0, 0};
static const Wide math_one = {WIDE_TOP, 0, 1, 0};

/* Any double but a NaN, as a wide number. An infinity becomes one so large that
 * every result from it rounds as its limit does. */
static Wide math_unpack(Double a)
{
    return wide_scale(double_unpack(a), DOUBLE_IS_FINITE(a) ? 0 : 100000);
}

/* The whole number nearest to x, which is under 2^30 in size. */
static int math_nearest(Wide x)
{
    if (x.high == 0 || x.exponent < 0)
        return 0;
    int nearest = ((x.high >> (30 - x.exponent)) + 1) >> 1;
    return x.sign ? -nearest : nearest;
}

/* The coefficients of the series are halved, so that 1 is a fraction too. */

/* 1 / n!, halved, for n from 0 to 17. */
static const WideFraction math_factorials[] = {
    {0x40000000, 0x00000000}, {0x40000000, 0x00000000}, {0x20000000, 0x00000000},
    {0x0AAAAAAA, 0x55555555}, {0x02AAAAAA, 0x55555555}, {0x00888888, 0x44444444},
    {0x0016C16C, 0x0B60B60B}, {0x00034034, 0x01A01A02}, {0x00006806, 0x40340340},
    {0x00000B8E, 0x78E955B2}, {0x00000127, 0x727DBBC5}, {0x0000001A, 0x7322B3FB},
    {0x00000002, 0x1EED8F00}, {0x00000000, 0x16124614}, {0x00000000, 0x0193974B},
    {0x00000000, 0x001AE7F4}, {0x00000000, 0x0001AE7F}, {0x00000000, 0x00001953},
};

/* 1 / (2n + 1), halved, for n from 0 to 12. */
static const WideFraction math_odds[] = {
    {0x40000000, 0x00000000}, {0x15555555, 0x2AAAAAAB}, {0x0CCCCCCC, 0x66666666},
    {0x09249249, 0x12492492}, {0x071C71C7, 0x0E38E38E}, {0x05D1745D, 0x0BA2E8BA},
    {0x04EC4EC4, 0x76276276}, {0x04444444, 0x22222222}, {0x03C3C3C3, 0x61E1E1E2},
    {0x035E50D7, 0x4A1AF287}, {0x030C30C3, 0x06186186}, {0x02C8590B, 0x10B21643},
    {0x028F5C28, 0x7AE147AE},
};

/* c[0] + c[step] z + c[2 step] z^2 + ..., to at most `terms` terms, for
 * |z| < 1. The coefficients fall, and the sum is below 2.
 *
 * This is Horner's rule with the point in a fixed place, so that adding needs
 * no shifts. Terms are left out once the power of z is under 2^-60. */
static Wide math_series(Wide z, const WideFraction *c, int step, int terms)
{
    const WideFraction *last = c;
    if (z.high != 0) {
        for (int power = z.exponent; terms > 1 && power > -60; power += z.exponent, terms--)
            last += step;
        z = wide_shift_right(z, -z.exponent);
    }
    WideFraction sum = *last;
    while (last != c) {
        last -= step;
        sum = wide_multiply_fractions(sum, WIDE_FRACTION(z));
        sum = wide_add_fractions(*last, sum, z.sign);
    }
    return wide_normalize((Wide){sum.high, sum.low, 1, 0});
}

/* ---- exp, log and pow ---- */

/* ln 2; the same cut to 46 bits, so that multiples of it are exact; what that
 * lacks; and 16 / ln 2. */
static const Wide math_ln2 = {0x58B90BFB, 0x7473DE6B, 0, 0};
static const Wide math_ln2_head = {0x58B90BFB, 0x74730000, 0, 0};
static const Wide math_ln2_tail = {0x6F35793C, 0x3B39803F, -46, 0};
static const Wide math_16_over_ln2 = {0x5C551D94, 0x5705FC2F, 5, 0};

/* 2^(j / 16), for j from 0 to 15. */
static const Wide math_powers[] = {
    {0x40000000, 0x00000000, 1, 0}, {0x42D561B3, 0x73121EC5, 1, 0},
    {0x45CAE0F1, 0x7AA2F5BA, 1, 0}, {0x48E1E9B9, 0x6AC470CE, 1, 0},
    {0x4C1BF828, 0x636E2A5C, 1, 0}, {0x4F7A9930, 0x2468446B, 1, 0},
    {0x52FF6B54, 0x6C544E3B, 1, 0}, {0x56AC1F75, 0x10A852B2, 1, 0},
    {0x5A827999, 0x7E779921, 1, 0}, {0x5E8451CF, 0x56030DB0, 1, 0},
    {0x62B39508, 0x5541B6B7, 1, 0}, {0x6712460A, 0x47E12039, 1, 0},
    {0x6BA27E65, 0x35A75ABD, 1, 0}, {0x70666F76, 0x0AA53844, 1, 0},
    {0x75606373, 0x77490E4C, 1, 0}, {0x7A92BE8A, 0x4921B30B, 1, 0},
};

/* e^(head + tail), where head has at most 61 bits and tail is far smaller.
 *
 * With x = (k / 16) ln 2 + rest, that is 2^(k / 16) e^rest. The whole part of
 * k / 16 goes to the exponent, and the table has its fraction. */
static Wide math_exp(Wide head, Wide tail)
{
    Wide rest = wide_add(head, tail);
    /* From 1,024 on, the result is far outside the doubles. */
    if (rest.high != 0 && rest.exponent > 10)
        return wide_scale(math_one, rest.sign ? -2000 : 2000);

    int k = math_nearest(wide_multiply(rest, math_16_over_ln2));
    if (k != 0) {
        Wide sixteenths = wide_scale(wide_from_word(k), -4);
        rest = wide_subtract(head, wide_multiply(math_ln2_head, sixteenths));
        rest = wide_add(rest, tail);
        rest = wide_subtract(rest, wide_multiply(math_ln2_tail, sixteenths));
    }
    return wide_scale(wide_multiply(math_series(rest, math_factorials, 1, 8), math_powers[k & 15]), k >> 4);
}

/* e^a. */
Double double_exp(Double a)
{
    return DOUBLE_IS_NAN(a) ? a : double_pack(math_exp(math_unpack(a), math_zero));
}

/* e^a - 1, with all its digits also where a is near zero. */
Double double_expm1(Double a)
{
    if (DOUBLE_IS_NAN(a) || DOUBLE_IS_ZERO(a))
        return a;
    Wide x = math_unpack(a);
    if (x.exponent < 0)
        return double_pack(wide_multiply(x, math_series(x, math_factorials + 1, 1, 17)));
    return double_pack(wide_subtract(math_exp(x, math_zero), math_one));
}

/* The m between the roots of 1/2 and 2 for which |a| = m * 2^*power. Then
 *     ln m = 2 (s + s^3/3 + s^5/5 + ...),  where s = (m - 1) / (m + 1) */
static Wide math_log_reduce(Double a, Wide *power)
{
    Wide x = double_unpack(a);
    Wide m = {x.high, x.low, x.high < 0x5A82799A, 0}; /* 2^31 / sqrt 2 */
    *power = wide_from_word(x.exponent - m.exponent);
    return m;
}

/* The natural logarithm of a. */
Double double_log(Double a)
{
    if (DOUBLE_IS_ZERO(a))
        return DOUBLE_INFINITY(DOUBLE_SIGN);
    if (DOUBLE_IS_NEGATIVE(a))
        return DOUBLE_NAN;
    if (!DOUBLE_IS_FINITE(a))
        return a;
    Wide power;
    Wide m = math_log_reduce(a, &power);
    Wide s = wide_divide(wide_subtract(m, math_one), wide_add(m, math_one), 1);
    Wide sum = wide_multiply(s, math_series(wide_multiply(s, s), math_odds, 1, 11));
    return double_pack(wide_add(wide_multiply(math_ln2, power), wide_scale(sum, 1)));
}

/* The first 8 bits of x, whose product with a double is exact. */
static Wide math_cut(Wide x)
{
    return (Wide){x.high & 0x7F800000, 0, x.exponent, x.sign};
}

/* ln |a| to some 66 bits: its first 8, and in *tail the rest.
 *
 * pow needs that many: its logarithm is multiplied up to as much as 745, and
 * the bits before the point then only choose the result's exponent. */
static Wide math_long_log(Double a, Wide *tail)
{
    Wide power;
    Wide m = math_log_reduce(a, &power);
    Wide below = wide_subtract(m, math_one);
    Wide above = wide_add(m, math_one);
    Wide s = wide_divide(below, above, 1);
    Wide z = wide_multiply(s, s);

    /* ln m = 2 s_head + 2 (s_tail + s^3/3 + s^5/5 + ...). s_tail comes from the
     * exact remainder of the division, and so has 62 good bits of its own. */
    Wide s_head = math_cut(s);
    Wide s_tail = wide_divide(wide_subtract(below, wide_multiply(above, s_head)), above, 1);
    Wide terms = wide_multiply(wide_multiply(s, z), math_series(z, math_odds + 1, 1, 12));
    Wide large = wide_scale(s_head, 1);
    Wide small = wide_scale(wide_add(s_tail, terms), 1);

    /* Add power * ln 2. Taking the head from the large parts loses nothing. */
    Wide whole = wide_multiply(math_ln2_head, power);
    Wide head = math_cut(wide_add(whole, large));
    small = wide_add(small, wide_multiply(math_ln2_tail, power));
    *tail = wide_add(wide_add(wide_subtract(whole, head), large), small);
    return head;
}

/* ln (1 + a), with all its digits also where a is near zero. What the sum lost
 * in rounding is put back: ln (sum + lost) is ln sum + lost / sum. */
Double double_log1p(Double a)
{
    Double sum = double_add(DOUBLE_ONE, a);
    if (double_compare(sum, DOUBLE_ONE) == 0)
        return a;
    if (!DOUBLE_IS_FINITE(sum) || DOUBLE_IS_ZERO(sum) || DOUBLE_IS_NEGATIVE(sum))
        return double_log(sum);
    Wide tail;
    Wide head = math_long_log(sum, &tail);
    Double lost = double_subtract(a, double_subtract(sum, DOUBLE_ONE));
    return double_pack(wide_add(head, wide_add(tail, double_unpack(double_divide(lost, sum)))));
}

/* Whether a is a whole number, or an infinity. */
static int math_is_whole(Double a)
{
    return double_compare(double_trunc(a), a) == 0;
}

/* a^b, as e^(b ln |a|). A negative a needs a whole b. */
Double double_pow(Double a, Double b)
{
    if (DOUBLE_IS_ZERO(b) || double_compare(a, DOUBLE_ONE) == 0)
        return DOUBLE_ONE;
    if (DOUBLE_IS_NAN(a) || DOUBLE_IS_NAN(b))
        return DOUBLE_NAN;
    unsigned sign = 0;
    if (DOUBLE_IS_NEGATIVE(a) && math_is_whole(b) && !math_is_whole(double_scale(b, -1)))
        sign = DOUBLE_SIGN;
    if (DOUBLE_IS_ZERO(a) || !DOUBLE_IS_FINITE(a))
        return DOUBLE_IS_ZERO(a) == DOUBLE_IS_NEGATIVE(b) ? DOUBLE_INFINITY(sign) : DOUBLE_ZERO(sign);
    if (DOUBLE_IS_NEGATIVE(a) && !math_is_whole(b))
        return DOUBLE_NAN;

    Wide tail;
    Wide head = math_long_log(a, &tail);
    Wide y = math_unpack(b);
    Wide result = math_exp(wide_multiply(y, head), wide_multiply(y, tail));
    result.sign = sign;
    return double_pack(result);
}

/* ---- sin, cos and tan ---- */

static const Wide math_pi = {0x6487ED51, 0x085A308D, 2, 0};
static const Wide math_2_over_pi = {0x517CC1B7, 0x1391054A, 0, 0};

/* pi / 2 as a sum: it is cut to 40 bits, so is what remains, and then the rest. */
static const Wide math_half_pi_pieces[] = {
    {0x6487ED51, 0x08400000, 1, 0},
    {0x68C234C4, 0x63000000, -40, 0},
    {0x628B80DC, 0x0E689481, -80, 0},
};

/* 2 / pi, cut after 39 limbs, as the natural number 2 / pi * LIMB_BASE^39. */
static const unsigned math_2_over_pi_limbs[] = {
    0x3421580C, 0x3B11F8D5, 0x3A9AFED7, 0x378A5292, 0x2CF41CE7, 0x3EBE5F17, 0x1D49EEB1,
    0x1E5FEA2D, 0x3D18FD9A, 0x3CB09B74, 0x0D9FB3C9, 0x0A6D1F6D, 0x3C462D68, 0x1980FEF2,
    0x25FFF781, 0x283B1FF8, 0x3E2EF7E4, 0x1F49C845, 0x0E60D4CE, 0x013991D6, 0x1AD17DF9,
    0x0E99C702, 0x0BAED121, 0x288235F5, 0x04A69CFB, 0x21DEB1CB, 0x3464873F, 0x092EEA09,
    0x374B8019, 0x06E3A424, 0x31586DC9, 0x23ABDEBB, 0x0107F945, 0x1993C439, 0x3036D8A5,
    0x11F534DD, 0x27F09D5F, 0x24E44152, 0x28BE60DB, 0x00000000, 0x00000000, 0x00000000,
};

/* math_reduce for x of 2^20 and more, by Payne and Hanek's method.
 *
 * x (2 / pi) counts quarter turns, and only its fraction and the two bits above
 * that matter. The first limbs of 2 / pi add whole turns to it, and the last too
 * little to see, so eight from between are enough. They leave 127 good bits
 * after the point, and no double is within 2^-62 of a multiple of pi / 2. */
static Wide math_reduce_huge(Wide x, int *quarters)
{
    unsigned significand[3], turns[11], work[9];
    const unsigned *window = math_2_over_pi_limbs + 34;
    int shift = double_significand(significand, x) + 2 * LIMB_BITS;
    for (; shift >= LIMB_BITS; shift -= LIMB_BITS)
        window--;
    significand[2] = natural_shift_left(significand, significand, 2, shift);
    natural_multiply(turns, window, 8, significand, 3, work);

    /* Seven limbs are after the point. From a half on, count back from 1. */
    int past_half = turns[6] >= LIMB_BASE >> 1;
    *quarters = turns[7] + past_half;
    if (past_half)
        for (int i = 0; i < 7; i++)
            turns[i] ^= LIMB_MASK;
    Wide fraction = wide_scale(wide_from_natural(turns, 7), -7 * LIMB_BITS);
    return wide_multiply(past_half ? wide_negate(fraction) : fraction, wide_scale(math_pi, -1));
}

/* The x of at most pi / 4 in size for which |a| = *quarters * pi / 2 + x. Only
 * the low two bits of *quarters are sure to be right. */
static Wide math_reduce(Double a, int *quarters)
{
    Wide x = double_unpack(double_abs(a));
    if (x.exponent > 20)
        return math_reduce_huge(x, quarters);
    *quarters = x.exponent < 0 ? 0 : math_nearest(wide_multiply(x, math_2_over_pi));
    if (*quarters != 0) {
        /* The first two products are exact, so nothing is lost if x cancels. */
        Wide multiple = wide_from_word(*quarters);
        for (int i = 0; i < 3; i++)
            x = wide_subtract(x, wide_multiply(math_half_pi_pieces[i], multiple));
    }
    return x;
}

/* sin (quarters * pi / 2 + x), which is one of these, or its negative:
 *     sin x = x (1 - x^2/3! + x^4/5! - ...)
 *     cos x = 1 - x^2/2! + x^4/4! - ... */
static Wide math_sine(Wide x, int quarters)
{
    Wide z = wide_negate(wide_multiply(x, x));
    if (quarters & 1)
        x = math_series(z, math_factorials, 2, 9);
    else
        x = wide_multiply(x, math_series(z, math_factorials + 1, 2, 9));
    return (quarters & 2) ? wide_negate(x) : x;
}

/* sin a, in radians. */
Double double_sin(Double a)
{
    if (!DOUBLE_IS_FINITE(a))
        return DOUBLE_NAN;
    int quarters;
    Wide x = math_reduce(a, &quarters);
    return double_pack(math_sine(x, DOUBLE_IS_NEGATIVE(a) ? quarters + 2 : quarters));
}

/* cos a. */
Double double_cos(Double a)
{
    if (!DOUBLE_IS_FINITE(a))
        return DOUBLE_NAN;
    int quarters;
    Wide x = math_reduce(a, &quarters);
    return double_pack(math_sine(x, quarters + 1));
}

/* tan a. */
Double double_tan(Double a)
{
    if (!DOUBLE_IS_FINITE(a))
        return DOUBLE_NAN;
    int quarters;
    Wide x = math_reduce(a, &quarters);
    Wide sine = math_sine(x, DOUBLE_IS_NEGATIVE(a) ? quarters + 2 : quarters);
    return double_pack(wide_divide(sine, math_sine(x, quarters + 1), DOUBLE_LAST_BIT));
}

/* ---- asin, acos, atan and atan2 ---- */

/* atan (j / 8), for j from 1 to 8. */
static const Wide math_angles[] = {
    {0x7F56EA6A, 0x585EDB8D, -3, 0}, {0x7D6DD7E4, 0x5901BAC5, -2, 0},
    {0x5BD86507, 0x49BDE11D, -1, 0}, {0x76B19C15, 0x43769ED1, -1, 0},
    {0x47802EAF, 0x3DFD67E7, 0, 0}, {0x525E3E8C, 0x4D3DC249, 0, 0},
    {0x5C029F15, 0x708C679D, 0, 0}, {0x6487ED51, 0x085A308D, 0, 0},
};

/* atan t, for t from 0 to 1. With c the nearest eighth,
 *     atan t = atan c + atan u,  where u = (t - c) / (1 + t c)
 *     atan u = u (1 - u^2/3 + u^4/5 - ...) */
static Wide math_atan(Wide t)
{
    int eighths = math_nearest(wide_scale(t, 3));
    Wide u = t;
    if (eighths != 0) {
        Wide c = wide_scale(wide_from_word(eighths), -3);
        u = wide_divide(wide_subtract(t, c), wide_add(math_one, wide_multiply(t, c)), 1);
    }
    Wide angle = wide_multiply(u, math_series(wide_negate(wide_multiply(u, u)), math_odds, 1, 7));
    return eighths != 0 ? wide_add(math_angles[eighths - 1], angle) : angle;
}

/* The angle of the point (x, y), from -pi to pi. The point is mirrored into the
 * first eighth of the circle, and its angle there is mirrored back. */
static Double math_angle(Wide y, Wide x)
{
    int steep = wide_smaller(x, y);
    Wide angle = steep ? x : y;
    if (angle.high != 0) {
        Wide slope = steep ? wide_divide(x, y, 1) : wide_divide(y, x, 1);
        slope.sign = 0;
        angle = math_atan(slope);
    }
    if (steep)
        angle = wide_subtract(wide_scale(math_pi, -1), angle);
    if (x.sign)
        angle = wide_subtract(math_pi, angle);
    angle.sign = y.sign;
    return double_pack(angle);
}

/* The angle of the point (x, y). */
Double double_atan2(Double y, Double x)
{
    return DOUBLE_IS_NAN(y) || DOUBLE_IS_NAN(x) ? DOUBLE_NAN : math_angle(math_unpack(y), math_unpack(x));
}

/* atan a. */
Double double_atan(Double a)
{
    return double_atan2(a, DOUBLE_ONE);
}

/* sqrt (1 - x^2), for |x| up to 1. As (1 - x)(1 + x) it loses nothing near 1. */
static Wide math_other_leg(Wide x)
{
    return wide_sqrt(wide_multiply(wide_subtract(math_one, x), wide_add(math_one, x)), 2);
}

/* asin a. */
Double double_asin(Double a)
{
    Wide sine = double_unpack(a);
    return wide_smaller(math_one, sine) ? DOUBLE_NAN : math_angle(sine, math_other_leg(sine));
}

/* acos a. */
Double double_acos(Double a)
{
    Wide cosine = double_unpack(a);
    return wide_smaller(math_one, cosine) ? DOUBLE_NAN : math_angle(math_other_leg(cosine), cosine);
}

#endif
