/* The machine's registers and RAM. */

enum { LINES = 15, TURNS = 128 };

/* What an image starts with. The words from `system` on are the collector's roots. */
typedef struct {
    unsigned magic, version;
    unsigned space, next, live; /* the half that is in use, its first free word, and the last collection's result */
    unsigned serial, turn, ready_count;
    Value system;               /* the original built-ins, and the scope of the library */
    Value controls;             /* the control block of each live process, by its table */
    Value processes;            /* Processes */
    Value main;                 /* the process that runs the host's items */
    Value acceptor;
    Value readers[LINES], writers[LINES], shells[LINES];
    Value first[TURNS], last[TURNS]; /* the ready queue */
} Saved;

typedef struct {
    /* From the loader. */
    unsigned *items;            /* compiled, one after another */
    unsigned *library;
    unsigned cache_words, *cache, *dirty_slots;
    unsigned heap_words, quantum, flush_interval;
    unsigned *text, *code;      /* room for a request to compile */
    char cycle[24];             /* HOST_LOAD writes the clock here */
    /* The running process, which a debugger reads too. */
    Value current;
    unsigned depth;
    Saved saved;
} State;

#define STATE ((State *)(BETH_RAM + 32))
#define SAVED (&STATE->saved)
#define CURRENT (STATE->current)

/* The newest activations of the running process are in RAM, and cost no paging. */
typedef struct {
    Value *variables;           /* its operands follow them */
    Value procedure;
    Value table;                /* if the activation is one. Its variables are then the table's entries */
    unsigned place;             /* in the code, while it waits */
    int is_guard;
} Frame;

enum { FRAME_ROOM = 2048, VALUE_ROOM = 65536, PROCEDURE_ROOM = 20000, TEXT_ROOM = 1 << 20, CODE_ROOM = 1 << 24 };

#define FRAMES ((Frame *)(BETH_RAM + 0x4000))  /* from 1 on */
#define VALUES ((Value *)(BETH_RAM + 0x10000)) /* likewise */

register unsigned pc asm("R8");
register Value *top asm("R9");
register Value *variables asm("R10");
register Value code asm("R11");
register unsigned fuel asm("R12");
register unsigned cache_mask asm("R13");
register Value *cache asm("R14");
register Frame *frame asm("R15");

/* The host's keys. It sets the bit of a line that is to be sent no more, and changes the bit 16
 * higher to interrupt that line's command. */
#define KEY_STOP 1u
#define KEY_IMAGE 0x8000u
#define KEY_SERVER 0x80000000u

/* The strings that the ROM itself needs. */
enum {
    N_COUNT, N_QUEUE, N_PRIORITY, N_PROCESS, N_JOIN, N_PROCEDURE, N_RESUMPTION, N_PARENT, N_ERRORS, N_PUT,
    N_EMPTY, N_INTEGER, N_REAL, N_STRING, N_A_PROCEDURE, N_TABLE, NAMES
};

static Value names[NAMES];
static Value main_root; /* as the last item at a prompt left it */

static unsigned held_fuel;
static int wants_collection, wants_switch;

/* Has the scheduler called when this instruction ends. */
static inline void attend_soon(void)
{
    held_fuel += fuel;
    fuel = 0;
}

/* Abandons the running item, or ends the running process. The value, if any, is shown. */
static void error(const char *message, Value value);
void abandon(void);

/* For `error`, where what is wrong is that there is no value. */
#define NO_VALUE VECTOR
#define OFFENDING(x) ((x) ? (x) : NO_VALUE)
