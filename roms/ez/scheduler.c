/* The scheduler. It is called when a process's instructions are used up, and after one that
 * blocks or fills the heap. Nothing here depends on the clock, so a run with given input is
 * always the same. */

enum { SWITCHES_TO_A_POLL = 8 };

static int until_poll;
static unsigned turn_fuel;   /* what the running process was given */
static unsigned quiet_lines; /* as of the last poll */

#pragma category schedule

static void suspend(void)
{
    if (peek(CURRENT + C_STATE) != DEAD) {
        frames_save(top + 1);
        poke(CURRENT + C_DEPTH, STATE->depth);
    }
    if (peek(CURRENT + C_STATE) == READY)
        make_ready(CURRENT);
    frame = FRAMES;
    top = VALUES;
    CURRENT = 0;
}

void process_resume(Value process)
{
    COUNT(switch);
    CURRENT = process;
    STATE->depth = peek(process + C_DEPTH);
    poke(process + C_AWAITS, 0);
    frame_restore();
    frame_resume();
    fuel = turn_fuel = STATE->quantum;
    if (peek(process + C_TROUBLE))
        raise_trouble(peek(process + C_TROUBLE));
}

/* A line that has just gone quiet has had its commands done, and is told so once they are saved. */
static void poll(void)
{
    quiet_lines = lines_poll();
    until_poll = SWITCHES_TO_A_POLL;
    if (quiet_lines & ~lit_lines && PORT(KEYS) & KEY_IMAGE)
        until_flush = 0;
    else
        PORT(LEDS) = lit_lines = quiet_lines;
}

static void take_interrupts(void)
{
    unsigned keys = PORT(KEYS);
    unsigned changed = (keys ^ seen_keys) >> 16;
    unsigned line;
    seen_keys = keys;
    for (line = 0; line < LINES; line++, changed >>= 1)
        if (changed & 1 && SAVED->shells[line])
            process_trouble(SAVED->shells[line], INTERRUPTED);
}

/* The host wakes a server with a byte on line 0. This wait stands for the paper's idle process. */
static void idle(void)
{
    int is_server = PORT(KEYS) & KEY_SERVER;
    if (is_server && (SAVED->acceptor || !peek(SAVED->main + C_GUARDS))) {
        PORT(CONSOLE_WAIT) = quiet_lines | 1;
        PORT(CONSOLE_LINE) = 0;
        while (PORT(CONSOLE_READY) & 1)
            (void)PORT(CONSOLE);
    } else if (quiet_lines && !is_server) {
        PORT(CONSOLE_WAIT) = quiet_lines;
    } else {
        say_waiters();
        process_trouble(SAVED->main, DEADLOCKED);
    }
}

/* No process is running. */
static Value choose(void)
{
    for (;;) {
        /* A client may have killed it. */
        if (!is_live(SAVED->main) && PORT(KEYS) & KEY_SERVER)
            main_start(0);
        if (!is_live(SAVED->main) || (PORT(KEYS) & KEY_STOP && is_whole)) {
            image_flush();
            PORT(HALT) = has_failed;
        }
        if (is_called_away())
            take_interrupts();
        if (!SAVED->ready_count || --until_poll <= 0)
            poll();
        if (until_flush <= 0 && is_whole) {
            image_flush();
            PORT(LEDS) = lit_lines = quiet_lines;
            until_flush = STATE->flush_interval;
        }
        if (SAVED->ready_count) {
            Value process = take_ready();
            if (is_live(process))
                return process;
        } else {
            image_flush();
            idle();
        }
    }
}

void scheduler_attend(void)
{
    fuel = held_fuel;
    held_fuel = 0;
    if (wants_collection) {
        heap_collect();
        if (CURRENT && !wants_switch && heap_is_overfull())
            error("out of memory; raise --heap", 0);
    }
    if (CURRENT && !wants_switch) {
        if (fuel)
            return;
        /* The library's procedures are short, and hold the terminals' semaphores. */
        fuel = peek(frame->procedure + P_IS_SYSTEM);
        if (fuel)
            return;
        COUNT(preemption);
        until_poll = 0;
    }
    wants_switch = 0;
    if (CURRENT) {
        until_flush -= turn_fuel - fuel;
        is_whole = 1;
        suspend();
    }
    process_resume(choose());
}
