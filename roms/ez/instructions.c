/* The virtual machine's instructions. Comments write the stack with its top on the right,
 * and `h k` is a reference. */

static inline unsigned operand(void)
{
    return fetch_word(pc++);
}

static inline void push(Value x)
{
    *++top = x;
}

static inline void jump_if(int condition)
{
    pc = condition ? code + fetch_word(pc) : pc + 1;
}

static void op_fail(void) { push(0); }
static void op_constant(void) { push(operand()); }
static void op_local(void) { push(local_get(operand())); }
static void op_global(void) { push(get(operand() + E_VALUE)); }
static void op_root(void) { push(get(CURRENT + C_ROOT)); }
static void op_pop(void) { top--; }

/* Pick n:  x y1 ... yn  =>  x y1 ... yn x */
static void op_pick(void) { push(*(top - operand())); }

/* x  =>  x, which is stored unless it has failed */
static void op_set_local(void)
{
    unsigned number = operand();
    if (*top)
        local_set(number, *top);
}

static void op_set_global(void)
{
    Value entry = operand();
    if (*top)
        set(entry + E_VALUE, *top);
}

static void op_jump(void) { jump_if(1); }
static void op_unless(void) { jump_if(!*top--); }

/* x  =>  x, if that decides and it jumps; or else nothing */
static void op_and(void)
{
    jump_if(!*top);
    top -= *top != 0;
}

static void op_or(void)
{
    jump_if(*top != 0);
    top -= *top == 0;
}

static void op_not(void) { *top = *top ? 0 : names[N_EMPTY]; }
static void op_numeric(void) { *top = to_number(*top); }

static void op_negate(void)
{
    Value x = to_number(*top);
    *top = TYPE(x) == REAL ? real_new(double_negate(real_of(x))) : integer_new(-integer_of(x));
}

/* x y  =>  the result */
#define BINARY(name, result) \
    static void name(void)   \
    {                        \
        Value x = top[-1];   \
        Value y = top[0];    \
        x = (result);        \
        *--top = x;          \
    }

static Value residue(Value x, Value y)
{
    int a = to_integer(x);
    int b = to_integer(y);
    if (!b)
        error("residue by zero", 0);
    return integer_new(a % b);
}

static Value joined(Value x, Value y)
{
    if (IS_TABLE(x) && IS_TABLE(y))
        return table_join(x, y);
    x = to_string(x);
    return string_join(x, to_string(y));
}

/* y, after any conversion, if x and y are in one of these orders. */
static Value compared(Value x, Value y, int orders)
{
    int order;
    if (IS_SMALL(x) && IS_SMALL(y)) {
        order = order_of(x, y);
    } else if (!x || !y) {
        return 0;
    } else if (IS_NUMBER(x) || IS_NUMBER(y)) {
        x = to_number(x);
        y = to_number(y);
        order = number_order(x, y);
    } else if (IS_STRING(x) && IS_STRING(y)) {
        order = order_of(string_compare(x, y), 0);
    } else if (TYPE(x) != TYPE(y)) {
        order = order_of(x, y);
    } else {
        order = get(x + SERIAL);
        order = order_of(order, get(y + SERIAL));
    }
    return order & orders ? y : 0;
}

#define ARE_SMALL(sum) (IS_SMALL(x) && IS_SMALL(y) && IS_SMALL(sum))

BINARY(op_add, ARE_SMALL(x + y - ZERO) ? x + y - ZERO : calculate(ADD, x, y))
BINARY(op_subtract, ARE_SMALL(x - y + ZERO) ? x - y + ZERO : calculate(SUBTRACT, x, y))
BINARY(op_multiply, calculate(MULTIPLY, x, y))
BINARY(op_divide, calculate(DIVIDE, x, y))
BINARY(op_residue, residue(x, y))
BINARY(op_join, joined(x, y))
BINARY(op_less, compared(x, y, LESS))
BINARY(op_at_most, compared(x, y, LESS | EQUAL))
BINARY(op_equal, compared(x, y, EQUAL))
BINARY(op_unequal, compared(x, y, LESS | GREATER | UNORDERED))
BINARY(op_at_least, compared(x, y, GREATER | EQUAL))
BINARY(op_greater, compared(x, y, GREATER))
BINARY(op_index, element(x, y))

/* x i j  =>  x[i:j] */
static void op_slice(void)
{
    top[-2] = slice(top[-2], top[-1], top[0]);
    top -= 2;
}

/* i n  =>  i i+n */
static void op_span(void)
{
    int i = to_integer(top[-1]);
    *top = integer_new(i + to_integer(*top));
}

static void op_table(void) { push(table_new()); }

/* t k x  =>  t.  Item leaves out what has failed, and Field makes an unset entry of it. */
static void op_item(void)
{
    if (*top)
        store(top[-2], top[-1], *top);
    top -= 2;
}

static void op_field(void)
{
    table_put(top[-2], top[-1], *top);
    top -= 2;
}

static void op_record(void) { set(*top + T_IS_RECORD, 1); }

static void op_refer_local(void)
{
    push(LOCAL);
    push(operand());
}

static void op_refer_global(void)
{
    push(operand());
    push(0);
}

static void op_refer_root(void)
{
    push(ROOT);
    push(0);
}

/* f i  =>  h k.  Only a call of `arg` is a variable. */
static void op_refer_call(void)
{
    Value callee = top[-1];
    int number = IS_PROCEDURE(callee) && get(callee + P_CODE) == ARG ? parameter_number(*top) : -1;
    if (number < 0)
        error("variable expected", 0);
    top[-1] = LOCAL;
    top[0] = number;
}

/* h k  =>  the holder for that variable's keys */
BINARY(op_into, holder_in(x, y))

/* x  =>  x, as a holder. It is in no variable, so it must be a table already. */
static void op_holder(void)
{
    refuse_editing(*top);
    if (!IS_TABLE(*top))
        error("variable expected", *top);
}

/* h k  =>  h k x */
static void op_fetch(void) { push(fetch(top[-1], top[0])); }

/* h k x  =>  x */
static void op_store(void)
{
    top[-2] = *top && store(top[-2], top[-1], *top) ? *top : 0;
    top -= 2;
}

/* h k i j  =>  h k i j x */
static void op_fetch_slice(void) { push(slice(fetch(top[-3], top[-2]), top[-1], top[0])); }

/* h k i j x  =>  the whole new value */
static void op_store_slice(void)
{
    top[-2] = *top ? spliced(fetch(top[-4], top[-3]), top[-2], top[-1], *top) : 0;
    top -= 2;
    op_store();
}

static void op_call(void) { call(operand()); }

/* The operand is the resumption point that comes next. */
static void op_return(void) { return_value(*top, operand()); }

/* A full heap still has room for so many keys, since it takes a loop to kill or remove what fills it. */
enum { SPARE_KEYS = 1 << 18 };

/* x  =>  x keys 0 */
static void op_keys(void)
{
    Value x = *top;
    unsigned point = IS_PROCEDURE(x) ? point_count(x) : 0;
    is_privileged = !heap_ceiling && IS_TABLE(x) && get(x + T_COUNT) <= SPARE_KEYS;
    push(IS_TABLE(x) ? table_keys(x) : vector_new(point));
    is_privileged = 0;
    for (; point; point--)
        set(*top + point, ZERO + point);
    push(0);
}

/* x keys n  =>  x keys n' key.  It jumps when none is left that x still has. */
static void op_next(void)
{
    Value key = 0;
    while (!key && *top < vector_length(top[-1])) {
        key = get(top[-1] + ++*top);
        if (IS_TABLE(top[-2]) && !table_place(top[-2], key))
            key = 0;
    }
    jump_if(!key);
    if (key)
        push(key);
}

/* Images hold these by their numbers, so a new one goes last. The compiler has the same list. */
void (*const operations[])(void) = {
    op_fail,      op_constant,    op_local,        op_global,       op_root,       op_pop,
    op_pick,      op_set_local,   op_set_global,   op_jump,         op_unless,     op_and,
    op_or,        op_not,         op_numeric,      op_negate,       op_add,        op_subtract,
    op_multiply,  op_divide,      op_residue,      op_join,         op_less,       op_at_most,
    op_equal,     op_unequal,     op_at_least,     op_greater,      op_index,      op_slice,
    op_span,      op_table,       op_item,         op_field,        op_record,     op_refer_local,
    op_refer_global, op_refer_root, op_refer_call, op_into,         op_holder,     op_fetch,
    op_store,     op_fetch_slice, op_store_slice,  op_call,         op_return,     op_keys,
    op_next,
};
