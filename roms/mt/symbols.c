/* The symbol table, which holds the strings too. Its size is a prime, so a step of
 * any length reaches every slot. */

static unsigned collision_count;

static int symbol_is(const Symbol *symbol, const char *text, unsigned length)
{
    if (symbol->length != length)
        return 0;
    while (length--)
        if (symbol->text[length] != text[length])
            return 0;
    return 1;
}

static Symbol *symbol_new(unsigned key, const char *text, unsigned length)
{
    Symbol *symbol = (Symbol *)LOADED->texts;
    if (length + 2 > (unsigned)(LOADED->scratch - LOADED->texts))
        __fail("the texts of the symbols and strings have filled their RAM; {more ram}");
    LOADED->texts += length + 2;
    symbol->key = key;
    symbol->length = length;
    while (length--)
        symbol->text[length] = text[length];
    return symbol;
}

/* A collision is a probe that meets another symbol. */
static Symbol *symbol_enter(const char *text, unsigned length)
{
    unsigned size = LOADED->slot_count;
    unsigned key = 0, step = 0, probes = 0;
    unsigned slot, i;
    Symbol *symbol;
    for (i = 0; i < length; i++)
        key = key * 33 + text[i];
    slot = key % size;
    while ((symbol = LOADED->slots[slot])) {
        if (symbol->key == key && symbol_is(symbol, text, length))
            return symbol;
        COUNT(collision);
        collision_count++;
        if (++probes == size)
            __fail("the symbol table is full, with {count R0} symbols and strings; raise --symbols", size);
        if (!step)
            step = LOADED->is_double_hashing ? 1 + key % (size - 1) : 1;
        slot += step;
        if (slot >= size)
            slot -= size;
    }
    return LOADED->slots[slot] = symbol_new(key, text, length);
}

/* The symbol whose text is all that has been put in the scratch space. */
static Symbol *symbol_from_scratch(void)
{
    return symbol_enter((char *)LOADED->scratch, scratch_next - LOADED->scratch);
}

Sexp symbol_collisions(void)
{
    return ATOM(INTEGER, collision_count);
}

Sexp symbol_to_string(Sexp x)
{
    NEED(x.tag == SYMBOL, x, "a symbol");
    return ATOM(STRING, x.car);
}

Sexp string_to_symbol(Sexp x)
{
    NEED(x.tag == STRING, x, "a string");
    return ATOM(SYMBOL, x.car);
}

Sexp string_to_list(Sexp x)
{
    const Symbol *symbol = (Symbol *)x.car;
    Sexp list = ATOM(NIL, 0);
    unsigned i;
    NEED(x.tag == STRING, x, "a string");
    for (i = symbol->length; i--;)
        list = cons(ATOM(CHARACTER, symbol->text[i]), list);
    return list;
}

Sexp list_to_string(Sexp x)
{
    scratch_start();
    for (; x.tag == LIST; x = heap_get(x.cdr)) {
        Sexp element = heap_get(x.car);
        NEED(element.tag == CHARACTER, element, "a character");
        *scratch(1) = element.car;
    }
    NEED(x.tag == NIL, x, "a list");
    return ATOM(STRING, symbol_from_scratch());
}

Sexp character_to_integer(Sexp x)
{
    NEED(x.tag == CHARACTER, x, "a character");
    return ATOM(INTEGER, x.car);
}

static int is_code_point(unsigned code)
{
    return code < 0xD800 || (code > 0xDFFF && code < 0x110000);
}

Sexp integer_to_character(Sexp x)
{
    NEED(x.tag == INTEGER && is_code_point(x.car), x, "a character's code");
    return ATOM(CHARACTER, x.car);
}
