/* The boot. At a prompt it runs again for each item, and keeps the heap and the symbols. */

#pragma category boot

/* The first pages are resident, and page 0 is the oldest. */
static void space_fill(Space *space)
{
    Frame *frame = space->frames;
    Frame *last = frame + space->frame_count - 1;
    Sexp *words = space->memory;
    unsigned page;
    for (page = 0; page < space->frame_count; page++, frame++) {
        frame->page = page;
        frame->words = words;
        frame->newer = frame == last ? space->frames : frame + 1;
        if (space->policy == LRU)
            frame->stamp = page;
        else
            frame->older = page ? frame - 1 : last;
        space->table[page] = 4 * page + VALID;
        words += space->page_size;
    }
    space->oldest = space->frames;
    space->clock = page;
    space->length = 0;
}

/* Gives a space its blocks, and returns the first after them. */
static unsigned space_start(Space *space, unsigned first_block)
{
    unsigned size = 1;
    for (space->shift = 0; size < space->page_size; size += size)
        space->shift++;
    if (size != space->page_size)
        space->shift = -1;
    space->first_block = first_block;
    space->page_blocks = 0;
    for (size = 0; size < sizeof(Sexp) * space->page_size; size += PORT(STORE_WORDS))
        space->page_blocks++;
    space_fill(space);
    return first_block + (1 << 28);
}

static unsigned code_inserted;
static unsigned code_stored; /* the whole pages before this address are in the store */
static unsigned code_next_block;

/* Polls, so that no wait for the store is charged to the run. */
static void code_store_page(const unsigned *word, const unsigned *end, unsigned block)
{
    while (word != end) {
        unsigned count = PORT(STORE_WORDS);
        if (!PORT(STORE_ROOM))
            __fail("the store is too small for the code; raise --store-blocks");
        PORT(STORE_BLOCK) = block++;
        while (count-- && word != end)
            PORT(STORE_DATA) = *word++;
        PORT(STORE_COMMAND) = BETH_STORE_WRITE;
        while (PORT(STORE_COMMAND))
            ;
    }
}

/* The first pages go to the frames. If any is left over, all go to the store. */
static void code_insert(void)
{
    const Sexp *from = LOADED->code;
    const Sexp *end = from + CODE->size;
    Sexp *to = CODE->memory;
    unsigned frame, word;
    for (; code_inserted < CODE->size; code_inserted++) {
        COUNT(code_allocation);
    }
    for (frame = 0; frame < CODE->frame_count; frame++)
        CODE->table[CODE->frames[frame].page] = 0;
    space_fill(CODE);
    for (frame = 0; frame < CODE->frame_count; frame++)
        for (word = 0; word < CODE->page_size && from != end; word++)
            *to++ = *from++;
    if (from == end)
        return;
    while (CODE->size - code_stored > CODE->page_size) {
        from = LOADED->code + code_stored;
        code_store_page((const unsigned *)from, (const unsigned *)(from + CODE->page_size), code_next_block);
        code_stored += CODE->page_size;
        code_next_block += CODE->page_blocks;
    }
    code_store_page((const unsigned *)(LOADED->code + code_stored), (const unsigned *)end, code_next_block);
}

static int has_started;

void machine_start(void)
{
    Name *name;
    if (!has_started) {
        code_next_block = space_start(STACK, space_start(HEAP, 0));
        space_start(CODE, code_next_block);
        random_state = LOADED->seed ^ 0x9E3779B9u;
        has_started = 1;
    }
    code_insert();
    for (name = LOADED->names; name; name = name->next)
        name->symbol = symbol_enter(name->text, name->length);
    pc = cont = LOADED->entry;
    top = env = newenv = STACK->used = 0;
    val_tag = VOID;
    val_car = val_cdr = 0;
    BOOT(SCRATCH) = NO;
}
