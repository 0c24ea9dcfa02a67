/* Strings. None ever changes. A long one that is made by joining is a slice of a
 * string with room to spare, and the next join goes on in that room. So a string
 * that is built by appending is copied only when it has doubled. */

enum { SHORT = 24 }; /* up to so many characters are copied rather than shared */

typedef struct {
    unsigned at, length;
} Text;

static Text text_of(Value string)
{
    unsigned length = get(string + S_LENGTH);
    if (TYPE(string) == SLICE)
        return (Text){get(string + S_WHOLE) + S_TEXT + get(string + S_OFFSET), length};
    return (Text){string + S_TEXT, length};
}

static Value string_new(unsigned length, unsigned room)
{
    Value string;
    if (room > HALF_WORDS)
        error("out of memory; raise --heap", 0);
    string = allocate(STRING, RAW | (S_TEXT + room));
    set(string + S_LENGTH, length);
    set(string + S_HASH, 0);
    return string;
}

static Value string_from(const char *text, unsigned length)
{
    Value string = string_new(length, length);
    while (length--)
        set(string + S_TEXT + length, text[length]);
    return string;
}

static Value string_of(const char *text)
{
    unsigned length = 0;
    while (text[length])
        length++;
    return string_from(text, length);
}

static Value slice_new(Value whole, unsigned offset, unsigned length)
{
    Value slice = allocate(SLICE, SLICE_WORDS);
    set(slice + S_LENGTH, length);
    set(slice + S_HASH, 0);
    set(slice + S_WHOLE, whole);
    set(slice + S_OFFSET, offset);
    return slice;
}

static Value substring(Value string, unsigned offset, unsigned length)
{
    Value copy;
    if (length > SHORT && TYPE(string) == SLICE)
        return slice_new(get(string + S_WHOLE), get(string + S_OFFSET) + offset, length);
    if (length > SHORT)
        return slice_new(string, offset, length);
    copy = string_new(length, length);
    copy_words(copy + S_TEXT, text_of(string).at + offset, length);
    return copy;
}

static Value string_join(Value left, Value right)
{
    Text a = text_of(left);
    Text b = text_of(right);
    unsigned length = a.length + b.length;
    Value whole;
    if (!a.length || !b.length)
        return a.length ? left : right;
    if (TYPE(left) == SLICE) {
        unsigned end;
        whole = get(left + S_WHOLE);
        end = a.at + a.length - whole;
        if (end == S_TEXT + get(whole + S_LENGTH) && end + b.length <= (get(whole) & ~RAW)) {
            copy_words(whole + end, b.at, b.length);
            set(whole + S_LENGTH, end + b.length - S_TEXT);
            return slice_new(whole, a.at - whole - S_TEXT, length);
        }
    }
    whole = string_new(length, length > SHORT ? length + (a.length >> 1) + SHORT : length);
    copy_words(whole + S_TEXT, a.at, a.length);
    copy_words(whole + S_TEXT + a.length, b.at, b.length);
    return length > SHORT ? slice_new(whole, 0, length) : whole;
}

/* Below, at or above 0, by the first `count` characters. */
static int characters_compare(unsigned a, unsigned b, unsigned count)
{
    while (count--) {
        int difference = get(a++);
        if ((difference -= get(b++)))
            return difference;
    }
    return 0;
}

static int string_compare(Value left, Value right)
{
    Text a = text_of(left);
    Text b = text_of(right);
    int order = characters_compare(a.at, b.at, a.length < b.length ? a.length : b.length);
    return order ? order : (int)(a.length - b.length);
}

static unsigned string_hash(Value string)
{
    unsigned hash = get(string + S_HASH);
    Text text;
    if (hash)
        return hash;
    for (text = text_of(string); text.length--;)
        hash = hash * 33 + get(text.at++);
    hash = (hash & 0x3FFFFFFF) | 0x40000000;
    set(string + S_HASH, hash);
    return hash;
}

/* Positions lie between characters: from 1 at the left, or from 0 down at the right.
 * Returns the offset, or -1 if it is out of range. */
static int offset_of(int position, unsigned length)
{
    unsigned offset = position > 0 ? position - 1 : length + position;
    return offset <= length ? (int)offset : -1;
}

/* The part between two positions, as an offset and a length. Returns whether there is one. */
static int part_between(Text *part, unsigned length, int i, int j)
{
    i = offset_of(i, length);
    j = offset_of(j, length);
    *part = i < j ? (Text){i, j - i} : (Text){j, i - j};
    return i >= 0 && j >= 0;
}
