/* Activations. An ordinary call makes a frame in RAM, and no table. The activation of a
 * table has that table's entries in the place of its variables: the paper's transfer vector.
 *
 * Frames go to the heap when RAM is full or the process stops running, and come back
 * one at a time. */

enum { MAX_DEPTH = 200000 };

static Value call_builtin(unsigned number, Value *arguments, unsigned count);
static void process_end(Value process);

#pragma category schedule

/* Puts a frame, whose words stop before `end`, on top of a process's others in the heap. */
static void frame_save(Value process, const Frame *saved, const Value *end)
{
    const Value *word = saved->variables;
    Value object;
    is_privileged = 1;
    object = allocate(VECTOR, F_WORDS + (end - word));
    is_privileged = 0;
    poke(object + F_CALLER, peek(process + C_FRAMES));
    poke(object + F_PROCEDURE, saved->procedure);
    poke(object + F_TABLE, saved->table);
    poke(object + F_PLACE, saved->place);
    poke(object + F_IS_GUARD, saved->is_guard);
    poke(process + C_FRAMES, object);
    for (object += F_WORDS; word != end; word++)
        poke(object++, *word);
}

/* Saves all frames of the running process. A frame's operands end below the next one's callee. */
static void frames_save(const Value *end)
{
    const Frame *each;
    if (frame != FRAMES)
        frame->place = pc - code;
    for (each = FRAMES + 1; each <= frame; each++)
        frame_save(CURRENT, each, each == frame ? end : each[1].variables - 1);
    frame = FRAMES;
    top = VALUES;
}

/* RAM has no frame. Returns whether the heap had one. */
static int frame_restore(void)
{
    Value object = peek(CURRENT + C_FRAMES);
    unsigned end;
    if (!object)
        return 0;
    poke(CURRENT + C_FRAMES, peek(object + F_CALLER));
    frame = FRAMES + 1;
    frame->procedure = peek(object + F_PROCEDURE);
    frame->table = peek(object + F_TABLE);
    frame->place = peek(object + F_PLACE);
    frame->is_guard = peek(object + F_IS_GUARD);
    top = VALUES + 1;
    *top = 0;
    frame->variables = top + 1;
    for (end = object + peek(object), object += F_WORDS; object != end; object++)
        *++top = peek(object);
    return 1;
}

#pragma category external

static inline void frame_resume(void)
{
    variables = frame->variables;
    code = get(frame->procedure + P_CODE);
    pc = code + frame->place;
}

/* Makes sure of RAM for one more frame, whose callee and arguments are on top. Returns where the callee is. */
static Value *frame_room(unsigned count)
{
    Value *callee = top - count;
    if (frame < FRAMES + FRAME_ROOM && top < VALUES + (VALUE_ROOM - 2 * PROCEDURE_ROOM))
        return callee;
    frames_save(callee);
    do
        *++top = *callee++;
    while (count--);
    return VALUES + 1;
}

static void frame_push(Value procedure, Value table, unsigned place, Value *callee)
{
    frame->place = pc - code;
    frame++;
    frame->variables = callee + 1;
    frame->procedure = procedure;
    frame->table = table;
    frame->place = place;
    frame->is_guard = 0;
    frame_resume();
    STATE->depth++;
}

/* Ends the newest activation. Returns whether the process has another. */
static int frame_pop(void)
{
    if (frame->is_guard)
        set(CURRENT + C_GUARDS, get(CURRENT + C_GUARDS) - 1);
    STATE->depth--;
    top = frame->variables - 2;
    if (--frame == FRAMES && !frame_restore())
        return 0;
    frame_resume();
    return 1;
}

/* Where in its procedure's code an activation goes on, or 0. */
static unsigned resumption_place(Value table, Value procedure)
{
    Value points = get(procedure + P_POINTS);
    Value point = table_get(table, names[N_RESUMPTION]);
    point = point ? as_integer(point) : ZERO + 1;
    if (!IS_SMALL(point) || point <= ZERO || 3 * (point - ZERO) > vector_length(points))
        return 0;
    return get(points + 3 * (point - ZERO) - 2);
}

/* Turns the arguments above a callee into the entries of its table. */
static void bind_entries(Value table, Value procedure, Value *callee)
{
    Value variable_names = get(procedure + P_VARIABLES);
    unsigned count = vector_length(variable_names), i;
    unsigned parameters = get(procedure + P_PARAMETERS);
    for (i = 1; i <= count; i++) {
        Value entry = table_variable(table, get(variable_names + i));
        if (i <= parameters && callee + i <= top && callee[i])
            set(entry + E_VALUE, callee[i]);
        callee[i] = entry;
    }
    top = callee + count;
}

/* callee x1 ... xn    =>    its activation, or a built-in's result */
static void call(unsigned count)
{
    Value *callee = top - count;
    Value procedure = *callee;
    Value table = 0;
    unsigned place = 1;
    if (!IS_PROCEDURE(procedure)) {
        if (IS_TABLE(procedure))
            procedure = table_get(table = procedure, names[N_PROCEDURE]);
        procedure = to_procedure(procedure);
    }
    if (IS_SMALL(get(procedure + P_CODE))) {
        /* One that has made a call of its own has left its result to that. */
        Value result = call_builtin(get(procedure + P_CODE), callee + 1, count);
        if (result != VECTOR) {
            top = callee;
            *top = result;
        }
        return;
    }
    if (STATE->depth >= MAX_DEPTH && !get(procedure + P_IS_SYSTEM))
        error("stack overflow: 200,000 calls are under way", 0);
    if (table) {
        if (!(place = resumption_place(table, procedure)))
            error("invalid resumption point", table_get(table, names[N_RESUMPTION]));
        bind_entries(table, procedure, callee);
    } else {
        Value *last = callee + get(procedure + P_PARAMETERS);
        if (top > last)
            top = last;
        for (last = callee + vector_length(get(procedure + P_VARIABLES)); top < last;)
            *++top = 0;
    }
    COUNT(call);
    frame_push(procedure, table, place, frame_room(top - callee));
}

static void return_value(Value result, unsigned next_point)
{
    if (frame->table)
        table_put(frame->table, names[N_RESUMPTION], ZERO + next_point);
    if (frame_pop())
        *++top = result;
    else
        process_end(CURRENT);
}
