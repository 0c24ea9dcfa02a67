// Fibonacci numbers, from fib 0 = fib 1 = 1.

#include <stdio.h>

static int fib(int n)
{
    return n < 2 ? 1 : fib(n - 1) + fib(n - 2);
}

int main(void)
{
    printf("%d\n", fib(23));
    return 0;
}
