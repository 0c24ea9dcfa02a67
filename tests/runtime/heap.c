/* Serves requests on a heap with eight roots, of which the first two are
 * registered twice, and the last four are given by a callback. */
#include "driver.h"
#include "runtime/string.c"

#if __BETH_WIDTH__ == 16
#define WORDS 24000
#else
#define WORDS 8400000
#endif

unsigned memory[WORDS];
unsigned *roots[8];
HeapRoot range, first, second;
char text[400];

/* Blocks that are not on the heap. */
const unsigned in_rom[] = {HEAP_HEADER(1, 7), 0x77};
unsigned in_ram[] = {HEAP_HEADER(1, 8), 0x88};

void trace_others(void)
{
    heap_trace(roots + 4, 4);
}

void complain(void)
{
    write_text("hook");
}

/* A word as itself, or a block as its tag, size and first field. */
void write_value(unsigned word)
{
    unsigned *block = (unsigned *)word;
    if (word - (unsigned)memory <= WORDS || block == in_rom + 1 || block == in_ram + 1) {
        putchar('@');
        write_word(HEAP_TAG(block));
        write_word(heap_size(block));
        if (heap_size(block) != 0)
            write_word(block[0]);
    } else {
        write_word(word);
    }
}

/* Builds a chain of `length` pairs, linked through field `link`; returns the
 * sum of the numbers in the other fields, as found after a last collection. */
unsigned chain(unsigned length, unsigned link)
{
    unsigned *pair;
    unsigned sum = 0;
    for (roots[0] = 0; length != 0; length--) {
        pair = heap_allocate(2, 0);
        pair[link] = (unsigned)roots[0];
        pair[1 - link] = length;
        roots[0] = pair;
    }
    heap_collect(0);
    for (pair = roots[0]; pair != 0; pair = (unsigned *)pair[link])
        sum += pair[1 - link];
    return sum;
}

void serve_string(unsigned a, unsigned b, unsigned c, unsigned d, unsigned e)
{
    unsigned *made = 0;
    unsigned i;
    if (is("text")) {
        for (i = 0; i < b; i++)
            text[i] = read_word();
        REPEAT made = string_from_text(text, b);
    } else if (is("zeros")) {
        REPEAT made = string_new(b);
    } else if (is("concatenate")) {
        REPEAT made = string_concatenate(roots[b], roots[c]);
    } else if (is("substring")) {
        REPEAT made = string_substring(roots[b], c, d);
    } else if (is("copy")) {
        REPEAT string_copy(roots[a], b, roots[c], d, e);
    } else if (is("set")) {
        REPEAT string_set(roots[a], b, c);
    } else if (is("get")) {
        REPEAT i = string_get(roots[a], b);
        write_word(i);
    } else if (is("compare")) {
        REPEAT i = string_compare(roots[a], roots[b]);
        write_word(i + 1);
    } else if (is("hash")) {
        REPEAT i = string_hash(roots[a]);
        write_word(i);
    } else if (is("write")) {
        string_write((volatile unsigned *)(~0xFFu + 2), roots[a]);
    } else if (is("words")) {
        write_word(string_length(roots[a]));
        for (i = 0; i < heap_size(roots[a]); i++)
            write_word(roots[a][i]);
    }
    if (made != 0)
        roots[a] = made;
}

/* Every request has five words, of which it uses the first few. */
void serve(void)
{
    unsigned a = read_word();
    unsigned b = read_word();
    unsigned c = read_word();
    unsigned d = read_word();
    unsigned e = read_word();
    unsigned *block;
    unsigned i;
    if (is("init")) {
        heap_init(memory, memory + a, b);
        heap_stress(c);
        heap_add_root(&first, roots, 1);
        heap_add_root(&range, roots, 4);
        heap_add_root(&second, roots + 1, 1);
        heap_on_collect = trace_others;
        heap_on_full = complain;
    } else if (is("new")) {
        REPEAT block = heap_allocate(b, c);
        if (b != 0)
            block[0] = d;
        for (i = 1; i < b && c == HEAP_RAW_TAG; i++)
            block[i] = (unsigned)roots[a]; /* looks like a pointer, and is none */
        roots[a] = block;
    } else if (is("try")) {
        roots[a] = heap_try_allocate(b, c);
        write_word(roots[a] != 0);
    } else if (is("plain")) {
        roots[a] = (unsigned *)b;
    } else if (is("outside")) {
        roots[a] = b ? in_ram + 1 : (unsigned *)in_rom + 1;
    } else if (is("store")) {
        roots[a][b] = (unsigned)roots[c];
    } else if (is("load")) {
        roots[a] = (unsigned *)roots[b][c];
        write_value((unsigned)roots[a]);
    } else if (is("show")) {
        write_value((unsigned)roots[a]);
    } else if (is("same")) {
        write_word(roots[a] == roots[b]);
    } else if (is("raw_intact")) {
        block = roots[a];
        i = block[1];
        heap_collect(0);
        write_word(roots[a] != block && roots[a][1] == i);
    } else if (is("shorten")) {
        heap_shorten(roots[a], b);
    } else if (is("unroot")) {
        heap_remove_root(&range);
    } else if (is("collect")) {
        REPEAT heap_collect(0);
        write_word(heap_used());
    } else if (is("chain")) {
        write_word(chain(a, b));
    } else if (is("garbage")) {
        for (; a != 0; a--)
            heap_allocate(2, 0);
    } else {
        serve_string(a, b, c, d, e);
    }
}
