/* Haskell's Double and Float, for primCall1 and primCall2 of big.s. A double is a
 * big number of three words: the top two bits of each half, and then their rest. */
#include "integers.c"
#include "runtime/double_text.c"
#include "runtime/math.c"

/* In its first word, so that the debugger can tell it from an integer. */
#define REAL_MARK SMALL_SIGN
#define REAL_TOP 0xC0000000u
#define TO_BOOL(truth) ((truth) ? BETH_TRUE : BETH_FALSE)

static inline Double real_load(unsigned value)
{
    const GraphCell *tops = ((const GraphCell *)value)->next;
    const GraphCell *high = tops->next;
    Double x = {(tops->word << 3 & REAL_TOP) | high->word, (tops->word << 5 & REAL_TOP) | high->next->word};
    return x;
}

static unsigned real_result(Double x, unsigned *start)
{
    start[2] = REAL_MARK | (x.high & REAL_TOP) >> 3 | (x.low & REAL_TOP) >> 5;
    start[3] = x.high & ~REAL_TOP;
    start[4] = x.low & ~REAL_TOP;
    return big_cells(BIG_CELL, start + 2, 3);
}

/* The five words of a result are written last, so they may run into the frames of C. */
#define REAL_UNARY(name, function) \
    unsigned name(unsigned a, unsigned unused, unsigned *start) { return real_result(function(real_load(a)), start); }
#define REAL_BINARY(name, function) \
    unsigned name(unsigned a, unsigned b, unsigned *start) { return real_result(function(real_load(a), real_load(b)), start); }

/* The bits of a double's fraction that the Float with its exponent does not have. */
static int real_spare_bits(int exponent)
{
    return exponent < -125 ? 29 - 125 - exponent : 29;
}

/* The nearest number that a Float can hold. */
static Double real_as_float(Double x)
{
    int exponent, kept;
    double_split(x, &exponent);
    kept = 53 - real_spare_bits(exponent) - exponent;
    x = double_scale(double_round_even(double_scale(x, kept)), -kept);
    double_split(x, &exponent);
    return exponent > 128 ? DOUBLE_INFINITY(x.high & DOUBLE_SIGN) : x;
}

REAL_BINARY(real_add, double_add)
REAL_BINARY(real_subtract, double_subtract)
REAL_BINARY(real_multiply, double_multiply)
REAL_BINARY(real_divide, double_divide)
REAL_BINARY(real_pow, double_pow)
REAL_BINARY(real_atan2, double_atan2)
REAL_UNARY(real_negate, double_negate)
REAL_UNARY(real_abs, double_abs)
REAL_UNARY(real_floor, double_floor)
REAL_UNARY(real_ceiling, double_ceil)
REAL_UNARY(real_round, double_round_even)
REAL_UNARY(real_sqrt, double_sqrt)
REAL_UNARY(real_exp, double_exp)
REAL_UNARY(real_log, double_log)
REAL_UNARY(real_expm1, double_expm1)
REAL_UNARY(real_log1p, double_log1p)
REAL_UNARY(real_sin, double_sin)
REAL_UNARY(real_cos, double_cos)
REAL_UNARY(real_tan, double_tan)
REAL_UNARY(real_asin, double_asin)
REAL_UNARY(real_acos, double_acos)
REAL_UNARY(real_atan, double_atan)
REAL_UNARY(real_to_float, real_as_float)

/* None of these holds of a NaN. */
unsigned real_equal(unsigned a, unsigned b) { return TO_BOOL(double_compare(real_load(a), real_load(b)) == 0); }
unsigned real_less(unsigned a, unsigned b) { return TO_BOOL(double_compare(real_load(a), real_load(b)) < 0); }
unsigned real_at_most(unsigned a, unsigned b) { return TO_BOOL(double_compare(real_load(a), real_load(b)) <= 0); }

unsigned real_has_sign(unsigned a)
{
    return TO_BOOL(DOUBLE_IS_NEGATIVE(real_load(a)));
}

unsigned real_from_integer(unsigned n, unsigned unused, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    return real_result(IS_SMALL(n) ? double_from_word(FROM_SMALL(n)) : double_from_integer(big_load(&space, n)), start);
}

/* An infinity or a NaN is taken as the number that its bits would be, as in GHC. */
static Wide real_unpack(unsigned a)
{
    return double_unpack(real_load(a));
}

/* The integer a * 2^power, rounded toward zero. */
static unsigned real_whole(Wide x, int power, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *r = big_take(&space, INTEGER_DOUBLE_ROOM + 2);
    if (x.high == 0)
        return 0;
    x.exponent += power;
    if (x.exponent < 53)
        x = wide_shift_right(x, 53 - x.exponent);
    power = double_significand(r + 1, x);
    integer_finish(r, power != 0 ? natural_scale(r + 1, 2, power) : 2, x.sign != 0);
    return big_result(r);
}

unsigned real_truncate(unsigned a, unsigned unused, unsigned *start, unsigned room)
{
    return real_whole(real_unpack(a), 0, start, room);
}

/* The m and e of decodeFloat: a = m * 2^e, where m has 53 bits. */
unsigned real_mantissa(unsigned a, unsigned unused, unsigned *start, unsigned room)
{
    Wide x = real_unpack(a);
    return real_whole(x, 53 - x.exponent, start, room);
}

unsigned real_exponent(unsigned a)
{
    Wide x = real_unpack(a);
    return x.high == 0 ? 0 : TO_SMALL(x.exponent - 53);
}

/* a * 2^power, for a power that is small. */
unsigned real_scale(unsigned a, unsigned power, unsigned *start)
{
    return real_result(double_scale(real_load(a), FROM_SMALL(power)), start);
}

/* The list of e and the digits of 0.ddd * 10^e, which is |a|, as GHC chooses them for a
 * Double or a Float: the fewest that are strictly nearer to it than to its neighbours. */
unsigned real_digits(unsigned a, unsigned is_float, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *list = big_take(&space, DOUBLE_SHORTEST_ROOM + 2);
    Double x = real_load(a);
    int exponent = real_unpack(a).exponent;
    int is_dense = ((x.high & DOUBLE_FRACTION) | x.low) == 0 && exponent > (is_float == BETH_TRUE ? -125 : -1021);
    int spare = is_float == BETH_TRUE ? real_spare_bits(exponent) : 0;
    int count = decimal_shortest((char *)list + 1, &exponent, x, 0, is_dense, spare);
    list[0] = TO_SMALL(exponent + 1);
    for (int i = 1; i <= count; i++)
        list[i] -= '0';
    return big_cells(CONS_CELL, list, count + 1);
}
