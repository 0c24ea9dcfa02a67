/* Functions as values. A local function has been lambda-lifted, so a closure is
 * only a function with a list of its last arguments. */

Sexp function_close(Sexp function, Sexp values)
{
    NEED(function.tag == FUNCTION, function, "a function");
    NEED(values.tag == LIST || values.tag == NIL, values, "a list");
    function.cdr = values.cdr;
    return function;
}

static void push_elements(Sexp list)
{
    for (; list.tag == LIST; list = heap_get(list.cdr))
        stack_push(heap_get(list.car));
    NEED(list.tag == NIL, list, "a list");
}

static inline unsigned first_argument(void)
{
    if (top < env + 2)
        __fail("{operation R0} finds no activation record at env");
    return env + 2;
}

/* env cont x1 ... xn    =>    the same, then a list of the rest, and the values that are closed in */
void function_apply(void)
{
    const Function *function = (Function *)val_car;
    unsigned count;
    if (val_tag != FUNCTION)
        __fail("{first R0} is called, but is not a procedure", val_tag, val_car, val_cdr);
    count = top - first_argument();
    if (function->has_rest && count >= function->parameters)
        stack_push(list_from_stack(env + 2 + function->parameters, ATOM(NIL, 0)));
    else if (count != function->parameters)
        __fail("{first R0} is called with {arguments R3}", val_tag, val_car, val_cdr, count);
    if (val_cdr)
        push_elements((Sexp){LIST, val_cdr - 1, val_cdr});
    pc = function->address;
}

/* env cont ... (x1 ... xn)    =>    env cont x1 ... xn */
void function_spread(void)
{
    Sexp list = stack_pop();
    top = first_argument();
    push_elements(list);
}

/* A closure is built anew at each mention of its function, so two of one function are the same if their
 * values are. Each cdr is the heap address of the rest of a list, whose first element is just before it. */
int closures_differ(Sexp f, Sexp g)
{
    while (f.cdr != g.cdr) {
        if (!f.cdr || !g.cdr)
            return 1;
        Sexp x = heap_get(f.cdr - 1);
        Sexp y = heap_get(g.cdr - 1);
        if (x.tag != y.tag)
            return 1;
        if (x.tag == LARGE) {
            if (number_order(x, y) != EQUAL)
                return 1;
        } else if (x.car != y.car) {
            return 1;
        } else if (x.cdr != y.cdr && (x.tag != FUNCTION || closures_differ(x, y))) {
            return 1;
        }
        f = heap_get(f.cdr);
        g = heap_get(g.cdr);
    }
    return 0;
}
