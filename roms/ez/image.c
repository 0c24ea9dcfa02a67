/* The image: the pages of the store, of which the first few hold `Saved`. The host keeps the
 * store's file as it was at a flush, and a flush comes only when no process is running. */

#define SAVED_ADDRESS PAGE_WORDS

static int until_flush;

/* A new system is no image until its library has run. */
static int is_whole;

#pragma category paging

static void image_flush(void)
{
    const unsigned *word = (unsigned *)SAVED;
    unsigned i;
    if (!(PORT(KEYS) & KEY_IMAGE) || !dirty_count || !is_whole)
        return;
    for (i = 0; i < sizeof(Saved); i++)
        if (get(SAVED_ADDRESS + i) != word[i])
            set(SAVED_ADDRESS + i, word[i]);
    pages_write_dirty();
    COUNT(flush);
    PORT(STORE_COMMAND) = BETH_STORE_FLUSH;
}

#pragma category boot

static void make_names(void)
{
    static const char *const texts[NAMES] = {"count", "queue", "priority", "process", "join", "Procedure",
                                             "Resumption", "..", "errors", "put", "", "integer", "real",
                                             "string", "procedure", "table"};
    unsigned i;
    for (i = 0; i < NAMES; i++)
        names[i] = string_of(texts[i]);
}

/* A new system has the built-ins, and the library is to do the rest. */
static void system_new(void)
{
    Value nothing = vector_new(0);
    unsigned i;
    SAVED->system = table_new();
    SAVED->controls = table_new();
    SAVED->processes = table_new();
    table_put(SAVED->system, string_of("Processes"), SAVED->processes);
    for (i = 0; i < BUILTINS; i++) {
        Value procedure = allocate_cleared(PROCEDURE, PROCEDURE_WORDS);
        Value text = string_of(builtins[i].name);
        Value name = substring(text, 1, get(text + S_LENGTH) - 2);
        set(procedure + SERIAL, serial_new());
        set(procedure + P_TEXT, text);
        set(procedure + P_NAME, name);
        set(procedure + P_CODE, i + 1);
        set(procedure + P_VARIABLES, nothing);
        set(procedure + P_POINTS, nothing);
        table_put(SAVED->system, name, procedure);
    }
}

/* Returns whether the store had one. */
static int image_open(void)
{
    unsigned *word = (unsigned *)SAVED;
    unsigned i;
    if (PORT(STORE_WORDS) != PAGE_WORDS)
        __fail("EZ's pages are blocks of 128 words; leave --store-block-words out");
    if (!get(SAVED_ADDRESS)) {
        SAVED->magic = IMAGE_MAGIC;
        SAVED->version = IMAGE_VERSION;
        heap_open(LOW_HALF, LOW_HALF);
        return 0;
    }
    for (i = 0; i < sizeof(Saved); i++)
        word[i] = get(SAVED_ADDRESS + i);
    if (SAVED->magic != IMAGE_MAGIC || SAVED->version != IMAGE_VERSION)
        __fail("the store holds no EZ image that this ROM can open");
    heap_open(SAVED->space, SAVED->next);
    return 1;
}

#pragma category schedule

/* The main process runs the host's items, and accepts clients. A new system's starts with the library. */
static void main_start(Value library)
{
    Value procedure = library ? library : table_get(SAVED->system, string_of("interpreter"));
    unsigned turn = SAVED->turn;
    /* At priority 0 it waits 16 turns. So it is the first to run, and can tidy up after the last. */
    SAVED->turn = (turn - 17) & (TURNS - 1);
    SAVED->main = SAVED->shells[0] = process_start(activation_new(procedure), top, main_root, 0);
    SAVED->turn = (turn - 1) & (TURNS - 1);
    top = VALUES;
}

#pragma category boot

/* At a prompt this runs again for each item. Each time has a main process of its own. */
void machine_start(void)
{
    Value library = 0;
    cache = STATE->cache;
    cache_mask = STATE->cache_words - 1;
    frame = FRAMES;
    top = VALUES;
    fuel = held_fuel = lit_lines = has_failed = 0;
    seen_keys = PORT(KEYS);
    if (!SAVED->magic) {
        is_whole = image_open();
        heap_set_limits();
        make_names();
        if (is_whole) {
            /* The run that was stopped is over, and this one starts from the first root. */
            if (is_live(SAVED->main))
                process_end(SAVED->main);
            main_root = 0;
            until_flush = STATE->flush_interval;
        } else {
            system_new();
            library = link(STATE->library, SAVED->system);
        }
    } else if (is_live(SAVED->main)) {
        process_end(SAVED->main);
    }
    main_start(library);
}
