/* The EZ machine, from its pages up to its processes. */
#include "ez/objects.h"
#include "ez/machine.h"

#include "ez/pages.c"
#include "ez/heap.c"

#pragma category external
#include "ez/strings.c"
#include "ez/numbers.c"
#include "ez/tables.c"
#include "ez/table_values.c"
#include "ez/link.c"
#include "ez/calls.c"
#include "ez/variables.c"
#include "ez/processes.c"
#include "ez/terminals.c"
#include "ez/errors.c"
#include "ez/scanning.c"
#include "ez/builtins.c"
#include "ez/instructions.c"
#include "ez/image.c"
#include "ez/scheduler.c"
