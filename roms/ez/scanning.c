/* The built-ins that look into strings. */

/* A built-in's arguments. One that is missing has no value. */
#define ARGUMENT(n) ((n) < count ? arguments[n] : 0)
#define BUILTIN(name) static Value name(Value *arguments, unsigned count)

/* What f(x, s, i, j) works on. A position in the whole of s is an address less `origin`. */
typedef struct {
    Text pattern;
    unsigned origin, at, end;
} Scan;

static int scan_start(Scan *scan, Value *arguments, unsigned count)
{
    Text subject, part;
    int i, j;
    scan->pattern = text_of(to_string(ARGUMENT(0)));
    subject = text_of(to_string(ARGUMENT(1)));
    i = ARGUMENT(2) ? to_integer(arguments[2]) : 1;
    j = ARGUMENT(3) ? to_integer(arguments[3]) : 0;
    if (!part_between(&part, subject.length, i, j))
        return 0;
    scan->origin = subject.at - 1;
    scan->at = subject.at + part.at;
    scan->end = scan->at + part.length;
    return 1;
}

static inline int scan_matches(const Scan *scan)
{
    return scan->end - scan->at >= scan->pattern.length &&
           !characters_compare(scan->at, scan->pattern.at, scan->pattern.length);
}

BUILTIN(builtin_find)
{
    Scan scan;
    if (scan_start(&scan, arguments, count))
        for (; scan.at + scan.pattern.length <= scan.end; scan.at++)
            if (scan_matches(&scan))
                return ZERO + scan.at - scan.origin;
    return 0;
}

BUILTIN(builtin_match)
{
    Scan scan;
    if (scan_start(&scan, arguments, count) && scan_matches(&scan))
        return ZERO + scan.at + scan.pattern.length - scan.origin;
    return 0;
}

/* A character is in the present set if its mark is the present one, so no set is ever cleared. */
static unsigned marks[256], mark;
static unsigned replacements[256];

static void mark_characters(Text set)
{
    mark++;
    while (set.length--)
        marks[get(set.at++)] = mark;
}

/* Moves on while the characters are in the pattern, or while they are not. */
static void scan_over(Scan *scan, int is_in)
{
    mark_characters(scan->pattern);
    while (scan->at != scan->end && (marks[get(scan->at)] == mark) == is_in)
        scan->at++;
}

BUILTIN(builtin_upto)
{
    Scan scan;
    if (!scan_start(&scan, arguments, count))
        return 0;
    scan_over(&scan, 0);
    return scan.at == scan.end ? 0 : ZERO + scan.at - scan.origin;
}

BUILTIN(builtin_many)
{
    Scan scan;
    unsigned start;
    if (!scan_start(&scan, arguments, count))
        return 0;
    start = scan.at;
    scan_over(&scan, 1);
    return scan.at == start ? 0 : ZERO + scan.at - scan.origin;
}

BUILTIN(builtin_map)
{
    Text text = text_of(to_string(ARGUMENT(0)));
    Text from = text_of(to_string(ARGUMENT(1)));
    Text to = text_of(to_string(ARGUMENT(2)));
    Value result;
    unsigned i;
    if (from.length != to.length)
        error("the second and third arguments of map have unequal lengths", 0);
    mark_characters(from);
    for (i = 0; i < from.length; i++) {
        unsigned character = get(from.at + i);
        replacements[character] = get(to.at + i);
    }
    result = string_new(text.length, text.length);
    for (i = 0; i < text.length; i++) {
        unsigned character = get(text.at + i);
        set(result + S_TEXT + i, marks[character] == mark ? replacements[character] : character);
    }
    return result;
}

BUILTIN(builtin_image)
{
    Value x = ARGUMENT(0);
    char image[4];
    unsigned length = 2, i, j;
    Value result;
    Text text;
    if (!x)
        return string_of("void");
    if (IS_TABLE(x))
        return names[N_TABLE];
    if (IS_NUMBER(x))
        return number_string(x);
    text = text_of(to_string(x));
    for (i = 0; i < text.length; i++)
        length += character_image(image, get(text.at + i));
    result = string_new(length, length);
    set(result + S_TEXT, '"');
    for (length = 1, i = 0; i < text.length; i++) {
        unsigned characters = character_image(image, get(text.at + i));
        for (j = 0; j < characters; j++)
            set(result + S_TEXT + length++, image[j]);
    }
    set(result + S_TEXT + length, '"');
    return result;
}
