/* The heap, and the marking collector of the report's section 3.4.2.
 *
 *     | constants | the argument | free ...                     |
 *
 * The heap is free at the start of each application, but for the constants of the
 * definitions, and cells are taken in a row. When they run out, the collector tags
 * all cells as free, and then marks those that the data stack leads to. There is no
 * sweep: from then on, allocation looks at the tags. No cell ever moves.
 *
 * The tags are a word for each cell, in a table of their own.
 */

register Object *heap_next asm("R13");
register Object *heap_row_end asm("R14");

/* Roots beside the data stack: a primitive's argument, and what it has built so far. */
static Object heap_argument;
static Object heap_result;

/* The first cell whose tag has not been looked at since the last collection. */
static unsigned heap_scan;

/* Tests set this, to have a collection at every allocation. */
int heap_stressed;

/* The address of the tag of the cell at address 0, if there were one. */
#define TAGS ((unsigned *)BOOT(MARKS))
#define TAG(cell) TAGS[(cell) >> 1]

#pragma category boot

void heap_start(void)
{
    heap_scan = BOOT(HEAP_END);
    heap_next = (Object *)BOOT(FREE_LIST);
    heap_row_end = heap_stressed ? heap_next : (Object *)heap_scan;
    heap_argument = heap_result = EMPTY;
}

#pragma category gc

/* Depth first. A marked cell's elements and its rest are marked already, and a
 * constant leads only to constants. */
static void heap_mark(Object x, unsigned first, unsigned *tags)
{
    if (IS_BOXED(x)) {
        for (x = BOX(x); x >= first && !tags[x >> 1]; x = LINK(x))
            tags[x >> 1] = 1;
        return;
    }
    for (; x >= first && !tags[x >> 1]; x = LINK(x)) {
        tags[x >> 1] = 1;
        if ((int)VALUE(x) < 0 || VALUE(x) > YES)
            heap_mark(VALUE(x), first, tags);
    }
}

static void heap_collect(void)
{
    unsigned first = BOOT(CONSTANTS);
    unsigned end = BOOT(HEAP_END);
    unsigned *tags = TAGS;
    unsigned *tag = &tags[first >> 1];
    unsigned *last = &tags[end >> 1];
    Object *root;

    COUNT(collection);
    while (tag != last)
        *tag++ = 0;
    heap_mark(heap_argument, first, tags);
    heap_mark(heap_result, first, tags);
    /* The end of a sequence that is being built is a link: odd, or on the stack. */
    for (root = data_top; root != DATA_STACK; root--)
        if (!IS_CELL(*root) || (*root < end && !(*root & 1)))
            heap_mark(*root, first, tags);
    heap_scan = first;
}

#pragma category external

/* Makes the next row of free cells the one that is taken from. Returns whether there is one. */
static int heap_next_row(void)
{
    unsigned *tags = TAGS;
    unsigned *tag = &tags[heap_scan >> 1];
    unsigned *last = &tags[BOOT(HEAP_END) >> 1];
    while (tag != last && *tag)
        tag++;
    heap_next = (Object *)((unsigned)(tag - tags) << 1);
    while (tag != last && !*tag)
        tag++;
    heap_scan = (unsigned)(tag - tags) << 1;
    heap_row_end = (Object *)heap_scan;
    return heap_next != heap_row_end;
}

void heap_find_cells(void)
{
    if (!heap_stressed && heap_next_row())
        return;
    heap_collect();
    if (!heap_next_row())
        __fail("heap exhausted: all {heap} cells are in use; {more heap}");
    if (heap_stressed)
        heap_row_end = heap_next + 2;
}

/* A new cell. It may collect, so a root must lead to both words. */
static inline Object cell_new(Object value, Object link)
{
    Object *cell;
    if (heap_next == heap_row_end)
        heap_find_cells();
    COUNT(cell);
    cell = heap_next;
    cell[0] = value;
    cell[1] = link;
    heap_next = cell + 2;
    return (Object)cell;
}

/* A primitive builds its result from the front. An end is the address of the last link. */
typedef Object *End;

static inline End result_start(Object argument)
{
    heap_argument = argument;
    heap_result = EMPTY;
    return &heap_result;
}

/* Puts an element at an end, and returns the new end. */
static inline End add_element(End end, Object value)
{
    Object cell = cell_new(value, EMPTY);
    *end = cell;
    return &LINK(cell);
}

/* The element before an end. A sequence can be built there too. */
#define LAST_ELEMENT(end) ((end) - 1)

/* Makes a box of some words, and stores the atom at a place that a root leads to. */
static void box_new(Object *place, unsigned kind, const unsigned *words, unsigned count)
{
    Object box = cell_new(kind, EMPTY);
    End end = &LINK(box);
    *place = box >> 1;
    for (; count != 0; count--)
        end = add_element(end, *words++);
}
