// The sum of 1 to n, by a recursion that is n deep.

#include <stdio.h>

static int sigma(int n)
{
    return n == 0 ? 0 : n + sigma(n - 1);
}

int main(void)
{
    printf("%d\n", sigma(30000));
    return 0;
}
