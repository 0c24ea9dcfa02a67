/* Bytes packed into words, anywhere in memory: two to a word, or four.
 *
 * The first byte is the word's highest, so words compare as their bytes do.
 * Nothing here checks a bound. string.c does, for strings on the heap.
 */
#ifndef RUNTIME_BYTES
#define RUNTIME_BYTES

/* BYTES_WORD(i) is the word that holds byte i, and BYTES_PLACE(i) its place
 * there. bytes_before[place] covers the bytes ahead of a place. */
#if __BETH_WIDTH__ == 16
#define BYTES_SHIFT 1
static const unsigned bytes_before[] = {0, 0xFF00u};
#else
#define BYTES_SHIFT 2
static const unsigned bytes_before[] = {0, 0xFF000000u, 0xFFFF0000u, 0xFFFFFF00u};
#endif
#define BYTES_PER_WORD (1 << BYTES_SHIFT)
#define BYTES_WORD(i) ((i) >> BYTES_SHIFT)
#define BYTES_PLACE(i) ((i) & (BYTES_PER_WORD - 1))

/* Byte `index` of the words. */
unsigned bytes_get(const unsigned *words, unsigned index)
{
    unsigned word = words[BYTES_WORD(index)];
#if __BETH_WIDTH__ == 32
    if ((index & 2) == 0)
        word >>= 16;
#endif
    if ((index & 1) == 0)
        word >>= 8;
    return word & 0xFF;
}

/* Sets byte `index` to the low 8 bits of `byte`. */
void bytes_set(unsigned *words, unsigned index, unsigned byte)
{
    unsigned others = ~0xFFu;
    byte &= 0xFF;
    if ((index & 1) == 0) {
        byte <<= 8;
        others = ~0xFF00u;
    }
#if __BETH_WIDTH__ == 32
    if ((index & 2) == 0) {
        byte <<= 16;
        others = (index & 1) ? 0xFF00FFFFu : 0x00FFFFFFu;
    }
#endif
    words += BYTES_WORD(index);
    *words = (*words & others) | byte;
}

/* Copies `count` bytes, first to last: where the two stretches overlap, `to`
 * must be the lower. Between the odd bytes at each end it moves whole words,
 * each put together from two if the places differ. */
void bytes_copy(unsigned *to, unsigned to_index, const unsigned *from, unsigned from_index, unsigned count)
{
    unsigned words, shift;
    for (; count != 0 && BYTES_PLACE(to_index) != 0; count--)
        bytes_set(to, to_index++, bytes_get(from, from_index++));

    to += BYTES_WORD(to_index);
    from += BYTES_WORD(from_index);
    from_index = BYTES_PLACE(from_index);
    shift = from_index << 3;
    words = BYTES_WORD(count);
    if (shift == 0) {
        for (; words != 0; words--)
            *to++ = *from++;
    } else {
        for (; words != 0; words--, from++)
            *to++ = (from[0] << shift) | (from[1] >> (__BETH_WIDTH__ - shift));
    }

    count = BYTES_PLACE(count);
    for (to_index = 0; to_index < count; to_index++)
        bytes_set(to, to_index, bytes_get(from, from_index++));
}

/* -1, 0 or 1 as a comes before b, equals it or comes after it, by the codes of
 * their bytes. A prefix comes first. */
int bytes_compare(const unsigned *a, unsigned a_count, const unsigned *b, unsigned b_count)
{
    unsigned common = a_count < b_count ? a_count : b_count;
    unsigned mask = bytes_before[BYTES_PLACE(common)];
    unsigned words;
    for (words = BYTES_WORD(common); words != 0; words--, a++, b++)
        if (*a != *b)
            return *a < *b ? -1 : 1;
    if (mask != 0 && (*a & mask) != (*b & mask))
        return (*a & mask) < (*b & mask) ? -1 : 1;
    return a_count < b_count ? -1 : a_count > b_count;
}

/* Stirs a hash. Each sum carries its bits up, and each exclusive or down. */
static inline unsigned bytes_stir(unsigned hash)
{
    hash += hash << 10;
    hash ^= hash >> 6;
    hash += hash << 3;
    return hash ^ (hash >> 11);
}

/* A hash of `count` bytes, of which any bits may be used. Its top three are
 * clear, so it is an integer by the processor's tags, and not a negative one. */
unsigned bytes_hash(const unsigned *words, unsigned count)
{
    unsigned mask = bytes_before[BYTES_PLACE(count)];
    unsigned hash = count;
    for (count = BYTES_WORD(count); count != 0; count--)
        hash = bytes_stir(hash + *words++);
    if (mask != 0)
        hash = bytes_stir(hash + (*words & mask));
    return bytes_stir(hash) & (~0u >> 3);
}

/* Writes `count` bytes to a port, one at a time. */
void bytes_write(volatile unsigned *port, const unsigned *words, unsigned count)
{
    unsigned i;
    for (i = 0; i < count; i++)
        *port = bytes_get(words, i);
}

#endif
