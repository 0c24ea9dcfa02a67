"""Holds the way in which the twin ends against the simulator's."""

import re
from typing import Any

import coverage
from machine import Machine

HALT_PORT = 3
FAULT_PORT = 4

# Errors for which the hardware has no stop. Any other that names a microword must stop the twin.
BAD_ACCESS = re.compile(r"(read from|write to) [0-9A-F]+, wh|the block store")
# The step after one of these is not made by the simulator, and may happen to be a stop.
CUT_SHORT = re.compile(
    r"the cycle limit of |the boot has not ended |the stack is read, but |the stack spills at "
    r"|.* depends on itself, so "
)
# This one is placed at the step that was interrupted, and not at the word that stops.
UNSERVED_INTERRUPT = "to serve the interrupt"
MICROWORD = re.compile(r"^  at cycle \d+, in (?:.*, )?microcode (\S+)", re.MULTILINE)


def difference(report: dict[str, Any], error: str | None, stderr: str, machine: Machine) -> str | None:
    """`report` is the testbench's, and `error` the message in the simulator's `stderr`."""
    twin = report["ending"]
    port = report["last_write"] - (2**machine.shape.word - 256)
    place = MICROWORD.search(stderr)

    if error is None or port == HALT_PORT:
        return None if twin == "halted" else f"the simulator halts, and the twin is {twin}"
    if port == FAULT_PORT:
        return None if twin == "faulted" else f"the simulator writes FAULT, and the twin is {twin}"
    if twin == "stopped" and CUT_SHORT.match(error):
        return None
    if place is None or BAD_ACCESS.match(error) or CUT_SHORT.match(error):
        return None if twin == "running" else f"nothing stops the hardware ({error}), and the twin is {twin}"

    if twin != "stopped":
        return f"the microcode stops the simulator ({error}), and the twin is {twin}"
    word = coverage.listing(machine.microcode).get(report["micro_pc"], "empty")
    if word != place[1] and UNSERVED_INTERRUPT not in error:
        return f"the simulator stops at microword {place[1]}, and the twin at {word}"
    empty = re.match(r"the control store has no word at ([0-9A-F]+)", error)
    if empty and int(empty[1], 16) != report["micro_pc"]:
        return f"the simulator stops at microword {empty[1]}, and the twin at {report['micro_pc']:02X}"
    return None
