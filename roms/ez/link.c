/* Compiled text becomes objects. The host compiles, and knows nothing of any table:
 * it is here that a name is bound to an entry.
 *
 * What the host gives is a row of records, | kind | count | words ... |, and then END.
 * Among the words of an object that is not raw, one with the top bit is the offset
 * of an earlier record. The last record is the procedure. */

enum { K_STRING, K_SLICE, K_REAL, K_WIDE, K_PROCEDURE, K_VECTOR, K_GLOBAL, K_ORIGINAL, K_END };

static const unsigned record_types[] = {STRING, SLICE, REAL, WIDE, PROCEDURE, VECTOR};

static Value root_table(void)
{
    if (!IS_TABLE(get(CURRENT + C_ROOT)))
        set(CURRENT + C_ROOT, table_new());
    return get(CURRENT + C_ROOT);
}

/* The address of the value of a name in a scope or those above it, or 0. The chain may be a ring. */
static unsigned scope_place(Value scope, Value name)
{
    Value mark = 0;
    unsigned steps;
    for (steps = 1; IS_TABLE(scope) && scope != mark; steps++) {
        unsigned place = table_place(scope, name);
        if (place)
            return place;
        if (!(steps & (steps - 1)))
            mark = scope;
        scope = table_get(scope, names[N_PARENT]);
    }
    return 0;
}

static Value bind(Value scope, Value name)
{
    unsigned place = scope_place(scope, name);
    return place ? place - E_VALUE : table_variable(scope, name);
}

/* Each record's first word gives way to what it has become. */
static Value link(unsigned *records, Value scope)
{
    unsigned *record = records;
    Value made = 0;
    for (; record[0] != K_END; record += 2 + record[1]) {
        unsigned kind = record[0], count = record[1], i;
        unsigned raw = kind == K_STRING || kind == K_REAL || kind == K_WIDE ? RAW : 0;
        unsigned *words = record + 2;
        for (i = 0; !raw && i < count; i++)
            if ((int)words[i] < 0)
                words[i] = records[words[i] & ADDRESS];
        if (kind == K_GLOBAL) {
            made = bind(scope, words[0]);
        } else if (kind == K_ORIGINAL) {
            made = table_get(SAVED->system, words[0]);
        } else {
            made = allocate(record_types[kind], raw | (count + 1));
            for (i = 0; i < count; i++)
                set(made + 1 + i, words[i]);
            if (kind == K_PROCEDURE)
                set(made + SERIAL, serial_new());
        }
        record[0] = made;
    }
    return made;
}

/* The first word of the host's answer. After the last two come a length and the errors' text. */
enum { COMPILED, WRONG, UNFINISHED };

static unsigned *host_compile(Value string)
{
    static unsigned request[6];
    Text text = text_of(string);
    unsigned i;
    if (text.length > TEXT_ROOM)
        error("a text of more than 1,048,576 characters cannot be compiled", 0);
    for (i = 0; i < text.length; i++)
        STATE->text[i] = get(text.at + i);
    request[0] = (unsigned)STATE->text;
    request[1] = text.length;
    request[2] = (unsigned)STATE->code;
    request[3] = CODE_ROOM;
    PORT(HOST_COMPILE) = (unsigned)request;
    if (request[5])
        error("the text is too large to compile", 0);
    return STATE->code;
}

/* If the text does not compile, it fails and sets `errors`. */
static Value as_procedure(Value x)
{
    unsigned *answer;
    if (!x || IS_PROCEDURE(x))
        return x;
    answer = host_compile(as_string(x));
    if (answer[0] == COMPILED)
        return link(answer + 1, root_table());
    table_put(root_table(), names[N_ERRORS], string_from((char *)answer + 2, answer[1]));
    return 0;
}

static void compile_error(const unsigned *answer);

static Value to_procedure(Value x)
{
    Value procedure = IS_TABLE(x) ? 0 : as_procedure(x);
    if (!x || IS_TABLE(x))
        error("procedure expected", OFFENDING(x));
    if (!procedure)
        compile_error(STATE->code);
    return procedure;
}
