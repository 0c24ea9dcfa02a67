/* The parts of the FP machine that are in C. Only what a program reaches is linked. */
#include "fp/objects.h"
#include "fp/heap.c"
#include "fp/numbers.c"
#include "fp/arithmetic.c"
#include "fp/sequences.c"
#include "fp/logic.c"
#include "fp/inserts.c"
#include "fp/printing.c"
#include "fp/lexicon.c"
#if __BETH_WIDTH__ == 32
#include "fp/reals.c"
#endif
