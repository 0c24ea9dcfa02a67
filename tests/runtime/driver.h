/* What the drivers share. Their input is tokens with white space between them,
 * and a word is in hexadecimal. They answer each request with one line. */
#include <stdio.h>

/* Reads a token into `text`; returns its length, which is 0 at the end. */
unsigned read_token(char *text)
{
    unsigned length = 0;
    int c = getchar();
    while (c == ' ' || c == '\n')
        c = getchar();
    for (; c > ' '; c = getchar())
        text[length++] = c;
    text[length] = 0;
    return length;
}

unsigned read_word(void)
{
    unsigned word = 0;
    int c = getchar();
    while (c == ' ' || c == '\n')
        c = getchar();
    for (; c > ' '; c = getchar())
        word = (word << 4) + (c <= '9' ? c - '0' : c - 'a' + 10);
    return word;
}

void write_text(const char *text)
{
    while (*text)
        putchar(*text++);
    putchar(' ');
}

static void write_digits(unsigned word)
{
    if (word > 15)
        write_digits(word >> 4);
    putchar("0123456789abcdef"[word & 15]);
}

void write_word(unsigned word)
{
    write_digits(word);
    putchar(' ');
}

/* The request that is being served. */
char request[16];

int is(const char *name)
{
    const char *asked = request;
    while (*name && *name == *asked)
        name++, asked++;
    return *name == *asked;
}

/* The input's first word says how often to do the work of each request. The
 * cycles of twice, less those of once, are those of the work alone. */
unsigned repeats, turn;
#define REPEAT for (turn = repeats; turn != 0; turn--)

void serve(void);

int main(void)
{
    repeats = read_word();
    while (read_token(request)) {
        serve();
        putchar('\n');
    }
    return 0;
}
