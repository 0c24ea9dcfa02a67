/* Run-time errors. Nothing here allocates, since the error may be that nothing can. */

enum { SHOWN_CHARACTERS = 100, SHOWN_CALLS = 8, SHOWN_PROCESSES = 20 };

static volatile int *error_port;
static int has_failed; /* an item of the host's */

/* A client gets its own errors. */
static void errors_open(void)
{
    unsigned line = get(CURRENT + C_LINE);
    error_port = &PORT(ERRORS);
    if (line && served_lines() & line_bit(line)) {
        PORT(CONSOLE_LINE) = line;
        error_port = &PORT(CONSOLE);
    }
}

static void say(const char *text)
{
    while (*text)
        *error_port = *text++;
}

static void say_codes(const char *text, unsigned length)
{
    while (length--)
        *error_port = *text++;
}

static void say_number(Value x)
{
    char text[NUMBER_ROOM];
    say_codes(text, number_format(text, x));
}

/* As `image` has it, in at most four characters. Returns how many. */
static unsigned character_image(char *text, unsigned character)
{
    text[0] = '\\';
    text[1] = character == '\n' ? 'n' : character == '\t' ? 't' : character == '\b' ? 'b' : 0;
    if (text[1])
        return 2;
    if (character >= ' ' && character <= '~') {
        text[0] = character;
        return 1;
    }
    text[1] = '0' + (character >> 6);
    text[2] = '0' + (character >> 3 & 7);
    text[3] = '0' + (character & 7);
    return 4;
}

/* The host has made it fit for a terminal. */
static void say_name(Value string)
{
    Text text = text_of(string);
    while (text.length--)
        *error_port = get(text.at++);
}

static void say_value(Value x)
{
    char image[4];
    Text text;
    unsigned i;
    if (IS_NUMBER(x)) {
        say_number(x);
    } else if (IS_TABLE(x)) {
        say("a table");
    } else if (IS_PROCEDURE(x)) {
        say("the procedure ");
        say_name(get(x + P_NAME));
    } else {
        text = text_of(x);
        say("\"");
        for (i = 0; i < text.length && i < SHOWN_CHARACTERS; i++)
            say_codes(image, character_image(image, get(text.at + i)));
        say(i < text.length ? "\"..." : "\"");
    }
}

/* `f (a.ez:3)`, for the instruction before a place in the code. */
static void say_place(Value procedure, unsigned place)
{
    Value lines = get(procedure + P_LINES);
    unsigned pair = vector_length(lines) - 1;
    while (pair > 1 && get(lines + pair) >= place)
        pair -= 2;
    say_name(get(procedure + P_NAME));
    say(" (");
    say_name(get(procedure + P_FILE));
    say(":");
    say_number(ZERO + get(lines + pair + 1));
    say(")");
}

/* The first of some saved frames that is not the system's, or 0. */
static Value users_frame(Value saved)
{
    while (saved && get(get(saved + F_PROCEDURE) + P_IS_SYSTEM))
        saved = get(saved + F_CALLER);
    return saved;
}

static void say_call(unsigned *shown, Value procedure, unsigned place)
{
    if (get(procedure + P_IS_SYSTEM))
        return;
    if (*shown < SHOWN_CALLS) {
        say(*shown ? "\n  called from " : ", in ");
        say_place(procedure, place);
    } else if (*shown == SHOWN_CALLS) {
        say("\n  and so on");
    }
    ++*shown;
}

/* Ends an error's message, and drops activations up to one that guards against errors. */
static void unwind(void)
{
    unsigned shown = 0;
    int is_guard = 0, has_caller = 1;
    is_privileged = 0;
    PORT(HOST_LOAD) = 0;
    say("\n  at cycle ");
    say(STATE->cycle);
    COUNT(error);
    while (has_caller && !is_guard) {
        say_call(&shown, frame->procedure, pc - code);
        is_guard = frame->is_guard;
        has_caller = frame_pop();
    }
    say("\n");
    has_failed |= CURRENT == SAVED->main;
    if (has_caller)
        *++top = 0;
    else
        process_end(CURRENT);
    abandon();
}

static void error(const char *message, Value value)
{
    errors_open();
    say("error: ");
    say(message);
    if (value == NO_VALUE) {
        say(", but there is no value");
    } else if (value) {
        say(", but it is ");
        say_value(value);
    }
    unwind();
}

/* Says the host's answer, without its last newline. */
static void compile_error(const unsigned *answer)
{
    errors_open();
    say("error: ");
    say_codes((const char *)answer + 2, answer[1] - 1);
    unwind();
}

static void say_process(Value table)
{
    Value procedure = table_get(table, names[N_PROCEDURE]);
    if (process_of(table) == SAVED->main) {
        say("the program");
        return;
    }
    say("process ");
    say_number(ZERO + get(table + SERIAL));
    if (IS_PROCEDURE(procedure)) {
        say(" of ");
        say_name(get(procedure + P_NAME));
    }
}

/* By the name that a process's root has for it, if any. */
static void say_semaphore(Value semaphore, Value root)
{
    unsigned used = IS_TABLE(root) && get(root + T_BUCKETS) ? get(root + T_USED) : 0;
    for (; used; used--) {
        Value entry = get(get(root + T_ITEMS) + used);
        if (get(entry + E_VALUE) == semaphore && IS_STRING(get(entry + E_KEY))) {
            say_value(get(entry + E_KEY));
            return;
        }
    }
    say("that is table ");
    say_number(ZERO + get(semaphore + SERIAL));
}

/* Who waits for what, but for the system's own processes. */
static void say_waiters(void)
{
    unsigned shown = 0, i;
    error_port = &PORT(ERRORS);
    say("error: deadlock: every process is blocked");
    for (i = 1; i <= get(SAVED->controls + T_USED); i++) {
        Value entry = get(get(SAVED->controls + T_ITEMS) + i);
        Value process = get(entry + E_VALUE);
        Value saved = get(entry + E_KEY) ? users_frame(get(process + C_FRAMES)) : 0;
        unsigned state = get(process + C_STATE);
        if (!saved || (state != IN_P && state != IN_JOIN) || shown++ >= SHOWN_PROCESSES)
            continue;
        say("\n  ");
        say_process(get(process + C_TABLE));
        say(", in ");
        say_place(get(saved + F_PROCEDURE), get(saved + F_PLACE));
        if (state == IN_JOIN) {
            say(", waits for the end of ");
            say_process(get(process + C_AWAITS));
        } else {
            say(", waits on the semaphore ");
            say_semaphore(get(process + C_AWAITS), get(process + C_ROOT));
        }
    }
    if (shown > SHOWN_PROCESSES) {
        say("\n  and ");
        say_number(ZERO + shown - SHOWN_PROCESSES);
        say(" more");
    }
}

static void raise_trouble(unsigned trouble)
{
    set(CURRENT + C_TROUBLE, 0);
    if (trouble == INTERRUPTED)
        error("interrupted", 0);
    unwind();
}
