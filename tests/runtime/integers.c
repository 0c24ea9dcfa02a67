/* Serves `NAME a b`, for two integers in decimal. Every result gets just the
 * room that it asks for, with a guard after it. */
#include "driver.h"
#include "runtime/integer.c"

#define GUARD 0x5A5A

char text[4000];
unsigned memory[8000];
unsigned *unused;
unsigned *guards[12];
unsigned guard_count;

unsigned *room(unsigned words)
{
    unsigned *first = unused;
    while (words-- != 0)
        *unused++ = ~0u;
    guards[guard_count++] = unused;
    *unused++ = GUARD;
    return first;
}

unsigned *read_integer(void)
{
    unsigned length = read_token(text);
    unsigned *a = room(integer_read_room(length));
    if (integer_read(a, text, length) != length)
        write_text("unread");
    return a;
}

void write_integer(const unsigned *a)
{
    unsigned size = integer_size(a);
    unsigned i, length;
    for (i = 0; i < size; i++)
        if (a[i] >= LIMB_BASE)
            write_text("untagged");
    if (size == 1 ? a[0] != 0 : a[size - 1] == 0)
        write_text("unnormalized");
    length = integer_format(text, a, room(size));
    if (length >= integer_format_room(a) || text[length] != 0)
        write_text("overlong");
    write_text(text);
}

void serve_two(unsigned *a, unsigned *b)
{
    unsigned *r, *q;
    int answer;
    if (is("add") || is("subtract")) {
        void (*routine)(unsigned *, const unsigned *, const unsigned *) = integer_add;
        if (is("subtract"))
            routine = integer_subtract;
        r = room(integer_add_room(a, b));
        REPEAT routine(r, a, b);
        /* Again, over each operand. */
        q = room(integer_add_room(a, b));
        integer_copy(q, a);
        routine(q, q, b);
        answer = integer_compare(q, r);
        integer_copy(q, b);
        routine(q, a, q);
        if (answer != 0 || integer_compare(q, r) != 0)
            write_text("differs in place");
        write_integer(r);
    } else if (is("multiply")) {
        r = room(integer_multiply_room(a, b));
        REPEAT integer_multiply(r, a, b);
        write_integer(r);
    } else if (is("divide") || is("divide_floor")) {
        q = room(integer_quotient_room(a, b));
        r = room(integer_remainder_room(a, b));
        if (is("divide"))
            REPEAT answer = integer_divide(q, r, a, b);
        else
            REPEAT answer = integer_divide_floor(q, r, a, b);
        if (answer) {
            write_integer(q);
            write_integer(r);
        }
    } else if (is("compare")) {
        REPEAT answer = integer_compare(a, b);
        write_word(answer + 1);
        write_word(integer_sign(a) + 1);
    } else if (is("negate")) {
        integer_negate(a, a);
        write_integer(a);
    } else if (is("word") && integer_to_word(&answer, a)) {
        r = room(INTEGER_WORD_ROOM);
        integer_from_word(r, answer);
        write_word(answer);
        write_integer(r);
    } else if (is("format")) {
        r = room(integer_size(a));
        REPEAT integer_format(text, a, r);
    }
}

void serve(void)
{
    unsigned *a;
    unsigned length, taken;
    unused = memory;
    guard_count = 0;
    if (is("read")) {
        length = read_token(text);
        a = room(integer_read_room(length));
        a[0] = 0;
        REPEAT taken = integer_read(a, text, length);
        write_word(taken);
        write_integer(a);
    } else {
        a = read_integer();
        serve_two(a, read_integer());
    }
    while (guard_count != 0)
        if (*guards[--guard_count] != GUARD)
            write_text("overrun");
}
