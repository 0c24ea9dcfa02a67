/* Where a lexicon entry leads if its function is undefined, traced or counted. */

typedef struct {
    unsigned low, high;
} Count;

typedef struct {
    unsigned jump, target;
    unsigned code;
    Object name; /* a symbol while the function is undefined or traced, and else <> */
    unsigned size;
    Count calls, elements;
} Entry;

#pragma category print

void lexicon_undefined(const Entry *entry)
{
    const char *text = " not defined\n";
    Object cell;
    EACH(cell, LINK(BOX(entry->name)))
        PORT(ERRORS) = VALUE(cell);
    while (*text)
        PORT(ERRORS) = *text++;
}

/* The loader clears it. */
#define TRACE_DEPTH PART(5)

static void lexicon_trace(const Entry *entry, const char *direction, const char *relation, Object x)
{
    print_natural(TRACE_DEPTH);
    print_text(direction);
    print_symbol(entry->name);
    print_text(relation);
    ((void (*)(Object))BOOT(PRINTER))(x);
}

#pragma category external

static void count_add(Count *count, unsigned more)
{
    count->low += more;
    if (count->low < more)
        count->high++;
}

Object lexicon_watch(Object x, Entry *entry)
{
    if (IS_COUNTING) {
        count_add(&entry->calls, 1);
        count_add(&entry->elements, length_of(x));
    }
    if (entry->name != EMPTY) {
        TRACE_DEPTH++;
        lexicon_trace(entry, " > ", " : ", x);
    }
    x = fp_run(x, entry->code);
    if (entry->name != EMPTY) {
        lexicon_trace(entry, " < ", " = ", x);
        TRACE_DEPTH--;
    }
    return x;
}
