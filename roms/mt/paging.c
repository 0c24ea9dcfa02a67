/* All-software virtual memory. Each space has its own frames and page table, and
 * its own blocks in the store. */

enum { FIFO, LRU, LRU_LIST, WINDOW };

/* An entry of a page table is these bits, and four times the number of the frame. */
enum { VALID = 1, DIRTY = 2 };

typedef struct Frame {
    unsigned page;
    Sexp *words;
    union {
        unsigned stamp;      /* LRU */
        struct Frame *older; /* LRU_LIST */
    };
    struct Frame *newer;     /* a ring, which FIFO never changes */
} Frame;

typedef struct {
    /* The page that was used last, as mt/memory.s reads it. */
    unsigned first, length;
    Sexp *words;
    unsigned is_written;
    unsigned used;
    /* From the loader. */
    unsigned size, page_size, frame_count, policy;
    unsigned *table;
    Frame *frames;
    Sexp *memory;
    /* The ROM's own. */
    unsigned *entry; /* of that page */
    Frame *oldest;
    unsigned clock;
    unsigned first_block, page_blocks;
    int shift; /* or -1, if the page size is no power of two */
} Space;

#define HEAP ((Space *)(BETH_RAM + 32))
#define STACK ((Space *)(BETH_RAM + 52))
#define CODE ((Space *)(BETH_RAM + 72))

/* The runtime's routines for * / and >> have a category of their own. These are
 * charged to their callers. */

typedef struct {
    unsigned quotient, rest;
} Division;

static inline Division divided(unsigned n, unsigned divisor)
{
    unsigned quotient = 0, bit = 1;
    for (; divisor <= n >> 1; divisor <<= 1)
        bit <<= 1;
    for (; bit; bit >>= 1, divisor >>= 1)
        if (n >= divisor) {
            n -= divisor;
            quotient |= bit;
        }
    return (Division){quotient, n};
}

static inline unsigned multiplied(unsigned n, unsigned factor)
{
    unsigned product = 0;
    for (; factor; factor >>= 1, n <<= 1)
        if (factor & 1)
            product += n;
    return product;
}

#pragma category policy

static inline void policy_touch(Space *space, Frame *frame)
{
    if (space->policy == LRU) {
        frame->stamp = ++space->clock;
    } else if (space->policy == LRU_LIST) {
        /* The newest frame is the one before the oldest. */
        Frame *oldest = space->oldest;
        if (frame == oldest) {
            space->oldest = frame->newer;
            return;
        }
        frame->older->newer = frame->newer;
        frame->newer->older = frame->older;
        frame->older = oldest->older;
        frame->newer = oldest;
        oldest->older->newer = frame;
        oldest->older = frame;
    }
}

static Frame *policy_victim(Space *space, unsigned page)
{
    Frame *victim = space->oldest;
    Frame *frame;
    switch (space->policy) {
    case FIFO:
        space->oldest = victim->newer;
        break;
    case LRU:
        /* Ages, unlike stamps, stay in order when the clock wraps. */
        for (frame = space->frames; frame < space->frames + space->frame_count; frame++)
            if (space->clock - frame->stamp > space->clock - victim->stamp)
                victim = frame;
        break;
    case WINDOW:
        /* A stack's resident pages are a row. The one that is a whole row away from
         * the page that is wanted is at its far end, and so the least recently used. */
        victim = space->frames + divided(page, space->frame_count).rest;
        break;
    }
    return victim;
}

#pragma category fault

static void block_write(unsigned block, const unsigned *word, const unsigned *end)
{
    if (!PORT(STORE_ROOM))
        __fail("the store is full, and the MT machine has no collector; raise --store-blocks");
    PORT(STORE_BLOCK) = block;
    do
        PORT(STORE_DATA) = *word++;
    while (word != end);
    PORT(STORE_COMMAND) = BETH_STORE_WRITE;
}

static void block_read(unsigned block, unsigned *word, const unsigned *end)
{
    PORT(STORE_BLOCK) = block;
    PORT(STORE_COMMAND) = BETH_STORE_READ;
    do
        *word++ = PORT(STORE_DATA);
    while (word != end);
}

static void page_move(Space *space, Frame *frame, int is_out)
{
    unsigned block = space->first_block + multiplied(frame->page, space->page_blocks);
    unsigned *word = (unsigned *)frame->words;
    unsigned *end = (unsigned *)(frame->words + space->page_size);
    while (word != end) {
        unsigned *stop = word + PORT(STORE_WORDS);
        if (stop > end)
            stop = end;
        if (is_out)
            block_write(block++, word, stop);
        else
            block_read(block++, word, stop);
        word = stop;
    }
}

/* The fault manager. */
void page_fault(Space *space, unsigned page)
{
    Frame *frame = policy_victim(space, page);
    unsigned *evicted = space->table + frame->page;
    if (space == HEAP) {
        COUNT(heap_fault);
    } else if (space == STACK) {
        COUNT(stack_fault);
    } else {
        COUNT(code_fault);
    }
    if (*evicted & DIRTY) {
        COUNT(page_out);
        page_move(space, frame, 1);
    }
    *evicted = 0;
    frame->page = page;
    page_move(space, frame, 0);
    space->table[page] = (unsigned)frame - (unsigned)space->frames + VALID;
}

#pragma category translation

/* Makes an address's page the remembered one, and returns the offset in it. */
unsigned page_turn(Space *space, unsigned address)
{
    unsigned page, offset;
    Frame *frame;
    if (space->is_written) {
        *space->entry |= DIRTY;
        space->is_written = 0;
    }
    if (space->shift >= 0) {
        int bits = space->shift;
        for (page = address; bits; bits--)
            page >>= 1;
        offset = address & (space->page_size - 1);
    } else {
        Division division = divided(address, space->page_size);
        page = division.quotient;
        offset = division.rest;
    }
    if (!(space->table[page] & VALID))
        page_fault(space, page);
    space->entry = space->table + page;
    frame = (Frame *)((unsigned)space->frames + (*space->entry & ~(VALID | DIRTY)));
    space->words = frame->words;
    space->first = address - offset;
    space->length = space->size - space->first;
    if (space->length > space->page_size)
        space->length = space->page_size;
    if (space->policy == LRU || space->policy == LRU_LIST)
        policy_touch(space, frame);
    return offset;
}
