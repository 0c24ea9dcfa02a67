// The built-in headers.
//
// input: two words
// prints: [0|  -42|42   |-0042|+42| 42|007|1   |]
// prints: [32767|ff|0XFF|10|010|00ab|a|  b|%|1]
// prints: [text|   ab|ab   |ab|größe]
// prints: 123-5 1123-5! 7 23-5! 123-5! -5!
// prints: 1 0 0 1
// prints: <==q
// prints: TWO_WORDS
// prints: 296 -123 5 0 3490
// prints: 0

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Blocks come and go in a scattered order, and none may touch another.
int churn(void)
{
    int *blocks[16] = {0}, sizes[16] = {0}, intact = 0;
    unsigned seed = 1;
    for (int turn = 0; turn < 300; turn++) {
        seed = (seed * 37 + 11) % 1021;
        int at = seed % 16;
        for (int i = 0; i < sizes[at]; i++)
            intact += blocks[at][i] == at;
        if (seed % 3) {
            free(blocks[at]);
            blocks[at] = NULL;
        }
        sizes[at] = seed % 23 + 1;
        blocks[at] = realloc(blocks[at], sizes[at] * sizeof(int));
        for (int i = 0; i < sizes[at]; i++)
            blocks[at][i] = at;
    }
    return intact;
}

int main(void)
{
    printf("[%d|%5d|%-5d|%05d|%+d|% d|%.3d|%*d|%.0d]\n", 0, -42, 42, -42, 42, 42, 7, -4, 1, 0);
    printf("[%u|%x|%#X|%o|%#o|%04x|%c|%3c|%%|%hhu]\n", 32767, 255, 255, 8, 8, 0xAB, 'a', 'b', 257);
    printf("[%s|%5s|%-5s|%.2s|%s]\n", "text", "ab", "ab", "abcd", "größe");

    char a[24], b[24];
    int length = snprintf(b, 4, "%d", 12345);
    sprintf(a, "%s-%d", b, length);
    strcat(strcpy(b, a), "!");
    memmove(b + 1, b, 7);
    printf("%s %s %d %s %s %s\n", a, b, (int)strlen(b), strchr(b, '2'), strrchr(b, '1'), strstr(b, "-5"));
    printf("%d %d %d %d\n", strcmp(a, b) > 0, strncmp(a, b, 1), memcmp(a, a, 3), strstr(a, "x") == NULL);
    memset(a, '=', 3);
    strncpy(a + 3, "q", 4);
    memcpy(a, "<", 1);
    puts(a);

    for (int c; (c = getchar()) != EOF;)
        putchar(isspace(c) && c != '\n' ? '_' : toupper(c));
    int classes = 0;
    for (int c = -1; c < 128; c++)
        classes += !!isalpha(c) + !!isalnum(c) + !!isxdigit(c) + !!ispunct(c) + !!iscntrl(c) + !!isprint(c);
    int *zeros = calloc(5, sizeof *zeros);
    assert(zeros != NULL);
    printf("%d %d %d %d %d\n", classes, atoi(" -123x"), abs(-5), zeros[4], churn());
    return 0;
}
