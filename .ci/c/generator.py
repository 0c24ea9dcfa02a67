"""Writes random C programs that mean the same to gcc -fwrapv and to rbeth.

I and U are the machine's word, with and without a sign. For gcc they are short at 16 bits, so every
result is cast back to one of them. An expression has no side effect, so no order of evaluation shows.
"""

import random

PRELUDE = """\
#include <stdio.h>
#if defined __BETH_WIDTH__ || {width} == 32
typedef int I;
typedef unsigned U;
#else
typedef short I;
typedef unsigned short U;
#endif
struct pair {{ I a; U b; }};
struct wide {{ I a; struct pair inner; I row[4]; unsigned char low; U b; }};
struct huge {{ I row[16]; }};
I g0 = 3, g1, table[8] = {{1, -2, [5] = 7}};
U g2 = 9;
signed char g3 = -4;
const I fixed[8] = {{5, 4, -3, 2, 100, -7}};
struct pair pairs[4] = {{{{1, 2}}, 3, 4}};
struct wide whole = {{.inner.b = 6, {{8, 9}}}};
struct huge large;
#ifdef __BETH_WIDTH__
register I own asm("R9");
#else
I own;
#endif
U sum;
void note(U value) {{ sum = (U)((U)(sum * 31u) + value); }}
static inline struct pair swap(struct pair p) {{ return (struct pair){{(I)p.b, (U)p.a}}; }}
struct wide turn(struct wide w, I by) {{ w.row[by & 3] = w.a; w.a = by; w.inner = swap(w.inner); return w; }}
"""
GLOBALS = ["g0", "g1", "g2", "g3", "own", "whole.a", "whole.low", "whole.inner.b"]
TYPES = ["I", "I", "I", "U", "U", "unsigned char", "signed char", "short", "_Bool"]


class Generator:
    def __init__(self, seed: int, width: int) -> None:
        self.random = random.Random(seed)
        self.width = width
        self.variables: list[str] = []
        # The functions so far, with the numbers of their parameters. They have no side effect.
        self.functions: list[tuple[str, int]] = []
        self.writes_globals = False
        self.calls_left = 0
        self.names = 0

    def name(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    def constant(self) -> str:
        bits = self.random.randrange(self.width)
        near_power = (1 << bits) + self.random.choice([0, 0, -1, 1])
        value = self.random.choice(
            [self.random.randint(-9, 9), near_power, self.random.getrandbits(bits + 1)]
        )
        return f"(I){value % (1 << self.width)}u"

    def place(self, depth: int, is_written: bool) -> str:
        if self.random.random() < 0.65:
            return self.random.choice(self.variables)
        index = self.expression(depth - 1)
        places = [f"row[{index} & 3]", "p.a", "p.b", "*q", f"w.row[{index} & 3]", "w.inner.a"]
        if self.writes_globals or not is_written:
            places += [f"table[{index} & 7]", f"pairs[{index} & 3].b", f"(pairs + 3 - ({index} & 3))->a"]
            places += [f"large.row[{index} & 15]", *GLOBALS]
        if not is_written:
            places += [f"fixed[{index} & 7]", f"fixed[{self.random.randrange(8)}]"]
        return f"({self.random.choice(places)})"

    def call(self, depth: int) -> str:
        self.calls_left -= 1
        name, count = self.random.choice(self.functions)
        callee = self.random.choice([name, name, f"(*{name}_pointer)"])
        return f"{callee}({', '.join(self.expression(depth - 2) for _ in range(count))})"

    def expression(self, depth: int) -> str:
        choice = self.random.randrange(16)
        if depth <= 0:
            return self.constant() if choice < 4 else self.random.choice(self.variables)
        if choice < 3:
            return self.place(depth, False)
        if choice == 3 and self.functions and self.calls_left > 0:
            return self.call(depth)
        kind = self.random.choice("IU")
        a, b = (f"({kind}){self.expression(self.random.randrange(depth))}" for _ in range(2))
        if choice < 9:
            text = f"{a} {self.random.choice('++--*&|^')} {b}"
        elif choice == 9:
            divisor = self.random.choice([1, 2, 3, 8, 10, 256, 1 << self.width - 2, -2, -8])
            b = self.random.choice([f"({kind}){divisor}", f"({kind})({b} & ~1 | 2)"])
            text = f"{a} {self.random.choice('/%')} {b}"
        elif choice == 10:
            count = self.random.choice([str(self.random.randrange(self.width)), f"({b} & {self.width - 1})"])
            text = f"{a} {self.random.choice(['<<', '>>'])} {count}"
        elif choice < 13:
            b = self.random.choice([b, b, f"({kind})0"])
            text = f"{a} {self.random.choice(['<', '<=', '>', '>=', '==', '!=', '&&', '||'])} {b}"
        elif choice == 13:
            text = f"{self.expression(depth - 1)} ? {a} : {b}"
        elif choice == 14:
            text = f"{self.random.choice('-~!')}{a}"
        else:
            text = f"({self.random.choice(TYPES)}){a}"
        return f"({kind})({text})"

    def block(self, depth: int, in_loop: bool) -> str:
        return (
            "{\n"
            + "".join(self.statement(depth - 1, in_loop) + "\n" for _ in range(self.random.randint(1, 4)))
            + "}"
        )

    def loop(self, depth: int) -> str:
        counter = self.name("i")
        times = self.random.randint(0, 3)
        body = self.block(depth, True)
        return self.random.choice(
            [
                f"for (I {counter} = 0; {counter} < {times}; {counter}++) {body}",
                f"{{ I {counter} = {times}; while ({counter}--) {body} }}",
                f"{{ I {counter} = {times}; do {body} while (--{counter} > 0); }}",
            ]
        )

    def switch(self, depth: int, in_loop: bool) -> str:
        first = self.random.choice([0, 2, -3, 40])
        step = self.random.choice([1, 1, 37])
        labels = [
            f"case {first + step * value}"
            for value in self.random.sample(range(12), self.random.randint(1, 9))
        ]
        if self.random.random() < 0.6:
            labels.insert(self.random.randrange(len(labels)), "default")
        arms = (
            f"{label}: {self.statement(depth - 2, in_loop)} {self.random.choice(['', 'break;'])}\n"
            for label in labels
        )
        return f"switch ((I)(({self.expression(2)} & 15) * {step} + {first - step})) {{\n{''.join(arms)}}}"

    def simple_statement(self) -> str:
        place = self.place(2, True)
        value = self.expression(self.random.randint(0, 4))
        first, second = self.random.sample(self.variables, 2)
        choices = [
            f"{place} = {value};",
            f"{place} = {value};",
            f"{place} {self.random.choice('+-^|&')}= {value};",
            f"{place}{self.random.choice(['++', '--'])};",
            f"{first} = {second}{self.random.choice(['++', '--'])};",
            f"{first} = {self.random.choice(['++', '--'])}{second};",
            f"{{ I t = {first}; {first} = {second}; {second} = t; }}",
            f"{{ I t = {value}; q = row; *q++ = t; *q++ += t; {first} = *--q; }}",
            f"p = {value} ? swap(p) : w.inner;",
            f"w = turn(w, {value});",
            f"q = {value} ? &w.a : &row[3];",
        ]
        if self.writes_globals:
            choices += [f"note({value});"] * 4
            choices += ["whole = w;", "w = whole;", f"pairs[{value} & 3] = p;", "q = &g1;"]
            choices.append(f"{{ struct huge h = {{{{1, {value}}}}}; h.row[9] = large.row[1]; large = h; }}")
        return self.random.choice(choices)

    def statement(self, depth: int, in_loop: bool) -> str:
        choice = self.random.randrange(12)
        if depth <= 0 or choice < 5:
            return self.simple_statement()
        if choice < 7:
            otherwise = f" else {self.block(depth, in_loop)}" if choice == 5 else ""
            return f"if ({self.expression(3)}) {self.block(depth, in_loop)}{otherwise}"
        if choice < 9:
            return self.loop(depth)
        if choice == 9:
            return self.switch(depth, in_loop)
        if choice == 10 and in_loop:
            return f"if ({self.expression(2)}) {self.random.choice(['break', 'continue'])};"
        label = self.name("skip")
        return f"{{ if ({self.expression(2)}) goto {label}; {self.block(depth, in_loop)} {label}:; }}"

    def body(self, parameters: list[str], statements: int) -> str:
        """Ends with all the variables summed up in `t`."""
        self.variables = list(parameters)
        self.calls_left = 4
        lines = ["I row[4] = {1, 2}, *q = row; struct pair p = {3, 4}; struct wide w = {5};"]
        for _ in range(self.random.choice([2, 3, 5, 8, 20, 60])):
            name = self.name("v")
            value = self.expression(1) if self.variables else self.constant()
            lines.append(f"{self.random.choice(TYPES)} {name} = {value};")
            self.variables.append(name)
        lines += [self.statement(3, False) for _ in range(statements)]
        lines.append("U t = 0;")
        for variable in [*self.variables, "p.a", "p.b", "row[0]", "row[1]", "row[3]", "w.a", "w.row[2]"]:
            lines.append(f"t = (U)(t * 3u + (U){variable});")
        return "\n".join(lines)

    def program(self) -> str:
        parts = [PRELUDE.format(width=self.width)]
        for _ in range(self.random.randint(1, 3)):
            name = self.name("f")
            parameters = [self.name("a") for _ in range(self.random.choice([1, 2, 3, 6, 9]))]
            declared = ", ".join(f"{self.random.choice(TYPES)} {parameter}" for parameter in parameters)
            body = self.body(parameters, self.random.randint(0, 3))
            kind = self.random.choice(["", "", "static inline "])
            parts.append(f"{kind}I {name}({declared}) {{\n{body}\nreturn t;\n}}")
            parts.append(f"I (*{name}_pointer)({declared}) = {name};")
            self.functions.append((name, len(parameters)))
        self.writes_globals = True
        parts.append(f"int main(void) {{\n{self.body([], 10)}")
        parts += [f"note({variable});" for variable in GLOBALS]
        parts.append("for (I i = 0; i < 8; i++) note(table[i] + pairs[i & 3].a + pairs[i & 3].b);")
        parts.append('printf("%u %u\\n", t, sum);\nreturn 0;\n}\n')
        return "\n".join(parts)
