/* Objects as text. */

#pragma category print

static void print_text(const char *text)
{
    while (*text)
        PORT(CONSOLE) = *text++;
}

static void print_natural(unsigned n)
{
    if (n >= 10) {
        unsigned tens = n / 10;
        print_natural(tens);
        n -= tens * 10;
    }
    PORT(CONSOLE) = '0' + n;
}

static void print_symbol(Object symbol)
{
    Object cell;
    EACH(cell, LINK(BOX(symbol)))
        PORT(CONSOLE) = VALUE(cell);
}

static void print_boxed(Object x)
{
    unsigned *number;
    char *text;
    if (KIND(x) == SYMBOL) {
        print_symbol(x);
    } else if (KIND(x) == REAL) {
        REALS->print(x);
    } else {
        scratch_start();
        number = integer_unbox(x);
        text = (char *)scratch(integer_format_room(number));
        integer_format(text, number, number);
        print_text(text);
    }
}

static void print_object(Object x)
{
    if (IS_SMALL(x)) {
        if (x < ZERO)
            PORT(CONSOLE) = '-';
        print_natural(x < ZERO ? ZERO - x : x - ZERO);
    } else if (IS_TRUTH(x)) {
        PORT(CONSOLE) = x == YES ? 'T' : 'F';
    } else if (IS_BOXED(x)) {
        print_boxed(x);
    } else {
        PORT(CONSOLE) = '<';
        EACH(x, x) {
            print_object(VALUE(x));
            if (IS_CELL(LINK(x)))
                PORT(CONSOLE) = ' ';
        }
        PORT(CONSOLE) = '>';
    }
}

void fp_print_line(Object x)
{
    print_object(x);
    PORT(CONSOLE) = '\n';
}

Object fp_out(Object x)
{
    fp_print_line(x);
    return x;
}
