"""Measurements made by running code on an emulated Cortex-M4."""

import re
from pathlib import Path

from image import GCC, OUT, ROOT, CheckError, exported, run

BOARD = ROOT / "ffi/examples/board"
HERE = Path(__file__).resolve().parent

# As in count.c.
SAMPLES = 176
KNOWN_INSTRUCTIONS = 2 * 5000
LOOP_OVERHEAD = 16


def _build_and_run(name: str, archive: Path, *arguments: str | Path) -> str:
    OUT.mkdir(parents=True, exist_ok=True)
    path = OUT / f"{name}.elf"
    board: list[str | Path] = ["-nostartfiles", "-T", BOARD / "mps2.ld", "-I", BOARD, BOARD / "board.c"]
    # The archive comes before the C library, so that its own memory routines run, as in the measured images.
    run(*GCC, "-Wall", "-Wextra", "-Werror", "-Iinclude", *board, *arguments, archive, "-o", path)
    return run(BOARD / "run", path)


def painted_stack(archive: Path, program: Path) -> dict[str, int]:
    """The most stack that each function of the archive was seen to use, under a C program that must succeed."""
    folder = OUT / f"paint-{program.stem}"
    folder.mkdir(parents=True, exist_ok=True)
    functions = exported(archive)
    (folder / "wrapped.inc").write_text("".join(f"wrap {function}\n" for function in functions))
    wraps = [f"-Wl,--wrap={function}" for function in ("main", *functions)]
    stdio = ["--specs=rdimon.specs", "-Wl,--defsym=end=bss_end"]
    sources = [program, HERE / "paint.c", HERE / "paint.S"]
    output = _build_and_run(folder.name, archive, "-I", folder, *stdio, *wraps, *sources)
    depths = {name: int(depth) for name, depth in re.findall(r"^stack (\w+) (\d+)$", output, re.MULTILINE)}
    if not depths:
        raise CheckError(f"{program} called no function of the library")
    return depths


def instructions_per_sample(archive: Path) -> tuple[float, float]:
    """For one packet of 8-octet samples: to points from the consumer's outcome, and from the whole message."""
    output = _build_and_run("count", archive, "-Os", HERE / "count.c")
    counts = {name: int(count) for name, count in re.findall(r"^(\w+) (\d+)$", output, re.MULTILINE)}
    if not 0 <= counts["known"] - KNOWN_INSTRUCTIONS <= LOOP_OVERHEAD:
        raise CheckError(f"a loop of {KNOWN_INSTRUCTIONS} instructions was counted as {counts['known']}")
    return counts["samples"] / SAMPLES, counts["message"] / SAMPLES
