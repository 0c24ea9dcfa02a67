/* Natural numbers of any size: what integer.c and the doubles are built on.
 *
 * A number is an array of limbs, the least significant first, and a length.
 * A limb is two bits narrower than a word. The processor's tags then take it
 * for an integer, and a sum of limbs has room for its carry, which C cannot
 * read from the flags. Zero limbs at the top do no harm.
 */
#ifndef RUNTIME_NATURAL
#define RUNTIME_NATURAL

#if __BETH_WIDTH__ == 16
#define LIMB_BITS 14
#define LIMB_BASE 0x4000u
#else
#define LIMB_BITS 30
#define LIMB_BASE 0x40000000u
#endif
#define LIMB_MASK (LIMB_BASE - 1)

/* The number of bits in a word, without its leading zeros: 3 for 5. */
static unsigned word_bits(unsigned word)
{
    unsigned bits = 0;
    for (; word > 0xFF; word >>= 8)
        bits += 8;
    for (; word != 0; word >>= 1)
        bits++;
    return bits;
}

/* The length of a without the zero limbs at its top. Zero has none left. */
unsigned natural_length(const unsigned *a, unsigned length)
{
    while (length != 0 && a[length - 1] == 0)
        length--;
    return length;
}

/* r = a. */
void natural_copy(unsigned *r, const unsigned *a, unsigned length)
{
    for (; length != 0; length--)
        *r++ = *a++;
}

/* r = 0. */
void natural_clear(unsigned *r, unsigned length)
{
    for (; length != 0; length--)
        *r++ = 0;
}

/* -1, 0 or 1 as a is below, equal to or above b. */
int natural_compare(const unsigned *a, unsigned a_length, const unsigned *b, unsigned b_length)
{
    for (; a_length > b_length; a_length--)
        if (a[a_length - 1] != 0)
            return 1;
    for (; b_length > a_length; b_length--)
        if (b[b_length - 1] != 0)
            return -1;
    while (a_length != 0) {
        a_length--;
        if (a[a_length] != b[a_length])
            return a[a_length] < b[a_length] ? -1 : 1;
    }
    return 0;
}

/* r = a + b, in a_length limbs; returns the carry. b is no longer than a, and
 * r may be either. */
unsigned natural_add(unsigned *r, const unsigned *a, unsigned a_length, const unsigned *b, unsigned b_length)
{
    const unsigned *a_end = a + a_length;
    const unsigned *b_end = b + b_length;
    unsigned sum = 0;
    while (a != a_end) {
        sum += *a++;
        if (b != b_end)
            sum += *b++;
        if (sum < LIMB_BASE) {
            *r++ = sum;
            sum = 0;
        } else {
            *r++ = sum - LIMB_BASE;
            sum = 1;
        }
    }
    return sum;
}

/* r = a - b, in a_length limbs; returns the borrow. b is no longer than a, and
 * r may be either. */
unsigned natural_subtract(unsigned *r, const unsigned *a, unsigned a_length, const unsigned *b,
                          unsigned b_length)
{
    const unsigned *a_end = a + a_length;
    const unsigned *b_end = b + b_length;
    int difference = 0;
    while (a != a_end) {
        difference += *a++;
        if (b != b_end)
            difference -= *b++;
        if (difference >= 0) {
            *r++ = difference;
            difference = 0;
        } else {
            *r++ = difference + LIMB_BASE;
            difference = -1;
        }
    }
    return -difference;
}

/* r = a * 2^bits, for bits below LIMB_BITS; returns the limb that comes out at
 * the top. r may be a. */
unsigned natural_shift_left(unsigned *r, const unsigned *a, unsigned length, unsigned bits)
{
    unsigned carry = 0;
    for (; length != 0; length--) {
        unsigned limb = *a++;
        *r++ = ((limb << bits) & LIMB_MASK) | carry;
        carry = limb >> (LIMB_BITS - bits);
    }
    return carry;
}

/* r = a / 2^bits, for bits below LIMB_BITS. r may be a. */
void natural_shift_right(unsigned *r, const unsigned *a, unsigned length, unsigned bits)
{
    unsigned carry = 0;
    while (length != 0) {
        unsigned limb = a[--length];
        r[length] = (limb >> bits) | carry;
        carry = (limb << (LIMB_BITS - bits)) & LIMB_MASK;
    }
}

/* a = a * 2^bits, for any number of bits; returns the new length. a needs room
 * for length + bits / LIMB_BITS + 1 limbs. */
unsigned natural_scale(unsigned *a, unsigned length, unsigned bits)
{
    unsigned limbs = 0;
    unsigned i;
    for (; bits >= LIMB_BITS; bits -= LIMB_BITS)
        limbs++;
    a[length] = natural_shift_left(a, a, length, bits);
    length++;
    if (limbs != 0) {
        for (i = length; i != 0; i--)
            a[i - 1 + limbs] = a[i - 1];
        natural_clear(a, limbs);
    }
    return natural_length(a, length + limbs);
}

/* r = a * factor + carry, for a factor and a carry of one limb each; returns
 * the limb that comes out at the top. r may be a.
 *
 * The product of two limbs fills two, and shifting a pair of words is slow. So
 * the same sum is formed twice: `high` moves right and loses the low bits,
 * while `low` stays in place and loses the high ones. The loop ends with the
 * factor's top bit, so a small factor is cheap. */
unsigned natural_multiply_limb(unsigned *r, const unsigned *a, unsigned length, unsigned factor,
                               unsigned carry)
{
    unsigned unused_bits = LIMB_BITS - word_bits(factor);
    for (; length != 0; length--) {
        unsigned limb = *a++;
        unsigned shifted = limb;
        unsigned high = carry;
        unsigned low = carry;
        unsigned bit;
        for (bit = 1; bit <= factor; bit += bit) {
            if (factor & bit) {
                high += limb;
                low += shifted;
            }
            high >>= 1;
            shifted += shifted;
        }
        *r++ = low & LIMB_MASK;
        carry = high >> unused_bits;
    }
    return carry;
}

/* q = (rest * LIMB_BASE^length + a) / divisor, for a divisor of one limb and a
 * rest below it; returns the remainder. q may be a.
 *
 * This is long division in base 2. A limb's bits leave `bits` at the top, and
 * the quotient's enter at the bottom. */
unsigned natural_divide_limb(unsigned *q, const unsigned *a, unsigned length, unsigned divisor, unsigned rest)
{
    while (length != 0) {
        unsigned bits = a[--length] << 2;
        int count = LIMB_BITS;
        do {
            rest += rest;
            if ((int)bits < 0)
                rest++;
            bits += bits;
            if (rest >= divisor) {
                rest -= divisor;
                bits++;
            }
        } while (--count != 0);
        q[length] = bits;
    }
    return rest;
}

/* r = |a - b|, in a_length limbs; returns whether a is the smaller. b is no
 * longer than a. */
static int natural_distance(unsigned *r, const unsigned *a, unsigned a_length, const unsigned *b,
                            unsigned b_length)
{
    if (natural_compare(a, a_length, b, b_length) >= 0) {
        natural_subtract(r, a, a_length, b, b_length);
        return 0;
    }
    natural_subtract(r, b, b_length, a, b_length);
    natural_clear(r + b_length, a_length - b_length);
    return 1;
}

/* A product of limbs costs as much as twenty sums, so Karatsuba's method pays
 * from a few limbs on. */
#define NATURAL_KARATSUBA_LIMBS 4

/* The words of `work` that natural_multiply needs. Halving n limbs takes
 * 2n + 2 words and then what half as many limbs need, which stays under 5n. */
unsigned natural_multiply_work(unsigned a_length, unsigned b_length)
{
    if (b_length == 1)
        return 0;
    if (b_length < NATURAL_KARATSUBA_LIMBS)
        return a_length + 1;
    return (a_length << 2) + a_length;
}

/* r = a * b, in a_length + b_length limbs. b has at least one limb and is no
 * longer than a. r is neither.
 *
 * Karatsuba's method cuts both at the same place, a = a1 B + a0 and
 * b = b1 B + b0, and needs three products of halves instead of four:
 *     a b = a1 b1 B^2 + (a1 b1 + a0 b0 - (a0 - a1)(b0 - b1)) B + a0 b0 */
void natural_multiply(unsigned *r, const unsigned *a, unsigned a_length, const unsigned *b, unsigned b_length,
                      unsigned *work)
{
    unsigned length = a_length + b_length;
    unsigned half = (a_length + 1) >> 1;
    unsigned whole = half + half;
    unsigned *middle = work + whole;
    unsigned i;
    int negative;

    if (b_length < NATURAL_KARATSUBA_LIMBS) {
        /* As at school: a row for each limb of b. */
        r[a_length] = natural_multiply_limb(r, a, a_length, b[0], 0);
        for (i = 1; i < b_length; i++) {
            work[a_length] = natural_multiply_limb(work, a, a_length, b[i], 0);
            natural_add(r + i, work, a_length + 1, r + i, a_length);
        }
    } else if (b_length <= half) {
        /* b is too short to cut: a b = a1 b B + a0 b. */
        natural_multiply(r, a, half, b, b_length, work);
        if (a_length - half >= b_length)
            natural_multiply(work, a + half, a_length - half, b, b_length, middle);
        else
            natural_multiply(work, b, b_length, a + half, a_length - half, middle);
        natural_add(r + half, work, length - half, r + half, b_length);
    } else {
        /* The two differences wait in r until their product is in work. */
        negative = natural_distance(r, a, half, a + half, a_length - half);
        negative ^= natural_distance(r + half, b, half, b + half, b_length - half);
        natural_multiply(work, r, half, r + half, half, middle);
        natural_multiply(r, a, half, b, half, middle);
        natural_multiply(r + whole, a + half, a_length - half, b + half, b_length - half, middle);

        middle[whole] = natural_add(middle, r, whole, r + whole, length - whole);
        if (negative)
            natural_add(middle, middle, whole + 1, work, whole);
        else
            natural_subtract(middle, middle, whole + 1, work, whole);
        natural_add(r + half, r + half, length - half, middle, natural_length(middle, whole + 1));
    }
}

/* The words of `r` that natural_divide needs. */
unsigned natural_divide_work(unsigned a_length, unsigned b_length)
{
    return a_length + b_length + b_length + 2;
}

/* q = a / b, in a_length - b_length + 1 limbs, and r = a % b, in the first
 * b_length words of r. b is no longer than a, and its top limb is not zero.
 *
 * This is long division with limbs for digits. Both numbers are first shifted
 * until the divisor's top limb has its top bit set. A digit guessed from the
 * top limbs alone is then never too small, and at most 2 too large. */
void natural_divide(unsigned *q, unsigned *r, const unsigned *a, unsigned a_length, const unsigned *b,
                    unsigned b_length)
{
    unsigned *divisor = r + a_length + 1;
    unsigned *product = divisor + b_length;
    unsigned place = a_length - b_length + 1;
    unsigned shift, top;

    if (b_length == 1) {
        r[0] = natural_divide_limb(q, a, a_length, b[0], 0);
        return;
    }
    shift = LIMB_BITS - word_bits(b[b_length - 1]);
    natural_shift_left(divisor, b, b_length, shift);
    r[a_length] = natural_shift_left(r, a, a_length, shift);
    top = divisor[b_length - 1];

    while (place != 0) {
        unsigned *rest = r + --place;
        q[place] = LIMB_MASK;
        if (rest[b_length] < top)
            natural_divide_limb(q + place, rest + b_length - 1, 1, top, rest[b_length]);
        product[b_length] = natural_multiply_limb(product, divisor, b_length, q[place], 0);
        while (natural_compare(product, b_length + 1, rest, b_length + 1) > 0) {
            natural_subtract(product, product, b_length + 1, divisor, b_length);
            q[place]--;
        }
        natural_subtract(rest, rest, b_length + 1, product, b_length + 1);
    }
    natural_shift_right(r, r, b_length, shift);
}

/* Decimal digits are taken in groups, as many as one limb always holds. */
#if __BETH_WIDTH__ == 16
#define LIMB_DIGITS 4
static const unsigned natural_tens[] = {1, 10, 100, 1000, 10000};
#else
#define LIMB_DIGITS 9
static const unsigned natural_tens[] = {
    1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000,
};
#endif

/* a = a * factor + addend, for one limb each; returns the new length, which is
 * at most one more. */
unsigned natural_grow(unsigned *a, unsigned length, unsigned factor, unsigned addend)
{
    unsigned top = natural_multiply_limb(a, a, length, factor, addend);
    if (top != 0)
        a[length++] = top;
    return length;
}

/* Appends `count` decimal digits to a: from 12 and "34" it makes 1234. Returns
 * the new length. */
unsigned natural_append_digits(unsigned *a, unsigned length, const char *digits, unsigned count)
{
    while (count != 0) {
        unsigned size = count < LIMB_DIGITS ? count : LIMB_DIGITS;
        unsigned group = 0;
        unsigned i;
        for (i = 0; i < size; i++)
            group = (((group << 2) + group) << 1) + (*digits++ - '0');
        length = natural_grow(a, length, natural_tens[size], group);
        count -= size;
    }
    return length;
}

#endif
