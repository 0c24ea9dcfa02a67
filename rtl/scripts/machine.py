"""Turns the arguments of `rbeth run` into the twin's parameters and images."""

import functools
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from build import Shape
from tools import Problem, rbeth, run


@dataclass(frozen=True)
class Machine:
    shape: Shape
    ram: int
    latency: int
    microcode: str  # a built-in name, or an absolute path
    store: tuple[int, int, int]  # the block store's blocks, words in a block and latency

    def board(self, images: Path) -> list[str]:
        """The arguments of the testbench's board."""
        return [str(images), str(self.shape.word), str(self.ram), str(self.latency), *map(str, self.store)]


def take_flag(arguments: list[str], flag: str) -> tuple[str | None, list[str]]:
    """A flag's value, and the arguments without it."""
    for at, argument in enumerate(arguments):
        if argument == flag and at + 1 < len(arguments):
            return arguments[at + 1], arguments[:at] + arguments[at + 2 :]
        if argument.startswith(f"{flag}="):
            return argument[len(flag) + 1 :], arguments[:at] + arguments[at + 1 :]
    return None, arguments


def settings(arguments: list[str]) -> dict[str, Any]:
    """What the simulator makes of the arguments. It is stopped at once, as the program may be long."""
    _, rest = take_flag(arguments, "--max-cycles")
    command = [rbeth(), "run", "--json", "--max-cycles", "1", *rest]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    if not done.stdout.startswith("{"):
        raise Problem(done.stderr.rstrip())
    config: dict[str, Any] = json.loads(done.stdout)["config"]
    return config


@functools.cache
def built_in() -> list[str]:
    return run(rbeth(), "source").split()


def locate(key: str, name: str, arguments: list[str]) -> str:
    """The `rom` or `microcode` setting, as something that holds from any folder."""
    if (f"roms/{name}.s" if key == "rom" else f"microcode/{name}.mc") in built_in():
        return name
    file, _ = take_flag(arguments, "--machine")
    flag, _ = take_flag(arguments, f"--{key}")
    return str((Path(file).parent / name if file and not flag else Path(name)).resolve())


def store_words(image: Path) -> list[int]:
    return [int(line, 16) for line in image.read_text().splitlines() if line and line[0] not in "/@"]


def opcode_map(image: Path) -> int:
    stated = re.search(r"^// OPCODES = 128'h(\w+)$", image.read_text(), re.MULTILINE)
    return int(stated[1], 16) if stated else 0


def prepare(arguments: list[str], folder: Path, reduction: bool = True) -> Machine:
    """Writes store.memh, and memory.memh with the ROM's image and then the RAM's."""
    config = settings(arguments)
    microcode = locate("microcode", config["microcode"], arguments)
    store, rom, ram = (folder / f"{name}.memh" for name in ("store", "rom", "ram"))
    run(rbeth(), "microasm", microcode, "-o", store)

    # A plain program takes the ROM's place in the settings too, and fills RAM itself.
    plain = config["rom"] in take_flag(arguments, "--rom")[1] and Path(config["rom"]).suffix != ""
    source = config["rom"] if plain else locate("rom", config["rom"], arguments)
    if Path(source).suffix.lower() in (".bin", ".hex", ".memh"):
        text = run(rbeth(), "disasm", source, "--word", str(config["word"]))
        source = folder / "image.s"
        source.write_text(text)
    if plain:
        run(rbeth(), "asm", source, "--word", str(config["word"]), "--microcode", microcode, "-o", rom)
    else:
        run(rbeth(), "compile", "--emit", "rom", "-o", rom, *arguments)
        run(rbeth(), "compile", "--emit", "ram", "-o", ram, *arguments)
    with open(folder / "memory.memh", "wb") as memory:
        for image in [rom] if plain else [rom, ram]:
            memory.write(image.read_bytes())
            image.unlink()

    shape = Shape(config["word"], config["stack"], len(store_words(store)), reduction, opcode_map(store))
    blocks = (config["store"]["blocks"], config["store"]["block_words"], config["store"]["latency"])
    return Machine(shape, config["ram"], config["latency"], microcode, blocks)
