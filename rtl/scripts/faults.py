"""Plants faults on each side, to show that the comparison finds them, and in the right clock.

The right clock comes from the simulator's JSON trace, which the comparison does not read.
"""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from compare import Outcome, compare
from machine import prepare
from tools import ROOT, Failure, Problem, design, rbeth, run, scratch

Step = dict[str, Any]
PROGRAM = [str(ROOT / "programs/paper/fact.hs"), "--rom", "paper"]


def first_step(arguments: list[str], wanted: Callable[[Step], bool]) -> Step:
    trace = run(rbeth(), "trace", "--boot", "--format", "jsonl", *arguments)
    step: Step = next(filter(wanted, map(json.loads, trace.splitlines())))
    return step


def altered(source: Path, folder: Path, old: str, new: str) -> Path:
    text = source.read_text()
    if text.count(old) != 1:
        raise Problem(f"cannot plant a fault: {source} should have `{old}` once")
    copy = folder / source.name
    copy.write_text(text.replace(old, new))
    return copy


def twin_forgets_hp1(folder: Path) -> tuple[int, Outcome]:
    """the twin's Verilog does not copy HP0 to HP1"""
    sound = next(path for path in design() if path.stem == "special_registers")
    faulty = altered(sound, folder, "hp1 <= hp0", "hp1 <= hp1")
    verilog = [faulty if path == sound else path for path in design()]
    step = first_step(PROGRAM, lambda step: "HP1" in step["set"])
    return step["cycle"] + step["cycles"], compare(PROGRAM, prepare(PROGRAM, folder), folder, verilog=verilog)


def twin_has_a_bad_bit(folder: Path) -> tuple[int, Outcome]:
    """a bit is wrong in the twin's RAM, in the hundredth free cell"""
    cells: list[int] = []

    def hundredth(step: Step) -> bool:
        if "HP1" in step["set"]:
            cells.append(step["address"])
        return len(cells) == 100

    step = first_step(PROGRAM, hundredth)
    machine = prepare(PROGRAM, folder)
    with open(folder / "memory.memh", "a") as memory:
        memory.write(f"@{step['address']:X}\n{step['b'] ^ 4:X}\n")
    return step["cycle"] + step["cycles"] - 1, compare(PROGRAM, machine, folder)


def simulator_spills_early(folder: Path) -> tuple[int, Outcome]:
    """the simulator's chip holds one word too few"""
    faulty = [*PROGRAM, "--stack", "15"]
    step = first_step(faulty, lambda step: step["spill"] is not None)
    return step["cycle"], compare(faulty, prepare(PROGRAM, folder), folder)


def simulator_has_wrong_microcode(folder: Path) -> tuple[int, Outcome]:
    """the simulator's C writes W2 for W1"""
    microcode = altered(ROOT / "microcode/paper.mc", folder, "W1 -> [MAR+1]", "W2 -> [MAR+1]")
    step = first_step(PROGRAM, lambda step: step["microword"] == "right_is_w1")
    return step["cycle"], compare([*PROGRAM, "--microcode", str(microcode)], prepare(PROGRAM, folder), folder)


def demonstrate() -> Iterator[str]:
    for fault in twin_forgets_hp1, twin_has_a_bad_bit, simulator_spills_early, simulator_has_wrong_microcode:
        with scratch() as folder:
            expected, outcome = fault(folder)
        if not outcome.difference or outcome.cycles != expected:
            raise Failure(f"if {fault.__doc__}, cycle {expected} should differ, but {outcome}")
        yield f"found at cycle {expected}: {fault.__doc__}"
