"""Seeded random programs. They are written as numbers, so that ignored fields can hold anything."""

import random

import terms

LD, ST, JUMP, JSUB = 2, 3, 22, 23
ALU = [LD, *range(4, 22)]
REDEX, PUSH, POP, SREAD, NEW, GET, PUT = 1, 5, 6, 7, 8, 9, 10
SP, BASE, LIMIT = 8, 9, 10
FREE_SPECIALS = [0, 1, 2, 3, 5, 6, 7, 11]  # all but HP0 and the stack's
SCRATCH = 16  # words

# The heap interrupt gets two new cells. The stack interrupt goes on at [onward].
RUNTIME = f"""
return: ret
        .org OVERFLOW
        get R1, CAUSE
        cmp R1, 1
        jne stack_full
        ld R1, [unused]
        put R1, HP0
        ld R2, R1
        add R2, 2
        st R2, [R1]
        ld R1, NULL
        st R1, [R2]
        add R2, 2
        st R2, [unused]
        reti
stack_full:
        ld R1, RAM
        put R1, LIMIT
        jpa [onward]

        .org EXTERNAL
identity:
        pop R13
        jpn @alone
        ld R0, [R13+1]
        ret_comb
@alone: ret

        .org RAM
scratch: .space {SCRATCH}
onward: .word 0
unused: .word heap
"""


class Stream:
    """Runs from top to bottom. It keeps count of the stack, so that no check of the simulator's ends it."""

    def __init__(self, seed: int, word: int) -> None:
        self.random = random.Random(seed)
        self.word = word
        self.code: list[str] = []
        self.cells: list[str] = []
        self.labels = 0
        self.depth = 0

    def label(self) -> str:
        self.labels += 1
        return f"L{self.labels}"

    def register(self) -> int:
        return self.random.choice([0, *range(16)])

    def value(self) -> int:
        """Half are at the edge of a tag or of a sign, where carries and tests go wrong."""
        if self.random.random() < 0.5:
            return self.random.getrandbits(self.word)
        edge = self.random.choice([0, 0, 8, 8, 5, *range(16)]) << self.word - 4
        return (edge + self.random.choice([-1, 0, 0, 1])) % 2**self.word

    def emit(self, high_byte: int, rd: int, rs: int, *operand: str | int) -> None:
        unused = self.random.getrandbits(self.word - 16) << 16
        words = [hex(unused | high_byte << 8 | rd << 4 | rs), *map(str, operand)]
        self.code.append(f"        .word {', '.join(words)}")

    def control(self, number: int, rd: int | None = None, rs: int | None = None) -> None:
        self.emit(number, self.register() if rd is None else rd, self.register() if rs is None else rs)

    def load(self, register: int, value: str | int) -> None:
        self.emit(LD << 3 | 1, register, self.register(), value)

    def at_address(self, opcode: int, rd: int, address: str) -> None:
        """An instruction whose operand is the word at `address`, in any of the six modes that reach it."""
        mode, rs = self.random.randrange(2, 8), self.register()
        pc, offset = self.label(), self.random.randrange(-99, 99)
        in_rs = {2: address, 4: f"{address} - {pc}", 5: f"{address} - {offset}", 7: f"{address} - 1"}
        second_word = {3: [address], 5: [str(offset)], 6: [f"{address} - {pc}"]}
        if mode in in_rs:
            self.load(rs, f"({in_rs[mode]}) & {2**self.word - 1}")
        self.code.append(f"{pc} = $ + 1")
        self.emit(opcode << 3 | mode, rd, rs, *second_word.get(mode, []))

    def somewhere(self) -> str:
        return f"scratch + {self.random.randrange(SCRATCH)}"

    def with_value(self, opcode: int, rd: int, value: str | int) -> None:
        """An instruction whose operand is `value`, in any mode."""
        way, rs = self.random.randrange(4), self.register()
        if way == 0:
            return self.emit(opcode << 3 | 1, rd, rs, value)
        self.load(rs, value)
        if way == 1:
            return self.emit(opcode << 3, rd, rs)
        address = self.somewhere()
        self.emit(ST << 3 | 3, rs, self.register(), address)
        self.at_address(opcode, rd, address)

    def arithmetic(self) -> None:
        opcode, rd, way = self.random.choice(ALU), self.register(), self.random.randrange(4)
        if way == 0:
            self.emit(opcode << 3, rd, self.register())
        elif way == 1:
            address = self.random.choice([self.somewhere(), "LEDS", "KEYS", "CONSOLE", "3"])
            self.at_address(opcode, rd, address)
        else:
            self.load(rd, self.value())
            self.with_value(opcode, rd, self.value())

    def store(self) -> None:
        self.at_address(ST, self.register(), self.random.choice([self.somewhere(), "LEDS", "CONSOLE"]))

    def jump(self) -> None:
        over = self.label()
        self.with_value(JUMP, self.random.randrange(16), over)
        self.arithmetic()
        self.code.append(f"{over}:")

    def call(self) -> None:
        self.with_value(JSUB, 0, "return")

    def pushes(self) -> None:
        for _ in range(self.random.choice([1, 1, 2, 5, 20])):
            self.load(register := self.register(), self.value())
            self.control(PUSH, register)
            self.depth += 1

    def pops(self) -> None:
        for _ in range(min(self.depth, self.random.choice([1, 1, 2, 5, 20]))):
            number = self.random.choice([POP, POP, POP, SREAD])
            self.control(number)
            self.depth -= number == POP

    def stack_home(self) -> None:
        """A word on the chip is not in its home, and a write to the home does not reach it."""
        pointer = self.register()
        self.control(GET, pointer, SP)
        offset = self.random.randint(-2, min(self.depth, 20))
        self.emit(self.random.choice([LD, ST]) << 3 | 5, self.register(), pointer, offset)

    def special(self) -> None:
        self.control(PUT, rs=self.random.choice(FREE_SPECIALS))
        self.control(GET, rs=self.random.randrange(12))

    def move_stack(self) -> None:
        register, special = self.register(), self.random.choice([SP, SP, BASE])
        self.control(GET, register, SP)
        self.control(PUT, register, special)
        if special == BASE:
            self.depth = 0

    def fill_stack(self) -> None:
        """SP at LIMIT leaves room for one push, and the next is interrupted."""
        onward = self.label()
        self.code += [f"ld R1, {onward}", "st R1, [onward]", "get R1, SP", "put R1, LIMIT"]
        self.code += ["push R1", "push R1", f"{onward}:"]
        self.depth += 1

    def new(self) -> None:
        self.control(NEW)

    def reduce(self) -> None:
        self.load(0, self.graph(terms.reducible(self.random)))
        self.control(REDEX)

    def graph(self, term: terms.Term) -> str:
        if isinstance(term, str):
            return term
        function, argument, cell = self.graph(term[0]), self.graph(term[1]), self.label()
        self.cells.append(f"{cell}: .word {function}, {argument}")
        return cell

    def source(self, ending: str) -> str:
        return "\n".join([*self.code, ending, RUNTIME, *self.cells, "heap:", ""])


def instructions(seed: int, word: int) -> str:
    """Every kind of instruction, both interrupts, and reductions of random terms."""
    stream = Stream(seed, word)
    common = [stream.store, stream.jump, stream.pushes, stream.pops, stream.stack_home, stream.reduce]
    rare = [stream.call, stream.special, stream.move_stack, stream.fill_stack, stream.new]
    for _ in range(1200):
        stream.random.choice(12 * [stream.arithmetic] + 3 * common + rare)()
    return stream.source("st R0, [HALT]")


def plain(seed: int, word: int) -> str:
    """Only the instructions of plain BETH."""
    stream = Stream(seed, word)
    for _ in range(1200):
        stream.random.choice([stream.arithmetic, stream.arithmetic, stream.store, stream.jump])()
    return stream.source("st R0, [HALT]")


def operands(seed: int, word: int) -> str:
    """Data for tests/fields.mc. A round is a cell's address, two words for IR and two operands."""
    stream = Stream(seed, word)
    for high_byte in 2 * [*range(256), *range(16), *range(16)]:
        stream.code.append(f".word scratch + {stream.random.randrange(SCRATCH - 1)}")
        stream.emit(high_byte, stream.register(), stream.register())
        stream.emit(stream.random.randrange(256), stream.register(), stream.register())
        x = stream.value()
        stream.code.append(f".word {x}, {stream.random.choice([x, *(stream.value() for _ in range(5))])}")
    return "\n".join([*stream.code, ".word 0, HALT", ".org RAM", f"scratch: .space {SCRATCH}", ""])


KINDS = {"instructions": instructions, "plain": plain, "operands": operands}
