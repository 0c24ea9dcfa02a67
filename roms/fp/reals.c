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
    return real_box(double_subtract(a, double_multiply(b, double_floor(double_divide(a, b)))));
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
