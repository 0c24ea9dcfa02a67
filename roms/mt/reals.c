/* Reals, as doubles. There are no complex numbers. */
#include "runtime/double_integer.c"
#include "runtime/math.c"

#pragma category external

static Double real_fetch(Sexp x)
{
    NEED(x.tag <= REAL, x, "a number");
    if (x.tag == REAL)
        return (Double){x.car, x.cdr};
    if (x.tag == INTEGER)
        return double_from_word(x.car);
    scratch_start();
    return double_from_integer(integer_fetch(x));
}

Sexp real_inexact(Sexp x)
{
    return real_keep(real_fetch(x));
}

Sexp real_exact(Sexp x)
{
    Double a = real_fetch(x);
    unsigned *number;
    if (x.tag != REAL)
        return x;
    scratch_start();
    number = scratch(INTEGER_DOUBLE_ROOM);
    NEED(double_to_integer(number, a) && double_compare(a, double_trunc(a)) == 0, x, "a whole number");
    return integer_keep(number);
}

static Sexp real_calculate(int operation, const Sexp *x, const Sexp *y)
{
    Double a, b;
    if (operation > DIVIDE) {
        Sexp dividend = real_exact(*x);
        Sexp divisor = real_exact(*y);
        return real_inexact(division(operation, dividend, &divisor));
    }
    a = real_fetch(*x);
    b = real_fetch(*y);
    if (operation == ADD)
        return real_keep(double_add(a, b));
    if (operation == SUBTRACT)
        return real_keep(double_subtract(a, b));
    return real_keep(operation == MULTIPLY ? double_multiply(a, b) : double_divide(a, b));
}

static int real_order(Sexp x, Sexp y)
{
    Double a = real_fetch(x);
    int sign = double_compare(a, real_fetch(y));
    if (sign == DOUBLE_UNORDERED)
        return UNORDERED;
    /* A large integer has been rounded, and may be on either side of the real that it has become. */
    if (sign == 0 && (x.tag == LARGE || y.tag == LARGE)) {
        if (!DOUBLE_IS_FINITE(a))
            return (x.tag == REAL) == DOUBLE_IS_NEGATIVE(a) ? LESS : GREATER;
        x = real_exact(x);
        return number_order(x, real_exact(y));
    }
    return order_of(sign);
}

static Sexp real_checked(Double result, int had_nan)
{
    if (DOUBLE_IS_NAN(result) && !had_nan)
        __fail("{operation R0} has no real result, and the MT machine has no complex numbers");
    return real_keep(result);
}

#define REAL_FUNCTION(name, function)                       \
    Sexp name(Sexp x)                                       \
    {                                                       \
        Double a = real_fetch(x);                           \
        return real_checked(function(a), DOUBLE_IS_NAN(a)); \
    }

REAL_FUNCTION(real_floor, double_floor)
REAL_FUNCTION(real_ceiling, double_ceil)
REAL_FUNCTION(real_round, double_round_even)
REAL_FUNCTION(real_truncate, double_trunc)
REAL_FUNCTION(real_sqrt, double_sqrt)
REAL_FUNCTION(real_exp, double_exp)
REAL_FUNCTION(real_log, double_log)
REAL_FUNCTION(real_sin, double_sin)
REAL_FUNCTION(real_cos, double_cos)
REAL_FUNCTION(real_tan, double_tan)
REAL_FUNCTION(real_asin, double_asin)
REAL_FUNCTION(real_acos, double_acos)

Sexp real_atan(Sexp y, Sexp x)
{
    Double a = real_fetch(y);
    return real_keep(double_atan2(a, real_fetch(x)));
}

Sexp real_power(Sexp x, Sexp y)
{
    Double a = real_fetch(x);
    Double b = real_fetch(y);
    return real_checked(double_pow(a, b), DOUBLE_IS_NAN(a) || DOUBLE_IS_NAN(b));
}

#pragma category print

static char *text_append(char *to, const char *from)
{
    while (*from)
        *to++ = *from++;
    return to;
}

/* The shortest digits that read back, laid out as Guile does: 0.001, 1.0e-4, 1000000.0, 1.0e7. */
static int real_format(char *text, Sexp x)
{
    Double a = real_fetch(x);
    char digits[DOUBLE_FORMAT_ROOM];
    char *next = text;
    int exponent = 0, count = 0, point, place;
    if (DOUBLE_IS_NAN(a))
        return text_append(text, "+nan.0") - text;
    if (!DOUBLE_IS_FINITE(a))
        return text_append(text, DOUBLE_IS_NEGATIVE(a) ? "-inf.0" : "+inf.0") - text;
    if (DOUBLE_IS_NEGATIVE(a))
        *next++ = '-';
    if (!DOUBLE_IS_ZERO(a))
        count = double_shortest(digits, &exponent, double_abs(a));
    point = exponent < -3 || (exponent >= 7 && exponent - count >= 3) ? 0 : exponent;
    for (place = point < 0 ? point : 0; place < count || place <= point + 1; place++) {
        *next++ = place >= 0 && place < count ? digits[place] : '0';
        if (place == point)
            *next++ = '.';
    }
    if (point != exponent) {
        unsigned *number = scratch(INTEGER_WORD_ROOM);
        *next++ = 'e';
        integer_from_word(number, exponent);
        next += integer_format(next, number, number);
    }
    return next - text;
}

const Reals mt_reals = {real_calculate, real_order, real_format};
