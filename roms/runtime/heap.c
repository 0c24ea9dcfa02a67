/* A heap of blocks, with a copying collector. Blocks move at every collection.
 *
 * A block is a header and then its fields, and a pointer to it is the address
 * of its first field. The header has the three parts of ZINC's:
 *
 *     | collector, 2 bits | size, 6 or 22 bits | tag, 8 bits |
 *
 * The collector's bits are the top two, where the processor keeps its own tags:
 *
 *     00  a header
 *     01  no header, but the size of a long block. The header follows, with all
 *         ones for its size
 *     1x  the block has moved, and the whole word is its new address
 *
 * A field is a pointer if it holds an address in the heap. Every other word is
 * left alone: integers, atoms, and addresses in ROM or elsewhere in RAM. So are
 * all the fields of a block whose tag is HEAP_RAW_TAG or higher.
 *
 * The memory is two spaces, and blocks are allocated in one of them, in a row.
 * A collection copies the live ones to the other, by Cheney's method, and the
 * two change places. It never looks at a dead block.
 */
#ifndef RUNTIME_HEAP
#define RUNTIME_HEAP

/* A model that has several kinds of raw block defines a lower one. */
#ifndef HEAP_RAW_TAG
#define HEAP_RAW_TAG 255
#endif

#define HEAP_LONG (1u << (__BETH_WIDTH__ - 2)) /* marks the size of a long block */
#define HEAP_LONG_SIZE ((HEAP_LONG >> 8) - 1)  /* the size from which a block is long */

#define HEAP_HEADER(size, tag) (((unsigned)(size) << 8) | (tag))
#define HEAP_TAG(block) ((block)[-1] & 0xFF)

/* Words that hold roots: one variable, or a range. */
typedef struct HeapRoot {
    unsigned *words;
    unsigned count;
    struct HeapRoot *next;
} HeapRoot;

/* The first free word, and the address at which a collection is due. Assembly
 * and microcode may take a short block from between them without a call. */
unsigned *heap_next;
unsigned *heap_limit;

/* The registered roots, the newest first. */
HeapRoot *heap_roots;

/* If set, each collection calls this to have more roots given to heap_trace. */
void (*heap_on_collect)(void);

/* If set, heap_allocate calls this before it gives up. It need not return. */
void (*heap_on_full)(void);

static unsigned *heap_space;   /* the space in use */
static unsigned *heap_spare;   /* the other */
static unsigned heap_capacity; /* the words in each */
static unsigned heap_step;     /* the fewest words allocated between collections */
static int heap_stressed;

/* During a collection: the words that were used in the space it is emptying, and
 * the roots that it has seen. */
static unsigned heap_old_words;
static unsigned heap_root_words;

/* Makes an empty heap of the words from `start` to just before `end`. The first
 * collection comes after `step` words, and later ones no sooner, room allowing.
 * It is inline so that its cycles can be those of a ROM's boot. */
inline void heap_init(unsigned *start, unsigned *end, unsigned step)
{
    heap_capacity = ((unsigned)end - (unsigned)start) >> 1;
    heap_step = step < heap_capacity ? step : heap_capacity;
    heap_space = heap_next = start;
    heap_spare = start + heap_capacity;
    heap_limit = heap_stressed ? start : start + heap_step;
}

/* Turns on or off a collection at every allocation, for tests. Each then wipes
 * the space that it leaves, so that a pointer that was no root fails at once. */
void heap_stress(int on)
{
    heap_stressed = on;
    if (on)
        heap_limit = heap_next;
}

/* The number of fields in a block. */
unsigned heap_size(const unsigned *block)
{
    unsigned size = block[-1] >> 8;
    return size != HEAP_LONG_SIZE ? size : block[-2] - HEAP_LONG;
}

/* The words in use, with headers. Just after a collection, all are live. */
unsigned heap_used(void)
{
    return (unsigned)heap_next - (unsigned)heap_space;
}

/* Makes roots of `count` words, until heap_remove_root. `root` must last as
 * long, and its count may change meanwhile, as that of a stack does. */
void heap_add_root(HeapRoot *root, void *words, unsigned count)
{
    root->words = words;
    root->count = count;
    root->next = heap_roots;
    heap_roots = root;
}

/* Undoes heap_add_root. That is quickest for the newest. */
void heap_remove_root(HeapRoot *root)
{
    HeapRoot **link = &heap_roots;
    while (*link != 0 && *link != root)
        link = &(*link)->next;
    if (*link != 0)
        *link = root->next;
}

#pragma category gc

/* Treats `count` words as roots: copies every block that they lead to, and makes
 * them point at the copies. It is for heap_on_collect to call.
 *
 * A new copy's own fields still point into the old space. The copies from `scan`
 * to `next` are the queue of such blocks, so there is no recursion. */
void heap_trace(void *words, unsigned count)
{
    unsigned *word = words;
    unsigned *end = word + count;
    unsigned *scan = heap_next;
    unsigned *next = heap_next;
    unsigned lowest = (unsigned)heap_spare + 1;
    unsigned old_words = heap_old_words;
    unsigned header, size;

    heap_root_words += count;
    for (;;) {
        for (; word != end; word++) {
            /* One test serves both ends: a lower address wraps round to a high one. */
            if (*word - lowest >= old_words)
                continue;
            unsigned *block = (unsigned *)*word;
            header = block[-1];
            if ((int)header < 0) {
                *word = header;
                continue;
            }
            size = header >> 8;
            if (size == HEAP_LONG_SIZE) {
                *next++ = block[-2];
                size = block[-2] - HEAP_LONG;
            }
            *next++ = header;
            *word = block[-1] = (unsigned)next;
            for (; size != 0; size--)
                *next++ = *block++;
        }
        if (scan == next)
            break;

        /* Go on with the fields of the first block in the queue. */
        header = *scan++;
        size = header >> 8;
        if (header >= HEAP_LONG) {
            size = header - HEAP_LONG;
            header = *scan++;
        }
        word = scan;
        scan += size;
        end = (header & 0xFF) < HEAP_RAW_TAG ? scan : word;
    }
    heap_next = next;
}

/* Collects, and makes room for `wanted` more words. Returns whether it could. */
int heap_collect(unsigned wanted)
{
    unsigned *old = heap_space;
    unsigned live, room, step;
    HeapRoot *root;

#ifdef HEAP_BEFORE_COLLECT
    HEAP_BEFORE_COLLECT();
#endif
#pragma count collection
    heap_old_words = (unsigned)heap_next - (unsigned)old;
    heap_space = heap_next = heap_spare;
    heap_spare = old;

    heap_root_words = 0;
    for (root = heap_roots; root != 0; root = root->next)
        heap_trace(root->words, root->count);
    if (heap_on_collect != 0)
        heap_on_collect();
    if (heap_stressed)
        while (heap_old_words != 0)
            old[--heap_old_words] = ~0u;
    heap_old_words = 0;

    /* With under a sixteenth free, the collector would run all the time. */
    live = (unsigned)heap_next - (unsigned)heap_space;
    room = heap_capacity - live;
    heap_limit = heap_next;
    if (wanted > room || room - wanted < heap_capacity >> 4)
        return 0;
    room -= wanted;

    /* The next collection waits for allocation in proportion to this one's
     * work, so all of them together take time in proportion to the job. */
    step = live + live + heap_root_words;
    if (step < heap_step)
        step = heap_step;
    heap_limit += wanted;
    if (!heap_stressed)
        heap_limit += step < room ? step : room;
    return 1;
}

#pragma category external

#define HEAP_FREE ((unsigned)heap_limit - (unsigned)heap_next)

/* Whether there is room for a block of `size` fields, after a collection if one
 * is due. */
static int heap_make_room(unsigned size)
{
    unsigned words = size < HEAP_LONG_SIZE ? size + 1 : size + 2;
    return size < HEAP_LONG && (words <= HEAP_FREE || heap_collect(words));
}

/* Makes a block at heap_next, where there is room for it. */
static inline unsigned *heap_take(unsigned size, unsigned tag)
{
    unsigned *block = heap_next;
    if (size < HEAP_LONG_SIZE) {
        *block++ = HEAP_HEADER(size, tag);
    } else {
        *block++ = HEAP_LONG + size;
        *block++ = HEAP_HEADER(HEAP_LONG_SIZE, tag);
    }
    unsigned *field = heap_next = block + size;
    if (tag < HEAP_RAW_TAG)
        while (field != block)
            *--field = 0;
    return block;
}

/* A new block of `size` fields, or 0 if the heap is full. Its fields are 0,
 * unless it is raw. This may collect, and then only roots stay valid. */
unsigned *heap_try_allocate(unsigned size, unsigned tag)
{
    return heap_make_room(size) ? heap_take(size, tag) : 0;
}

/* The same, but a full heap stops the machine with an error. */
unsigned *heap_allocate(unsigned size, unsigned tag)
{
    if ((size >= HEAP_LONG_SIZE || size >= HEAP_FREE) && !heap_make_room(size)) {
        if (heap_on_full != 0)
            heap_on_full();
        __fail("heap exhausted: the live blocks leave no room for a new one; "
               "keep less data, or give the heap more memory");
    }
    return heap_take(size, tag);
}

/* Drops the fields of a block from `size` on, as when a result has turned out
 * smaller than its room. The next collection frees them. */
void heap_shorten(unsigned *block, unsigned size)
{
    if (size > heap_size(block))
        __fail("heap_shorten cannot make a block longer");
    if (block[-1] >> 8 == HEAP_LONG_SIZE)
        block[-2] = HEAP_LONG + size;
    else
        block[-1] = HEAP_HEADER(size, HEAP_TAG(block));
}

#endif
