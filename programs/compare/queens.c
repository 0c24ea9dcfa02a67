// Counts the ways to place n queens, by backtracking.

#include <stdio.h>

enum { N = 8 };

static int placed[N];

static int is_safe(int row, int column)
{
    for (int distance = 1; distance <= row; distance++) {
        int q = placed[row - distance];
        if (q == column || q == column + distance || q == column - distance)
            return 0;
    }
    return 1;
}

static int place(int row)
{
    if (row == N)
        return 1;
    int ways = 0;
    for (int column = N; column > 0; column--) {
        if (is_safe(row, column)) {
            placed[row] = column;
            ways += place(row + 1);
        }
    }
    return ways;
}

int main(void)
{
    printf("%d\n", place(0));
    return 0;
}
