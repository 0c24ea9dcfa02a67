/* Arithmetic and order. Each primitive does two small integers itself. */

#pragma category primitive

Object fp_add(Object x)
{
    PAIR(x, a, b);
    Object sum = a + b - ZERO;
    return IS_SMALL(a | b | sum) ? sum : calculate(ADD, a, b);
}

Object fp_subtract(Object x)
{
    PAIR(x, a, b);
    Object difference = a - b + ZERO;
    return IS_SMALL(a | b | difference) ? difference : calculate(SUBTRACT, a, b);
}

/* Shift and add, for as long as the product is small. */
Object fp_multiply(Object x)
{
    PAIR(x, a, b);
    if (IS_SMALL(a | b)) {
        unsigned step = a < ZERO ? ZERO - a : a - ZERO;
        unsigned bits = b < ZERO ? ZERO - b : b - ZERO;
        unsigned product = 0;
        for (; bits != 0 && (step | product) < ZERO; bits >>= 1, step += step)
            if (bits & 1)
                product += step;
        if (bits == 0 && product < ZERO)
            return (a < ZERO) == (b < ZERO) ? ZERO + product : ZERO - product;
    }
    return calculate(MULTIPLY, a, b);
}

/* Of two integers, it is rounded toward zero. */
Object fp_divide(Object x)
{
    PAIR(x, a, b);
    if (!IS_SMALL(a | b) || a == 0) /* the least one has no small opposite */
        return calculate(DIVIDE, a, b);
    NEED(b != ZERO);
    return ZERO + (int)(a - ZERO) / (int)(b - ZERO);
}

/* It has the sign of the divisor. */
Object fp_mod(Object x)
{
    PAIR(x, a, b);
    if (!IS_SMALL(a | b))
        return calculate(MODULO, a, b);
    NEED(b != ZERO);
    int rest = (int)(a - ZERO) % (int)(b - ZERO);
    return rest != 0 && (rest < 0) != (b < ZERO) ? b + rest : ZERO + rest;
}

#define ORDER(name, relation)                               \
    Object name(Object x)                                   \
    {                                                       \
        PAIR(x, a, b);                                      \
        if (IS_SMALL(a | b))                                \
            return TRUTH(a relation b);                     \
        return TRUTH(compare(a, b) relation 0);             \
    }

ORDER(fp_less, <)
ORDER(fp_at_most, <=)
ORDER(fp_greater, >)
ORDER(fp_at_least, >=)
