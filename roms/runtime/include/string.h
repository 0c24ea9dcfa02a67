// Strings and rows of words. A string has a word for each byte, and sizes count words.

#include <stddef.h>

size_t strlen(const char *text)
{
    const char *end = text;
    while (*end)
        end++;
    return end - text;
}

int strcmp(const char *a, const char *b)
{
    for (; *a == *b; a++, b++)
        if (!*a)
            return 0;
    return (unsigned)*a < (unsigned)*b ? -1 : 1;
}

int strncmp(const char *a, const char *b, size_t most)
{
    for (; most && (*a || *b); a++, b++, most--)
        if (*a != *b)
            return (unsigned)*a < (unsigned)*b ? -1 : 1;
    return 0;
}

char *strcpy(char *to, const char *from)
{
    for (char *end = to; (*end++ = *from++);)
        ;
    return to;
}

char *strncpy(char *to, const char *from, size_t size)
{
    for (char *end = to; size; size--)
        *end++ = *from ? *from++ : 0;
    return to;
}

char *strcat(char *to, const char *from)
{
    strcpy(to + strlen(to), from);
    return to;
}

char *strchr(const char *text, int c)
{
    for (; *text != c; text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

char *strrchr(const char *text, int c)
{
    const char *last = NULL;
    do {
        if (*text == c)
            last = text;
    } while (*text++);
    return (char *)last;
}

char *strstr(const char *text, const char *part)
{
    for (size_t length = strlen(part); strncmp(text, part, length); text++)
        if (!*text)
            return NULL;
    return (char *)text;
}

void *memcpy(void *to, const void *from, size_t size)
{
    const char *source = from;
    for (char *target = to; size; size--)
        *target++ = *source++;
    return to;
}

void *memmove(void *to, const void *from, size_t size)
{
    if (to <= from)
        return memcpy(to, from, size);
    const char *source = (const char *)from + size;
    for (char *target = (char *)to + size; target != to;)
        *--target = *--source;
    return to;
}

// Each whole word becomes `value`.
void *memset(void *to, int value, size_t size)
{
    for (char *target = to; size; size--)
        *target++ = value;
    return to;
}

int memcmp(const void *a, const void *b, size_t size)
{
    for (const unsigned *x = a, *y = b; size; x++, y++, size--)
        if (*x != *y)
            return *x < *y ? -1 : 1;
    return 0;
}
