/* Tests, and the primitives on T and F. */

#pragma category primitive

Object fp_atom(Object x)
{
    return TRUTH(!IS_CELL(x));
}

Object fp_null(Object x)
{
    return TRUTH(x == EMPTY);
}

static int are_equal(Object a, Object b)
{
    int is_boxed = IS_BOXED(a) && IS_BOXED(b);
    if (is_boxed) {
        a = BOX(a);
        b = BOX(b);
    }
    for (; a != b; a = LINK(a), b = LINK(b)) {
        if (!IS_CELL(a & b))
            return 0;
        if (VALUE(a) != VALUE(b) && (is_boxed || !are_equal(VALUE(a), VALUE(b))))
            return 0;
    }
    return 1;
}

/* It is also `=`. An integer equals no real. */
Object fp_eq(Object x)
{
    PAIR(x, a, b);
    return TRUTH(IS_SMALL(a) ? a == b : are_equal(a, b));
}

Object fp_unequal(Object x)
{
    return fp_eq(x) ^ (YES ^ NO);
}

/* As in the manual, `and` and `or` look only at the first. */
Object fp_and(Object x)
{
    PAIR(x, a, b);
    NEED(IS_TRUTH(a));
    return a == YES ? b : NO;
}

Object fp_or(Object x)
{
    PAIR(x, a, b);
    NEED(IS_TRUTH(a));
    return a == YES ? YES : b;
}

Object fp_xor(Object x)
{
    PAIR(x, a, b);
    NEED(IS_TRUTH(a) && IS_TRUTH(b));
    return TRUTH(a != b);
}

Object fp_not(Object x)
{
    NEED(IS_TRUTH(x));
    return x ^ (YES ^ NO);
}
