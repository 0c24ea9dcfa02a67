/* The two inserts. `code` is the function that they put between the elements, and
 * `unit` their result for <>. A function that has none has the word 0. */

#pragma category external

static inline Object insert_into_atom(Object x, Object unit)
{
    NEED(x == EMPTY && unit != 0);
    return unit;
}

/* Applies the function to a pair. A root must lead to `left`. */
static Object insert_between(Object left, Object right, unsigned code)
{
    heap_result = right;
    heap_result = cell_new(right, EMPTY);
    return fp_run(cell_new(left, heap_result), code);
}

/* The sequence is reversed first, so a long one needs no stack. The cells that have
 * been passed are garbage at once. */
Object insert_from_right(Object x, unsigned code, Object unit)
{
    Object *rest, *reversed, result;
    if (!IS_CELL(x))
        return insert_into_atom(x, unit);
    reversed = push(EMPTY);
    rest = push(x);
    result_start(EMPTY);
    for (; IS_CELL(LINK(x)); *rest = x = LINK(x))
        *reversed = cell_new(VALUE(x), *reversed);
    data_top--;
    for (result = VALUE(x); IS_CELL(*reversed); *reversed = LINK(*reversed))
        result = insert_between(VALUE(*reversed), result, code);
    data_top--;
    return result;
}

/* Reduces the next `count` elements of *rest, and moves that past them. */
static Object insert_halves(Object *rest, unsigned count, unsigned code)
{
    Object *left, result;
    if (count == 1) {
        result = VALUE(*rest);
        *rest = LINK(*rest);
        return result;
    }
    left = push(insert_halves(rest, (count + 1) >> 1, code));
    result = insert_halves(rest, count >> 1, code);
    result = insert_between(*left, result, code);
    data_top--;
    return result;
}

Object insert_as_tree(Object x, unsigned code, Object unit)
{
    if (!IS_CELL(x))
        return insert_into_atom(x, unit);
    x = insert_halves(push(x), length_of(x), code);
    data_top--;
    return x;
}
