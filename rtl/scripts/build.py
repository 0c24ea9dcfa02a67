"""Verilates and compiles the twin, once for each shape and each state of the sources."""

import functools
import hashlib
import shutil
from dataclasses import dataclass
from pathlib import Path

from tools import RTL, Failure, Problem, cached, design, run, tool

BENCH = RTL / "bench"


@dataclass(frozen=True)
class Shape:
    """The Verilog's parameters."""

    word: int = 16
    stack: int = 16
    store: int = 64
    reduction: bool = True
    opcodes: int = 0

    def __str__(self) -> str:
        kind = ("" if self.reduction else "-plain") + (f"-opcodes{self.opcodes:x}" if self.opcodes else "")
        return f"word{self.word}-stack{self.stack}-store{self.store}{kind}"

    def flags(self) -> list[str]:
        sizes = [f"-GWORD={self.word}", f"-GSTACK={self.stack}", f"-GSTORE={self.store}"]
        return [*sizes, f"-GREDUCTION=1'b{self.reduction:d}", f"-GOPCODES=128'h{self.opcodes:x}"]


@functools.cache
def verilator_version() -> str:
    version = run(tool("verilator"), "--version")
    if int(version.split()[1].split(".")[0]) < 5:
        raise Problem(f"this is {version.strip()}: install Verilator 5")
    return version


@functools.cache
def include() -> Path:
    return Path(run(tool("verilator"), "--getenv", "VERILATOR_ROOT").strip()) / "include"


@functools.cache
def toolchain() -> bytes:
    return (verilator_version() + run(tool("g++"), "--version")).encode() + Path(__file__).read_bytes()


def digest(sources: list[Path]) -> str:
    contents = [toolchain(), *(path.read_bytes() for path in sources)]
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:12]


def compile_together(sources: list[Path], folder: Path, output: str, *flags: str | Path) -> None:
    """As one unit, because Verilator's headers take longer to read than the rest to compile."""
    unit = folder / "unit.cpp"
    unit.write_text("".join(f'#include "{source}"\n' for source in sources))
    headers = [f"-I{path}" for path in (BENCH, include(), include() / "vltstd")]
    run(tool("g++"), "-std=c++17", "-pthread", *headers, unit, *flags, "-o", folder / output)
    unit.unlink()


def shared_object(name: str, sources: list[Path]) -> Path:
    def make(folder: Path) -> None:
        compile_together(sources, folder, "all.o", "-c", "-O2")

    headers = sorted(BENCH.glob("*.h")) if sources[0].parent == BENCH else []
    return cached(f"{name}-{digest(sources + headers)}", make) / "all.o"


def executable(name: str, shape: Shape, verilog: list[Path], main: list[Path], fast: bool) -> Path:
    """`main[0]` is compiled with the model, and the rest once for all shapes."""

    def make(folder: Path) -> None:
        runtime = shared_object("runtime", [include() / "verilated.cpp", include() / "verilated_threads.cpp"])
        bench = shared_object(f"{name}-bench", main[1:])
        model = folder / "model"
        start = "fast" if fast else "unique"
        options = ["--cc", "-Wall", "-O3", "--x-assign", start, "--x-initial", start, "--prefix", "Vtwin"]
        top = ["--top-module", "rbeth" if fast else "probe"]
        run(tool("verilator"), *options, *top, *shape.flags(), "--Mdir", model, *verilog)
        sources = [*sorted(model.glob("*.cpp")), main[0]]
        compile_together(sources, folder, name, "-O3" if fast else "-O1", f"-I{model}", runtime, bench)
        shutil.rmtree(model)

    return cached(f"{name}-{shape}-{digest(verilog + main + sorted(BENCH.glob('*.h')))}", make) / name


def comparer(shape: Shape, verilog: list[Path] | None = None, board: Path | None = None) -> Path:
    """The twin that follows a VCD. `verilog` takes the place of the design's sources, `board` of board.cpp."""
    main = [BENCH / name for name in ("twin.cpp", "compare.cpp", "vcd.cpp")] + [board or BENCH / "board.cpp"]
    return executable("compare", shape, [*(verilog or design()), BENCH / "probe.sv"], main, fast=False)


def runner(shape: Shape) -> Path:
    """The twin alone, with no probe."""
    return executable("run", shape, design(), [BENCH / "run.cpp", BENCH / "board.cpp"], fast=True)


def lint(shape: Shape) -> None:
    verilator_version()
    try:
        run(tool("verilator"), "--lint-only", "-Wall", "--top-module", "rbeth", *shape.flags(), *design())
    except Problem as warnings:
        raise Failure(f"lint of {shape}: {warnings}") from None
