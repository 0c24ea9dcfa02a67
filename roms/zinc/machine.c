/* The ZINC machine's heap: its start, its roots and its end. */
#include <beth.h>

void zinc_expose_stack(void);
#define HEAP_BEFORE_COLLECT zinc_expose_stack
#include "runtime/heap.c"

/* While C runs, the machine's part of the stack lies above the first of these and
 * up to the second. At other times the first is 0. */
unsigned *zinc_stack_top;
unsigned *zinc_stack_base;

/* How many handlers are on the stack, and the code that raised the last exception. */
unsigned zinc_handlers;
unsigned zinc_raised_at;

#pragma category gc

/* The table of globals ends where the heap starts. */
static void zinc_trace_roots(void)
{
    heap_trace((unsigned *)BOOT(CONSTANTS), BOOT(HEAP_START) - BOOT(CONSTANTS));
    heap_trace(zinc_stack_top + 1, zinc_stack_base - zinc_stack_top);
}

static void zinc_heap_is_full(void)
{
    __fail("heap exhausted: the live values fill their half of the heap; {more heap}");
}

void zinc_make_room(unsigned words)
{
    if (!heap_collect(words))
        zinc_heap_is_full();
}

#pragma category boot

/* `next` is HP0. It counts only after an earlier run that did not end in C. */
void zinc_start(unsigned *next)
{
    unsigned start = BOOT(HEAP_START);
    unsigned half = BOOT(HEAP_LIMIT) - start;
    if (heap_next == 0)
        heap_init((unsigned *)start, (unsigned *)(start + half + half), BOOT(HEAP_END) - start);
    else if (zinc_stack_top == 0)
        heap_next = next;
    zinc_stack_top = 0;
    zinc_handlers = 0;
    heap_roots = 0;
    heap_on_collect = zinc_trace_roots;
    heap_on_full = zinc_heap_is_full;
}
