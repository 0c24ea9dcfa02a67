#!/usr/bin/env python3
"""Runs models.toml once, and rewrites the plots and the tables of docs/comparison.md.

    experiments/models.py [RBETH]
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean
from typing import Any

EXPERIMENTS = Path(__file__).resolve().parent
DOCS = EXPERIMENTS.parent / "docs"
RBETH = sys.argv[1] if len(sys.argv) > 1 else "rbeth"
START_UP = "start-up"
STACK = 16

Report = dict[str, Any]


def rbeth(*args: str | Path) -> str:
    return subprocess.run([RBETH, *args], check=True, stdout=subprocess.PIPE, text=True).stdout


def sweep() -> list[Report]:
    with tempfile.TemporaryDirectory() as folder:
        shard = Path(folder) / "all.json"
        rbeth("sweep", EXPERIMENTS / "models.toml", "--shard", "1/1", "-o", shard)
        rbeth("merge", shard, "--plot", DOCS / "comparison.svg")
        rbeth("merge", shard, "--plot", DOCS / "comparison-stack.svg", "--against", "stack")
        return list(json.loads(shard.read_text()))


def allocated(report: Report) -> str:
    """A collection hides the words of blocks that differ in size. ML can be run without one."""
    if "allocated" not in report["words"] and report["config"]["model"] == "zinc":
        file = EXPERIMENTS.parent / "programs" / "compare" / f"{report['group']}.sml"
        machine = ["--word", "32", "--microcode", report["config"]["microcode"], "--heap", "8000000"]
        report = json.loads(rbeth("run", file, "--json", *machine))
    words = report["words"].get("allocated")
    return "-" if words is None else f"{words:,}"


def tables(reports: list[Report]) -> dict[str, list[list[str]]]:
    points = {(it["group"], it["program"], it["config"]["stack"]): it for it in reports}
    groups = list(dict.fromkeys(it["group"] for it in reports))
    names = list(dict.fromkeys(it["program"] for it in reports))
    jobs = [group for group in groups if group != START_UP]

    def cycles(group: str, name: str, stack: int = STACK) -> int:
        return int(points[group, name, stack]["cycles"]["total"])

    def gain(slow: tuple[str, int], quick: tuple[str, int]) -> float:
        return geometric_mean(cycles(job, *slow) / cycles(job, *quick) for job in jobs)

    def row(title: str, cell: Callable[[str], str]) -> list[str]:
        return [title, *map(cell, names)]

    def rows(groups: list[str], cell: Callable[[Report], str]) -> list[list[str]]:
        return [[group, *(cell(points[group, name, STACK]) for name in names)] for group in groups]

    def microcode_gain(name: str) -> str:
        in_rom = name.removesuffix(" tuned")
        return "" if in_rom == name else f"{gain((in_rom, STACK), (name, STACK)):.1f}"

    def microcode_words(name: str) -> str:
        return str(points[START_UP, name, STACK]["config"]["microcode_words"])

    return {
        "Million cycles": [
            ["", *names],
            *rows(jobs, lambda it: f"{it['cycles']['total'] / 1e6:,.1f}"),
            row("**over C**", lambda name: f"**{gain((name, STACK), ('C', STACK)):.1f}**"),
            row("start-up, in cycles", lambda name: f"{cycles(START_UP, name):,}"),
        ],
        "Speed-up": [
            ["", *names],
            row("from microcode", microcode_gain),
            row("(words of microcode)", microcode_words),
            row("from 16 words of stack, over none", lambda name: f"{gain((name, 0), (name, STACK)):.2f}"),
            row("from 64, over 16", lambda name: f"{gain((name, STACK), (name, 64)):.2f}"),
        ],
        "Words allocated": [["", *names], *rows(groups, allocated)],
        "Words of code": [
            ["", *names],
            *rows(groups, lambda it: f"{it['words']['program']:,}"),
            row("ROM, for start-up", lambda name: f"{points[START_UP, name, STACK]['words']['rom']:,}"),
        ],
    }


def main() -> None:
    page = DOCS / "comparison.md"
    text = page.read_text()
    for title, (header, *rows) in tables(sweep()).items():
        rule = ["---", *["--:"] * (len(header) - 1)]
        table = "".join(f"| {' | '.join(cells)} |\n" for cells in [[title, *header[1:]], rule, *rows])
        text, found = re.subn(rf"^\| {title} \|.*\n(\|.*\n)*", table, text, flags=re.MULTILINE)
        if found != 1:
            sys.exit(f"{page} must have one table that is headed `{title}`")
    page.write_text(text)


if __name__ == "__main__":
    main()
