/* S-expressions, the machine's registers, and what the loader says. */
#include <beth.h>

enum {
    INTEGER,   /* car is the number */
    LARGE,     /* one beyond 32 bits: cdr words of the heap from car on, as runtime/integer.c has them */
    REAL,      /* car and cdr are a double */
    NIL,
    LIST,      /* the heap addresses of its car and its cdr */
    NO,
    YES,
    SYMBOL,    /* car points at a Symbol */
    STRING,    /* likewise */
    CHARACTER, /* car is its code point */
    FUNCTION,  /* car points at a Function. cdr is that of the list of values that are closed in */
    VOID,
    END,       /* of the input */
    ENV,       /* a saved register */
    CONT,
    UNSET,     /* a global with no value yet */
    TAIL       /* the printer adds this to the tag of what is left of a list */
};

typedef struct {
    unsigned tag, car, cdr;
} Sexp;

#define ATOM(tag, car) ((Sexp){tag, (unsigned)(car), 0})

/* A text has a code point in each word. */
typedef struct {
    unsigned key, length;
    char text[];
} Symbol;

/* A symbol or a string in the program, which the boot enters in the symbol table. */
typedef struct Name {
    Symbol *symbol;
    struct Name *next;
    unsigned length;
    char text[];
} Name;

/* A row of the function table. */
typedef struct {
    unsigned address, parameters, has_rest, length;
    char text[];
} Function;

/* Only a program that can meet a real has these linked. */
typedef struct {
    Sexp (*calculate)(int operation, const Sexp *x, const Sexp *y);
    int (*order)(Sexp x, Sexp y);
    int (*format)(char *text, Sexp x);
} Reals;

typedef struct {
    unsigned entry;        /* the first instruction to run */
    const Sexp *code;      /* all instructions, for the code space to take */
    Name *names;           /* those that are new */
    const Reals *reals;
    unsigned seed;
    Symbol **slots;        /* the symbol table */
    unsigned slot_count, is_double_hashing;
    unsigned *texts, *scratch, *scratch_end; /* room for Symbols, and then for one number or text */
} Loaded;

#define LOADED ((Loaded *)(BETH_RAM + 92))

register unsigned pc asm("R8");
register unsigned top asm("R9");
register unsigned env asm("R10");
register unsigned cont asm("R11");
register unsigned val_tag asm("R12");
register unsigned val_car asm("R13");
register unsigned val_cdr asm("R14");
register unsigned newenv asm("R15");

/* mt/memory.s and mt/values.s */
void stack_push(Sexp x);
Sexp stack_pop(void);
Sexp heap_get(unsigned address);
void heap_append(Sexp x);
Sexp cons(Sexp car, Sexp cdr);

#define NEED(condition, x, what) \
    if (!(condition))            \
    __fail("{operation R0} of {first R0}, which is not " what, (x).tag, (x).car, (x).cdr)

static unsigned *scratch_next;

static void scratch_start(void)
{
    scratch_next = LOADED->scratch;
}

static unsigned *scratch(unsigned words)
{
    unsigned *start = scratch_next;
    if (words > (unsigned)(LOADED->scratch_end - start))
        __fail("a number or a text is too long for the machine's work space; {more ram}");
    scratch_next += words;
    return start;
}

/* Pops the words from an address on, and puts them before a list. */
static Sexp list_from_stack(unsigned first, Sexp list)
{
    while (top > first) {
        Sexp element = stack_pop();
        list = cons(element, list);
    }
    return list;
}
