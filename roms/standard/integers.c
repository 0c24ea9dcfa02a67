/* Haskell's Int and Integer beyond a word. big.s calls these, and has the form of a
 * big number. Each copies its operands out of their cells, and works in `space`. */
#ifndef STANDARD_INTEGERS
#define STANDARD_INTEGERS

#include <beth.h>
#include "runtime/integer.c"

#define SMALL_SIGN (BETH_INTERNAL / 2)
#define IS_SMALL(value) ((int)(value) >= 0)
#define TO_SMALL(n) ((unsigned)(n) & (BETH_INTERNAL - 1))
#define FROM_SMALL(value) ((int)((value) ^ SMALL_SIGN) - (int)SMALL_SIGN)

/* The last words of the graph, as in standard.s. */
#define LAST_WORD(offset) (((const unsigned *)BOOT(HEAP_START))[offset])
#define IS_LIMITED LAST_WORD(-3)
#define CONS_CELL LAST_WORD(-2)
#define BIG_CELL LAST_WORD(-1)

/* The limbs that hold 64 bits, and the bits of the last that are used. */
#define INT_LIMBS (64 / LIMB_BITS + 1)
#define INT_TOP (1u << 64 % LIMB_BITS)

enum { BIG_PLUS, BIG_MINUS, BIG_TIMES, BIG_QUOT, BIG_REM, BIG_DIV, BIG_MOD, BIG_AND, BIG_COMPARE, BIG_WIDENED };
#define BIG_AS_INT 16

typedef struct GraphCell {
    unsigned word;
    const struct GraphCell *next;
} GraphCell;

/* The part of the stack's area that is free. A result's two first words come from it too. */
typedef struct {
    unsigned *next, *end;
} BigSpace;

static unsigned *big_take(BigSpace *space, unsigned words)
{
    unsigned *taken = space->next + 2;
    if (words + 2 > (unsigned)(space->end - space->next))
        __fail("an integer is too large to work on in the stack's {stack area} words of RAM; {more stack}");
    space->next = taken + words;
    return taken;
}

/* A value as runtime/integer.c has it. */
static unsigned *big_load(BigSpace *space, unsigned value)
{
    const GraphCell *cell;
    unsigned *number, *word, *end;
    if (IS_SMALL(value)) {
        number = big_take(space, 2);
        number[0] = value == 0 ? 0 : value < SMALL_SIGN ? 2 : 3;
        number[1] = value < SMALL_SIGN ? value : BETH_INTERNAL - value;
        return number;
    }
    cell = ((const GraphCell *)value)->next;
    number = big_take(space, (cell->word >> 1) + 1);
    for (word = number, end = space->next; word != end; cell = cell->next)
        *word++ = cell->word;
    return number;
}

/* Asks for cells to be made of some words that big_take has given. */
static unsigned big_cells(unsigned constructor, unsigned *words, unsigned count)
{
    words[-2] = constructor;
    words[-1] = count;
    return (unsigned)(words - 2);
}

static unsigned big_result(unsigned *r)
{
    if (r[0] == 0)
        return 0;
    if (r[0] == 2 && r[1] < SMALL_SIGN)
        return r[1];
    if (r[0] == 3 && r[1] <= SMALL_SIGN)
        return BETH_INTERNAL - r[1];
    return big_cells(BIG_CELL, r, integer_size(r));
}

/* Negates so many limbs, in two's complement. */
static void big_complement(unsigned *limbs, unsigned length)
{
    unsigned carry = 1;
    for (; length != 0; length--, limbs++) {
        unsigned sum = (*limbs ^ LIMB_MASK) + carry;
        carry = sum >= LIMB_BASE;
        *limbs = sum & LIMB_MASK;
    }
}

/* The last limbs of a, in two's complement, after a word that is still to be set. */
static unsigned *big_bits(BigSpace *space, const unsigned *a, unsigned length)
{
    unsigned *r = big_take(space, length + 1);
    natural_clear(r + 1, length);
    natural_copy(r + 1, a + 1, INTEGER_LENGTH(a) < length ? INTEGER_LENGTH(a) : length);
    if (INTEGER_NEGATIVE(a))
        big_complement(r + 1, length);
    return r;
}

/* Undoes big_bits. The last limb is cut off below `top`, and the sign is its highest bit. */
static unsigned *big_from_bits(unsigned *r, unsigned length, unsigned top)
{
    unsigned negative = (r[length] & top >> 1) != 0;
    if (negative)
        big_complement(r + 1, length);
    r[length] &= top - 1;
    integer_finish(r, length, negative);
    return r;
}

/* The Int with the last 64 bits of a. */
static unsigned *big_wrap(BigSpace *space, unsigned *a)
{
    if (INTEGER_LENGTH(a) < INT_LIMBS)
        return a;
    return big_from_bits(big_bits(space, a, INT_LIMBS), INT_LIMBS, INT_TOP);
}

/* The bits that both have if `both` is all ones, and those that just one has if `one` is. */
static unsigned *big_logic(BigSpace *space, const unsigned *a, const unsigned *b, unsigned both, unsigned one)
{
    unsigned length = integer_add_room(a, b) - 1;
    unsigned *r = big_bits(space, a, length);
    unsigned *other = big_bits(space, b, length);
    for (unsigned i = 1; i <= length; i++)
        r[i] = (r[i] & other[i] & both) | ((r[i] ^ other[i]) & one);
    return big_from_bits(r, length, LIMB_BASE);
}

static unsigned *big_divide(BigSpace *space, const unsigned *a, const unsigned *b, unsigned operation)
{
    unsigned *quotient = big_take(space, integer_quotient_room(a, b));
    unsigned *remainder = big_take(space, integer_remainder_room(a, b));
    if (b[0] == 0)
        __fail("division by zero");
    if (operation < BIG_DIV)
        integer_divide(quotient, remainder, a, b);
    else
        integer_divide_floor(quotient, remainder, a, b);
    return operation == BIG_QUOT || operation == BIG_DIV ? quotient : remainder;
}

unsigned integer_operation(unsigned first, unsigned second, unsigned *start, unsigned room, unsigned operation)
{
    BigSpace space = {start, start + room};
    unsigned is_int = operation & BIG_AS_INT;
    unsigned *a, *b, *r;
    operation -= is_int;
    if (operation == BIG_WIDENED) {
        r = big_take(&space, INTEGER_WORD_ROOM);
        integer_from_word(r, first);
        return big_result(r);
    }
    a = big_load(&space, first);
    b = big_load(&space, second);
    if (operation <= BIG_MINUS) {
        r = big_take(&space, integer_add_room(a, b));
        integer_add_signed(r, a, INTEGER_NEGATIVE(a), b, INTEGER_NEGATIVE(b) ^ operation);
    } else if (operation == BIG_COMPARE) {
        return integer_compare(a, b) + 1;
    } else if (operation == BIG_TIMES) {
        r = big_take(&space, integer_multiply_room(a, b));
        integer_multiply(r, a, b);
    } else if (operation == BIG_AND) {
        r = big_logic(&space, a, b, LIMB_MASK, 0);
    } else {
        r = big_divide(&space, a, b, operation);
    }
    if (is_int || IS_LIMITED) {
        a = big_wrap(&space, r);
        if ((!is_int || operation > BIG_TIMES) && integer_compare(a, r) != 0) {
            if (is_int)
                __fail("integer overflow: the quotient is beyond the last Int");
            __fail("integer overflow: the result has over 64 bits, and this microcode has one arithmetic for Int and Integer");
        }
        r = a;
    }
    return big_result(r);
}

/* ---- What the library calls, by primCall1 and primCall2 ---- */

static const unsigned small_tens[] = {
#if __BETH_WIDTH__ == 32
    100000000, 10000000, 1000000, 100000, 10000,
#endif
    1000, 100, 10, 1};

/* Most numbers that are shown are small, and from 0 up. Each digit counts subtractions. */
static unsigned small_show(unsigned value, unsigned *text)
{
    const unsigned *last = small_tens + sizeof small_tens - 1;
    const unsigned *power = last;
    unsigned *next = text;
    while (power != small_tens && power[-1] <= value)
        power--;
    for (; power <= last; power++) {
        unsigned unit = *power;
        unsigned digit = BETH_CHARACTER + '0';
        for (; value >= unit; value -= unit)
            digit++;
        *next++ = digit;
    }
    return big_cells(CONS_CELL, text, next - text);
}

static unsigned big_show(unsigned value, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *a = big_load(&space, value);
    unsigned *text = big_take(&space, integer_format_room(a));
    unsigned length = integer_format((char *)text, a, a);
    for (unsigned i = 0; i < length; i++)
        text[i] += BETH_CHARACTER;
    return big_cells(CONS_CELL, text, length);
}

/* The list of its characters. */
unsigned integer_show(unsigned value, unsigned unused, unsigned *start, unsigned room)
{
    if (value < SMALL_SIGN && room > 2 + sizeof small_tens)
        return small_show(value, start + 2);
    return big_show(value, start, room);
}

/* Writes it as the program's value. */
unsigned integer_print(unsigned value, unsigned unused, unsigned *start, unsigned room)
{
    const unsigned *list = (const unsigned *)big_show(value, start, room);
    for (unsigned i = 0; i < list[1]; i++)
        PORT(VALUE) = list[2 + i] - BETH_CHARACTER;
    return 0;
}

unsigned integer_or(unsigned a, unsigned b, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    if (IS_SMALL(a | b))
        return a | b;
    return big_result(big_logic(&space, big_load(&space, a), big_load(&space, b), LIMB_MASK, LIMB_MASK));
}

unsigned integer_xor(unsigned a, unsigned b, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    if (IS_SMALL(a | b))
        return a ^ b;
    return big_result(big_logic(&space, big_load(&space, a), big_load(&space, b), 0, LIMB_MASK));
}

/* a * 2^bits, for bits from 0 up. */
unsigned integer_shift_left(unsigned value, unsigned bits, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *a = big_load(&space, value);
    if (a[0] == 0)
        return 0;
    big_take(&space, IS_SMALL(bits) ? bits / LIMB_BITS + 1 : room);
    integer_finish(a, natural_scale(a + 1, INTEGER_LENGTH(a), bits), INTEGER_NEGATIVE(a));
    return big_result(a);
}

/* a / 2^bits, rounded down, for bits from 0 up. */
unsigned integer_shift_right(unsigned value, unsigned bits, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *a;
    unsigned negative, length, skipped = 0;
    if (IS_SMALL(value))
        return TO_SMALL(FROM_SMALL(value) >> (bits < LIMB_BITS ? bits : LIMB_BITS));
    /* A negative a is -1 - n, and its result is -1 - (n / 2^bits). */
    a = big_load(&space, value);
    negative = INTEGER_NEGATIVE(a);
    length = INTEGER_LENGTH(a);
    big_take(&space, 1);
    if (negative)
        natural_subtract(a + 1, a + 1, length, integer_one + 1, 1);
    for (; bits >= LIMB_BITS && skipped < length; bits -= LIMB_BITS)
        skipped++;
    if (skipped == length)
        return TO_SMALL(-negative);
    natural_copy(a + 1, a + 1 + skipped, length - skipped);
    natural_shift_right(a + 1, a + 1, length - skipped, bits);
    integer_finish(a, length - skipped, negative);
    if (negative)
        integer_subtract(a, a, integer_one);
    return big_result(a);
}

/* How many bits its magnitude has. */
unsigned integer_bits(unsigned value, unsigned unused, unsigned *start, unsigned room)
{
    BigSpace space = {start, start + room};
    unsigned *a = big_load(&space, value);
    unsigned length = INTEGER_LENGTH(a);
    unsigned *r = big_take(&space, INTEGER_WORD_ROOM);
    integer_from_word(r, length == 0 ? 0 : (length - 1) * LIMB_BITS + word_bits(a[length]));
    return big_result(r);
}

#endif
