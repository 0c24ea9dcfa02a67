/* Processes, their queues, and semaphores. */

#pragma category schedule

/* The ready queue is a ring of turns. A process joins the one so far ahead: 16 at priority 0,
 * fewer above that, and more below. So each runs in proportion, and none starves. */
static unsigned turns_to_wait(Value process)
{
    static const unsigned above[] = {16, 8, 6, 4, 4, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2};
    Value priority = peek(peek(process + C_PRIORITY) + E_VALUE);
    int n;
    if (priority == ZERO)
        return 16;
    is_privileged = 1;
    priority = as_integer(priority);
    is_privileged = 0;
    n = priority ? integer_of(priority) : 0;
    if (n >= 0)
        return n < 15 ? above[n] : 1;
    return n > -7 ? 16 * (1 - n) : TURNS - 1;
}

static void make_ready_after(Value process, unsigned turns)
{
    unsigned turn = (SAVED->turn + turns) & (TURNS - 1);
    poke(process + C_STATE, READY);
    if (SAVED->first[turn])
        poke(SAVED->last[turn] + C_NEXT, process);
    else
        SAVED->first[turn] = process;
    SAVED->last[turn] = process;
    SAVED->ready_count++;
}

static inline void make_ready(Value process)
{
    make_ready_after(process, turns_to_wait(process));
}

/* There is one. It may have been killed since it joined. */
static Value take_ready(void)
{
    unsigned turn = SAVED->turn;
    Value process;
    while (!(process = SAVED->first[turn]))
        turn = (turn + 1) & (TURNS - 1);
    if (!(SAVED->first[turn] = peek(process + C_NEXT)))
        SAVED->last[turn] = 0;
    poke(process + C_NEXT, 0);
    SAVED->turn = turn;
    SAVED->ready_count--;
    return process;
}

static void switch_soon(void)
{
    wants_switch = 1;
    attend_soon();
}

static void block(unsigned state, Value awaits)
{
    poke(CURRENT + C_STATE, state);
    poke(CURRENT + C_AWAITS, awaits);
    switch_soon();
}

/* The live process whose table this is, or 0. */
static Value process_of(Value x)
{
    Value process = IS_TABLE(x) ? peek(x + T_PROCESS) : 0;
    return process && peek(process + C_TABLE) == x ? process : 0;
}

/* A queue starts at an entry, and goes through the `queue` fields of the processes' records.
 * Programs can change those, so a queue ends at anything that is not waiting in it. */

static Value waiter_at(Value entry, Value head)
{
    Value record = peek(entry + E_VALUE);
    Value process = IS_TABLE(record) ? peek(record + T_PROCESS) : 0;
    return process && peek(process + C_HEAD) == head ? process : 0;
}

static void queue_join(Value head, unsigned state, Value awaits)
{
    Value first = waiter_at(head, head);
    Value link = head;
    Value each = first;
    unsigned steps = peek(SAVED->controls + T_COUNT);
    if (first && peek(peek(first + C_LAST) + C_HEAD) == head)
        each = peek(first + C_LAST);
    for (; each && steps--; each = waiter_at(link, head))
        link = peek(each + C_QUEUE);
    poke(link + E_VALUE, peek(CURRENT + C_RECORD));
    poke(peek(CURRENT + C_QUEUE) + E_VALUE, 0);
    poke(CURRENT + C_HEAD, head);
    poke(CURRENT + C_LAST, CURRENT);
    if (first)
        poke(first + C_LAST, CURRENT);
    block(state, awaits);
}

static void queue_leave(Value process)
{
    Value head = peek(process + C_HEAD);
    Value own = peek(process + C_QUEUE);
    Value link = head;
    Value each;
    unsigned steps = peek(SAVED->controls + T_COUNT);
    while ((each = waiter_at(link, head)) && each != process && steps--)
        link = peek(each + C_QUEUE);
    if (each == process)
        poke(link + E_VALUE, peek(own + E_VALUE));
    if ((each = waiter_at(own, head)))
        poke(each + C_LAST, peek(process + C_LAST));
    poke(own + E_VALUE, 0);
    poke(process + C_HEAD, 0);
    poke(process + C_LAST, process);
}

/* Returns whether there was one to wake. */
static int queue_wake(Value head)
{
    Value process = waiter_at(head, head);
    if (process) {
        queue_leave(process);
        make_ready(process);
    }
    return process != 0;
}

static Value semaphore_entry(Value semaphore, int name)
{
    Value entry = IS_TABLE(semaphore) ? table_entry(semaphore, names[name]) : 0;
    if (!entry)
        error("a semaphore must be a table that can have `count` and `queue`", OFFENDING(semaphore));
    return entry;
}

static Value count_entry(Value semaphore)
{
    Value entry = semaphore_entry(semaphore, N_COUNT);
    if (!peek(entry + E_VALUE))
        poke(entry + E_VALUE, ZERO);
    return entry;
}

static void semaphore_wait(Value semaphore)
{
    Value entry = count_entry(semaphore);
    int count = to_integer(peek(entry + E_VALUE));
    if (count > 0)
        poke(entry + E_VALUE, integer_new(count - 1));
    else
        queue_join(semaphore_entry(semaphore, N_QUEUE), IN_P, semaphore);
}

/* The entry that starts a semaphore's queue, if anything is in that. */
static Value semaphore_queue(Value semaphore)
{
    unsigned place = table_place(semaphore, names[N_QUEUE]);
    return place && peek(place) ? place - E_VALUE : 0;
}

static void semaphore_signal(Value semaphore)
{
    Value entry = count_entry(semaphore);
    Value head = semaphore_queue(semaphore);
    if (!head || !queue_wake(head))
        poke(entry + E_VALUE, integer_new(to_integer(peek(entry + E_VALUE)) + 1));
}

/* Takes a process out of whatever it waits for. A signal that it was woken by, and has not
 * used, goes to the next. */
static void stop_waiting(Value process)
{
    unsigned state = peek(process + C_STATE);
    unsigned line = peek(process + C_LINE);
    Value awaits = peek(process + C_AWAITS);
    poke(process + C_AWAITS, 0);
    if (state == IN_P || state == IN_JOIN)
        queue_leave(process);
    else if (state == IN_READ)
        SAVED->readers[line] = 0;
    else if (state == IN_WRITE)
        SAVED->writers[line] = 0;
    else if (state == IN_ACCEPT)
        SAVED->acceptor = 0;
    else if (awaits && IS_SMALL(table_get(awaits, names[N_COUNT])))
        semaphore_signal(awaits);
}

static void process_end(Value process)
{
    Value table = peek(process + C_TABLE);
    Value joiners = peek(process + C_JOIN);
    Value joiner;
    stop_waiting(process);
    is_privileged = 1;
    poke(process + C_STATE, DEAD);
    poke(process + C_FRAMES, 0);
    poke(table + T_PROCESS, 0);
    poke(peek(process + C_RECORD) + T_PROCESS, 0);
    table_remove(SAVED->controls, table);
    table_remove(SAVED->processes, table);
    is_privileged = 0;
    while ((joiner = waiter_at(joiners, joiners))) {
        poke(joiner + C_AWAITS, 0);
        queue_wake(joiners);
    }
    if (process == SAVED->main)
        main_root = peek(process + C_ROOT);
    if (process == CURRENT || process == SAVED->main)
        switch_soon();
}

/* Starts a table, whose arguments are above `callee`. Returns its control block, or 0. */
static Value process_start(Value table, Value *callee, Value root, unsigned line)
{
    Value procedure = table_get(table, names[N_PROCEDURE]);
    Value process, record;
    Frame first;
    procedure = IS_TABLE(procedure) ? 0 : as_procedure(procedure);
    if (!procedure || IS_SMALL(peek(procedure + P_CODE)))
        return 0;
    first = (Frame){callee + 1, procedure, table, resumption_place(table, procedure), 0};
    if (!first.place)
        return 0;
    bind_entries(table, procedure, callee);
    process = allocate_cleared(VECTOR, PROCESS_WORDS);
    record = table_new();
    table_put(record, names[N_PRIORITY], ZERO);
    table_put(record, names[N_PROCESS], table);
    poke(process + C_PRIORITY, table_entry(record, names[N_PRIORITY]));
    poke(process + C_JOIN, table_entry(record, names[N_JOIN]));
    poke(process + C_QUEUE, table_entry(record, names[N_QUEUE]));
    poke(record + T_IS_RECORD, 1);
    poke(record + T_PROCESS, process);
    poke(table + T_PROCESS, process);
    poke(process + C_TABLE, table);
    poke(process + C_RECORD, record);
    poke(process + C_DEPTH, 1);
    poke(process + C_ROOT, root);
    poke(process + C_LINE, line);
    poke(process + C_LAST, process);
    is_privileged = 1;
    table_put(SAVED->controls, table, process);
    table_put(SAVED->processes, table, record);
    frame_save(process, &first, top + 1);
    /* Its first turn comes before its creator's next, whatever that one's priority. */
    make_ready_after(process, CURRENT ? 1 : turns_to_wait(process));
    COUNT(process);
    return process;
}

/* Has a process raise an error, which abandons its command, as soon as it runs. */
static void process_trouble(Value process, unsigned trouble)
{
    unsigned state = peek(process + C_STATE);
    if (state == DEAD || !peek(process + C_GUARDS))
        return;
    stop_waiting(process);
    poke(process + C_TROUBLE, trouble);
    if (state != READY)
        make_ready(process);
}

#pragma category external
