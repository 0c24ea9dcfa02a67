/* Arithmetic. An integer that fits 32 bits is always held so; a larger one is in the
 * heap, and is copied out to the scratch space to be worked on. */
#include "runtime/integer.c"

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, QUOTIENT, REMAINDER, MODULO };
enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 };

static unsigned *integer_fetch(Sexp x)
{
    unsigned *number = scratch(x.tag == LARGE ? x.cdr : INTEGER_WORD_ROOM);
    unsigned i;
    if (x.tag == INTEGER)
        integer_from_word(number, x.car);
    for (i = 0; i < x.cdr; i++)
        number[i] = heap_get(x.car + i).car;
    return number;
}

static Sexp integer_keep(const unsigned *number)
{
    Sexp large = {LARGE, HEAP->used, integer_size(number)};
    unsigned i;
    int word;
    if (integer_to_word(&word, number))
        return ATOM(INTEGER, word);
    for (i = 0; i < large.cdr; i++)
        heap_append(ATOM(INTEGER, number[i]));
    return large;
}

/* Checks two operands, and says whether a real is among them. */
static int has_real(Sexp x, Sexp y)
{
    NEED(x.tag <= REAL, x, "a number");
    NEED(y.tag <= REAL, y, "a number");
    scratch_start();
    return x.tag == REAL || y.tag == REAL;
}

static Sexp real_result(int operation, Sexp x, const Sexp *y)
{
    return LOADED->reals->calculate(operation, &x, y);
}

static Sexp sum(int operation, Sexp x, const Sexp *y)
{
    unsigned *a, *b, *result;
    if (has_real(x, *y))
        return real_result(operation, x, y);
    a = integer_fetch(x);
    b = integer_fetch(*y);
    result = scratch(integer_add_room(a, b));
    (operation == ADD ? integer_add : integer_subtract)(result, a, b);
    return integer_keep(result);
}

Sexp number_add(Sexp x, Sexp y)
{
    return sum(ADD, x, &y);
}

Sexp number_subtract(Sexp x, Sexp y)
{
    return sum(SUBTRACT, x, &y);
}

static inline unsigned magnitude(int n)
{
    return n < 0 ? -n : n;
}

/* Or a negative number, if it has more than 31 bits. */
static int small_product(unsigned larger, unsigned smaller)
{
    unsigned product = 0;
    for (; smaller; smaller >>= 1, larger += larger) {
        if ((int)larger < 0)
            return -1;
        if (smaller & 1 && (int)(product += larger) < 0)
            return -1;
    }
    return product;
}

static Sexp large_product(Sexp x, Sexp y)
{
    unsigned *a, *b, *result;
    if (has_real(x, y))
        return real_result(MULTIPLY, x, &y);
    a = integer_fetch(x);
    b = integer_fetch(y);
    result = scratch(integer_multiply_room(a, b));
    integer_multiply(result, a, b);
    return integer_keep(result);
}

Sexp number_multiply(Sexp x, Sexp y)
{
    if (x.tag == INTEGER && y.tag == INTEGER) {
        unsigned a = magnitude(x.car), b = magnitude(y.car);
        int product = a > b ? small_product(a, b) : small_product(b, a);
        if (product >= 0)
            return ATOM(INTEGER, (int)(x.car ^ y.car) < 0 ? -product : product);
    }
    return large_product(x, y);
}

static void fail_ratio(void)
{
    __fail("the result is a ratio, and the MT machine has none; use `quotient`, or a real such as 2.0");
}

static Sexp large_division(int operation, Sexp x, const Sexp *y)
{
    unsigned *a, *b, *quotient, *rest;
    if (has_real(x, *y))
        return real_result(operation, x, y);
    a = integer_fetch(x);
    b = integer_fetch(*y);
    quotient = scratch(integer_quotient_room(a, b));
    rest = scratch(integer_remainder_room(a, b));
    (operation == MODULO ? integer_divide_floor : integer_divide)(quotient, rest, a, b);
    if (operation == DIVIDE && integer_sign(rest))
        fail_ratio();
    return integer_keep(operation <= QUOTIENT ? quotient : rest);
}

static Sexp division(int operation, Sexp x, const Sexp *y)
{
    int dividend = x.car, divisor = y->car, rest;
    if (y->tag == INTEGER && divisor == 0)
        __fail("division by zero");
    /* The smallest integer has no opposite in 32 bits. */
    if (x.tag != INTEGER || y->tag != INTEGER || divisor == -1)
        return large_division(operation, x, y);
    if (operation == QUOTIENT)
        return ATOM(INTEGER, dividend / divisor);
    rest = dividend % divisor;
    if (operation == DIVIDE) {
        if (rest)
            fail_ratio();
        return ATOM(INTEGER, dividend / divisor);
    }
    if (operation == MODULO && rest && (rest ^ divisor) < 0)
        rest += divisor;
    return ATOM(INTEGER, rest);
}

#define DIVISION(name, operation)          \
    Sexp name(Sexp x, Sexp y)              \
    {                                      \
        return division(operation, x, &y); \
    }

DIVISION(number_divide, DIVIDE)
DIVISION(number_quotient, QUOTIENT)
DIVISION(number_remainder, REMAINDER)
DIVISION(number_modulo, MODULO)

static int order_of(int sign)
{
    return sign < 0 ? LESS : sign == 0 ? EQUAL : GREATER;
}

int number_order(Sexp x, Sexp y)
{
    unsigned *a;
    if (has_real(x, y))
        return LOADED->reals->order(x, y);
    a = integer_fetch(x);
    return order_of(integer_compare(a, integer_fetch(y)));
}

/* Leaves a number's text in the scratch space, and gives its length. */
static char *number_format(Sexp x, unsigned *length)
{
    unsigned *number;
    char *text;
    scratch_start();
    if (x.tag == REAL) {
        text = (char *)scratch(40);
        *length = LOADED->reals->format(text, x);
    } else {
        number = integer_fetch(x);
        text = (char *)scratch(integer_format_room(number));
        *length = integer_format(text, number, number);
    }
    return text;
}

Sexp number_to_string(Sexp x)
{
    unsigned length;
    char *text;
    NEED(x.tag <= REAL, x, "a number");
    text = number_format(x, &length);
    return ATOM(STRING, symbol_enter(text, length));
}

static unsigned random_state;

/* A linear congruential step, whose weak low bits are mixed with the high ones. */
Sexp number_random(void)
{
    random_state = random_state * 69069 + 1;
    return ATOM(INTEGER, (random_state ^ random_state >> 16) & 0x3FFFFFFF);
}
