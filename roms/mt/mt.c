/* The parts of the MT evaluator that are in C. */
#include "mt/sexp.h"

#include "mt/paging.c"

#pragma category external
#include "mt/symbols.c"
#include "mt/numbers.c"
#include "mt/functions.c"
#include "mt/printing.c"
#include "mt/reading.c"
#include "mt/reals.c"
#include "mt/start.c"
