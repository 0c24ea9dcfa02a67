/* The console's lines, as the processes Input and Output see them. Line 0 is the host's
 * own, and each other is a client of the server. */

enum { MAX_PIECE = 1024 };

/* On a client's line, which goes on for the next client, this byte is the end of one's input. */
enum { FINISH = 0xFF };

static unsigned lit_lines; /* those that a reader waits for, and that have nothing */
static unsigned seen_keys;

static inline unsigned line_bit(unsigned line)
{
    return 1u << line;
}

static unsigned served_lines(void)
{
    return PORT(KEYS) & KEY_SERVER ? (1u << LINES) - 2 : 1;
}

/* Whether the host wants the scheduler. It ends a line's input to stop a wait for that. */
static int is_called_away(void)
{
    unsigned keys = PORT(KEYS);
    return keys & KEY_STOP || (keys ^ seen_keys) & ~KEY_SERVER & 0xFFFF0000u;
}

/* What has come on the process's line, up to a newline. It fails at the end of the input. */
static Value line_receive(void)
{
    unsigned line = get(CURRENT + C_LINE);
    unsigned bit = line_bit(line);
    char *text = (char *)STATE->text;
    unsigned length = 0;
    PORT(LEDS) = lit_lines &= ~bit;
    PORT(CONSOLE_LINE) = line;
    while (length < MAX_PIECE && served_lines() & bit && PORT(CONSOLE_READY) & bit) {
        int byte = PORT(CONSOLE);
        if (line && byte == FINISH)
            return 0;
        if (byte < 0 && !length && !is_called_away())
            return 0;
        if (byte < 0)
            break;
        text[length++] = byte;
        if (byte == '\n')
            break;
    }
    return string_from(text, length);
}

/* A client's line takes nothing while there is no server, or the client is behind. */
static int line_has_room(unsigned line)
{
    return !line || served_lines() & ~PORT(KEYS) & line_bit(line);
}

static void line_send(Value string)
{
    Text text = text_of(string);
    PORT(CONSOLE_LINE) = get(CURRENT + C_LINE);
    while (text.length--)
        PORT(CONSOLE) = get(text.at++);
}

#pragma category schedule

static inline int is_live(Value process)
{
    return process && peek(process + C_STATE) != DEAD;
}

/* The lines that are to be read: one whose reader someone waits for, and one that has no
 * command interpreter yet. So nothing is read ahead. */
static unsigned wanted_lines(void)
{
    unsigned served = served_lines();
    unsigned wanted = 0, line, bit;
    for (line = 0, bit = 1; bit <= served; line++, bit += bit) {
        Value reader = SAVED->readers[line];
        if (line && !is_live(SAVED->shells[line]))
            wanted |= SAVED->acceptor ? bit : 0;
        else if (reader && semaphore_queue(peek(reader + C_AWAITS)))
            wanted |= bit;
    }
    return wanted & served;
}

static void wake(Value *waiter)
{
    if (*waiter) {
        poke(*waiter + C_AWAITS, 0);
        make_ready(*waiter);
        *waiter = 0;
    }
}

/* Wakes the processes whose lines are ready. Returns the lines that are wanted and are not. */
static unsigned lines_poll(void)
{
    unsigned wanted = wanted_lines();
    unsigned ready = wanted ? wanted & PORT(CONSOLE_READY) : 0;
    unsigned served = served_lines();
    unsigned line, bit;
    for (line = 0, bit = 1; bit <= served; line++, bit += bit) {
        if (ready & bit)
            wake(line && !is_live(SAVED->shells[line]) ? &SAVED->acceptor : &SAVED->readers[line]);
        if (SAVED->writers[line] && line_has_room(line))
            wake(&SAVED->writers[line]);
    }
    return wanted & ~ready;
}

#pragma category external

/* The number of a client that has come and has no command interpreter, or a failure. */
static Value line_accept(void)
{
    unsigned ready = PORT(CONSOLE_READY);
    unsigned line;
    for (line = 1; line < LINES; line++)
        if (ready & line_bit(line) && !is_live(SAVED->shells[line]))
            return ZERO + line;
    return 0;
}
