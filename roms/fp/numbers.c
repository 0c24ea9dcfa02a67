/* Large integers. The runtime wants one in a row of words, so it is copied out of its
 * cells to the free part of the data stack, and the result is copied back. */
#include "runtime/integer.c"

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO };

/* Only a program that can meet a real has these linked. */
struct Reals {
    Object (*calculate)(int operation, Object a, Object b);
    int (*compare)(Object a, Object b);
    void (*print)(Object a);
};

static unsigned *scratch_next;

static void scratch_start(void)
{
    scratch_next = data_top + 1;
}

static unsigned *scratch(unsigned words)
{
    unsigned *start = scratch_next;
    if (words > (unsigned)data_limit + 1 - (unsigned)start)
        __fail("a number is too large for the room on the data stack; {more stack}");
    scratch_next += words;
    return start;
}

static int is_integer(Object x)
{
    return IS_SMALL(x) || (IS_BOXED(x) && KIND(x) <= NEGATIVE);
}

static int is_number(Object x)
{
    return IS_SMALL(x) || (IS_BOXED(x) && KIND(x) <= REAL);
}

static unsigned *integer_unbox(Object x)
{
    unsigned *number, length = 0;
    Object cell;
    if (IS_SMALL(x)) {
        number = scratch(INTEGER_WORD_ROOM);
        integer_from_word(number, x - ZERO);
        return number;
    }
    for (cell = LINK(BOX(x)); IS_CELL(cell); cell = LINK(cell))
        length++;
    number = scratch(length + 1);
    number[0] = length + length + KIND(x);
    length = 0;
    for (cell = LINK(BOX(x)); IS_CELL(cell); cell = LINK(cell))
        number[++length] = VALUE(cell);
    return number;
}

/* An integer that can be small always is, so equal ones look the same. */
static void integer_box(Object *place, const unsigned *number)
{
    int word;
    if (integer_to_word(&word, number) && IS_SMALL(word + ZERO))
        *place = word + ZERO;
    else
        box_new(place, INTEGER_NEGATIVE(number), number + 1, INTEGER_LENGTH(number));
}

static void limb_box(Object *place, unsigned limb)
{
    box_new(place, POSITIVE, &limb, 1);
}

/* A count of cells. Only a 16-bit heap can have more than the largest small integer. */
static inline void count_box(Object *place, unsigned count)
{
    if (count < ZERO)
        *place = count + ZERO;
    else
        limb_box(place, count);
}

/* An integer as a word. One that is larger than any heap stands for all such. */
static int integer_count(Object x)
{
    Object limb;
    int count = EMPTY - 1;
    if (IS_SMALL(x))
        return x - ZERO;
    NEED(is_integer(x));
    limb = LINK(BOX(x));
    if (!IS_CELL(LINK(limb)))
        count = VALUE(limb);
    return KIND(x) == NEGATIVE ? -count : count;
}

/* Any operation on any two objects. */
static Object calculate(int operation, Object x, Object y)
{
    unsigned *a, *b, *result, *rest;
    NEED(is_number(x) && is_number(y));
    scratch_start();
    if (!is_integer(x) || !is_integer(y))
        return REALS->calculate(operation, x, y);
    a = integer_unbox(x);
    b = integer_unbox(y);
    if (operation == MULTIPLY) {
        result = scratch(integer_multiply_room(a, b));
        integer_multiply(result, a, b);
    } else if (operation == ADD || operation == SUBTRACT) {
        result = scratch(integer_add_room(a, b));
        (operation == ADD ? integer_add : integer_subtract)(result, a, b);
    } else {
        result = scratch(integer_quotient_room(a, b));
        rest = scratch(integer_remainder_room(a, b));
        NEED((operation == DIVIDE ? integer_divide : integer_divide_floor)(result, rest, a, b));
        if (operation == MODULO)
            result = rest;
    }
    integer_box(result_start(EMPTY), result);
    return heap_result;
}

/* Below, at or above 0, as x is below, at or above y. */
static int compare(Object x, Object y)
{
    unsigned *a;
    NEED(is_number(x) && is_number(y));
    scratch_start();
    if (!is_integer(x) || !is_integer(y))
        return REALS->compare(x, y);
    if (IS_SMALL(x))
        return KIND(y) == POSITIVE ? -1 : 1;
    if (IS_SMALL(y))
        return KIND(x) == POSITIVE ? 1 : -1;
    a = integer_unbox(x);
    return integer_compare(a, integer_unbox(y));
}
