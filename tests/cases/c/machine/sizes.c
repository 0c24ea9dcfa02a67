// Sizes count words, and a plain char is a whole one.
//
// flags: --word 32
// prints: 1 1 1 1 4 6 32 1000 5 80000000
// prints: 0

#include <beth.h>
#include <stdio.h>

int main(void)
{
    char c = 1000;
    PORT(LEDS) = 5;
    printf("%d %d %d %d ", sizeof(char), sizeof(short), sizeof(long), sizeof &c);
    printf("%d %d %d %d ", sizeof "abc", sizeof(struct { char a, b[2]; }[2]), __BETH_WIDTH__, c);
    printf("%d %x\n", PORT(LEDS), BETH_RAM);
}
