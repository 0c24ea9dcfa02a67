/* FP's objects. Each is one word, whose top bits tell its kind (here at 16 bits):
 *
 *     0000-3FFF  a small integer n, as 2000 + n
 *     4000-4002  <>, F and T
 *     4003-7FFF  any other atom: half the address of its box
 *     8000-      a sequence: the address of its first cell
 *
 * A cell is | value | link |, and the last link of a sequence is <>. A box is a
 * cell with the atom's kind, and then a chain of cells with its words: the limbs of
 * a large integer, the halves of a real, or the bytes of a symbol or a string.
 *
 * Bottom is no word at all: fp_bottom ends the application.
 */
#include <beth.h>

typedef unsigned Object;

#define ZERO (BETH_INTERNAL >> 1)
#define EMPTY BETH_INTERNAL
#define NO (EMPTY + 1)
#define YES (EMPTY + 2)

enum { POSITIVE, NEGATIVE, REAL, SYMBOL };

#define IS_SMALL(x) ((x) < EMPTY)
#define IS_CELL(x) ((int)(x) < 0)
#define IS_BOXED(x) ((int)(x) > (int)YES)
#define IS_SEQUENCE(x) (IS_CELL(x) || (x) == EMPTY)
#define IS_TRUTH(x) ((x) - NO < 2)
#define TRUTH(holds) ((holds) ? YES : NO)

#define VALUE(cell) (((Object *)(cell))[0])
#define LINK(cell) (((Object *)(cell))[1])
#define BOX(atom) ((atom) << 1)
#define KIND(atom) VALUE(BOX(atom))

/* The data stack, under its top. The report would have liked these in registers. */
register Object *data_top asm("R12");
register Object *data_limit asm("R11");

/* What the loader says in the boot block, after the three words of fp/machine.s. */
#define PART(word) (((unsigned *)BETH_BOOT_SCRATCH)[word])
#define DATA_STACK ((Object *)PART(2))
#define REALS ((const struct Reals *)PART(3)) /* or 0, if no real can arise */
#define IS_COUNTING PART(4)

void fp_bottom(void);
void stack_overflow(void);

/* Applies the code or the tree at an address. */
Object fp_run(Object x, unsigned code);

#define NEED(condition) \
    if (!(condition))   \
    fp_bottom()

/* Declares the two elements of x, which must be a pair. */
#define PAIR(x, first, second)       \
    NEED(IS_CELL(x));                \
    Object first = VALUE(x);         \
    Object second = LINK(x);         \
    NEED(IS_CELL(second));           \
    NEED(!IS_CELL(LINK(second)));    \
    second = VALUE(second)

/* Returns the address of the word that it has pushed. */
static inline Object *push(Object x)
{
    if (data_top == data_limit)
        stack_overflow();
    *++data_top = x;
    return data_top;
}
