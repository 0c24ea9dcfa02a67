/* The primitives on reals. A real is a raw block of a double's two words. */
#include "runtime/double_text.c"
#include "runtime/math.c"

typedef const Double *Real;

static Real real_new(Double x)
{
    Double *block;
    COUNT(cell);
    block = (Double *)heap_allocate(2, HEAP_RAW_TAG);
    *block = x;
    return block;
}

#define REAL_UNARY(name, function) \
    Real name(Real a) { return real_new(function(*a)); }
#define REAL_BINARY(name, function) \
    Real name(Real a, Real b) { return real_new(function(*a, *b)); }

REAL_BINARY(ml_real_add, double_add)
REAL_BINARY(ml_real_subtract, double_subtract)
REAL_BINARY(ml_real_multiply, double_multiply)
REAL_BINARY(ml_real_divide, double_divide)
REAL_BINARY(ml_real_pow, double_pow)
REAL_BINARY(ml_real_atan2, double_atan2)
REAL_UNARY(ml_real_negate, double_negate)
REAL_UNARY(ml_real_abs, double_abs)
REAL_UNARY(ml_real_floor, double_floor)
REAL_UNARY(ml_real_ceil, double_ceil)
REAL_UNARY(ml_real_trunc, double_trunc)
REAL_UNARY(ml_real_round, double_round_even)
REAL_UNARY(ml_real_sqrt, double_sqrt)
REAL_UNARY(ml_real_exp, double_exp)
REAL_UNARY(ml_real_ln, double_log)
REAL_UNARY(ml_real_sin, double_sin)
REAL_UNARY(ml_real_cos, double_cos)
REAL_UNARY(ml_real_tan, double_tan)
REAL_UNARY(ml_real_asin, double_asin)
REAL_UNARY(ml_real_acos, double_acos)
REAL_UNARY(ml_real_atan, double_atan)

/* None of these holds of a NaN. */
Value ml_real_equal(Real a, Real b) { return ML_INT(double_compare(*a, *b) == 0); }
Value ml_real_less(Real a, Real b) { return ML_INT(double_compare(*a, *b) < 0); }
Value ml_real_at_most(Real a, Real b) { return ML_INT(double_compare(*a, *b) <= 0); }
Value ml_real_greater(Real a, Real b) { return ML_INT(double_compare(*b, *a) < 0); }
Value ml_real_at_least(Real a, Real b) { return ML_INT(double_compare(*b, *a) <= 0); }

Value ml_real_sign_bit(Real a)
{
    return ML_INT(DOUBLE_IS_NEGATIVE(*a));
}

Real ml_real_from_int(Value n)
{
    return real_new(double_from_word(C_INT(n)));
}

/* Rounds toward zero. */
Value ml_real_to_int(Real a)
{
    int n;
    return double_to_word(&n, *a) && ML_INT(n) < BETH_INTERNAL ? ML_INT(n) : RAISE_OVERFLOW;
}

/* a * 2^n, and the n that leaves from a half to just under 1. */
Real ml_real_scale(Real a, Value n)
{
    return real_new(double_scale(*a, C_INT(n)));
}

Value ml_real_exponent(Real a)
{
    int power;
    double_split(*a, &power);
    return ML_INT(power);
}

/* The Basis has made sure that the string is a number as C writes it, and short enough. */
#define REAL_TEXT_ROOM 1000

Real ml_real_read(Value *s)
{
    char text[REAL_TEXT_ROOM];
    unsigned length = string_length(s);
    unsigned i;
    Double x = DOUBLE_NAN;
    for (i = 0; i < length && i < REAL_TEXT_ROOM; i++)
        text[i] = bytes_get(s, i);
    double_read(&x, text, i);
    return real_new(x);
}

/* The pair of a finite real's digits and the power of ten of the first. It is rounded
 * to `count` digits if `style` is 0, and to `count` places if it is 1. For 2 it has
 * the fewest digits that tell it from its neighbours. */
Value *ml_real_digits(Real a, Value style, Value count)
{
    char digits[DOUBLE_DIGITS_ROOM];
    int exponent, length;
    Value *text, *pair;
    HeapRoot root;
    if (C_INT(style) == 0)
        length = double_significant(digits, &exponent, *a, C_INT(count));
    else if (C_INT(style) == 1)
        length = double_places(digits, &exponent, *a, C_INT(count));
    else
        length = double_shortest(digits, &exponent, *a);
    COUNT(cell);
    text = string_from_text(digits, length);
    heap_add_root(&root, &text, 1);
    COUNT(cell);
    pair = heap_allocate(2, 0);
    heap_remove_root(&root);
    pair[0] = (Value)text;
    pair[1] = ML_INT(exponent);
    return pair;
}
