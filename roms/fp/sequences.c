/* The primitives on sequences. None changes a cell that it was given. A result shares
 * its elements with the argument, and its last cells too where it ends alike. */

#pragma category primitive

#define EACH(cell, sequence) for (cell = (sequence); IS_CELL(cell); cell = LINK(cell))

static inline unsigned length_of(Object x)
{
    unsigned length = 0;
    EACH(x, x)
        length++;
    return length;
}

/* Puts the first `count` elements of x at an end. Returns the new end. */
static End add_some(End end, Object x, unsigned count)
{
    for (; count != 0; count--, x = LINK(x))
        end = add_element(end, VALUE(x));
    return end;
}

static End add_all(End end, Object x)
{
    EACH(x, x)
        end = add_element(end, VALUE(x));
    return end;
}

static Object without(Object x, unsigned count)
{
    for (; count != 0; count--)
        x = LINK(x);
    return x;
}

/* ---- Selecting ---- */

Object fp_id(Object x)
{
    return x;
}

/* n counts from 1. */
Object fp_select(Object x, unsigned n)
{
    for (; IS_CELL(x); x = LINK(x))
        if (--n == 0)
            return VALUE(x);
    fp_bottom();
    return x;
}

Object fp_select_from_end(Object x, unsigned n)
{
    unsigned length = length_of(x);
    NEED(n <= length);
    return fp_select(x, length + 1 - n);
}

Object fp_pick(Object x)
{
    PAIR(x, index, sequence);
    int n = integer_count(index);
    NEED(n != 0);
    return n > 0 ? fp_select(sequence, n) : fp_select_from_end(sequence, -n);
}

Object fp_first(Object x)
{
    if (IS_CELL(x))
        return VALUE(x);
    NEED(x == EMPTY);
    return x;
}

Object fp_last(Object x)
{
    while (IS_CELL(x) && IS_CELL(LINK(x)))
        x = LINK(x);
    return fp_first(x);
}

Object fp_tl(Object x)
{
    NEED(IS_CELL(x));
    return LINK(x);
}

/* It is also `front`. */
Object fp_tlr(Object x)
{
    NEED(IS_CELL(x));
    add_some(result_start(x), x, length_of(x) - 1);
    return heap_result;
}

Object fp_length(Object x)
{
    Object length;
    NEED(IS_SEQUENCE(x));
    length = length_of(x);
    if (length < ZERO)
        return length + ZERO;
    count_box(result_start(EMPTY), length);
    return heap_result;
}

/* ---- Rearranging ---- */

Object fp_reverse(Object x)
{
    NEED(IS_SEQUENCE(x));
    result_start(x);
    EACH(x, x)
        heap_result = cell_new(VALUE(x), heap_result);
    return heap_result;
}

Object fp_rotl(Object x)
{
    if (x == EMPTY)
        return x;
    NEED(IS_CELL(x));
    add_element(add_all(result_start(x), LINK(x)), VALUE(x));
    return heap_result;
}

Object fp_rotr(Object x)
{
    if (x == EMPTY)
        return x;
    Object front = fp_tlr(x);
    return cell_new(fp_last(x), front);
}

Object fp_apndl(Object x)
{
    PAIR(x, element, sequence);
    NEED(IS_SEQUENCE(sequence));
    heap_argument = x;
    return cell_new(element, sequence);
}

Object fp_apndr(Object x)
{
    PAIR(x, sequence, element);
    NEED(IS_SEQUENCE(sequence));
    add_element(add_all(result_start(x), sequence), element);
    return heap_result;
}

static End add_pair(End end, Object a, Object b)
{
    end = add_element(end, EMPTY);
    add_element(add_element(LAST_ELEMENT(end), a), b);
    return end;
}

Object fp_distl(Object x)
{
    PAIR(x, element, sequence);
    NEED(IS_SEQUENCE(sequence));
    End end = result_start(x);
    EACH(x, sequence)
        end = add_pair(end, element, VALUE(x));
    return heap_result;
}

Object fp_distr(Object x)
{
    PAIR(x, sequence, element);
    NEED(IS_SEQUENCE(sequence));
    End end = result_start(x);
    EACH(x, sequence)
        end = add_pair(end, VALUE(x), element);
    return heap_result;
}

/* The rows are taken from the last to the first, and each puts its elements in front
 * of the columns. */
Object fp_trans(Object x)
{
    Object rows, column, cell;
    Object *kept;
    End end;
    if (x == EMPTY)
        return x;
    NEED(IS_CELL(x));
    rows = fp_reverse(x);
    kept = push(rows);
    end = result_start(EMPTY);
    EACH(cell, VALUE(rows))
        end = add_element(end, EMPTY);
    EACH(rows, rows) {
        *kept = rows;
        cell = VALUE(rows);
        EACH(column, heap_result) {
            NEED(IS_CELL(cell));
            VALUE(column) = cell_new(VALUE(cell), VALUE(column));
            cell = LINK(cell);
        }
        NEED(cell == EMPTY);
    }
    data_top--;
    return heap_result;
}

Object fp_concat(Object x)
{
    End end = result_start(x);
    NEED(IS_SEQUENCE(x));
    EACH(x, x) {
        NEED(IS_SEQUENCE(VALUE(x)));
        if (IS_CELL(LINK(x)))
            end = add_all(end, VALUE(x));
        else
            *end = VALUE(x);
    }
    return heap_result;
}

Object fp_pair(Object x)
{
    End end = result_start(x);
    NEED(IS_CELL(x));
    for (; IS_CELL(x) && IS_CELL(LINK(x)); x = LINK(LINK(x)))
        end = add_pair(end, VALUE(x), VALUE(LINK(x)));
    if (IS_CELL(x))
        add_element(end, x);
    return heap_result;
}

Object fp_split(Object x)
{
    unsigned half = (length_of(x) + 1) >> 1;
    End end;
    NEED(IS_CELL(x));
    end = add_element(result_start(x), EMPTY);
    add_some(LAST_ELEMENT(end), x, half);
    add_element(end, without(x, half));
    return heap_result;
}

Object fp_iota(Object x)
{
    int last = integer_count(x);
    int n;
    End end = result_start(EMPTY);
    NEED(last >= 0);
    for (n = 1; n <= last; n++) {
        end = add_element(end, EMPTY);
        count_box(LAST_ELEMENT(end), n);
    }
    return heap_result;
}
