// Ending a run, numbers, and a plain heap.

#include <stddef.h>

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1

// The status is the program's value, as main's result is.
void exit(int status) { *(volatile int *)BETH_HALT = status; }
void abort(void) { __fail("the program has called abort"); }

int abs(int n) { return n < 0 ? -n : n; }

int atoi(const char *text)
{
    int n = 0;
    while (*text == ' ' || (unsigned)*text - '\t' < 5)
        text++;
    int is_negative = *text == '-';
    if (is_negative || *text == '+')
        text++;
    while ((unsigned)*text - '0' < 10)
        n = n * 10 - (*text++ - '0');
    return is_negative ? n : -n;
}

// The words that malloc shares out. They take no RAM in a program that does not call it.
#ifndef MALLOC_WORDS
#if __BETH_WIDTH__ == 16
#define MALLOC_WORDS 16000
#else
#define MALLOC_WORDS 4000000
#endif
#endif

// A block starts with its size, which counts that word too. A free one also leads to the next, in
// address order, so that neighbours can be joined.
struct __block {
    size_t size;
    struct __block *next;
};

static size_t __arena[MALLOC_WORDS];
static size_t __arena_used;
static struct __block *__free_blocks;

void *malloc(size_t words)
{
    if (words >= MALLOC_WORDS)
        return NULL;
    size_t size = words ? words + 1 : 2, *start;
    struct __block **link = &__free_blocks;
    while (*link && (*link)->size < size)
        link = &(*link)->next;
    if (!*link) {
        if (size > MALLOC_WORDS - __arena_used)
            return NULL;
        start = __arena + __arena_used;
        __arena_used += size;
    } else if ((*link)->size < size + 2) {
        start = (size_t *)*link;
        size = (*link)->size;
        *link = (*link)->next;
    } else {
        (*link)->size -= size;
        start = (size_t *)*link + (*link)->size;
    }
    *start = size;
    return start + 1;
}

void free(void *words)
{
    if (!words)
        return;
    struct __block *block = (void *)((size_t *)words - 1), **link = &__free_blocks;
    while (*link && (size_t *)*link + (*link)->size < (size_t *)block)
        link = &(*link)->next;
    struct __block *next = *link;
    if (next && next < block) {
        next->size += block->size;
        block = next;
        next = next->next;
    }
    if ((size_t *)block + block->size == (size_t *)next) {
        block->size += next->size;
        next = next->next;
    }
    block->next = next;
    *link = block;
    if ((size_t *)block + block->size == __arena + __arena_used) {
        __arena_used -= block->size;
        *link = NULL;
    }
}

void *calloc(size_t count, size_t size)
{
    if (size && count > MALLOC_WORDS / size)
        return NULL;
    size_t left = count * size, *words = malloc(left);
    while (words && left)
        words[--left] = 0;
    return words;
}

void *realloc(void *old, size_t size)
{
    size_t *from = old, left = from ? from[-1] - 1 : 0;
    if (from && size <= left)
        return old;
    size_t *words = malloc(size);
    if (!words)
        return NULL;
    while (left--)
        words[left] = from[left];
    free(old);
    return words;
}
