// Counts the ways to place eight queens, and draws the first.
//
// prints: Q.......
// prints: ....Q...
// prints: .......Q
// prints: .....Q..
// prints: ..Q.....
// prints: ......Q.
// prints: .Q......
// prints: ...Q....
// prints: 92 solutions
// prints: 0

#include <stdio.h>

enum { SIZE = 8 };

static int columns[SIZE];
static int solutions;

static int is_safe(int row, int column)
{
    for (int above = 0; above < row; above++) {
        int distance = columns[above] - column;
        if (distance == 0 || distance == row - above || distance == above - row)
            return 0;
    }
    return 1;
}

static void draw(void)
{
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++)
            putchar(column == columns[row] ? 'Q' : '.');
        putchar('\n');
    }
}

static void place(int row)
{
    if (row == SIZE) {
        if (solutions++ == 0)
            draw();
        return;
    }
    for (int column = 0; column < SIZE; column++) {
        if (is_safe(row, column)) {
            columns[row] = column;
            place(row + 1);
        }
    }
}

int main(void)
{
    place(0);
    printf("%d solutions\n", solutions);
    return 0;
}
