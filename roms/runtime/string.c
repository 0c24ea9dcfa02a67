/* Byte strings, as raw blocks on the heap.
 *
 * The bytes are packed as in bytes.c, and padded as in ZINC: zeros, at least
 * one, and then a last byte that counts the padding. At 32 bits:
 *
 *     "ab"   a b 0 2
 *     "abc"  a b c 0   0 0 0 5
 *
 * So the length follows from the block's size and its last byte, and equal
 * strings have equal words. A routine that returns a string may collect. It
 * keeps its own arguments safe meanwhile, but not its caller's copies of them.
 */
#ifndef RUNTIME_STRING
#define RUNTIME_STRING

#include "bytes.c"
#include "heap.c"

#ifndef STRING_TAG
#define STRING_TAG 255
#endif

/* The number of bytes in s. */
unsigned string_length(const unsigned *s)
{
    unsigned size = heap_size(s);
    return (size << BYTES_SHIFT) - (s[size - 1] & 0xFF);
}

/* A new string with its padding, whose bytes are yet to be set. */
static unsigned *string_allocate(unsigned length)
{
    unsigned size = BYTES_WORD(length) + 1 + (BYTES_PLACE(length) == BYTES_PER_WORD - 1);
    unsigned *s = heap_allocate(size, STRING_TAG);
    s[BYTES_WORD(length)] = 0;
    s[size - 1] = (size << BYTES_SHIFT) - length;
    return s;
}

/* A new string of `length` zero bytes. */
unsigned *string_new(unsigned length)
{
    unsigned *s = string_allocate(length);
    unsigned words = BYTES_WORD(length);
    while (words != 0)
        s[--words] = 0;
    return s;
}

/* A new string of `count` characters, which are not on the heap. */
unsigned *string_from_text(const char *text, unsigned count)
{
    unsigned *s = string_allocate(count);
    unsigned i;
    for (i = 0; i < count; i++)
        bytes_set(s, i, text[i]);
    return s;
}

/* Stops the machine unless s has `count` bytes from `start` on. */
static inline void string_check(const unsigned *s, unsigned start, unsigned count)
{
    unsigned length = string_length(s);
    if (start > length || count > length - start)
        __fail("string index out of range: compare it with string_length first");
}

/* Byte `index` of s, counting from 0. */
unsigned string_get(const unsigned *s, unsigned index)
{
    string_check(s, index, 1);
    return bytes_get(s, index);
}

/* Sets byte `index` of s. */
void string_set(unsigned *s, unsigned index, unsigned byte)
{
    string_check(s, index, 1);
    bytes_set(s, index, byte);
}

/* Copies `count` bytes from one string into another, or within one. */
void string_copy(unsigned *to, unsigned to_start, const unsigned *from, unsigned from_start, unsigned count)
{
    string_check(to, to_start, count);
    string_check(from, from_start, count);
    if (to != from || to_start <= from_start) {
        bytes_copy(to, to_start, from, from_start, count);
        return;
    }
    while (count != 0) {
        count--;
        bytes_set(to, to_start + count, bytes_get(from, from_start + count));
    }
}

/* A new string of the `count` bytes of s from `start` on. */
unsigned *string_substring(const unsigned *s, unsigned start, unsigned count)
{
    unsigned *part;
    HeapRoot root;
    string_check(s, start, count);
    heap_add_root(&root, &s, 1);
    part = string_allocate(count);
    heap_remove_root(&root);
    bytes_copy(part, 0, s, start, count);
    return part;
}

/* A new string of a and then b. */
unsigned *string_concatenate(const unsigned *a, const unsigned *b)
{
    unsigned a_length = string_length(a);
    unsigned b_length = string_length(b);
    const unsigned *parts[2];
    unsigned *both;
    HeapRoot root;
    parts[0] = a;
    parts[1] = b;
    heap_add_root(&root, parts, 2);
    both = string_allocate(a_length + b_length);
    heap_remove_root(&root);
    bytes_copy(both, 0, parts[0], 0, a_length);
    bytes_copy(both, a_length, parts[1], 0, b_length);
    return both;
}

/* -1, 0 or 1 as a comes before b, equals it or comes after it. */
int string_compare(const unsigned *a, const unsigned *b)
{
    return bytes_compare(a, string_length(a), b, string_length(b));
}

/* bytes_hash of s. It does not change when s moves. */
unsigned string_hash(const unsigned *s)
{
    return bytes_hash(s, string_length(s));
}

/* Writes the bytes of s to a port. */
void string_write(volatile unsigned *port, const unsigned *s)
{
    bytes_write(port, s, string_length(s));
}

#endif
