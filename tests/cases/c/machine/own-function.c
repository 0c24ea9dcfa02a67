// A definition of the user's takes the place of a built-in one, for the built-in files too.
//
// prints: 42
// prints: 7

#include <stdio.h>
#include <stdlib.h>

int abs(int n) { return 7; }
int putchar(int c) { return *(volatile int *)BETH_CONSOLE = c == '1' ? '4' : c; }

int main(void)
{
    printf("%d\n", 12);
    return abs(-1);
}
