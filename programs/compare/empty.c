// Only starts, and prints a number.

#include <stdio.h>

int main(void)
{
    printf("%d\n", 0);
    return 0;
}
