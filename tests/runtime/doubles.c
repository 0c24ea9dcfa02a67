/* Serves `NAME a b`, for two doubles of two words each. Where a routine wants
 * an int, that is b's low word. */
#include "driver.h"
#include "runtime/math.c"

const struct {
    const char *name;
    Double (*routine)(Double, Double);
} binary[] = {
    {"add", double_add},       {"subtract", double_subtract}, {"multiply", double_multiply},
    {"divide", double_divide}, {"pow", double_pow},           {"atan2", double_atan2},
};

const struct {
    const char *name;
    Double (*routine)(Double);
} unary[] = {
    {"sqrt", double_sqrt},   {"negate", double_negate}, {"abs", double_abs},
    {"floor", double_floor}, {"ceil", double_ceil},     {"trunc", double_trunc},
    {"round", double_round}, {"round_even", double_round_even},
    {"exp", double_exp},     {"log", double_log},       {"sin", double_sin},
    {"cos", double_cos},     {"tan", double_tan},       {"asin", double_asin},
    {"acos", double_acos},   {"atan", double_atan},
};

void serve(void)
{
    Double a, b;
    Double r = DOUBLE_ZERO(0);
    int word = 0;
    a.high = read_word();
    a.low = read_word();
    b.high = read_word();
    b.low = read_word();

    for (unsigned i = 0; i < sizeof binary / sizeof binary[0]; i++)
        if (is(binary[i].name))
            REPEAT r = binary[i].routine(a, b);
    for (unsigned i = 0; i < sizeof unary / sizeof unary[0]; i++)
        if (is(unary[i].name))
            REPEAT r = unary[i].routine(a);
    if (is("compare"))
        REPEAT word = double_compare(a, b);
    if (is("scale"))
        REPEAT r = double_scale(a, b.low);
    if (is("split"))
        REPEAT r = double_split(a, &word);
    if (is("from_word"))
        REPEAT r = double_from_word(b.low);
    if (is("to_word"))
        REPEAT r.low = double_to_word(&word, a);
    write_word(r.high);
    write_word(r.low);
    write_word(word);
}
