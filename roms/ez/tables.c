/* Tables. One is an array while its keys are integers that lie close together, and is
 * hashed from the first other key on. */

#define ARRAY_KEYS 0x20000000u /* they lie within this much of 0 */

static Value table_new(void)
{
    Value table = allocate_cleared(TABLE, TABLE_WORDS);
    COUNT(table);
    set(table + SERIAL, serial_new());
    return table;
}

/* The reals 0 and -0 are equal, and so are one key. */
static inline int is_real_zero(Value key)
{
    return TYPE(key) == REAL && !(get(key + 1) & 0x7FFFFFFF) && !get(key + 2);
}

static unsigned key_hash(Value key)
{
    if (IS_STRING(key))
        return string_hash(key);
    if (key >= PROCEDURE)
        return get(key + SERIAL);
    if (!IS_SMALL(key))
        key = is_real_zero(key) ? 0 : get(key + 1) + (TYPE(key) == REAL ? get(key + 2) : 0);
    key += key >> 7;
    return key + (key >> 13);
}

static int keys_equal(Value a, Value b)
{
    if (a == b)
        return 1;
    if (IS_STRING(a))
        return IS_STRING(b) && get(a + S_HASH) == get(b + S_HASH) && !string_compare(a, b);
    if ((int)a > 0 || a >= PROCEDURE || TYPE(a) != TYPE(b))
        return 0;
    return !characters_compare(a + 1, b + 1, TYPE(a) == REAL ? 2 : 1) || (is_real_zero(a) && is_real_zero(b));
}

/* The address of the word that starts a key's chain. */
static unsigned bucket_of(Value buckets, Value key)
{
    unsigned hash = key_hash(key);
    return buckets + 1 + (hash & (vector_length(buckets) - 1));
}

static Value entry_find(Value buckets, Value key)
{
    Value entry = get(bucket_of(buckets, key));
    while (entry && !keys_equal(get(entry + E_KEY), key))
        entry = get(entry + E_CHAIN);
    return entry;
}

static Value entry_new(Value key, Value value)
{
    Value entry = allocate(ENTRY, ENTRY_WORDS);
    set(entry + E_VALUE, value);
    set(entry + E_KEY, key);
    set(entry + E_CHAIN, 0);
    return entry;
}

/* There is room for it. */
static void entry_add(Value table, Value entry)
{
    unsigned bucket = bucket_of(get(table + T_BUCKETS), get(entry + E_KEY));
    unsigned used = get(table + T_USED) + 1;
    set(entry + E_CHAIN, get(bucket));
    set(bucket, entry);
    set(get(table + T_ITEMS) + used, entry);
    set(table + T_USED, used);
}

/* Hashes a table afresh, with room for more entries and without those that were removed. */
static void table_rehash(Value table)
{
    Value old = get(table + T_ITEMS);
    unsigned count = get(table + T_COUNT);
    unsigned used = get(table + T_USED);
    unsigned room = 4, i;
    int is_array = !get(table + T_BUCKETS);
    Value items, buckets;
    while (room <= count + (count >> 1))
        room += room;
    items = vector_new(room);
    buckets = vector_new(room);
    if (is_array) {
        /* A failure to allocate must leave the table whole, so its entries are made first. */
        Value first_key = used;
        unsigned length = old ? vector_length(old) : 0;
        COUNT(hashing);
        for (used = i = 0; i < length; i++)
            if (get(old + 1 + i))
                set(items + ++used, entry_new(first_key + i, get(old + 1 + i)));
        old = items;
    }
    set(table + T_ITEMS, items);
    set(table + T_BUCKETS, buckets);
    set(table + T_USED, 0);
    for (i = 1; i <= used; i++) {
        Value entry = get(old + i);
        if (get(entry + E_KEY))
            entry_add(table, entry);
    }
}

/* The address of an array's word for a key, or 0. */
static unsigned array_place(Value table, Value key)
{
    Value items = get(table + T_ITEMS);
    unsigned index = key - get(table + T_FIRST_KEY);
    return items && index < vector_length(items) ? items + 1 + index : 0;
}

/* Makes an array reach a key, unless it would then be mostly holes. Returns whether it did. */
static int array_grow(Value table, Value key)
{
    Value old = get(table + T_ITEMS);
    unsigned count = get(table + T_COUNT);
    unsigned length = count ? vector_length(old) : 0;
    Value first = count ? get(table + T_FIRST_KEY) : key;
    unsigned holes = 0, span, room;
    Value new_first, items;
    /* A queue leaves holes behind it. Fewer than half may be room to grow downward. */
    while (holes < length && !get(old + 1 + holes))
        holes++;
    if (holes > length >> 1)
        old += holes, first += holes, length -= holes;
    span = key < first ? first + length - key : key + 1 - first;
    room = span + (span >> 1) + 3;
    new_first = key < first ? first + length - room : first;
    if (key - (ZERO - ARRAY_KEYS) >= 2 * ARRAY_KEYS || span > 4 * count + 32)
        return 0;
    items = vector_new(room);
    copy_words(items + 1 + (first - new_first), old + 1, length);
    set(table + T_ITEMS, items);
    set(table + T_FIRST_KEY, new_first);
    return 1;
}

/* The address of the word that holds a key's value, or 0 if the table has no such entry. */
static unsigned table_place(Value table, Value key)
{
    Value buckets = get(table + T_BUCKETS);
    unsigned place;
    if (buckets) {
        Value entry = entry_find(buckets, key);
        return entry ? entry + E_VALUE : 0;
    }
    place = array_place(table, key);
    return place && get(place) ? place : 0;
}

static Value table_get(Value table, Value key)
{
    unsigned place = table_place(table, key);
    return place ? get(place) : 0;
}

/* A key's entry, which is made unset if need be. A record gives 0 for a key that it lacks. */
static Value table_entry(Value table, Value key)
{
    Value entry;
    if (!get(table + T_BUCKETS))
        table_rehash(table);
    entry = entry_find(get(table + T_BUCKETS), key);
    if (entry || get(table + T_IS_RECORD))
        return entry;
    entry = entry_new(key, 0);
    if (get(table + T_USED) == vector_length(get(table + T_ITEMS)))
        table_rehash(table);
    entry_add(table, entry);
    set(table + T_COUNT, get(table + T_COUNT) + 1);
    return entry;
}

/* The same, but for a record that lacks it, a variable that is in no table. */
static Value table_variable(Value table, Value key)
{
    Value entry = table_entry(table, key);
    return entry ? entry : entry_new(0, 0);
}

/* Returns whether it could. With no value, the entry is left unset. */
static int table_put(Value table, Value key, Value value)
{
    Value entry;
    if (value && IS_SMALL(key) && !get(table + T_BUCKETS)) {
        unsigned place = array_place(table, key);
        if (!place && array_grow(table, key))
            place = array_place(table, key);
        if (place) {
            if (!get(place))
                set(table + T_COUNT, get(table + T_COUNT) + 1);
            set(place, value);
            return 1;
        }
    }
    entry = table_entry(table, key);
    if (entry)
        set(entry + E_VALUE, value);
    return entry != 0;
}

static void table_remove(Value table, Value key)
{
    unsigned place = table_place(table, key);
    Value buckets = get(table + T_BUCKETS);
    unsigned count = get(table + T_COUNT) - 1;
    if (!place || get(table + T_IS_RECORD))
        return;
    set(table + T_COUNT, count);
    if (buckets) {
        Value entry = place - E_VALUE;
        unsigned link = bucket_of(buckets, key);
        while (get(link) != entry)
            link = get(link) + E_CHAIN;
        set(link, get(entry + E_CHAIN));
        set(entry + E_KEY, 0);
        set(entry + E_CHAIN, 0);
        if (get(table + T_USED) > 4 * count + 32)
            table_rehash(table);
    } else {
        set(place, 0);
    }
}

/* A merge sort of a vector's first integers. */
static void sort_integers(Value keys, unsigned count)
{
    unsigned from = keys + 1;
    unsigned to = vector_new(count) + 1;
    unsigned width, out, other;
    for (width = 1; width < count; width += width) {
        for (out = 0; out < count;) {
            unsigned left = out;
            unsigned middle = left + width < count ? left + width : count;
            unsigned right = middle;
            unsigned end = middle + width < count ? middle + width : count;
            while (out < end) {
                int takes_left = right == end ||
                                 (left < middle && number_order(get(from + left), get(from + right)) == LESS);
                set(to + out++, get(from + (takes_left ? left++ : right++)));
            }
        }
        other = from, from = to, to = other;
    }
    if (from != keys + 1)
        copy_words(keys + 1, from, count);
}

/* A vector of the keys: the integers upward, and then the others in the order of their making. */
static Value table_keys(Value table)
{
    unsigned count = get(table + T_COUNT);
    Value keys = vector_new(count);
    Value items = get(table + T_ITEMS);
    unsigned used = get(table + T_USED);
    unsigned filled = 0, i;
    int is_sorted = 1;
    if (!get(table + T_BUCKETS)) {
        for (i = 0; filled < count; i++)
            if (get(items + 1 + i))
                set(keys + ++filled, used + i);
        return keys;
    }
    for (i = 1; i <= used; i++) {
        Value key = get(get(items + i) + E_KEY);
        if (IS_INTEGER(key)) {
            is_sorted &= !filled || number_order(get(keys + filled), key) == LESS;
            set(keys + ++filled, key);
        }
    }
    if (!is_sorted)
        sort_integers(keys, filled);
    for (i = 1; filled < count; i++) {
        Value key = get(get(items + i) + E_KEY);
        if (key && !IS_INTEGER(key))
            set(keys + ++filled, key);
    }
    return keys;
}
