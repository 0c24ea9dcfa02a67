// Merge sort of n random numbers, and a checksum of their order.

#include <stdio.h>

enum { N = 2000 };

static int xs[N];
static int spare[N];

// Sorts xs[low] to xs[high] in place. The first half waits in `spare` while the two are merged.
static void sort(int low, int high)
{
    if (low >= high)
        return;
    int middle = (low + high) / 2;
    sort(low, middle);
    sort(middle + 1, high);
    for (int i = low; i <= middle; i++)
        spare[i] = xs[i];
    for (int i = low, j = middle + 1, k = low; i <= middle; k++)
        xs[k] = j > high || spare[i] <= xs[j] ? spare[i++] : xs[j++];
}

int main(void)
{
    int seed = 1;
    for (int i = 0; i < N; i++) {
        xs[i] = seed;
        seed = (75 * seed + 74) % 65537;
    }
    sort(0, N - 1);
    int checksum = 0;
    for (int i = N - 1; i >= 0; i--)
        checksum = (xs[i] + 3 * checksum) % 65537;
    printf("%d\n", checksum);
    return 0;
}
