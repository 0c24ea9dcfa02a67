/* What the Basis leaves to C. Only the functions that a program calls are linked.
 *
 * Each takes one to three values and returns one. A truth is the integer 0 or 1,
 * and unit may be any value. An allocation may move every block, so an argument
 * that is needed after one is made a root first.
 */
#include <beth.h>
#include "runtime/string.c"

typedef unsigned Value;

#define ZINC_ZERO (BETH_INTERNAL >> 1)
#define ZINC_MAX_INT (ZINC_ZERO - 1)
#define ZINC_MUTABLE_TAG 254

#define ML_INT(n) ((Value)(n) + ZINC_ZERO)
#define C_INT(v) ((int)((v) - ZINC_ZERO))
#define ML_UNIT ZINC_ZERO

/* Returning one of these raises the exception. */
#define RAISE_OVERFLOW (BETH_MARK + 0)
#define RAISE_DIV (BETH_MARK + 1)
#define RAISE_SUBSCRIPT (BETH_MARK + 2)
#define RAISE_SIZE (BETH_MARK + 3)

/* A list is | head | tail |, or nil: a block with no fields, and the tag 0. */
#define IS_NIL(list) ((list)[-1] == 0)
#define TAIL(list) ((Value *)(list)[1])

/* ---- The console, and the text of a value ---- */

Value ml_print(Value *s)
{
    string_write((volatile unsigned *)BETH_CONSOLE, s);
    return ML_UNIT;
}

Value ml_print_error(Value *s)
{
    string_write((volatile unsigned *)BETH_ERRORS, s);
    return ML_UNIT;
}

/* The next byte of input, or -1 after its end. */
Value ml_read_byte(Value unit)
{
    return ML_INT(PORT(CONSOLE));
}

Value ml_exit(Value status)
{
    PORT(HALT) = C_INT(status) & 0xFF;
    return ML_UNIT;
}

Value ml_value_text(Value *s)
{
    string_write((volatile unsigned *)BETH_VALUE, s);
    return ML_UNIT;
}

Value ml_value_function(Value closure)
{
    PORT(VALUE) = 'f';
    PORT(VALUE) = 'n';
    return ML_UNIT;
}

/* ---- Integers ---- */

#define INT_TEXT_ROOM 11

/* Writes an integer so that it ends just before `end`, and returns where it starts. */
static char *int_text(char *end, int n)
{
    unsigned rest = n < 0 ? -n : n;
    while (rest >= 10) {
        unsigned tens = rest / 10;
        *--end = '0' + rest - tens * 10;
        rest = tens;
    }
    *--end = '0' + rest;
    if (n < 0)
        *--end = '~';
    return end;
}

Value ml_value_int(Value n)
{
    char text[INT_TEXT_ROOM];
    char *next = int_text(text + INT_TEXT_ROOM, C_INT(n));
    while (next != text + INT_TEXT_ROOM)
        PORT(VALUE) = *next++;
    return ML_UNIT;
}

Value *ml_int_to_string(Value n)
{
    char text[INT_TEXT_ROOM];
    char *start = int_text(text + INT_TEXT_ROOM, C_INT(n));
    COUNT(cell);
    return string_from_text(start, text + INT_TEXT_ROOM - start);
}

Value ml_precision(Value unit)
{
    return ML_INT(__BETH_WIDTH__ - 2);
}

Value ml_max_int(Value unit)
{
    return ML_INT(ZINC_MAX_INT);
}

/* ---- Words. One is a word with the integer tag, as it stands. ---- */

#define WORD_MASK (BETH_INTERNAL - 1)

Value ml_word_add(Value a, Value b) { return (a + b) & WORD_MASK; }
Value ml_word_subtract(Value a, Value b) { return (a - b) & WORD_MASK; }
Value ml_word_multiply(Value a, Value b) { return (a * b) & WORD_MASK; }
Value ml_word_div(Value a, Value b) { return b == 0 ? RAISE_DIV : a / b; }
Value ml_word_mod(Value a, Value b) { return b == 0 ? RAISE_DIV : a % b; }
Value ml_word_negate(Value a) { return -a & WORD_MASK; }
Value ml_word_and(Value a, Value b) { return a & b; }
Value ml_word_or(Value a, Value b) { return a | b; }
Value ml_word_xor(Value a, Value b) { return a ^ b; }
Value ml_word_left(Value a, Value bits) { return (a << bits) & WORD_MASK; }
Value ml_word_right(Value a, Value bits) { return a >> bits; }

/* Between an integer and the word with its bits in two's complement, either way. */
Value ml_word_flip(Value a) { return a ^ ZINC_ZERO; }

/* ---- Strings ---- */

Value ml_size(Value *s)
{
    return ML_INT(string_length(s));
}

Value ml_sub(Value *s, Value index)
{
    unsigned i = C_INT(index);
    return i < string_length(s) ? ML_INT(bytes_get(s, i)) : RAISE_SUBSCRIPT;
}

Value ml_substring(Value *s, Value start, Value count)
{
    unsigned length = string_length(s);
    unsigned from = C_INT(start);
    if (from > length || (unsigned)C_INT(count) > length - from)
        return RAISE_SUBSCRIPT;
    COUNT(cell);
    return (Value)string_substring(s, from, C_INT(count));
}

Value ml_append(Value *a, Value *b)
{
    if (string_length(a) + string_length(b) > ZINC_MAX_INT)
        return RAISE_SIZE;
    COUNT(cell);
    return (Value)string_concatenate(a, b);
}

Value ml_string_compare(Value *a, Value *b)
{
    return ML_INT(string_compare(a, b));
}

/* A new string, while *kept stays valid. */
static Value *string_keeping(Value **kept, unsigned length)
{
    HeapRoot root;
    Value *s;
    heap_add_root(&root, kept, 1);
    COUNT(cell);
    s = string_allocate(length);
    heap_remove_root(&root);
    return s;
}

Value ml_implode(Value *characters)
{
    unsigned length = 0;
    Value *list, *s;
    for (list = characters; !IS_NIL(list); list = TAIL(list))
        length++;
    if (length > ZINC_MAX_INT)
        return RAISE_SIZE;
    s = string_keeping(&characters, length);
    length = 0;
    for (list = characters; !IS_NIL(list); list = TAIL(list))
        bytes_set(s, length++, list[0]);
    return (Value)s;
}

Value ml_concat(Value *strings)
{
    unsigned length = 0;
    Value *list, *s;
    for (list = strings; !IS_NIL(list); list = TAIL(list)) {
        length += string_length((Value *)list[0]);
        if (length > ZINC_MAX_INT)
            return RAISE_SIZE;
    }
    s = string_keeping(&strings, length);
    length = 0;
    for (list = strings; !IS_NIL(list); list = TAIL(list)) {
        unsigned more = string_length((Value *)list[0]);
        bytes_copy(s, length, (Value *)list[0], 0, more);
        length += more;
    }
    return (Value)s;
}

#define ESCAPE_ROOM 4

/* Writes a character as it stands in a string constant, and returns how many that takes. */
static unsigned escape(char *text, unsigned c)
{
    text[0] = '\\';
    if (c == '\\' || c == '"') {
        text[1] = c;
        return 2;
    }
    if (c > '~') {
        int_text(text + ESCAPE_ROOM, c);
        return 4;
    }
    if (c >= ' ') {
        text[0] = c;
        return 1;
    }
    if (c >= '\a' && c <= '\r') {
        text[1] = "abtnvfr"[c - '\a'];
        return 2;
    }
    text[1] = '^';
    text[2] = c + '@';
    return 3;
}

Value ml_escape(Value *plain)
{
    char text[ESCAPE_ROOM];
    unsigned count = string_length(plain);
    unsigned length = 0;
    unsigned i, j;
    Value *s;
    for (i = 0; i < count; i++)
        length += escape(text, bytes_get(plain, i));
    if (length > ZINC_MAX_INT)
        return RAISE_SIZE;
    s = string_keeping(&plain, length);
    length = 0;
    for (i = 0; i < count; i++) {
        unsigned more = escape(text, bytes_get(plain, i));
        for (j = 0; j < more; j++)
            bytes_set(s, length++, text[j]);
    }
    return (Value)s;
}

/* ---- Arrays and vectors: | length | items ... | ---- */

static Value items_new(Value length, Value item, unsigned tag)
{
    HeapRoot root;
    Value *block, *end;
    Value kept = item;
    if (C_INT(length) < 0)
        return RAISE_SIZE;
    heap_add_root(&root, &kept, 1);
    COUNT(cell);
    block = heap_allocate(C_INT(length) + 1, tag);
    heap_remove_root(&root);
    item = kept;
    for (end = block + C_INT(length); end != block; end--)
        *end = item;
    *block = length;
    return (Value)block;
}

Value ml_new_array(Value length, Value item)
{
    return items_new(length, item, ZINC_MUTABLE_TAG);
}

Value ml_new_vector(Value length)
{
    return items_new(length, ML_UNIT, 0);
}

#if __BETH_WIDTH__ == 32
#include "zinc/reals.c"
#endif
