"""Builds the archive for Cortex-M4, links images from it, and says what they hold."""

import re
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OUT = ROOT / "target/cross/images"
TARGET = "thumbv7em-none-eabi"
GCC = ["arm-none-eabi-gcc", "-mcpu=cortex-m4", "-mthumb", "--specs=nano.specs", "-Wl,--gc-sections,-z,noexecstack"]
PANIC_HOOK = "stw_panic_hook"
PANIC_HOOK_ADDRESS = 0

# Mangled Rust names hold each path segment after its length.
FORBIDDEN = {
    "an allocator": re.compile(r"^_?(malloc|calloc|realloc|free|sbrk)(_r)?$|__rust_(re|de)?alloc|[^\d]5alloc\d"),
    "core::fmt": re.compile(r"4core3fmt|core\.\.fmt"),
    "float routines": re.compile(r"^__aeabi_(c?[fd][a-z2]|u?[il]2[fd])|^__[a-z]+[sd]f(\d|[sd]i)?$|builtins5float"),
}


class CheckError(Exception):
    """A tool failed, or an image cannot be measured."""


def run(*command: str | Path) -> str:
    """The standard output of a command that must succeed."""
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise CheckError(f"{command[0]} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def demangle(text: str) -> str:
    """The text with its Rust symbols made readable."""
    result = subprocess.run(["arm-none-eabi-c++filt", "-i"], input=text, capture_output=True, text=True, check=True)
    return result.stdout


@cache
def build_archive(feature: str) -> Path:
    """The archive with one protocol feature."""
    return Path(run(ROOT / "ffi/budgets/build-archive", TARGET, feature).strip())


@cache
def exported(archive: Path) -> list[str]:
    """The functions of the C API that an archive defines."""
    return sorted(re.findall(r" T (stw_\w+)$", run("arm-none-eabi-nm", archive), re.MULTILINE))


@dataclass(frozen=True)
class Image:
    """A linked program."""

    path: Path

    def flash(self) -> int:
        """Bytes of code, constants and initial values."""
        text, data, _ = self._sizes()
        return text + data

    def static_ram(self) -> int:
        """Bytes of global variables."""
        _, data, bss = self._sizes()
        return data + bss

    def forbidden(self) -> dict[str, list[str]]:
        """The symbols that belong to each kind of forbidden code, for the kinds that are present."""
        names = run("arm-none-eabi-nm", "--defined-only", "--format=just-symbols", self.path).split()
        found = {kind: list(filter(pattern.search, names)) for kind, pattern in FORBIDDEN.items()}
        return {kind: symbols for kind, symbols in found.items() if symbols}

    def largest(self, count: int) -> str:
        """A listing of the largest symbols, and of the constants, most of which have no symbol."""
        lines = run("arm-none-eabi-nm", "-CS", "--size-sort", "-r", "-td", self.path).splitlines()
        rows = [(int(size), name) for _, size, _, name in (line.split(maxsplit=3) for line in lines[:count])]
        constants = re.findall(r"^\.rodata +(\d+)", run("arm-none-eabi-size", "-A", self.path), re.MULTILINE)
        rows += [(int(size), "(all constants)") for size in constants]
        return "\n".join(f"{size:8} {name[:140]}" for size, name in rows)

    def _sizes(self) -> list[int]:
        return [int(size) for size in run("arm-none-eabi-size", self.path).splitlines()[1].split()[:3]]


def link(archive: Path, functions: Iterable[str], name: str, *, allow_panic: bool = False) -> Image:
    """Links the functions and all that they reach, and nothing else.

    Nothing defines the panic hook, so the link fails if a panic is among what they reach.
    """
    OUT.mkdir(parents=True, exist_ok=True)
    path = OUT / f"{name}.elf"
    roots = [f"-Wl,--require-defined={function}" for function in functions]
    hook = [f"-Wl,--defsym={PANIC_HOOK}={PANIC_HOOK_ADDRESS}"] if allow_panic else []
    # The stubs let an image that calls malloc link, so that it is reported by name.
    run(*GCC, "--specs=nosys.specs", "-nostartfiles", "-Wl,-e,0,--emit-relocs", *roots, *hook, archive, "-o", path)
    return Image(path)


def reaches_panic(archive: Path, functions: Iterable[str]) -> bool:
    """Whether the link fails for want of the panic hook."""
    try:
        link(archive, functions, "panic-probe")
    except CheckError as error:
        if f"undefined reference to `{PANIC_HOOK}'" not in str(error):
            raise
        return True
    return False
