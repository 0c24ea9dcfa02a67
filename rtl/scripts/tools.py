"""Finds and runs the programs that the scripts need."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

RTL = Path(__file__).resolve().parent.parent
ROOT = RTL.parent
PRODUCTS = ROOT / "target" / "rtl"

INSTALL = {
    "verilator": "Verilator 5 (on Debian or Ubuntu: apt install verilator)",
    "yosys": "Yosys (on Debian or Ubuntu: apt install yosys)",
    "g++": "a C++ compiler (on Debian or Ubuntu: apt install g++)",
    "cargo": "Rust from https://rustup.rs, or set RBETH to an rbeth binary",
}


class Problem(Exception):
    """Something that keeps a check from being made: exit status 2."""


class Failure(Exception):
    """A check that was made and failed: exit status 1."""


def tool(name: str) -> str:
    path = shutil.which(name)
    if path is None:
        raise Problem(f"{name} is not on the PATH: install {INSTALL[name]}")
    return path


def run(*command: str | Path, cwd: Path | None = None) -> str:
    """The output of a command that has to succeed."""
    done = subprocess.run(
        command, cwd=cwd, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    if done.returncode != 0:
        raise Problem(f"{Path(command[0]).name} failed:\n{(done.stdout + done.stderr).rstrip()}")
    return done.stdout


@functools.cache
def rbeth() -> str:
    if given := os.environ.get("RBETH"):
        path = shutil.which(given)
        if path is None:
            raise Problem(f"RBETH is {given}, which is not an executable file")
        return os.path.abspath(path)
    build = [tool("cargo"), "build", "--release", "--locked", "--target-dir", str(ROOT / "target")]
    if subprocess.run(build, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr).returncode != 0:
        raise Problem("cargo could not build rbeth")
    return str(ROOT / "target" / "release" / "rbeth")


def design() -> list[Path]:
    """The synthesisable sources."""
    return sorted(RTL.glob("*.sv"))


@contextmanager
def scratch() -> Iterator[Path]:
    PRODUCTS.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=PRODUCTS, prefix="scratch-") as folder:
        yield Path(folder)


def cached(name: str, make: Callable[[Path], object]) -> Path:
    """A folder of products, which `make` fills once. It appears whole, so checks can run at once."""
    folder = PRODUCTS / name
    if not folder.is_dir():
        with scratch() as parent:
            fresh = parent / name
            fresh.mkdir()
            make(fresh)
            try:
                fresh.rename(folder)
            except OSError:
                if not folder.is_dir():
                    raise
    return folder


def exit_with(main: Callable[[list[str]], None]) -> None:
    try:
        main(sys.argv[1:])
    except Failure as failure:
        print(f"FAILED: {failure}")
        sys.exit(1)
    except Problem as problem:
        print(f"error: {str(problem).removeprefix('error: ')}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
