"""One run of the simulator and the twin, side by side."""

import json
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import build
import ending
from machine import Machine
from tools import Problem, rbeth

# A signal's name, its value in the simulator and in the twin, and whether it is compared.
Signal = tuple[str, int, int, bool]


@dataclass(frozen=True)
class Outcome:
    cycles: int  # the clocks that agreed, and so the number of the first that did not
    difference: str | None = None
    error: str | None = None  # what the simulator ended the run with
    executed: frozenset[int] = frozenset()

    def __str__(self) -> str:
        if self.difference:
            return f"the first difference is at cycle {self.cycles}, counted from reset: {self.difference}"
        end = f"the simulator's error: {self.error}" if self.error else "the halt"
        return f"{self.cycles:,} clocks agree, up to {end}"


def both_states(signals: list[Signal]) -> str:
    differing = [name for name, simulator, twin, compared in signals if compared and simulator != twin]
    lines = [", ".join(differing) or "the twin stops, and the simulator goes on", ""]
    lines.append(f"{'':14}{'simulator':>10}{'twin':>12}")
    for name, simulator, twin, compared in signals:
        values = f"{simulator:>10X}{twin:>12X}" if compared else f"{'-':>10}{'-':>12}"
        lines.append(f"{name:14}{values}{'  <--' if name in differing else ''}")
    return "\n".join(lines)


def compare(
    arguments: list[str],
    machine: Machine,
    images: Path,
    read_input: Callable[[], bytes] = bytes,
    verilog: list[Path] | None = None,
    board: Path | None = None,
) -> Outcome:
    """The simulator runs `arguments`, and the twin `machine` with `images`.

    Both need the same console input, and asking for it could wait for ever. So the run starts with
    none, and starts again with `read_input()` if the program turns out to read.
    """
    command = [str(build.comparer(machine.shape, verilog, board)), *machine.board(images)]
    console = images / "input"
    console.write_bytes(b"")
    if outcome := attempt(arguments, machine, command, console):
        return outcome
    console.write_bytes(read_input())
    outcome = attempt(arguments, machine, [*command, str(console)], console)
    assert outcome
    return outcome


def attempt(arguments: list[str], machine: Machine, command: list[str], console: Path) -> Outcome | None:
    """None if the twin wants input that it was not given."""
    trace = [rbeth(), "trace", "--boot", "--format", "vcd", *arguments]
    messages = console.with_name("messages")
    with open(console, "rb") as stdin, open(messages, "wb") as stderr:
        simulator = subprocess.Popen(trace, stdin=stdin, stdout=subprocess.PIPE, stderr=stderr)
    with simulator:
        try:
            twin = subprocess.run(command, stdin=simulator.stdout, capture_output=True, text=True)
            if twin.returncode != 0:
                raise Problem(twin.stderr.rstrip() or f"the testbench ended with status {twin.returncode}")
            report = json.loads(twin.stdout)
            if report["ending"] == "wants input":
                return None
            if report["ending"] == "differs":
                return Outcome(report["cycles"], both_states(report["signals"]))
            status = simulator.wait()
        finally:
            simulator.kill()

    said = messages.read_text(errors="replace").rstrip()
    if status not in (0, 1):
        raise Problem(said or f"the simulator ended with status {status}")
    error = said.partition("error: ")[2].partition("\n")[0] or "no message" if status else None
    if difference := ending.difference(report, error, said, machine):
        return Outcome(report["cycles"], difference)
    return Outcome(report["cycles"], None, error, frozenset(report["executed"]))


def read_stdin() -> bytes:
    if sys.stdin.isatty():
        print("The program reads the console: type its input, and end it with Ctrl-D.", file=sys.stderr)
    return sys.stdin.buffer.read()
