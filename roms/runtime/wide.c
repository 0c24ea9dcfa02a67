/* Wide numbers: the form in which doubles are worked on. double.c includes this.
 *
 * A wide number is  +-fraction * 2^exponent.  The fraction has 62 bits, nine
 * more than a double's, and lies in [1/2, 1) or is zero. The exponent is a
 * whole word, so nothing overflows on the way to a result.
 *
 * The fraction is in two halves of 31 bits. That leaves the top bit of each
 * word for a carry or a borrow, which is then the word's sign.
 *
 * Where a comment says that a result is sticky, its lowest bit is set if any
 * bit further down was lost. That is all that rounding needs to know of them.
 */
#ifndef RUNTIME_WIDE
#define RUNTIME_WIDE

/* (high * 2^31 + low) / 2^62 */
typedef struct {
    unsigned high, low;
} WideFraction;

typedef struct {
    unsigned high, low; /* the fraction */
    int exponent;
    unsigned sign; /* 0 or WIDE_NEGATIVE */
} Wide;

#define WIDE_NEGATIVE 0x80000000u
#define WIDE_MASK 0x7FFFFFFFu /* a half */
#define WIDE_TOP 0x40000000u  /* its top bit */

#define WIDE_FRACTION(a) ((WideFraction){(a).high, (a).low})

/* a, with its fraction doubled. */
static inline Wide wide_twice(Wide a)
{
    a.high += a.high;
    a.low += a.low;
    if ((int)a.low < 0) {
        a.low &= WIDE_MASK;
        a.high++;
    }
    return a;
}

/* a, with the fraction high:low taken from its own, which is no smaller. */
static inline Wide wide_deduct(Wide a, unsigned high, unsigned low)
{
    a.high -= high;
    a.low -= low;
    if ((int)a.low < 0) {
        a.low &= WIDE_MASK;
        a.high--;
    }
    return a;
}

/* a, with its fraction shifted up into [1/2, 1), unless that is zero. */
static Wide wide_normalize(Wide a)
{
    if (a.high == 0) {
        if (a.low == 0)
            return a;
        a.high = a.low;
        a.low = 0;
        a.exponent -= 31;
    }
    if (a.low == 0)
        for (; a.high < WIDE_TOP >> 7; a.exponent -= 8)
            a.high <<= 8;
    for (; a.high < WIDE_TOP; a.exponent--)
        a = wide_twice(a);
    return a;
}

/* a, with its fraction shifted down and its exponent raised to match. Sticky. */
static Wide wide_shift_right(Wide a, int bits)
{
    a.exponent += bits;
    if (bits > 62)
        bits = 62;
    for (; bits >= 31; bits -= 31) {
        a.low = a.high | (a.low != 0);
        a.high = 0;
    }
    if (bits != 0) {
        unsigned kept = a.low >> bits;
        a.low = ((a.high << (31 - bits)) & WIDE_MASK) | kept | (kept << bits != a.low);
        a.high >>= bits;
    }
    return a;
}

/* The value of an int. */
static Wide wide_from_word(int word)
{
    unsigned magnitude = word < 0 ? -(unsigned)word : word;
    return wide_normalize((Wide){magnitude > WIDE_MASK, magnitude & WIDE_MASK, 62, word & WIDE_NEGATIVE});
}

/* -a. */
static inline Wide wide_negate(Wide a)
{
    a.sign ^= WIDE_NEGATIVE;
    return a;
}

/* a * 2^power. */
static inline Wide wide_scale(Wide a, int power)
{
    a.exponent += power;
    return a;
}

/* Whether |a| < |b|. */
static inline int wide_smaller(Wide a, Wide b)
{
    if (a.high == 0 || b.high == 0)
        return b.high != 0;
    if (a.exponent != b.exponent)
        return a.exponent < b.exponent;
    return a.high < b.high || (a.high == b.high && a.low < b.low);
}

/* a + b, or a - b, for fractions. A carry stays in the top bit of `high`. */
static WideFraction wide_add_fractions(WideFraction a, WideFraction b, unsigned subtract)
{
    if (subtract) {
        a.high -= b.high;
        a.low -= b.low;
        if ((int)a.low < 0)
            a.high--;
    } else {
        a.high += b.high;
        a.low += b.low;
        if ((int)a.low < 0)
            a.high++;
    }
    a.low &= WIDE_MASK;
    return a;
}

/* a + b, within a unit of the larger one's last place. */
static Wide wide_add(Wide a, Wide b)
{
    if (wide_smaller(a, b)) {
        Wide larger = b;
        b = a;
        a = larger;
    }
    if (b.high == 0)
        return a;
    b = wide_shift_right(b, a.exponent - b.exponent);
    WideFraction sum = wide_add_fractions(WIDE_FRACTION(a), WIDE_FRACTION(b), a.sign ^ b.sign);
    a.high = sum.high;
    a.low = sum.low;
    return a.high > WIDE_MASK ? wide_shift_right(a, 1) : wide_normalize(a);
}

/* a - b. */
static Wide wide_subtract(Wide a, Wide b)
{
    return wide_add(a, wide_negate(b));
}

/* a * b for any fractions, less than 3 units too small. It has four parts:
 *
 *     a.high b.high     in full, as `high` and `low`
 *     a.high b.low      only its upper half, as `cross_a`
 *     a.low b.high      only its upper half, as `cross_b`
 *     a.low b.low       not at all
 *
 * One pass over b's bits makes them all. A sum that moves right at each bit
 * ends as an upper half, and `low`, which stays in place, as a lower one. */
static WideFraction wide_multiply_fractions(WideFraction a, WideFraction b)
{
    unsigned high = 0, low = 0, cross_a = 0, cross_b = 0;
    unsigned shifted = a.high;
    unsigned bit = 1;

    /* Short factors such as 2, 0.5 and 1000 are common: skip their zeros. */
    if (((b.high | b.low) & 0xFFFF) == 0) {
        bit = 0x10000;
        shifted <<= 16;
    }
    do {
        if (b.high & bit) {
            high += a.high;
            low += shifted;
            cross_b += a.low;
        }
        if (b.low & bit)
            cross_a += a.high;
        high >>= 1;
        cross_a >>= 1;
        cross_b >>= 1;
        shifted += shifted;
        bit += bit;
    } while ((int)bit >= 0);

    low = (low & WIDE_MASK) + cross_a;
    if ((int)low < 0)
        high++;
    low = (low & WIDE_MASK) + cross_b;
    if ((int)low < 0)
        high++;
    return (WideFraction){high, low & WIDE_MASK};
}

/* The product of a and b, with what wide_multiply_fractions left out. Sticky. */
static WideFraction wide_complete_product(WideFraction product, WideFraction a, WideFraction b)
{
    WideFraction below = {0, (a.low * b.high) & WIDE_MASK};
    WideFraction lowest = {0, 0};
    if (b.low != 0) {
        lowest = wide_multiply_fractions((WideFraction){a.low, 0}, (WideFraction){b.low, 0});
        below = wide_add_fractions(below, (WideFraction){0, (a.high * b.low) & WIDE_MASK}, 0);
        below = wide_add_fractions(below, (WideFraction){0, lowest.high}, 0);
        product = wide_add_fractions(product, (WideFraction){0, below.high}, 0);
    }
    product.low |= (below.low | lowest.low) != 0;
    return product;
}

/* a * b, near enough that it rounds to the same double. It is exact if one
 * factor fits its high half, and the two have at most 62 bits between them.
 *
 * Rounding can change only at a multiple of 128 units, so the quick product
 * will do unless it is at one, or just under. */
static Wide wide_multiply(Wide a, Wide b)
{
    int swap = a.low == 0 && (b.low | (b.high & 0xFFFF)) != 0;
    WideFraction longer = swap ? WIDE_FRACTION(b) : WIDE_FRACTION(a);
    WideFraction shorter = swap ? WIDE_FRACTION(a) : WIDE_FRACTION(b);
    int exponent = a.exponent + b.exponent;
    unsigned sign = a.sign ^ b.sign;
    WideFraction product = wide_multiply_fractions(longer, shorter);
    if (((product.low + 2) & 0x7F) <= 2 && longer.low != 0)
        product = wide_complete_product(product, longer, shorter);
    Wide r = {product.high, product.low, exponent, sign};
    return r.high < WIDE_TOP ? wide_normalize(r) : r;
}

/* a / b, down to the bit `last` of the low half. b is not zero. Sticky.
 *
 * This is long division in base 2, for one half of the quotient and then the
 * other. a's fraction is the remainder, and stays under twice b's. */
static Wide wide_divide(Wide a, Wide b, unsigned last)
{
    Wide quotient = {0, 0, a.exponent - b.exponent + 1, a.sign ^ b.sign};
    unsigned bit = WIDE_TOP;
    unsigned stop = 1;
    if (a.high == 0)
        return quotient;
    if (a.high < b.high || (a.high == b.high && a.low < b.low)) {
        /* Double the dividend, so that the quotient's first bit is a 1. */
        a = wide_twice(a);
        quotient.exponent--;
    }
    for (;;) {
        do {
            if (a.high > b.high || (a.high == b.high && a.low >= b.low)) {
                quotient.low += bit;
                a = wide_deduct(a, b.high, b.low);
            }
            a = wide_twice(a);
            bit >>= 1;
        } while (bit >= stop);
        if (quotient.high != 0)
            break;
        quotient.high = quotient.low;
        quotient.low = 0;
        if ((a.high | a.low) == 0)
            break;
        bit = WIDE_TOP;
        stop = last;
    }
    quotient.low |= (a.high | a.low) != 0;
    return quotient;
}

/* The square root of |a|, with a's sign, down to the bit `last` of the low
 * half, which is at least 2. Sticky.
 *
 * The root is found a bit at a time. Adding `bit` to it adds
 * 2 bit (root + bit / 2) to its square. So a's fraction is kept as what the
 * square still lacks, divided by 2 bit, and is compared with root + bit / 2. */
static Wide wide_sqrt(Wide a, unsigned last)
{
    WideFraction root = {0, 0};
    unsigned half; /* bit / 2 */
    if (a.exponent & 1)
        a = wide_shift_right(a, 1);

    /* While bit / 2 is in the high half, the low halves need no comparing. */
    for (half = WIDE_TOP >> 1; half != 0; half >>= 1) {
        unsigned trial = root.high + half;
        if (a.high >= trial) {
            a.high -= trial;
            root.high = trial + half;
        }
        a = wide_twice(a);
    }
    last >>= 1;
    for (half = (a.high | a.low) != 0 ? WIDE_TOP : 0; half >= last; half >>= 1) {
        unsigned trial = root.low + half;
        if (a.high > root.high || (a.high == root.high && a.low >= trial)) {
            a = wide_deduct(a, root.high, trial);
            root.low = trial + half;
            if ((int)root.low < 0) {
                root.low &= WIDE_MASK;
                root.high++;
            }
        }
        a = wide_twice(a);
    }
    return (Wide){root.high, root.low | ((a.high | a.low) != 0), a.exponent >> 1, a.sign};
}

#endif
