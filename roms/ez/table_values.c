/* The operations that take whole tables, and the conversions to strings and tables. */

/* The strings in some words of a vector, one after another. A word of 0 is left out. */
static Value strings_joined(Value parts)
{
    unsigned count = vector_length(parts);
    unsigned length = 0, i;
    Value string;
    for (i = 1; i <= count; i++)
        if (get(parts + i) && (length += get(get(parts + i) + S_LENGTH)) > HALF_WORDS)
            break;
    string = string_new(length, length);
    for (length = 0, i = 1; i <= count; i++)
        if (get(parts + i)) {
            Text text = text_of(get(parts + i));
            copy_words(string + S_TEXT + length, text.at, text.length);
            length += text.length;
        }
    return string;
}

static Value as_string(Value x)
{
    Value parts;
    unsigned i;
    if (!x || IS_STRING(x))
        return x;
    if (IS_NUMBER(x))
        return number_string(x);
    if (IS_PROCEDURE(x))
        return get(x + P_TEXT);
    parts = table_keys(x);
    for (i = vector_length(parts); i; i--) {
        Value value = table_get(x, get(parts + i));
        set(parts + i, IS_TABLE(value) ? 0 : as_string(value));
    }
    return strings_joined(parts);
}

static Value to_string(Value x)
{
    if (!x)
        error("string expected", NO_VALUE);
    return IS_STRING(x) ? x : as_string(x);
}

static Value activation_new(Value procedure)
{
    Value table = table_new();
    Value variable_names = get(procedure + P_VARIABLES);
    unsigned i;
    for (i = 1; i <= vector_length(variable_names); i++)
        table_entry(table, get(variable_names + i));
    table_put(table, names[N_PROCEDURE], procedure);
    table_put(table, names[N_RESUMPTION], ZERO + 1);
    return table;
}

static Value as_table(Value x)
{
    Value table;
    if (IS_TABLE(x))
        return x;
    if (IS_PROCEDURE(x))
        return activation_new(x);
    table = table_new();
    if (x)
        table_put(table, ZERO + 1, x);
    return table;
}

/* A table that is being put together from parts of others. */
typedef struct {
    Value table;
    int has_integers, largest;
} Joining;

enum { ALL, BELOW, BETWEEN, ABOVE };

static int is_in_part(Value key, int part, int low, int high)
{
    int n;
    if (part == ALL || !IS_INTEGER(key))
        return part == ALL || part == ABOVE;
    n = integer_of(key);
    return part == (n < low ? BELOW : n > high ? ABOVE : BETWEEN);
}

/* If there are integer keys already, the new ones go on from the largest. */
static void join_part(Joining *joining, Value source, int part, int low, int high)
{
    Value keys = table_keys(source);
    unsigned count = vector_length(keys), i;
    int renumbers = joining->has_integers;
    for (i = 1; i <= count; i++) {
        Value key = get(keys + i);
        Value value;
        if (!is_in_part(key, part, low, high))
            continue;
        value = table_get(source, key);
        if (IS_INTEGER(key)) {
            if (renumbers)
                key = integer_new(joining->largest + 1);
            joining->largest = integer_of(key);
            joining->has_integers = 1;
        }
        table_put(joining->table, key, value);
    }
}

static Value table_part(Value source, int part, int i, int j)
{
    Joining joining = {table_new(), 0, 0};
    join_part(&joining, source, part, i < j ? i : j, i < j ? j : i);
    return joining.table;
}

static Value table_join(Value left, Value right)
{
    Joining joining = {table_new(), 0, 0};
    join_part(&joining, left, ALL, 0, 0);
    join_part(&joining, right, ALL, 0, 0);
    return joining.table;
}

static Value table_spliced(Value old, int i, int j, Value middle)
{
    Joining joining = {table_new(), 0, 0};
    int low = i < j ? i : j, high = i < j ? j : i;
    join_part(&joining, old, BELOW, low, high);
    join_part(&joining, middle, ALL, 0, 0);
    join_part(&joining, old, ABOVE, low, high);
    return joining.table;
}
