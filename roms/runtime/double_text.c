/* Reading and printing doubles in decimal. Both work on exact fractions of
 * natural numbers, so nothing is rounded but the result.
 *
 * 10^n is 5^n * 2^n, and the twos go to a binary exponent for nothing. So only
 * the fives are multiplied out.
 */
#ifndef RUNTIME_DOUBLE_TEXT
#define RUNTIME_DOUBLE_TEXT

#include "double_integer.c"

/* a = a * 5^power; returns the new length. 5^12 is the most that a limb holds. */
static unsigned decimal_times_five(unsigned *a, unsigned length, int power)
{
    unsigned factor = 1;
    for (; power >= 12; power -= 12)
        length = natural_grow(a, length, 244140625, 0);
    for (; power > 0; power--)
        factor += factor << 2;
    return natural_grow(a, length, factor, 0);
}

/* ---- Reading ---- */

/* A point halfway between two doubles has at most 768 significant digits. Of
 * later ones it matters only whether they are all zero. */
#define DECIMAL_READ_DIGITS 770

/* The limbs for that many digits, or for 5^(770 + 324) and three more. */
#define DECIMAL_READ_LIMBS 90

/* A number as it is read: digits * 10^power. */
typedef struct {
    unsigned length;
    int count;   /* of the digits kept, without leading zeros */
    int power;
    int inexact; /* a digit that was not kept was not zero */
    unsigned digits[DECIMAL_READ_LIMBS];
} DecimalNumber;

/* Appends the digits from `text` on to the number; returns where they end. */
static const char *decimal_take_digits(DecimalNumber *number, const char *text, const char *end)
{
    const char *first;
    int kept = 0;
    while (number->count == 0 && text < end && *text == '0')
        text++;
    for (first = text; text < end && *text >= '0' && *text <= '9'; text++) {
        if (number->count + kept < DECIMAL_READ_DIGITS) {
            kept++;
        } else {
            number->power++;
            number->inexact |= *text != '0';
        }
    }
    number->length = natural_append_digits(number->digits, number->length, first, kept);
    number->count += kept;
    return text;
}

/* If an exponent such as e-5 starts at `text`, adds it to the number's power.
 * Returns where it ends. */
static const char *decimal_take_exponent(DecimalNumber *number, const char *text, const char *end)
{
    const char *next = text + 1;
    const char *first;
    int exponent = 0;
    if (text == end || (*text != 'e' && *text != 'E'))
        return text;
    if (next < end && (*next == '-' || *next == '+'))
        next++;
    for (first = next; next < end && *next >= '0' && *next <= '9'; next++)
        if (exponent < 100000000)
            exponent = exponent * 10 + (*next - '0');
    if (next == first)
        return text;
    number->power += text[1] == '-' ? -exponent : exponent;
    return next;
}

/* The number's value. Its digits are used up. Sticky. */
static Wide decimal_to_wide(DecimalNumber *number)
{
    unsigned divisor[DECIMAL_READ_LIMBS], quotient[DECIMAL_READ_LIMBS], rest[3 * DECIMAL_READ_LIMBS];
    unsigned *digits = number->digits;
    unsigned length = number->length;
    unsigned divisor_length;
    int power = number->power;
    int size = number->count + power;
    Wide x;

    /* Zero, or far outside the doubles. */
    if (length == 0 || size > 310 || size < -324)
        return wide_scale(wide_from_word(length != 0), size > 0 ? 2000 : -2000);
    if (power >= 0) {
        x = wide_from_natural(digits, decimal_times_five(digits, length, power));
    } else {
        divisor[0] = 1;
        divisor_length = decimal_times_five(divisor, 1, -power);
        if (length < divisor_length + 3) {
            /* Lengthen the dividend, so that the quotient has over 60 bits. */
            unsigned shift = (divisor_length + 3 - length) * LIMB_BITS;
            length = natural_scale(digits, length, shift);
            power -= shift;
        }
        natural_divide(quotient, rest, digits, length, divisor, divisor_length);
        x = wide_from_natural(quotient, length - divisor_length + 1);
        x.low |= natural_length(rest, divisor_length) != 0;
    }
    x.low |= number->inexact;
    return wide_scale(x, power);
}

/* Whether the text starts with these three letters. */
static int decimal_starts(const char *text, const char *end, const char *word)
{
    return end - text >= 3 && text[0] == word[0] && text[1] == word[1] && text[2] == word[2];
}

/* Reads into *r the number at the start of the `count` characters of text, as
 * 12, -1.5, +.5, 1., 6.02e23, 1E-9, inf or NaN. Returns how many characters it
 * took: 0, leaving *r as it was, if no number is there. */
unsigned double_read(Double *r, const char *text, unsigned count)
{
    const char *end = text + count;
    const char *first = text + (count != 0 && (*text == '-' || *text == '+'));
    const char *next;
    unsigned sign = first != text && *text == '-' ? DOUBLE_SIGN : 0;
    DecimalNumber number;

    if (decimal_starts(first, end, "inf") || decimal_starts(first, end, "NaN")) {
        *r = *first == 'i' ? DOUBLE_INFINITY(sign) : DOUBLE_NAN;
        return first + 3 - text;
    }
    number.length = number.count = number.power = number.inexact = 0;
    next = decimal_take_digits(&number, first, end);
    if (next < end && *next == '.') {
        const char *fraction = next + 1;
        next = decimal_take_digits(&number, fraction, end);
        number.power -= next - fraction;
        if (next == first + 1)
            return 0;
    }
    if (next == first)
        return 0;
    next = decimal_take_exponent(&number, next, end);

    *r = double_pack(decimal_to_wide(&number));
    r->high |= sign;
    return next - text;
}

/* ---- Printing ----
 *
 * double_shortest, double_significant and double_places give the digits of |a|
 * as characters, and return how many there are. The first digit is worth
 * 10^*exponent, and neither it nor the last is 0: 0.025 is "25" and -2. Zero is
 * "0" and 0. An infinity or a NaN has no digits. */

/* The limbs for 5^324 times a significand, and some to spare. */
#define DECIMAL_PRINT_LIMBS 30

/* What is still to be printed is rest / unit, in units of the next digit, which
 * is therefore the whole part of that. `margin` / unit is a quarter of the way
 * from the double to the next one up. */
typedef struct {
    unsigned length, margin_length; /* `length` is that of rest and of unit */
    unsigned rest[DECIMAL_PRINT_LIMBS], unit[DECIMAL_PRINT_LIMBS], margin[DECIMAL_PRINT_LIMBS];
} DecimalDigits;

/* Moves on to the next decimal place. */
static void decimal_advance(DecimalDigits *d)
{
    natural_multiply_limb(d->rest, d->rest, d->length, 10, 0);
    d->margin_length = natural_grow(d->margin, d->margin_length, 10, 0);
}

/* Sets d up for the first digit of a, which is finite and not zero. Returns
 * that digit's exponent. */
static int decimal_start(DecimalDigits *d, Double a)
{
    unsigned significand[2], work[DECIMAL_PRINT_LIMBS];
    unsigned rest_length, unit_length;
    int exponent, twos;
    Wide x = double_unpack(a);

    /* 78913 / 2^18 is log10 2, closely enough that this is the first digit's
     * exponent, or 1 more. */
    exponent = (x.exponent * 78913) >> 18;
    if (x.exponent < -1021)
        x = wide_shift_right(x, -1021 - x.exponent);
    twos = double_significand(significand, x) - 2 - exponent;
    natural_shift_left(significand, significand, 2, 2);

    /* margin / unit = 2^twos / 5^exponent, and rest = significand * margin. */
    d->margin[0] = d->unit[0] = 1;
    d->margin_length = decimal_times_five(d->margin, 1, -exponent);
    unit_length = decimal_times_five(d->unit, 1, exponent);
    if (twos >= 0)
        d->margin_length = natural_scale(d->margin, d->margin_length, twos);
    else
        unit_length = natural_scale(d->unit, unit_length, -twos);
    if (d->margin_length == 1)
        natural_multiply(d->rest, significand, 2, d->margin, 1, work);
    else
        natural_multiply(d->rest, d->margin, d->margin_length, significand, 2, work);
    rest_length = natural_length(d->rest, d->margin_length + 2);

    /* Give both one length, with room for ten units. */
    d->unit[unit_length] = 0;
    d->length = unit_length + (d->unit[unit_length - 1] >= LIMB_BASE / 10);
    natural_clear(d->rest + rest_length, d->length - rest_length);
    if (natural_compare(d->rest, d->length, d->unit, d->length) < 0) {
        decimal_advance(d);
        exponent--;
    }
    return exponent;
}

/* Takes the next digit out of rest. */
static char decimal_digit(DecimalDigits *d)
{
    char digit = '0';
    for (; natural_compare(d->rest, d->length, d->unit, d->length) >= 0; digit++)
        natural_subtract(d->rest, d->rest, d->length, d->unit, d->length);
    return digit;
}

/* -1, 0 or 1 as rest is below, at or above half a unit. It is used up. */
static int decimal_against_half(DecimalDigits *d)
{
    natural_add(d->rest, d->rest, d->length, d->rest, d->length);
    return natural_compare(d->rest, d->length, d->unit, d->length);
}

/* Adds 1 to the last of the digits if `up`, and drops zeros from their end.
 * Returns how many remain. */
static int decimal_finish(char *digits, int *exponent, int count, int up)
{
    while (count != 0 && digits[count - 1] == (up ? '9' : '0'))
        count--;
    if (count == 0) {
        digits[0] = up ? '1' : '0';
        *exponent = up ? *exponent + 1 : 0;
        return 1;
    }
    digits[count - 1] += up;
    return count;
}

/* The most digits that double_shortest gives, and that any double has. */
#define DOUBLE_SHORTEST_ROOM 17
#define DOUBLE_DIGITS_ROOM 767

/* Steele and White's method: stop as soon as the digits so far, or they with the
 * last one raised, are nearer to a than to its neighbours. If `within` is 1, exactly
 * halfway will do. If `dense`, the neighbour below is only half as far. The last
 * `spare` bits of a double are left out of the neighbours. */
static int decimal_shortest(char *digits, int *exponent, Double a, int within, int dense, int spare)
{
    unsigned reach[DECIMAL_PRINT_LIMBS], lack[DECIMAL_PRINT_LIMBS];
    int count = 0;
    int down, up;
    DecimalDigits d;

    *exponent = 0;
    if (!DOUBLE_IS_FINITE(a))
        return 0;
    if (DOUBLE_IS_ZERO(a))
        return decimal_finish(digits, exponent, 0, 0);
    *exponent = decimal_start(&d, a);
    if (spare != 0)
        d.margin_length = natural_scale(d.margin, d.margin_length, spare);
    for (;;) {
        unsigned length = d.margin_length;
        digits[count++] = decimal_digit(&d);
        reach[length] = natural_add(reach, d.margin, length, d.margin, length);
        natural_subtract(lack, d.unit, d.length, d.rest, d.length);
        up = natural_compare(lack, d.length, reach, length + 1) < within;
        if (dense)
            down = natural_compare(d.rest, d.length, d.margin, length) < within;
        else
            down = natural_compare(d.rest, d.length, reach, length + 1) < within;
        if (up || down)
            break;
        decimal_advance(&d);
    }
    if (up && down)
        up = decimal_against_half(&d) >= 0;
    return decimal_finish(digits, exponent, count, up);
}

/* The fewest digits that read back as a, and of those the nearest to it. */
int double_shortest(char *digits, int *exponent, Double a)
{
    /* Below a power of 2, the doubles are twice as dense. */
    int dense = ((a.high & DOUBLE_FRACTION) | a.low) == 0 && (a.high & DOUBLE_EXPONENT) != DOUBLE_UNIT;
    /* Exactly halfway to a neighbour reads back as a, if a is the even one. */
    return decimal_shortest(digits, exponent, a, !(a.low & 1), dense, 0);
}

/* a, rounded to `wanted` digits in all, or to that many after the point. A tie
 * goes to the even digit, as in C's printf. */
static int decimal_rounded(char *digits, int *exponent, Double a, int wanted, int after_point)
{
    int count = 0;
    int side;
    DecimalDigits d;

    *exponent = 0;
    if (!DOUBLE_IS_FINITE(a))
        return 0;
    if (DOUBLE_IS_ZERO(a))
        return decimal_finish(digits, exponent, 0, 0);
    *exponent = decimal_start(&d, a);
    if (after_point && wanted > -2000 && wanted < 2000)
        wanted += *exponent + 1;
    if (wanted <= 0) {
        /* All of a is below the last place. Only over half of that rounds up. */
        char first = decimal_digit(&d);
        int more = natural_length(d.rest, d.length) != 0;
        return decimal_finish(digits, exponent, 0, wanted == 0 && first + more > '5');
    }
    for (;;) {
        digits[count++] = decimal_digit(&d);
        if (count == wanted || natural_length(d.rest, d.length) == 0)
            break;
        natural_multiply_limb(d.rest, d.rest, d.length, 10, 0);
    }
    side = decimal_against_half(&d);
    return decimal_finish(digits, exponent, count, side > 0 || (side == 0 && (digits[count - 1] & 1)));
}

/* a, rounded to `count` significant digits, for formats such as %e and %g.
 * `digits` has room for that many, which is at least 1. */
int double_significant(char *digits, int *exponent, Double a, int count)
{
    return decimal_rounded(digits, exponent, a, count, 0);
}

/* a, rounded to `places` digits after the point, for formats such as %f.
 * `digits` has room for DOUBLE_DIGITS_ROOM, or for 309 + places. */
int double_places(char *digits, int *exponent, Double a, int places)
{
    return decimal_rounded(digits, exponent, a, places, 1);
}

/* The characters that double_format needs. */
#define DOUBLE_FORMAT_ROOM 25

/* Writes a's shortest digits, with a zero after them: 100.0, -0.025, 1e16,
 * 1.5e-5, inf or NaN. Returns the number of characters before that zero. */
unsigned double_format(char *text, Double a)
{
    char digits[DOUBLE_SHORTEST_ROOM];
    char *next = text;
    unsigned power[INTEGER_WORD_ROOM];
    int exponent, i;
    int count = double_shortest(digits, &exponent, a);

    if (DOUBLE_IS_NEGATIVE(a) && !DOUBLE_IS_NAN(a))
        *next++ = '-';
    if (count == 0) {
        const char *name = DOUBLE_IS_NAN(a) ? "NaN" : "inf";
        while (*name)
            *next++ = *name++;
    } else if (exponent >= -4 && exponent < 16) {
        /* Digit i is worth 10^(exponent - i). Fill with zeros on either side. */
        for (i = exponent < 0 ? exponent : 0; i < count || i <= exponent + 1; i++) {
            if (i == exponent + 1)
                *next++ = '.';
            *next++ = i >= 0 && i < count ? digits[i] : '0';
        }
    } else {
        for (i = 0; i < count; i++) {
            if (i == 1)
                *next++ = '.';
            *next++ = digits[i];
        }
        *next++ = 'e';
        integer_from_word(power, exponent);
        next += integer_format(next, power, power);
    }
    *next = 0;
    return next - text;
}

#endif
