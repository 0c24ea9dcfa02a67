"""What the runs have left out: words of a microprogram, and values of a microword's fields."""

import re

from tools import Problem, rbeth, run

# A field's lowest bit, its width, and the values that the microassembler can give it.
FIELDS = {
    "A": (0, 3, range(8)),
    "B": (3, 4, range(16)),
    "ALU": (7, 3, range(8)),
    "dest": (10, 4, range(16)),
    "R0": (14, 1, range(2)),
    "address": (15, 3, range(8)),
    "push": (18, 1, range(2)),
    "guard": (19, 2, range(4)),
    "sequence": (21, 5, [*range(6), *range(8, 13), *range(16, 32)]),
}


def listing(microcode: str) -> dict[int, str]:
    """The label of each word in use, by its address."""
    text = run(rbeth(), "microasm", microcode)
    rows = re.findall(r"^([0-9A-F]+) +[0-9A-F]{8,} +(\S+)", text, re.MULTILINE)
    total = re.search(r"^(\d+) of \d+ words", text, re.MULTILINE)
    if not total or int(total[1]) != len(rows):
        raise Problem(f"cannot read the listing of `rbeth microasm {microcode}`")
    return {int(address, 16): label for address, label in rows}


def unused_values(microwords: set[int]) -> list[str]:
    return [
        f"{name} {value}"
        for name, (low, width, values) in FIELDS.items()
        for value in values
        if not any(word >> low & 2**width - 1 == value for word in microwords)
    ]
