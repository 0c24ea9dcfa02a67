// The factorial, modulo a prime.

#include <stdio.h>

static int fact(int n)
{
    return n == 0 ? 1 : n * fact(n - 1) % 10007;
}

int main(void)
{
    printf("%d\n", fact(10000));
    return 0;
}
