// The edges of the operators, and the narrow types.
//
// prints: 3 -3 -3 3
// prints: 1 -1 1 -1
// prints: -3 -3 -4 -2 -31
// prints: 1 1 1
// prints: 1 0 1 1
// prints: 1 0 1 1
// prints: -49 7000 -217 56
// prints: 0 1 -8 7 1
// prints: 31 15 97 77 2
// prints: 86 4 -128 1 1 255
// prints: 0 1 -46
// prints: 0

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

int seven = 7, two = 2, smallest = INT_MIN;
unsigned largest = UINT_MAX;

int main(void)
{
    printf("%d %d %d %d\n", seven / two, -seven / two, seven / -two, -seven / -two);
    printf("%d %d %d %d\n", seven % two, -seven % two, seven % -two, -seven % -two);
    printf("%d %d %d %d %d\n", -seven / 2, -seven % 4, -seven >> 1, -seven >> two, -7 / 2 * 10 + -7 % 2);
    printf("%d %d %d\n", smallest / two == INT_MIN / 2, smallest % seven == INT_MIN % 7, smallest / smallest);
    printf("%u %u %d %d\n", largest / largest, largest % 5, largest / 2 == INT_MAX, largest * largest == 1);
    printf("%d %d %d %d\n", -1 < two, -1 < largest, smallest < INT_MAX, -32768 < 0);
    printf("%d %d %d %d\n", seven * -seven, seven * 1000, seven * -31, seven << two << 1);
    printf("%d %d %d %d %d\n", !seven, !!seven, ~seven, +seven, seven > two > 0);
    printf("%d %d %d %d %d\n", 0x1F, 017, 'a', '\n' + '\101' + '\x02', 1 ? 2 : 3 ? 4 : 5);

    int n = 100;
    n += 5; n -= 1; n *= 3; n /= 5; n %= 40; n <<= 3; n >>= 1; n |= 5; n &= ~8; n ^= 3;
    uint8_t byte = 250, other = 251;
    int8_t small = 127;
    int16_t half = -1;
    bool truth = 256;
    byte += 10;
    small++;
    printf("%d %d %d %d %d %d\n", n, byte, small, byte - other < 0, truth, (uint8_t)half);
    truth--;
    printf("%d %d %d\n", truth, (bool)&n, (signed char)(seven * 30));
    return 0;
}
