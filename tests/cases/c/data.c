// Arrays, structs, unions, pointers and their initialisers.
//
// prints: 1 2 3 2 3
// prints: 0 5 4 3 0
// prints: 6 7 8 12
// prints: zero one wo abc xy 0 c
// prints: triangle 4 3 3
// prints: square 7 8 2
// prints: 0 6 12 6 -2
// prints: 12 1 2 5 0 3 5
// prints: 11 10 10 0
// prints: 2 -3 1 1
// prints: 2
// prints: -3

#include <stddef.h>
#include <stdio.h>

typedef struct node { int key; struct node *next; } Node;
struct point { int x, y; };
struct shape { const char *name; struct point corners[3]; union { int sides; struct { int low, high; }; }; };
struct text { int length; char letters[]; };
enum colour { RED, GREEN = 5, BLUE, LAST = BLUE * 2, };

Node third = {3}, second = {2, &third}, first = {.next = &second, .key = 1};
int grid[2][3] = {{1, 2}, {4}}, flat[2][2] = {1, 2, 3}, sparse[] = {[4] = 9, 8, [1] = 7};
int *inside = &grid[1][0] + 1, (*row)[3] = grid + 1;
const char *const names[] = {"zero", "o" "ne", "two" + 1};
char word[] = "abc", padded[5] = {"xy"}, table[][3] = {"ab", "c"};
const struct shape triangle = {"triangle", 0, 0, 4, 0, {0, 3}, {3}};
struct shape square = {.corners[1].y = 7, 8, .high = 2, .name = "square"};
struct point *origin = &(struct point){-1, -2};
int tentative;
int tentative = 6;
extern int later[];

struct point flipped(struct point p) { return (struct point){p.y, p.x}; }
struct shape moved(struct shape s, int by) { s.corners[0].x += by; return s; }
struct two { int both[2]; } pair(int a) { struct two t = {{a, a + 1}}; return t; }
int count(void) { static int calls = 10; return calls++; }
void exchange(int *a, int *b) { int t = *a; *a = *b; *b = t; }

int main(void)
{
    for (Node *n = &first; n; n = n->next)
        printf("%d ", n->key);
    Node walker = first;
    walker = *walker.next;
    printf("%d %d\n", walker.key, walker.next->key);

    *inside = 5;
    printf("%d %d %d %d %d\n", grid[0][2], grid[1][1], (*row)[0], flat[1][0], 1[flat][1]);
    printf("%d %d %d %d\n", (int)(sizeof sparse / sizeof *sparse), sparse[1], sparse[5], later[1]);
    printf("%s %s %s %s %s %d %s\n", names[0], names[1], names[2], word, padded, padded[4], table[1]);
    printf("%s %d %d %d\n", triangle.name, triangle.corners[1].x, triangle.corners[2].y, triangle.sides);
    printf("%s %d %d %d\n", square.name, square.corners[1].y, square.corners[2].x, square.high);
    printf("%d %d %d %d %d\n", RED, BLUE, LAST, tentative, origin->y);

    struct point p = {1, 2}, q = flipped(flipped(flipped(p)));
    p = (struct point){p.y + 10, p.x};
    struct shape s = moved(moved(triangle, 2), 3), t;
    t = s = p.x ? s : square;
    printf("%d %d %d %d %d %d %d\n", p.x, p.y, q.x, t.corners[0].x, triangle.corners[0].x, moved(s, 1).sides, pair(4).both[p.y]);

    int a = count(), b = count(), many[40] = {[38] = a};
    exchange(&a, &b);
    printf("%d %d %d %d\n", a, b, many[38], many[39] + many[0]);

    const struct point *from = triangle.corners, *to = &triangle.corners[2];
    struct shape shapes[4], *last = shapes + 3;
    printf("%d %d %d %d\n", (int)(to - from), (int)(shapes - last), from < to, (void *)shapes > (void *)0);
    printf("%d\n", (int)(offsetof(struct point, y) / sizeof(int)) + (int)(sizeof(struct text) / sizeof(int)));
    return -3;
}

int later[] = {11, 12};
