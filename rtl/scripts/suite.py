"""The check with no arguments: lint, the runs of tests/suite.txt, their coverage, and planted faults."""

import os
import re
import shlex
from collections import defaultdict
from pathlib import Path

import build
import coverage
import faults
import streams
from build import Shape
from compare import compare
from machine import locate, prepare, store_words, take_flag
from tools import ROOT, RTL, Failure, Problem, rbeth, scratch

# Every build is linted too. These are the corners that no run reaches.
LINTED = [Shape(), Shape(32, 1, 4096), Shape(16, 32768, 512), Shape(32, 0, reduction=False)]
SWITCHES = ["--collects", "--plain-beth"]
HEAP_VECTOR = 1


def expand(line: str) -> list[str]:
    """A line for each choice in its braces, as in the shell."""
    braces = re.search(r"\{([^{}]*,[^{}]*)\}", line)
    if not braces:
        return [line]
    before, after = line[: braces.start()], line[braces.end() :]
    return [whole for choice in braces[1].split(",") for whole in expand(before + choice + after)]


def generate(argument: str, word: int, folder: Path) -> str:
    """Writes the program for `random:KIND:SEED`. Other arguments stand for themselves."""
    if not argument.startswith("random:"):
        return argument
    match = re.fullmatch(r"random:(\w+):(\d+)", argument)
    if not match or match[1] not in streams.KINDS:
        raise Problem(f"{argument} is not random:KIND:SEED, with a KIND among {', '.join(streams.KINDS)}")
    program = folder / "random.s"
    program.write_text(streams.KINDS[match[1]](int(match[2]), word))
    return str(program)


def with_programs(arguments: list[str], folder: Path) -> list[str]:
    word = 32 if take_flag(arguments, "--word")[0] == "32" else 16
    return [generate(argument, word, folder) for argument in arguments]


class Suite:
    def __init__(self) -> None:
        self.runs = self.clocks = 0
        self.addresses: dict[str, set[int]] = defaultdict(set)  # executed, by microprogram
        self.microwords: set[int] = set()

    def run(self, line: str) -> None:
        words = shlex.split(line)
        error, arguments = take_flag([word for word in words if word not in SWITCHES], "--fails")
        console, arguments = take_flag(arguments, "--input")
        with scratch() as images:
            arguments = with_programs(arguments, images)
            machine = prepare(arguments, images, reduction="--plain-beth" not in words)
            outcome = compare(arguments, machine, images, (console or "").encode)
            store = store_words(images / "store.memh")

        if outcome.difference:
            raise Failure(f"{line}\n{outcome}")
        if not (error in (outcome.error or "") if error else outcome.error is None):
            raise Failure(f"{line}\nshould end with {error or 'a halt'}, but {outcome}")
        if "--collects" in words and HEAP_VECTOR not in outcome.executed:
            raise Failure(f"{line}\nshould collect garbage, but never fills its heap")
        print(f"{outcome.cycles:>10,} clocks  {line}", flush=True)
        self.runs += 1
        self.clocks += outcome.cycles
        self.addresses[machine.microcode] |= outcome.executed
        self.microwords |= {store[address] for address in outcome.executed}

    def cover(self, microcode: str, other: str | None = None) -> None:
        old = set(coverage.listing(other).values()) if other else set()
        words = {at: label for at, label in coverage.listing(microcode).items() if label not in old}
        executed = self.addresses[locate("microcode", microcode, [])]
        if missed := [label for address, label in words.items() if address not in executed]:
            raise Failure(f"no run executes these words of {microcode}: {', '.join(missed)}")
        print(f"all {len(words)} microwords of {microcode} were executed")


def check_all() -> None:
    rbeth()  # before the change of folder, as RBETH may be a relative path
    os.chdir(ROOT)
    for shape in LINTED:
        build.lint(shape)
    print("lint is clean", flush=True)

    suite = Suite()
    for line in map(str.strip, (RTL / "tests" / "suite.txt").read_text().splitlines()):
        if line.startswith("cover "):
            suite.cover(*line.removeprefix("cover ").split(" beyond "))
        elif line and not line.startswith("#"):
            for case in expand(line):
                suite.run(case)

    if unused := coverage.unused_values(suite.microwords):
        raise Failure(f"no run executes these values of the microword's fields: {', '.join(unused)}")
    print("every value of every field of the microword was executed")
    for found in faults.demonstrate():
        print(f"planted fault {found}", flush=True)
    print(f"ok: {suite.runs} runs agree on all {suite.clocks:,} clocks")
