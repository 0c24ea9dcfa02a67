/* The built-in procedures. Each is atomic. One that returns VECTOR has made a call in its own place. */

/* `write` joins its arguments, and leaves the rest to the library's `put`. */
BUILTIN(builtin_write)
{
    Value parts = vector_new(count);
    unsigned i;
    for (i = 0; i < count; i++)
        set(parts + 1 + i, as_string(arguments[i]));
    arguments[0] = count == 1 && get(parts + 1) ? get(parts + 1) : strings_joined(parts);
    arguments[-1] = table_get(SAVED->system, names[N_PUT]);
    top = arguments;
    call(1);
    return VECTOR;
}

BUILTIN(builtin_size)
{
    Value x = ARGUMENT(0);
    if (!x)
        return 0;
    return ZERO + (IS_TABLE(x) ? get(x + T_COUNT) : get(to_string(x) + S_LENGTH));
}

BUILTIN(builtin_type)
{
    Value x = ARGUMENT(0);
    if (IS_NUMBER(x))
        return names[IS_INTEGER(x) ? N_INTEGER : N_REAL];
    return names[!x ? N_EMPTY : IS_STRING(x) ? N_STRING : IS_TABLE(x) ? N_TABLE : N_A_PROCEDURE];
}

#define CONVERSION(name, function)    \
    BUILTIN(name)                     \
    {                                 \
        return function(ARGUMENT(0)); \
    }

CONVERSION(builtin_integer, as_integer)
CONVERSION(builtin_numeric, as_number)
CONVERSION(builtin_string, as_string)
CONVERSION(builtin_proc, as_procedure)
CONVERSION(builtin_table, as_table)

BUILTIN(builtin_remove)
{
    unsigned i;
    for (i = 1; i < count && IS_TABLE(arguments[0]); i++)
        if (arguments[i])
            table_remove(arguments[0], arguments[i]);
    return 0;
}

/* The number among the running procedure's variables of its parameter i, or -1. */
static int parameter_number(Value i)
{
    unsigned number = to_integer(i) - 1;
    return number < get(frame->procedure + P_PARAMETERS) ? (int)number : -1;
}

BUILTIN(builtin_arg)
{
    int number = parameter_number(ARGUMENT(0));
    return number < 0 ? 0 : local_get(number);
}

#pragma category schedule

/* Whether a process has been created since the last command began. */
static int has_created;

BUILTIN(builtin_create)
{
    Value x = ARGUMENT(0);
    Value table = IS_TABLE(x) ? table_part(x, ALL, 0, 0) : (x = as_procedure(x)) ? activation_new(x) : 0;
    has_created = 1;
    return table && process_start(table, arguments, peek(CURRENT + C_ROOT), peek(CURRENT + C_LINE)) ? table : 0;
}

BUILTIN(builtin_join)
{
    Value process = process_of(ARGUMENT(0));
    if (process)
        queue_join(peek(process + C_JOIN), IN_JOIN, arguments[0]);
    return 0;
}

BUILTIN(builtin_die)
{
    process_end(CURRENT);
    return 0;
}

BUILTIN(builtin_kill)
{
    Value process = process_of(ARGUMENT(0));
    if (process)
        process_end(process);
    return 0;
}

BUILTIN(builtin_pause)
{
    switch_soon();
    return 0;
}

BUILTIN(builtin_p)
{
    semaphore_wait(ARGUMENT(0));
    return 0;
}

BUILTIN(builtin_v)
{
    semaphore_signal(ARGUMENT(0));
    return 0;
}

#pragma category external

/* The rest are the library's alone, which gives them no wrong arguments. */

/* attempt(f, x) calls f(x), and fails if that meets an error. New processes have a turn first, so
 * that a command finds the locals of a server that the one before it has created. */
BUILTIN(builtin_attempt)
{
    if (has_created)
        switch_soon();
    has_created = 0;
    heap_relieve();
    arguments[-1] = arguments[0];
    arguments[0] = arguments[1];
    top = arguments;
    call(1);
    frame->is_guard = 1;
    set(CURRENT + C_GUARDS, get(CURRENT + C_GUARDS) + 1);
    return VECTOR;
}

/* An item of the host's is | words to the next | whether it is echoed | the compiler's answer |. */
static unsigned *last_item;

BUILTIN(builtin_next)
{
    while (*STATE->items) {
        last_item = STATE->items;
        STATE->items += last_item[0];
        if (last_item[2] == COMPILED)
            return link(last_item + 3, root_table());
        errors_open();
        say_codes((char *)last_item + 4, last_item[3]);
        has_failed = 1;
    }
    return 0;
}

BUILTIN(builtin_echoes)
{
    return last_item[1] ? ZERO : 0;
}

BUILTIN(builtin_unfinished)
{
    return get(arguments[0] + S_LENGTH) <= TEXT_ROOM && *host_compile(arguments[0]) == UNFINISHED ? ZERO : 0;
}

/* The value of a name in the process's scope. */
BUILTIN(builtin_visible)
{
    unsigned place = scope_place(get(CURRENT + C_ROOT), arguments[0]);
    return place ? get(place) : 0;
}

BUILTIN(builtin_clear)
{
    table_put(arguments[0], arguments[1], 0);
    return 0;
}

BUILTIN(builtin_self)
{
    return get(CURRENT + C_TABLE);
}

BUILTIN(builtin_alive)
{
    return process_of(ARGUMENT(0)) ? ZERO : 0;
}

BUILTIN(builtin_terminal)
{
    return ZERO + get(CURRENT + C_LINE);
}

/* attach(p, line, is_interpreter) gives a process that has not run yet to a line. */
BUILTIN(builtin_attach)
{
    Value process = process_of(arguments[0]);
    set(process + C_LINE, arguments[1] - ZERO);
    if (ARGUMENT(2))
        SAVED->shells[arguments[1] - ZERO] = process;
    return arguments[0];
}

/* await(s) waits until a process waits on the semaphore s, and the line has something. */
BUILTIN(builtin_await)
{
    SAVED->readers[get(CURRENT + C_LINE)] = CURRENT;
    block(IN_READ, arguments[0]);
    return 0;
}

BUILTIN(builtin_receive)
{
    return line_receive();
}

/* Fails if it could not send yet, and has waited for room. */
BUILTIN(builtin_send)
{
    unsigned line = get(CURRENT + C_LINE);
    if (line_has_room(line)) {
        line_send(ARGUMENT(0) ? to_string(arguments[0]) : names[N_EMPTY]);
        return ZERO;
    }
    SAVED->writers[line] = CURRENT;
    block(IN_WRITE, 0);
    return 0;
}

BUILTIN(builtin_serves)
{
    return PORT(KEYS) & KEY_SERVER ? ZERO : 0;
}

/* Fails if no client has come yet, and it has waited for one. */
BUILTIN(builtin_accept)
{
    Value line = line_accept();
    if (!line) {
        SAVED->acceptor = CURRENT;
        block(IN_ACCEPT, 0);
    }
    return line;
}

/* Images hold these by their numbers, from 1, so a new one goes last. */
static const struct {
    const char *name;
    Value (*run)(Value *, unsigned);
} builtins[] = {
    {"`arg`", builtin_arg},         {"`write`", builtin_write},     {"`size`", builtin_size},
    {"`type`", builtin_type},       {"`integer`", builtin_integer}, {"`numeric`", builtin_numeric},
    {"`string`", builtin_string},   {"`proc`", builtin_proc},       {"`table`", builtin_table},
    {"`remove`", builtin_remove},   {"`find`", builtin_find},       {"`match`", builtin_match},
    {"`upto`", builtin_upto},       {"`many`", builtin_many},       {"`map`", builtin_map},
    {"`image`", builtin_image},     {"`create`", builtin_create},   {"`join`", builtin_join},
    {"`die`", builtin_die},         {"`kill`", builtin_kill},       {"`pause`", builtin_pause},
    {"`P`", builtin_p},             {"`V`", builtin_v},             {"`attempt`", builtin_attempt},
    {"`next`", builtin_next},       {"`echoes`", builtin_echoes},   {"`unfinished`", builtin_unfinished},
    {"`visible`", builtin_visible}, {"`clear`", builtin_clear},     {"`self`", builtin_self},
    {"`alive`", builtin_alive},     {"`terminal`", builtin_terminal}, {"`attach`", builtin_attach},
    {"`await`", builtin_await},     {"`receive`", builtin_receive}, {"`send`", builtin_send},
    {"`serves`", builtin_serves},   {"`accept`", builtin_accept},
};

enum { ARG = 1, BUILTINS = sizeof builtins / sizeof builtins[0] };

static Value call_builtin(unsigned number, Value *arguments, unsigned count)
{
    return builtins[number - 1].run(arguments, count);
}
