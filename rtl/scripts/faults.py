"""Plants faults on each side, to show that the comparison finds them, and in the right clock.

The right clock comes from the simulator's JSON trace, which the comparison does not read.
"""

import json
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from compare import Outcome, compare
from machine import prepare
from tools import ROOT, RTL, Failure, Problem, design, rbeth, run, scratch

Step = dict[str, Any]
PROGRAM = [str(ROOT / "programs/paper/fact.hs"), "--rom", "paper"]
FAILS_EXPECT = ["-e", "I 3 4", "--rom", "paper"]
REACHES_STOP = [str(ROOT / "tests/cases/asm/runs-off-the-end.s")]
REACHES_EMPTY_WORD = [str(ROOT / "tests/cases/asm/empty-microword.s")]
WRITES_FAULT = [*PROGRAM, "--heap", "20"]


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


def last_cycle(arguments: list[str]) -> int:
    """The cycle at which the simulator's last step ends, whether or not the run fails."""
    command = [rbeth(), "trace", "--boot", "--format", "jsonl", *arguments]
    trace = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True).stdout
    step = json.loads(trace.splitlines()[-1])
    return int(step["cycle"] + step["cycles"])


def planted(arguments: list[str], folder: Path, file: str, old: str, new: str) -> Outcome:
    """The comparison with a change to one file of rtl/. Without the change it must pass."""
    machine = prepare(arguments, folder)
    if (sound := compare(arguments, machine, folder)).difference:
        raise Failure(f"{' '.join(arguments)}\n{sound}")
    faulty = altered(RTL / file, folder, old, new)
    if faulty.suffix == ".cpp":
        return compare(arguments, machine, folder, board=faulty)
    verilog = [faulty if path.name == file else path for path in design()]
    return compare(arguments, machine, folder, verilog=verilog)


def twin_ignores_expect(folder: Path) -> tuple[int, Outcome]:
    """the twin goes on when `expect mark` finds no mark"""
    change = "guard == EXPECT", "guard == EXPECT && 1'b0"
    return last_cycle(FAILS_EXPECT), planted(FAILS_EXPECT, folder, "step_control.sv", *change)


def twin_commits_a_failed_expect(folder: Path) -> tuple[int, Outcome]:
    """the twin stops at a failed `expect mark`, but completes the step"""
    change = "!marked && !unexpected", "!marked"
    return last_cycle(FAILS_EXPECT), planted(FAILS_EXPECT, folder, "step_control.sv", *change)


def twin_stops_early(folder: Path) -> tuple[int, Outcome]:
    """the twin stops when `expect mark` does find the mark"""
    step = first_step(PROGRAM, lambda step: step["microword"] == "A.value")
    change = "(ends && unexpected)", "(ends && guard == EXPECT)"
    return step["cycle"] + step["cycles"] - 1, planted(PROGRAM, folder, "step_control.sv", *change)


def twin_ignores_stop(folder: Path) -> tuple[int, Outcome]:
    """the twin goes on at a `stop` word"""
    change = "assign stop = !(", "assign stop = !(sequencing == 0 || "
    return last_cycle(REACHES_STOP), planted(REACHES_STOP, folder, "sequencer.sv", *change)


def twin_ignores_an_empty_word(folder: Path) -> tuple[int, Outcome]:
    """the twin goes on at an empty word"""
    change = "assign stop = !(", "assign stop = !(sequencing == 0 || "
    return last_cycle(REACHES_EMPTY_WORD), planted(REACHES_EMPTY_WORD, folder, "sequencer.sv", *change)


def twin_stops_elsewhere(folder: Path) -> tuple[int, Outcome]:
    """the twin's last jump goes to an empty word, and not to the `stop`"""
    change = "else target = next + NEXT'(entry);", "else target = ir_after == 0 ? '1 : next + NEXT'(entry);"
    program = folder / "illegal.s"
    program.write_text(".word 0")
    return last_cycle([str(program)]), planted([str(program)], folder, "sequencer.sv", *change)


def board_ignores_halt(folder: Path) -> tuple[int, Outcome]:
    """the twin's board ignores HALT"""
    return last_cycle(PROGRAM), planted(PROGRAM, folder, "bench/board.cpp", "state = State::halted;", "")


def board_halts_on_fault(folder: Path) -> tuple[int, Outcome]:
    """the twin's board takes FAULT for HALT"""
    change = "State::faulted", "State::halted"
    return last_cycle(WRITES_FAULT), planted(WRITES_FAULT, folder, "bench/board.cpp", *change)


FAULTS = [
    twin_forgets_hp1,
    twin_has_a_bad_bit,
    simulator_spills_early,
    simulator_has_wrong_microcode,
    twin_ignores_expect,
    twin_commits_a_failed_expect,
    twin_stops_early,
    twin_ignores_stop,
    twin_ignores_an_empty_word,
    twin_stops_elsewhere,
    board_ignores_halt,
    board_halts_on_fault,
]


def demonstrate() -> Iterator[str]:
    for fault in FAULTS:
        with scratch() as folder:
            expected, outcome = fault(folder)
        if not outcome.difference or outcome.cycles != expected:
            raise Failure(f"if {fault.__doc__}, cycle {expected} should differ, but {outcome}")
        yield f"found at cycle {expected}: {fault.__doc__}"
