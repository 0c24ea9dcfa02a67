/* S-expressions as text, in UTF-8. */

#pragma category print

static volatile int *port;
static int is_written; /* as Scheme's `write`, and not its `display` */

static void put(unsigned code)
{
    int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    if (code < 0x80) {
        *port = code;
        return;
    }
    *port = 0xFF80 >> more | code >> 6 * more;
    while (more--)
        *port = 0x80 | (code >> 6 * more & 0x3F);
}

static void put_text(const char *text)
{
    while (*text)
        *port = *text++;
}

static void put_codes(const char *text, unsigned length)
{
    while (length--)
        put(*text++);
}

/* By subtraction, which is ten times as quick as division here. */
static void put_natural(unsigned n)
{
    static const unsigned powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};
    const unsigned *power = powers;
    while (power < powers + 9 && power[1] <= n)
        power++;
    do {
        char digit = '0';
        for (; n >= *power; n -= *power)
            digit++;
        *port = digit;
    } while (power-- != powers);
}

static const char escapes[] = "abtnvfr"; /* of the codes from 7 on */

static void put_hex(unsigned code)
{
    *port = 'x';
    *port = "0123456789abcdef"[code >> 4];
    *port = "0123456789abcdef"[code & 15];
}

static void write_string(const Symbol *string)
{
    unsigned i;
    *port = '"';
    for (i = 0; i < string->length; i++) {
        unsigned code = string->text[i];
        int is_control = code < ' ' || (code >= 0x7F && code <= 0xA0);
        if (is_control || code == '"' || code == '\\')
            *port = '\\';
        if (!is_control)
            put(code);
        else if (code >= 7 && code <= 13)
            *port = escapes[code - 7];
        else
            put_hex(code);
    }
    *port = '"';
}

static const struct {
    unsigned code;
    const char *name;
} named_characters[] = {{0, "nul"},    {7, "alarm"}, {8, "backspace"}, {9, "tab"},     {10, "newline"},
                        {13, "return"}, {27, "esc"},  {32, "space"},    {127, "delete"}};

#define NAMED_CHARACTERS (sizeof named_characters / sizeof named_characters[0])

static void write_character(unsigned code)
{
    unsigned i;
    put_text("#\\");
    for (i = 0; i < NAMED_CHARACTERS; i++)
        if (named_characters[i].code == code) {
            put_text(named_characters[i].name);
            return;
        }
    if (code < ' ')
        put_hex(code);
    else
        put(code);
}

static const char *const plain_atoms[TAIL] = {
    [NIL] = "()",      [NO] = "#f",      [YES] = "#t",       [VOID] = "#<unspecified>",
    [END] = "#<eof>", [ENV] = "#<env>", [CONT] = "#<cont>", [UNSET] = "#<unset>"};

static void print_atom(Sexp x)
{
    const Symbol *symbol = (Symbol *)x.car;
    const Function *function = (Function *)x.car;
    unsigned length;
    if (x.tag == INTEGER) {
        if ((int)x.car < 0)
            *port = '-';
        put_natural(magnitude(x.car));
    } else if (x.tag <= REAL) {
        const char *text = number_format(x, &length);
        put_codes(text, length);
    } else if (x.tag == STRING && is_written) {
        write_string(symbol);
    } else if (x.tag == STRING || x.tag == SYMBOL) {
        put_codes(symbol->text, symbol->length);
    } else if (x.tag == CHARACTER) {
        (is_written ? write_character : put)(x.car);
    } else if (x.tag == FUNCTION) {
        put_text("#<procedure ");
        put_codes(function->text, function->length);
        *port = '>';
    } else {
        put_text(plain_atoms[x.tag]);
    }
}

/* What is still to be printed waits on the MT stack, so a list may be nested to any depth. */
static void print(Sexp x)
{
    unsigned bottom = top;
    for (;; x = stack_pop()) {
        if (x.tag == LIST || x.tag == TAIL + LIST) {
            Sexp rest = heap_get(x.cdr);
            *port = x.tag == LIST ? '(' : ' ';
            rest.tag += TAIL;
            stack_push(rest);
            stack_push(heap_get(x.car));
        } else if (x.tag < TAIL) {
            print_atom(x);
        } else {
            x.tag -= TAIL;
            if (x.tag != NIL) {
                put_text(" . ");
                print_atom(x);
            }
            *port = ')';
        }
        if (top == bottom)
            return;
    }
}

static Sexp print_to(volatile int *where, int as_written, Sexp x)
{
    port = where;
    is_written = as_written;
    print(x);
    return ATOM(VOID, 0);
}

Sexp print_written(Sexp x)
{
    return print_to(&PORT(CONSOLE), 1, x);
}

Sexp print_displayed(Sexp x)
{
    return print_to(&PORT(CONSOLE), 0, x);
}

void print_result(void)
{
    Sexp value;
    if (top != 1)
        __fail("the program ends with {count R0} words on the stack, where its value should be alone", top);
    value = stack_pop();
    if (value.tag != VOID)
        print_to(&PORT(VALUE), 1, value);
}
