/* The heap: two halves of the address space, and Cheney's collector.
 *
 * It runs only between two instructions, so no C variable is ever a root. Copying
 * keeps the live pages few, and the halves are used again, so an image stays bounded. */

/* They start at unrelated places in any cache, so that an object and its copy seldom share a slot. */
#define LOW_HALF 0x400u
#define HIGH_HALF 0x5555580u
#define HALF_WORDS 0x5000000u

enum { LEAST_STEP = 1 << 18 }; /* the words that are allocated between two collections */
enum { FULL_STEP = 1 << 21 };  /* the same, by the system alone, when the heap is full */

static unsigned heap_trigger, heap_ceiling;

/* Since the heap was last not full, or a command began. Each ends a process, which may leave garbage.
 * Thousands may follow, so only the first, second, fourth and so on bring a collection. */
static unsigned refusals;

/* The system's own allocations may pass the ceiling, so that it can always go on. */
static int is_privileged;

#pragma category gc

static void heap_set_limits(void)
{
    unsigned live = SAVED->live;
    unsigned step = live < LEAST_STEP ? LEAST_STEP : live;
    unsigned limit = STATE->heap_words;
    heap_ceiling = 0;
    if (live < limit - (limit >> 4)) {
        refusals = 0;
        heap_ceiling = SAVED->space + limit;
        if (step > (limit - live) >> 1)
            step = (limit - live) >> 1;
    }
    heap_trigger = heap_ceiling ? SAVED->space + live + step : 0;
}

static void heap_open(unsigned space, unsigned next)
{
    SAVED->space = space;
    SAVED->next = next;
    untouched = PAGE_OF(next + PAGE_WORDS - 1);
    untouched_end = space + HALF_WORDS;
}

static Value forward(Value x)
{
    unsigned from = x & ADDRESS;
    unsigned header = gc_get(from);
    unsigned to = SAVED->next;
    unsigned end;
    Value copy;
    if ((int)header < 0)
        return header;
    copy = TYPE(x) | to;
    gc_set(from, copy);
    gc_set(to, header);
    end = SAVED->next += header & ~RAW;
    while (++to != end)
        gc_set(to, gc_get(++from));
    return copy;
}

static void forward_all(Value *word, const Value *end)
{
    for (; word != end; word++)
        if ((int)*word < 0)
            *word = forward(*word);
}

static void heap_collect(void)
{
    unsigned old = SAVED->space;
    unsigned scan = old == LOW_HALF ? HIGH_HALF : LOW_HALF;
    Frame *each;
    COUNT(collection);
    heap_open(scan, scan);
    forward_all(&SAVED->system, (Value *)(SAVED + 1));
    forward_all(names, names + NAMES);
    forward_all(&main_root, &main_root + 1);
    forward_all(&CURRENT, &CURRENT + 1);
    forward_all(VALUES + 1, top + 1);
    for (each = frame; each != FRAMES; each--)
        forward_all(&each->procedure, &each->table + 1);
    if (frame != FRAMES) {
        pc -= code;
        code = forward(code);
        pc += code;
    }
    while (scan != SAVED->next) {
        unsigned header = gc_get(scan);
        unsigned end = scan + (header & ~RAW);
        while (!(header & RAW) && ++scan != end) {
            Value x = gc_get(scan);
            if ((int)x < 0)
                gc_set(scan, forward(x));
        }
        scan = end;
    }
    pages_drop(old, old + HALF_WORDS);
    SAVED->live = scan - SAVED->space;
    heap_set_limits();
    wants_collection = 0;
}

#pragma category external

static void collect_soon(void)
{
    wants_collection = 1;
    attend_soon();
}

/* Before a command, which may be the one that makes room in a full heap. A server's clients share
 * the heap, so each of their commands gets a little of a reserve, and need not wait for a collection. */
static void heap_relieve(void)
{
    unsigned limit = STATE->heap_words;
    unsigned ceiling = SAVED->space + limit + (limit >> 3);
    unsigned trigger = SAVED->next + (limit >> 6);
    if (SAVED->live < limit - (limit >> 4))
        return;
    refusals = 0;
    if (get(CURRENT + C_LINE) && trigger < ceiling) {
        heap_ceiling = ceiling;
        heap_trigger = trigger;
    } else {
        collect_soon();
    }
}

/* Whether the running command has gone far past the ceiling by what the system allocates for it, as frames. */
static int heap_is_overfull(void)
{
    unsigned limit = STATE->heap_words;
    return SAVED->live > limit + (limit >> 3) + FULL_STEP && !get(frame->procedure + P_IS_SYSTEM);
}

static void heap_check(unsigned words)
{
    int is_system = is_privileged || frame == FRAMES || get(frame->procedure + P_IS_SYSTEM);
    refusals += !heap_ceiling && !is_system;
    if (heap_ceiling || (!is_system && !(refusals & (refusals - 1))) || SAVED->next - SAVED->space > SAVED->live + FULL_STEP)
        collect_soon();
    if (!is_system && (words > STATE->heap_words || SAVED->next + words > heap_ceiling))
        error("out of memory; raise --heap", 0);
    if (words > SAVED->space + HALF_WORDS - SAVED->next)
        __fail("heap exhausted: the system itself has no room left; raise --heap");
}

/* The caller fills it. `header` is its size, perhaps with RAW. */
static Value allocate(unsigned type, unsigned header)
{
    unsigned address = SAVED->next;
    unsigned words = header & ~RAW;
    if (address + words > heap_trigger)
        heap_check(words);
    COUNT(cell);
    SAVED->next = address + words;
    set(address, header);
    return type | address;
}

static Value allocate_cleared(unsigned type, unsigned words)
{
    Value object = allocate(type, words);
    while (--words)
        set(object + words, 0);
    return object;
}

/* Its items are numbered from 1. */
static Value vector_new(unsigned length)
{
    return allocate_cleared(VECTOR, length + 1);
}

static inline unsigned vector_length(Value vector)
{
    return get(vector) - 1;
}

static void copy_words(unsigned to, unsigned from, unsigned count)
{
    while (count--)
        set(to++, get(from++));
}

static Value serial_new(void)
{
    return SAVED->serial = (SAVED->serial + 1) & 0x7FFFFFFF;
}
