/* The address space: pages of 512 bytes in the block store, behind a cache.
 *
 * BETH shifts by one bit at a time, so the cache is direct-mapped, and a page's
 * slot is found by masking alone. The slots lie a page apart for the same reason. */

enum { PAGE_WORDS = 128 };
#define PAGE_OF(address) ((address) & (ADDRESS & -PAGE_WORDS))

typedef struct {
    unsigned page;     /* its address. Page 0 is never used */
    unsigned writable; /* the same, if it is dirty */
    int is_listed;     /* among the dirty slots */
} Slot;

#define SLOT(page) ((Slot *)(BETH_RAM + 0x20000 + ((page) & cache_mask)))

static unsigned dirty_count;

/* The pages from here to the end of the half in use hold nothing yet, and need not be read. */
static unsigned untouched, untouched_end;

#pragma category paging

static void page_select(unsigned page)
{
    page >>= 1, page >>= 1, page >>= 1, page >>= 1, page >>= 1, page >>= 1, page >>= 1;
    PORT(STORE_BLOCK) = page;
}

static void page_write(Slot *slot)
{
    const Value *word = cache + (slot->page & cache_mask);
    const Value *end = word + PAGE_WORDS;
    COUNT(page_write);
    page_select(slot->page);
    for (; word != end; word += 2) {
        PORT(STORE_DATA) = word[0];
        PORT(STORE_DATA) = word[1];
    }
    PORT(STORE_COMMAND) = BETH_STORE_WRITE;
    slot->writable = 0;
}

static void page_read(unsigned page)
{
    Value *word = cache + (page & cache_mask);
    const Value *end = word + PAGE_WORDS;
    COUNT(page_read);
    page_select(page);
    PORT(STORE_COMMAND) = BETH_STORE_READ;
    for (; word != end; word += 2) {
        word[0] = PORT(STORE_DATA);
        word[1] = PORT(STORE_DATA);
    }
}

static void page_load(unsigned page, int is_written)
{
    Slot *slot = SLOT(page);
    int is_new = is_written && page >= untouched && page < untouched_end;
    if (slot->page != page) {
        if (slot->writable)
            page_write(slot);
        if (!is_new)
            page_read(page);
        slot->page = page;
    }
    if (is_new)
        untouched = page + PAGE_WORDS;
    if (is_written) {
        slot->writable = page;
        if (!slot->is_listed)
            STATE->dirty_slots[dirty_count++] = (unsigned)slot;
        slot->is_listed = 1;
    }
}

static void pages_write_dirty(void)
{
    while (dirty_count) {
        Slot *slot = (Slot *)STATE->dirty_slots[--dirty_count];
        if (slot->writable)
            page_write(slot);
        slot->is_listed = 0;
    }
}

/* Forgets the changes to pages that hold only garbage. */
static void pages_drop(unsigned first, unsigned end)
{
    unsigned i;
    for (i = 0; i < dirty_count; i++) {
        Slot *slot = (Slot *)STATE->dirty_slots[i];
        if (slot->writable >= first && slot->writable < end)
            slot->page = slot->writable = 0;
    }
}

/* Every access to the address space is one of these. The collector and the scheduler
 * have copies, so that their cycles are their own. */
#define ACCESSORS(get, set)                       \
    static Value get(unsigned address)            \
    {                                             \
        unsigned page = PAGE_OF(address);         \
        if (SLOT(page)->page != page)             \
            page_load(page, 0);                   \
        return cache[address & cache_mask];       \
    }                                             \
    static void set(unsigned address, Value word) \
    {                                             \
        unsigned page = PAGE_OF(address);         \
        if (SLOT(page)->writable != page)         \
            page_load(page, 1);                   \
        cache[address & cache_mask] = word;       \
    }

#pragma category gc
ACCESSORS(gc_get, gc_set)
#pragma category schedule
ACCESSORS(peek, poke)
#pragma category translation
ACCESSORS(get, set)

Value fetch_word(unsigned address)
{
    unsigned page = PAGE_OF(address);
    if (SLOT(page)->page != page)
        page_load(page, 0);
    return cache[address & cache_mask];
}
