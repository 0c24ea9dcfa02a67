"""Checks rbeth's C against gcc: the examples, the portable cases, and seeded random programs.

Usage: .ci/gcc [PROGRAMS [FIRST_SEED]]     PROGRAMS at each width; 100 by default

RBETH names the simulator's binary, by default target/debug/rbeth.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from generator import Generator

ROOT = Path(__file__).resolve().parents[2]
RBETH = os.environ.get("RBETH", str(ROOT / "target/debug/rbeth"))

# rbeth shows main's result on a line of its own, so gcc's build does too.
WRAPPER = """\
#include <stdio.h>
int program_main();
int main(void) { return printf("%d\\n", program_main()) < 0; }
"""


def output(command: list[str], text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120, check=False)
    return done.stdout if done.returncode == 0 else f"{done.stdout}{done.stderr}status {done.returncode}\n"


def stated(key: str, file: Path) -> str:
    """The text of each `// KEY: text` line."""
    lines = file.read_text().splitlines()
    return "".join(
        line.partition(":")[2].removeprefix(" ") + "\n" for line in lines if line.startswith(f"// {key}:")
    )


def under_gcc(file: Path, scratch: Path) -> str:
    binary = str(scratch / "program")
    flags = ["-w", "-fwrapv", "-Dmain=program_main"]
    subprocess.run(["gcc", *flags, str(file), str(scratch / "wrapper.o"), "-o", binary], check=True)
    return output([binary], stated("input", file))


def agree(name: str, expected: str, actual: str) -> bool:
    if expected != actual:
        print(f"FAILED: {name}\ngcc's build prints:\n{expected}and here it is:\n{actual}", file=sys.stderr)
    return expected == actual


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    first = int(sys.argv[2]) if len(sys.argv) > 2 else 0
    files = sorted([*ROOT.glob("programs/c/*.c"), *ROOT.glob("tests/cases/c/*.c")])
    results = []
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        subprocess.run(
            ["gcc", "-c", "-xc", "-", "-o", str(scratch / "wrapper.o")], input=WRAPPER, text=True, check=True
        )
        for file in files:
            results.append(agree(str(file), under_gcc(file, scratch), stated("prints", file)))
        for seed in range(first, first + count):
            for width in (16, 32):
                file = scratch / "random.c"
                file.write_text(Generator(seed, width).program())
                actual = output([RBETH, "run", str(file), "--word", str(width)])
                results.append(agree(f"seed {seed} at {width} bits", under_gcc(file, scratch), actual))
    print(f"{len(files)} files and {2 * count} random programs under gcc: {results.count(False)} failed")
    return 0 if files and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
