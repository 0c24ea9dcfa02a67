/* Reals, as doubles. There is no infinity and no NaN: such a result is bottom. */
#include "runtime/double_text.c"
#include "runtime/math.c"

#pragma category primitive

static Double real_unbox(Object x)
{
    Object cell;
    if (IS_SMALL(x))
        return double_from_word(x - ZERO);
    NEED(is_number(x));
    if (KIND(x) != REAL)
        return double_from_integer(integer_unbox(x));
    cell = LINK(BOX(x));
    return (Double){VALUE(cell), VALUE(LINK(cell))};
}

/* Zero has no sign, so equal reals look the same. */
static Object real_box(Double x)
{
    NEED(DOUBLE_IS_FINITE(x));
    if (DOUBLE_IS_ZERO(x))
        x.high = 0;
    box_new(result_start(EMPTY), REAL, (unsigned[]){x.high, x.low}, 2);
    return heap_result;
}

/* Long division of the magnitudes, in which every step is exact. */
static Double real_remainder(Double rest, Double divisor)
{
    int power, divisor_power;
    double_split(divisor, &divisor_power);
    while (double_compare(rest, divisor) >= 0) {
        double_split(rest, &power);
        Double step = double_scale(divisor, power - divisor_power);
        if (double_compare(step, rest) > 0)
            step = double_scale(step, -1);
        rest = double_subtract(rest, step);
    }
    return rest;
}

/* It has the sign of the divisor. */
static Double real_modulo(Double a, Double b)
{
    NEED(!DOUBLE_IS_ZERO(b));
    Double rest = real_remainder(double_abs(a), double_abs(b));
    if (DOUBLE_IS_NEGATIVE(a))
        rest = double_negate(rest);
    if (!DOUBLE_IS_ZERO(rest) && !DOUBLE_IS_NEGATIVE(a) != !DOUBLE_IS_NEGATIVE(b))
        rest = double_add(rest, b);
    return rest;
}

static Object real_calculate(int operation, Object x, Object y)
{
    Double a = real_unbox(x);
    Double b = real_unbox(y);
    NEED(DOUBLE_IS_FINITE(a) && DOUBLE_IS_FINITE(b));
    if (operation == ADD)
        return real_box(double_add(a, b));
    if (operation == SUBTRACT)
        return real_box(double_subtract(a, b));
    if (operation == MULTIPLY)
        return real_box(double_multiply(a, b));
    if (operation == DIVIDE)
        return real_box(double_divide(a, b));
    return real_box(real_modulo(a, b));
}

static int real_compare(Object x, Object y)
{
    Double a = real_unbox(x);
    return double_compare(a, real_unbox(y));
}

#define REAL_FUNCTION(name, function)               \
    Object name(Object x)                           \
    {                                               \
        scratch_start();                            \
        return real_box(function(real_unbox(x)));   \
    }

REAL_FUNCTION(fp_sin, double_sin)
REAL_FUNCTION(fp_cos, double_cos)
REAL_FUNCTION(fp_asin, double_asin)
REAL_FUNCTION(fp_acos, double_acos)
REAL_FUNCTION(fp_exp, double_exp)
REAL_FUNCTION(fp_log, double_log)

#pragma category print

static void real_print(Object x)
{
    char text[DOUBLE_FORMAT_ROOM];
    double_format(text, real_unbox(x));
    print_text(text);
}

const struct Reals fp_reals = {real_calculate, real_compare, real_print};
