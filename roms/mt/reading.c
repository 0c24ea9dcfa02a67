/* Text as S-expressions: numbers from strings, and data from the console. */
#include "runtime/double_text.c"

#pragma category external

enum { END_OF_INPUT = -1, NOTHING = -2 };

/* These two are only ever the tags of what the reader returns. */
enum { CLOSING = TAIL, DOT };

static Sexp real_keep(Double x)
{
    return (Sexp){REAL, x.high, x.low};
}

static int is_digit(int code)
{
    return code >= '0' && code <= '9';
}

static int text_is(const char *text, unsigned length, const char *word)
{
    while (length && *word && *text == *word)
        length--, text++, word++;
    return !length && !*word;
}

/* Or #f. It takes more of the scratch space, and leaves the rest as it is. */
static Sexp number_read(const char *text, unsigned length)
{
    unsigned *number = scratch(integer_read_room(length));
    unsigned taken = integer_read(number, text, length);
    unsigned start = length && (*text == '+' || *text == '-');
    Double real;
    if (taken && taken == length)
        return integer_keep(number);
    if (taken && taken + 1 < length && text[taken] == '/' && is_digit(text[taken + 1]))
        fail_ratio();
    if (start && (text_is(text + 1, length - 1, "inf.0") || text_is(text + 1, length - 1, "nan.0")))
        length -= 2;
    else if (start == length || !(is_digit(text[start]) || text[start] == '.'))
        return ATOM(NO, 0);
    return (unsigned)double_read(&real, text, length) == length ? real_keep(real) : ATOM(NO, 0);
}

Sexp string_to_number(Sexp x)
{
    const Symbol *string = (Symbol *)x.car;
    NEED(x.tag == STRING, x, "a string");
    scratch_start();
    return number_read(string->text, string->length);
}

static int ahead = NOTHING;

static int decode(void)
{
    int code = PORT(CONSOLE);
    int more = code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
    if (code < 0x80)
        return code;
    if (code < 0xC2 || code > 0xF4)
        __fail("READ meets bytes that are not UTF-8");
    for (code &= 0x3F >> more; more--;) {
        int byte = PORT(CONSOLE);
        if ((byte & 0xC0) != 0x80 || byte < 0)
            __fail("READ meets bytes that are not UTF-8");
        code = code << 6 | (byte & 0x3F);
    }
    return code;
}

static int peek(void)
{
    if (ahead == NOTHING)
        ahead = decode();
    return ahead;
}

static int take(void)
{
    int code = peek();
    ahead = NOTHING;
    return code;
}

static int take_inside(void)
{
    if (peek() == END_OF_INPUT)
        __fail("READ meets the end of the input inside a datum");
    return take();
}

static int is_blank(int code)
{
    return (code >= 0 && code <= ' ') || code == 0xFEFF;
}

static int is_delimiter(int code)
{
    return code == END_OF_INPUT || is_blank(code) || code == '(' || code == ')' || code == '[' ||
           code == ']' || code == '"' || code == ';';
}

static Sexp read_string(void)
{
    int code;
    scratch_start();
    while ((code = take_inside()) != '"') {
        if (code == '\\') {
            int i = 0;
            code = take_inside();
            while (escapes[i] && escapes[i] != code)
                i++;
            if (escapes[i])
                code = 7 + i;
            else if (code != '"' && code != '\\')
                __fail("READ meets an unknown escape in a string");
        }
        *scratch(1) = code;
    }
    return ATOM(STRING, symbol_from_scratch());
}

static Sexp read_hashed(const char *text, unsigned length)
{
    unsigned i;
    if (text_is(text, length, "#t") || text_is(text, length, "#true"))
        return ATOM(YES, 0);
    if (text_is(text, length, "#f") || text_is(text, length, "#false"))
        return ATOM(NO, 0);
    if (length == 3 && text[1] == '\\')
        return ATOM(CHARACTER, text[2]);
    for (i = 0; length > 3 && text[1] == '\\' && i < NAMED_CHARACTERS; i++)
        if (text_is(text + 2, length - 2, named_characters[i].name))
            return ATOM(CHARACTER, named_characters[i].code);
    __fail("READ meets {first R0}, and knows # only in truth values and characters", SYMBOL,
           symbol_enter(text, length), 0);
}

static Sexp read_atom(int first)
{
    const char *text = (char *)LOADED->scratch;
    unsigned length;
    Sexp number;
    scratch_start();
    *scratch(1) = first;
    if (first == '#' && peek() == '\\') {
        *scratch(1) = take();
        *scratch(1) = take_inside();
    }
    while (!is_delimiter(peek()))
        *scratch(1) = take();
    length = scratch_next - LOADED->scratch;
    if (first == '#')
        return read_hashed(text, length);
    if (first == '.' && length == 1)
        return ATOM(DOT, 0);
    number = number_read(text, length);
    return number.tag == NO ? ATOM(SYMBOL, symbol_enter(text, length)) : number;
}

static Sexp read_item(void);

static Sexp expect_datum(Sexp item)
{
    if (item.tag == END)
        take_inside();
    if (item.tag >= CLOSING)
        __fail("READ meets a bracket or a dot that is out of place");
    return item;
}

static Sexp read_list(void)
{
    unsigned first = top;
    Sexp item;
    while ((item = read_item()).tag != CLOSING) {
        if (item.tag == DOT && top > first) {
            Sexp tail = expect_datum(read_item());
            if (read_item().tag != CLOSING)
                expect_datum(item);
            return list_from_stack(first, tail);
        }
        stack_push(expect_datum(item));
    }
    return list_from_stack(first, ATOM(NIL, 0));
}

static Sexp read_quoted(const char *keyword, unsigned length)
{
    Sexp rest = cons(expect_datum(read_item()), ATOM(NIL, 0));
    return cons(ATOM(SYMBOL, symbol_enter(keyword, length)), rest);
}

static Sexp read_item(void)
{
    int code = take();
    for (; is_blank(code) || code == ';'; code = take())
        while (code == ';' && peek() != '\n' && peek() != END_OF_INPUT)
            take();
    switch (code) {
    case END_OF_INPUT:
        return ATOM(END, 0);
    case '(':
    case '[':
        return read_list();
    case ')':
    case ']':
        return ATOM(CLOSING, 0);
    case '"':
        return read_string();
    case '\'':
        return read_quoted("quote", 5);
    case '`':
        return read_quoted("quasiquote", 10);
    case ',':
        if (peek() != '@')
            return read_quoted("unquote", 7);
        take();
        return read_quoted("unquote-splicing", 16);
    default:
        return read_atom(code);
    }
}

Sexp read_datum(void)
{
    Sexp item = read_item();
    return item.tag == END ? item : expect_datum(item);
}
