/* Values and objects. All of this is the format of an image, which therefore holds
 * no address of ROM or RAM.
 *
 *     0                   no value: a failure, or an unset variable
 *     00000001-7FFFFFFF   the integer n, as 40000000 + n
 *     1ttt aaa...a        an object of the type ttt, at a virtual address of 28 bits
 *
 * An object starts with its size in words. The collector follows each word of it
 * that has the top bit, unless the size is marked RAW. So a count needs no tag. */
#include <beth.h>

typedef unsigned Value;

#define IMAGE_MAGIC 0x455A494Du /* EZIM */
#define IMAGE_VERSION 1

#define ZERO 0x40000000u
#define RAW 0x40000000u
#define ADDRESS 0x0FFFFFFFu

#define STRING 0x80000000u
#define SLICE 0x90000000u
#define REAL 0xA0000000u      /* the two words of a double */
#define WIDE 0xB0000000u      /* an integer that needs all 32 bits */
#define PROCEDURE 0xC0000000u
#define TABLE 0xD0000000u
#define VECTOR 0xE0000000u    /* these two are never a program's values */
#define ENTRY 0xF0000000u

#define TYPE(x) ((x) & ~ADDRESS)
#define IS_SMALL(x) ((int)(x) > 0)
#define IS_INTEGER(x) (IS_SMALL(x) || TYPE(x) == WIDE)
#define IS_NUMBER(x) (IS_SMALL(x) || (x) - REAL < PROCEDURE - REAL)
#define IS_STRING(x) ((x) - STRING < REAL - STRING)
#define IS_PROCEDURE(x) (TYPE(x) == PROCEDURE)
#define IS_TABLE(x) (TYPE(x) == TABLE)
#define IS_ENTRY(x) ((x) >= ENTRY)

/* A string has a byte in each word, and its hash once that is known. A slice is a part of one. */
enum { S_LENGTH = 1, S_HASH, S_TEXT, S_WHOLE = S_TEXT, S_OFFSET, SLICE_WORDS };

/* Tables and procedures have a serial number, since their addresses change. */
enum { SERIAL = 1 };

/* With no buckets a table is an array: ITEMS holds the values of the keys from FIRST_KEY on.
 * With them, ITEMS holds USED entries in the order of their making. */
enum { T_COUNT = 2, T_ITEMS, T_FIRST_KEY, T_USED = T_FIRST_KEY, T_BUCKETS, T_IS_RECORD, T_PROCESS, TABLE_WORDS };

/* An entry is a variable. Code keeps it after it has been removed, and it then has no key. */
enum { E_VALUE = 1, E_KEY, E_CHAIN, ENTRY_WORDS };

enum {
    P_TEXT = 2,
    P_NAME,
    P_CODE,       /* a vector of instructions, with their constants and entries; or a built-in's number */
    P_VARIABLES,  /* their names, the parameters first */
    P_PARAMETERS,
    P_POINTS,     /* for each resumption point: its place in the code or 0, and its two ends in the text */
    P_LINES,      /* pairs of a place in the code and a line */
    P_FILE,
    P_IS_SYSTEM,  /* it is never preempted, and no error names it */
    PROCEDURE_WORDS
};

/* The activation of a process that is not running, or of a call far below the present one.
 * Its variables and operands follow. */
enum { F_CALLER = 1, F_PROCEDURE, F_TABLE, F_PLACE, F_IS_GUARD, F_WORDS };

/* What a process has beside its table and its record, and no program can reach. */
enum {
    C_TABLE = 1,
    C_RECORD,
    C_PRIORITY, /* three entries of the record */
    C_JOIN,
    C_QUEUE,
    C_FRAMES,
    C_DEPTH,
    C_GUARDS,   /* how many of its activations stop an error */
    C_ROOT,
    C_LINE,     /* of the console */
    C_STATE,
    C_NEXT,     /* in the ready queue */
    C_AWAITS,   /* a semaphore or a process. A woken process keeps its semaphore here until it runs */
    C_HEAD,     /* the entry from which the queue that it is in starts */
    C_LAST,     /* of the first in a queue: the one that was last, when that was looked for */
    C_TROUBLE,  /* an error that it is to raise when it runs */
    PROCESS_WORDS
};

enum { READY, IN_P, IN_JOIN, IN_READ, IN_WRITE, IN_ACCEPT, DEAD };
enum { INTERRUPTED = 1, DEADLOCKED };
