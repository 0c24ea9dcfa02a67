// Every statement, and calls of every shape.
//
// prints: 9 5 4
// prints: 231 44 1 36
// prints: 1098 1 1 1111 1002 1103 4 1105 5 5 2001
// prints: aaaaabbbbynnyn
// prints: z 7 4 -3
// prints: 0

#include <stdarg.h>
#include <stdio.h>

typedef int (*Operation)(int, int);

int plus(int a, int b) { return a + b; }
int minus(int a, int b) { return a - b; }
static const Operation operations[] = {plus, &minus};
Operation pick(int which) { return operations[which]; }
int apply(int a, int f(int, int), int b) { return f(b, a); }
int rotate(int a, int b, int c, int turns) { return turns ? rotate(b, c, a, turns - 1) : a * 100 + b * 10 + c; }
int nine(int a, int b, int c, int d, int e, int f, int g, int h, int i) { return a - b + c - d + e - f + g * h - i; }
int is_odd(unsigned n);
int is_even(unsigned n) { return n == 0 || is_odd(n - 1); }
int is_odd(unsigned n) { return n != 0 && is_even(n - 1); }

int total(int count, ...)
{
    va_list rest;
    int sum = 0;
    va_start(rest, count);
    while (count--)
        sum += va_arg(rest, int);
    va_end(rest);
    return sum;
}

int kind(int n)
{
    switch (n) {
    case -1: case 0: return 1;
    case 1: n += 10;
    default: n += 100;
    case 2: n += 1000; break;
    case 4: { return 4; }
    case 900: case -30000: case 30000: return 5;
    }
    return n;
}

// Duff's device.
void repeat(int c, int count)
{
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { putchar(c);
    case 3: putchar(c);
    case 2: putchar(c);
    case 1: putchar(c);
            } while (--rounds > 0);
    }
}

int said(int c) { return putchar(c) != 'n'; }

int main()
{
    printf("%d %d %d\n", pick(0)(7, 2), (**pick(1))(7, 2), apply(1, minus, 5));
    printf("%d %d %d %d\n", rotate(1, 2, 3, 4), nine(1, 2, 3, 4, 5, 6, 7, 8, 9), is_even(10), total(8, 1, 2, 3, 4, 5, 6, 7, 8));
    for (int n = -2; n < 6; n++)
        printf("%d ", kind(n));
    printf("%d %d %d\n", kind(900), kind(-30000), kind(901));
    repeat('a', 5), repeat('b', 4);
    said('y') && said('n') && said('x');
    said('n') || said('y') || said('x');
    said('n') ? said('x') : said('\n');

    int found = 0, i, j;
    for (i = 0, j = 9; ; i++) {
        if (i % 2)
            continue;
        else if (i > 6)
            break;
        while (1)
            if (--j % 3 == 0)
                goto next;
        found = -1;
    next:
        found += j;
    }
    do
        found++;
    while (0);
    {
        typedef char found;
        found i = 'z';
        putchar(i);
    }
again:
    if (i--, i > 4)
        goto again;
    printf(" %d %d %d\n", found, i, j);
    return 0;
}
