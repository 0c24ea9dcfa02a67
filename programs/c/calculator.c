// Compiles each line of input to code for a stack machine, and runs that.
//
// input: 1 + 2 * 3
// input: -(4 + 5) * (100 / 7 - 2)
// input: 2 +
// prints: 7
// prints: -108
// prints: that is no sum
// prints: 0

#include <ctype.h>
#include <stdio.h>

enum opcode { PUSH, ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, STOP };

struct compiler {
    const char *next;
    int code[250], *end;
    int has_failed;
};

static void emit(struct compiler *c, int word) { *c->end++ = word; }

static int accept(struct compiler *c, char sign)
{
    while (isspace(*c->next))
        c->next++;
    return *c->next == sign && ++c->next;
}

static void sum(struct compiler *c);

static void factor(struct compiler *c)
{
    if (accept(c, '-')) {
        factor(c);
        emit(c, NEGATE);
    } else if (accept(c, '(')) {
        sum(c);
        c->has_failed |= !accept(c, ')');
    } else {
        int n = 0;
        c->has_failed |= !isdigit(*c->next);
        while (isdigit(*c->next))
            n = n * 10 + *c->next++ - '0';
        emit(c, PUSH);
        emit(c, n);
    }
}

static void product(struct compiler *c)
{
    factor(c);
    for (int times; (times = accept(c, '*')) || accept(c, '/');) {
        factor(c);
        emit(c, times ? MULTIPLY : DIVIDE);
    }
}

static void sum(struct compiler *c)
{
    product(c);
    for (int plus; (plus = accept(c, '+')) || accept(c, '-');) {
        product(c);
        emit(c, plus ? ADD : SUBTRACT);
    }
}

// The top of the stack is kept in a variable, and so in a register.
static int run(const int *pc)
{
    int stack[80], *sp = stack, top = 0;
    for (;;) {
        switch (*pc++) {
        case PUSH: *sp++ = top; top = *pc++; break;
        case ADD: top += *--sp; break;
        case SUBTRACT: top = *--sp - top; break;
        case MULTIPLY: top *= *--sp; break;
        case DIVIDE: top = *--sp / top; break;
        case NEGATE: top = -top; break;
        default: return top;
        }
    }
}

int main(void)
{
    char line[80];
    while (fgets(line, 80, stdin)) {
        struct compiler c = {line, .end = c.code};
        sum(&c);
        emit(&c, STOP);
        if (c.has_failed || !accept(&c, '\0'))
            puts("that is no sum");
        else
            printf("%d\n", run(c.code));
    }
    return 0;
}
