/* Unbounded integers, in words that the caller provides.
 *
 *     word 0        twice the number of limbs, plus 1 if the number is negative
 *     words 1 to n  the limbs of its magnitude; the last is not zero
 *
 * Zero is the one word 0. Every word is an integer by the processor's tags, so
 * a number can be stored anywhere, and equal numbers have equal words.
 *
 * For each operation a `_room` function says how many words its result needs.
 * That includes space to work in: afterwards, integer_size says how many to
 * keep. A result must not overlap an operand, unless its comment allows it.
 */
#ifndef RUNTIME_INTEGER
#define RUNTIME_INTEGER

#include "natural.c"

#define INTEGER_LENGTH(a) ((a)[0] >> 1)
#define INTEGER_NEGATIVE(a) ((a)[0] & 1)

/* The room for any word as an integer. */
#define INTEGER_WORD_ROOM 3

/* Completes r, whose magnitude is in `length` limbs, by giving it word 0. */
static void integer_finish(unsigned *r, unsigned length, unsigned negative)
{
    length = natural_length(r + 1, length);
    if (length >= LIMB_BASE >> 1)
        __fail("integer too large: it has more limbs than its first word can count; {wider}");
    r[0] = length == 0 ? 0 : length + length + negative;
}

/* The words that a occupies. */
unsigned integer_size(const unsigned *a)
{
    return INTEGER_LENGTH(a) + 1;
}

/* r = a, in integer_size(a) words. */
void integer_copy(unsigned *r, const unsigned *a)
{
    natural_copy(r, a, INTEGER_LENGTH(a) + 1);
}

/* r = -a, in integer_size(a) words. r may be a. */
void integer_negate(unsigned *r, const unsigned *a)
{
    integer_copy(r, a);
    if (r[0] != 0)
        r[0] ^= 1;
}

/* -1, 0 or 1 as a is negative, zero or positive. */
int integer_sign(const unsigned *a)
{
    return INTEGER_NEGATIVE(a) ? -1 : a[0] != 0;
}

/* -1, 0 or 1 as a is below, equal to or above b. */
int integer_compare(const unsigned *a, const unsigned *b)
{
    int order = 1;
    if (INTEGER_NEGATIVE(a) == INTEGER_NEGATIVE(b))
        order = natural_compare(a + 1, INTEGER_LENGTH(a), b + 1, INTEGER_LENGTH(b));
    return INTEGER_NEGATIVE(a) ? -order : order;
}

/* r = word, in INTEGER_WORD_ROOM words. */
void integer_from_word(unsigned *r, int word)
{
    unsigned magnitude = word < 0 ? -(unsigned)word : word;
    r[1] = magnitude & LIMB_MASK;
    r[2] = magnitude < LIMB_BASE ? 0 : magnitude >> LIMB_BITS;
    integer_finish(r, 2, word < 0);
}

/* *word = a, if an int can hold it; returns whether it can. */
int integer_to_word(int *word, const unsigned *a)
{
    unsigned length = INTEGER_LENGTH(a);
    unsigned magnitude = length == 0 ? 0 : a[1];
    if (length > 2 || (length == 2 && a[2] > 2))
        return 0;
    if (length == 2)
        magnitude += a[2] << LIMB_BITS;
    if (magnitude > (LIMB_BASE << 1) - 1 + INTEGER_NEGATIVE(a))
        return 0;
    *word = INTEGER_NEGATIVE(a) ? -magnitude : magnitude;
    return 1;
}

/* The room for a + b or a - b. */
unsigned integer_add_room(const unsigned *a, const unsigned *b)
{
    return (a[0] > b[0] ? INTEGER_LENGTH(a) : INTEGER_LENGTH(b)) + 2;
}

/* r = a + b, where each has the sign given here and not its own. */
static void integer_add_signed(unsigned *r, const unsigned *a, unsigned a_negative, const unsigned *b,
                               unsigned b_negative)
{
    unsigned a_length = INTEGER_LENGTH(a);
    unsigned b_length = INTEGER_LENGTH(b);
    if (a_negative == b_negative && a_length >= b_length) {
        r[a_length + 1] = natural_add(r + 1, a + 1, a_length, b + 1, b_length);
        integer_finish(r, a_length + 1, a_negative);
    } else if (a_negative != b_negative && natural_compare(a + 1, a_length, b + 1, b_length) >= 0) {
        natural_subtract(r + 1, a + 1, a_length, b + 1, b_length);
        integer_finish(r, a_length, a_negative);
    } else {
        integer_add_signed(r, b, b_negative, a, a_negative);
    }
}

/* r = a + b. r may be a or b. */
void integer_add(unsigned *r, const unsigned *a, const unsigned *b)
{
    integer_add_signed(r, a, INTEGER_NEGATIVE(a), b, INTEGER_NEGATIVE(b));
}

/* r = a - b. r may be a or b. */
void integer_subtract(unsigned *r, const unsigned *a, const unsigned *b)
{
    integer_add_signed(r, a, INTEGER_NEGATIVE(a), b, INTEGER_NEGATIVE(b) ^ 1);
}

/* The room for a * b. */
unsigned integer_multiply_room(const unsigned *a, const unsigned *b)
{
    unsigned a_length = INTEGER_LENGTH(a);
    unsigned b_length = INTEGER_LENGTH(b);
    if (a_length < b_length)
        return integer_multiply_room(b, a);
    return 1 + a_length + b_length + natural_multiply_work(a_length, b_length);
}

/* r = a * b. */
void integer_multiply(unsigned *r, const unsigned *a, const unsigned *b)
{
    unsigned a_length = INTEGER_LENGTH(a);
    unsigned b_length = INTEGER_LENGTH(b);
    unsigned length = a_length + b_length;
    if (a_length < b_length) {
        integer_multiply(r, b, a);
    } else if (b_length == 0) {
        r[0] = 0;
    } else {
        natural_multiply(r + 1, a + 1, a_length, b + 1, b_length, r + 1 + length);
        integer_finish(r, length, INTEGER_NEGATIVE(a) ^ INTEGER_NEGATIVE(b));
    }
}

/* The room for the quotient of a by b, rounded either way. */
unsigned integer_quotient_room(const unsigned *a, const unsigned *b)
{
    if (INTEGER_LENGTH(a) < INTEGER_LENGTH(b))
        return 3;
    return INTEGER_LENGTH(a) - INTEGER_LENGTH(b) + 3;
}

/* The room for its remainder. */
unsigned integer_remainder_room(const unsigned *a, const unsigned *b)
{
    return 1 + natural_divide_work(INTEGER_LENGTH(a), INTEGER_LENGTH(b));
}

/* q = a / b, rounded toward zero, and r = a - q * b, which has the sign of a:
 * -7 and 2 give -3 and -1. Returns 0, and does nothing, if b is zero. */
int integer_divide(unsigned *q, unsigned *r, const unsigned *a, const unsigned *b)
{
    unsigned a_length = INTEGER_LENGTH(a);
    unsigned b_length = INTEGER_LENGTH(b);
    if (b_length == 0)
        return 0;
    if (a_length < b_length) {
        q[0] = 0;
        integer_copy(r, a);
        return 1;
    }
    natural_divide(q + 1, r + 1, a + 1, a_length, b + 1, b_length);
    integer_finish(q, a_length - b_length + 1, INTEGER_NEGATIVE(a) ^ INTEGER_NEGATIVE(b));
    integer_finish(r, b_length, INTEGER_NEGATIVE(a));
    return 1;
}

static const unsigned integer_one[] = {2, 1};

/* The same with q rounded down, so that r has the sign of b: -7 and 2 give -4
 * and 1. */
int integer_divide_floor(unsigned *q, unsigned *r, const unsigned *a, const unsigned *b)
{
    if (!integer_divide(q, r, a, b))
        return 0;
    if (r[0] != 0 && INTEGER_NEGATIVE(a) != INTEGER_NEGATIVE(b)) {
        integer_subtract(q, q, integer_one);
        integer_add(r, r, b);
    }
    return 1;
}

/* The room for a number that is written in `count` characters. */
unsigned integer_read_room(unsigned count)
{
    return count / LIMB_DIGITS + 2;
}

/* Reads into r an optional + or - and then decimal digits, from the start of
 * the `count` characters of text. Returns how many it took: 0, leaving r as it
 * was, if no number is there. */
unsigned integer_read(unsigned *r, const char *text, unsigned count)
{
    unsigned start = count != 0 && (text[0] == '-' || text[0] == '+');
    unsigned end = start;
    while (end < count && text[end] >= '0' && text[end] <= '9')
        end++;
    if (end == start)
        return 0;
    integer_finish(r, natural_append_digits(r + 1, 0, text + start, end - start), text[0] == '-');
    return end;
}

/* The characters that integer_format needs for a. */
unsigned integer_format_room(const unsigned *a)
{
    return INTEGER_LENGTH(a) * (LIMB_DIGITS + 1) + 2;
}

/* Writes a in decimal, with - before it if it is negative and a zero after it.
 * Returns the number of characters before that zero. `work` has
 * integer_size(a) words, and may be a if that is no longer needed.
 *
 * Each division by a power of ten yields a group of digits, the last group
 * first. So the text is written backward, and then turned round. */
unsigned integer_format(char *text, const unsigned *a, unsigned *work)
{
    unsigned negative = INTEGER_NEGATIVE(a);
    unsigned length = INTEGER_LENGTH(a);
    unsigned count = 0;
    char *left, *right;

    natural_copy(work, a + 1, length);
    do {
        unsigned group = 0;
        int size = LIMB_DIGITS;
        int place;
        if (length == 1 && work[0] < natural_tens[LIMB_DIGITS]) {
            group = work[0];
            work[0] = 0;
        } else {
            group = natural_divide_limb(work, work, length, natural_tens[LIMB_DIGITS], 0);
        }
        length = natural_length(work, length);
        while (length == 0 && size > 1 && group < natural_tens[size - 1])
            size--;
        for (place = size - 1; place >= 0; place--) {
            unsigned unit = natural_tens[place];
            char digit = '0';
            for (; group >= unit; group -= unit)
                digit++;
            text[count + place] = digit;
        }
        count += size;
    } while (length != 0);
    if (negative)
        text[count++] = '-';
    text[count] = 0;

    for (left = text, right = text + count - 1; left < right; left++, right--) {
        char swapped = *left;
        *left = *right;
        *right = swapped;
    }
    return count;
}

#endif
