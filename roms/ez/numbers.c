/* Numbers, and the conversions between them and strings. Integers wrap at 32 bits. */
#include "runtime/double_text.c"

#pragma category external

static Value wide_new(int n)
{
    Value wide = allocate(WIDE, RAW | 2);
    set(wide + 1, n);
    return wide;
}

static inline Value integer_new(int n)
{
    return IS_SMALL(n + ZERO) ? n + ZERO : wide_new(n);
}

static inline int integer_of(Value x)
{
    return IS_SMALL(x) ? x - ZERO : get(x + 1);
}

static Value real_new(Double x)
{
    Value real = allocate(REAL, RAW | 3);
    set(real + 1, x.high);
    set(real + 2, x.low);
    return real;
}

/* Of any number. */
static Double real_of(Value x)
{
    Double real;
    if (IS_INTEGER(x))
        return double_from_word(integer_of(x));
    real.high = get(x + 1);
    real.low = get(x + 2);
    return real;
}

static int is_blank(unsigned character)
{
    return character == ' ' || character - '\t' < 5;
}

/* Digits and perhaps a point, between blanks. An integer must fit its 32 bits, and a real its 64. */
static Value number_read(Text text)
{
    char *digits = (char *)STATE->text;
    unsigned length, points = 0, n = 0, is_large = 0;
    Double real;
    while (text.length && is_blank(get(text.at)))
        text.at++, text.length--;
    while (text.length && is_blank(get(text.at + text.length - 1)))
        text.length--;
    if (text.length > TEXT_ROOM)
        return 0;
    for (length = 0; length < text.length; length++) {
        unsigned character = digits[length] = get(text.at + length);
        if (character == '.') {
            points++;
        } else if (character - '0' < 10) {
            is_large |= n > 214748364;
            n = n * 10 + (character - '0');
        } else {
            return 0;
        }
    }
    if (!points)
        return is_large || (int)n < 0 ? 0 : integer_new(n);
    if (points > 1 || double_read(&real, digits, length) != length)
        return 0;
    return DOUBLE_IS_FINITE(real) ? real_new(real) : 0;
}

/* The `as_` conversions fail if they are impossible, and the `to_` ones raise an error. */

static Value as_number(Value x)
{
    if (IS_NUMBER(x))
        return x;
    return IS_STRING(x) ? number_read(text_of(x)) : 0;
}

static Value to_number(Value x)
{
    Value number = as_number(x);
    if (!number)
        error("numeric expected", OFFENDING(x));
    return number;
}

static Value as_integer(Value x)
{
    int n;
    x = as_number(x);
    if (TYPE(x) != REAL)
        return x;
    return double_to_word(&n, real_of(x)) ? integer_new(n) : 0;
}

static int to_integer(Value x)
{
    Value integer = IS_SMALL(x) ? x : as_integer(x);
    if (!integer)
        error("integer expected", OFFENDING(x));
    return integer_of(integer);
}

static char *append_text(char *to, const char *text)
{
    while (*text)
        *to++ = *text++;
    return to;
}

/* By subtraction, which is much quicker than division here. */
static char *append_integer(char *to, int number)
{
    static const unsigned powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};
    const unsigned *power = powers;
    unsigned n = number < 0 ? -number : number;
    if (number < 0)
        *to++ = '-';
    while (power < powers + 9 && power[1] <= n)
        power++;
    do
        for (*to = '0'; n >= *power; n -= *power)
            ++*to;
    while (to++, power-- != powers);
    return to;
}

/* As C's %g. */
static char *append_real(char *to, Double x)
{
    char digits[8];
    int exponent, count, point, place;
    if (DOUBLE_IS_NAN(x))
        return append_text(to, "nan");
    if (DOUBLE_IS_NEGATIVE(x))
        *to++ = '-';
    if (!DOUBLE_IS_FINITE(x))
        return append_text(to, "inf");
    count = double_significant(digits, &exponent, x, 6);
    point = exponent < -4 || exponent >= 6 ? 0 : exponent;
    for (place = point < 0 ? point : 0; place < count || place <= point; place++) {
        if (place == point + 1)
            *to++ = '.';
        *to++ = place >= 0 && place < count ? digits[place] : '0';
    }
    if (point == exponent)
        return to;
    to = append_text(to, exponent < 0 ? "e-" : "e+");
    exponent = exponent < 0 ? -exponent : exponent;
    return append_integer(exponent < 10 ? append_text(to, "0") : to, exponent);
}

enum { NUMBER_ROOM = 16 };

static unsigned number_format(char *text, Value x)
{
    return (IS_INTEGER(x) ? append_integer(text, integer_of(x)) : append_real(text, real_of(x))) - text;
}

static Value number_string(Value x)
{
    char text[NUMBER_ROOM];
    return string_from(text, number_format(text, x));
}

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE };

static Value real_calculate(int operation, Value x, Value y)
{
    Double a = real_of(x);
    Double b = real_of(y);
    if (operation == DIVIDE && DOUBLE_IS_ZERO(b))
        error("division by zero", 0);
    if (operation == ADD)
        return real_new(double_add(a, b));
    if (operation == SUBTRACT)
        return real_new(double_subtract(a, b));
    return real_new(operation == MULTIPLY ? double_multiply(a, b) : double_divide(a, b));
}

static Value calculate(int operation, Value x, Value y)
{
    int a, b;
    if (!IS_SMALL(x) || !IS_SMALL(y)) {
        x = to_number(x);
        y = to_number(y);
        if (TYPE(x) == REAL || TYPE(y) == REAL)
            return real_calculate(operation, x, y);
    }
    a = integer_of(x);
    b = integer_of(y);
    if (operation == DIVIDE && !b)
        error("division by zero", 0);
    return integer_new(operation == ADD ? a + b : operation == SUBTRACT ? a - b : operation == MULTIPLY ? a * b : a / b);
}

enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 };

static inline int order_of(int a, int b)
{
    return a < b ? LESS : a == b ? EQUAL : GREATER;
}

static int number_order(Value x, Value y)
{
    Double a;
    int sign;
    if (IS_INTEGER(x) && IS_INTEGER(y)) {
        sign = integer_of(x);
        return order_of(sign, integer_of(y));
    }
    a = real_of(x);
    sign = double_compare(a, real_of(y));
    return sign == DOUBLE_UNORDERED ? UNORDERED : order_of(sign, 0);
}
