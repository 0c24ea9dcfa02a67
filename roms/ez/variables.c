/* Variables, as the targets of assignments. A reference is two words: a holder and a key.
 *
 *     LOCAL, the variable's number      a table, a key
 *     ROOT, nothing                     an entry, nothing
 *     a vector, a key    The vector is the reference of a variable that holds no table
 *                        yet. It gets one only if something is stored. */

enum { LOCAL = 1, ROOT };

static inline Value local_get(unsigned number)
{
    Value x = variables[number];
    return IS_ENTRY(x) ? get(x + E_VALUE) : x;
}

static inline void local_set(unsigned number, Value value)
{
    if (IS_ENTRY(variables[number]))
        set(variables[number] + E_VALUE, value);
    else
        variables[number] = value;
}

static Value procedure_part(Value procedure, unsigned point)
{
    unsigned ends = get(procedure + P_POINTS) + 3 * point - 1;
    return substring(get(procedure + P_TEXT), get(ends), get(ends + 1) - get(ends));
}

static inline unsigned point_count(Value procedure)
{
    return vector_length(get(procedure + P_POINTS)) / 3;
}

static Value element(Value x, Value key)
{
    if (IS_TABLE(x))
        return key ? table_get(x, key) : 0;
    if (IS_PROCEDURE(x) && key > ZERO && key - ZERO <= point_count(x))
        return procedure_part(x, key - ZERO);
    return 0;
}

static Value fetch(Value holder, Value key)
{
    if (holder == LOCAL)
        return local_get(key);
    if (holder == ROOT)
        return get(CURRENT + C_ROOT);
    return IS_ENTRY(holder) ? get(holder + E_VALUE) : element(holder, key);
}

static void refuse_editing(Value x)
{
    if (IS_PROCEDURE(x))
        error("a procedure cannot be edited in place; edit its text, and call that", 0);
}

/* The holder for the keys of what a variable holds. */
static Value holder_in(Value holder, Value key)
{
    Value x = fetch(holder, key);
    if (IS_TABLE(x))
        return x;
    refuse_editing(x);
    x = vector_new(2);
    set(x + 1, holder);
    set(x + 2, key);
    return x;
}

static int store(Value holder, Value key, Value value);

/* A holder that is no vector: the missing tables are made, the outermost first. The right side of
 * the assignment, or another process, may have made some of them. It is 0 if a record is in the way. */
static Value holder_made(Value holder, Value key)
{
    Value outer, table;
    if (!key && (IS_TABLE(holder) || TYPE(holder) == VECTOR))
        error("a key is expected", NO_VALUE);
    if (TYPE(holder) != VECTOR)
        return holder;
    key = get(holder + 2);
    if (!(outer = holder_made(get(holder + 1), key)))
        return 0;
    table = fetch(outer, key);
    return IS_TABLE(table) || store(outer, key, table = table_new()) ? table : 0;
}

/* Returns whether it could. */
static int store(Value holder, Value key, Value value)
{
    if (holder == LOCAL) {
        local_set(key, value);
    } else if (holder == ROOT) {
        set(CURRENT + C_ROOT, value);
    } else if (IS_ENTRY(holder)) {
        set(holder + E_VALUE, value);
    } else {
        Value table = key && IS_TABLE(holder) ? holder : holder_made(holder, key);
        if (!table)
            return 0;
        return table_put(table, key, value);
    }
    return 1;
}

/* A part of a procedure widens to the smallest resumption point around it. */
static Value procedure_slice(Value procedure, Text part)
{
    unsigned point = point_count(procedure);
    for (; point; point--) {
        unsigned ends = get(procedure + P_POINTS) + 3 * point - 1;
        if (get(ends) <= part.at && get(ends + 1) >= part.at + part.length)
            return procedure_part(procedure, point);
    }
    return 0;
}

static Value slice(Value x, Value from, Value to)
{
    Value string = IS_TABLE(x) ? 0 : to_string(x);
    int i = to_integer(from);
    int j = to_integer(to);
    Text part;
    if (!string)
        return table_part(x, BETWEEN, i, j);
    if (!part_between(&part, get(string + S_LENGTH), i, j))
        return 0;
    return IS_PROCEDURE(x) ? procedure_slice(x, part) : substring(string, part.at, part.length);
}

/* A new string or table, with `middle` in the place of a part. It fails if that is out of range. */
static Value spliced(Value x, Value from, Value to, Value middle)
{
    int i = to_integer(from);
    int j = to_integer(to);
    unsigned length, end;
    Value start;
    Text part;
    if (IS_TABLE(x))
        return table_spliced(x, i, j, as_table(middle));
    refuse_editing(x);
    x = to_string(x);
    length = get(x + S_LENGTH);
    if (!part_between(&part, length, i, j))
        return 0;
    end = part.at + part.length;
    start = string_join(substring(x, 0, part.at), to_string(middle));
    return string_join(start, substring(x, end, length - end));
}
