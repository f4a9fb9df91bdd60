"""The ABI as facts: a name, such as "field stw_x_t.kind", and what holds for it."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path

from . import declarations
from .declarations import HOOK, Declarations, clang

Facts = dict[str, str]

# The three columns of a layout. i386 stands apart, since it aligns 64-bit integers to four bytes.
TARGETS = {"32": "thumbv7em-none-eabi", "64": "x86_64-linux-gnu", "i386": "i386-linux-gnu"}
# These must lay everything out as the column does.
LIKE = {"wasm32": "32", "riscv32": "32", "aarch64-linux-gnu": "64", "arm64-apple-macos": "64", "x86_64-windows": "64"}
# Each release changes these.
MOVING = {"STW_VERSION", "STW_VERSION_MINOR", "STW_VERSION_PATCH"}


class Inconsistent(Exception):
    """The headers and the library do not describe one ABI."""


def describe(include: Path, library: Path) -> Facts:
    declared = declarations.read(include)
    _require_same_symbols(declared, library)
    facts = {"soname libstagewire": _soname(library)}
    facts |= {f"function {function.name}": function.signature() for function in declared.functions}
    facts |= {f"macro {name}": body for name, body in declared.macros.items() if name != "STW_LAYOUT"}
    return facts | _constants(include, declared) | _layouts(include, declared)


def _output(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def _soname(library: Path) -> str:
    found = re.search(r"SONAME\s+(\S+)", _output("objdump", "-p", library))
    return found[1] if found else "none"


def _require_same_symbols(declared: Declarations, library: Path) -> None:
    exported = {line.split()[-1] for line in _output("nm", "-D", "--defined-only", library).splitlines()}
    functions = {function.name for function in declared.functions} - {HOOK}
    faults = [f"{name} is exported but not declared" for name in sorted(exported - functions)]
    faults += [f"{name} is declared but not exported" for name in sorted(functions - exported)]
    faults += [f"{name} lacks the prefix stw_" for name in sorted(exported) if not name.startswith("stw_")]
    if faults:
        raise Inconsistent("\n".join(faults))


def _evaluate(include: Path, target: str, expressions: list[str], *options: str) -> list[int]:
    """Has clang work out constant expressions for a target, without running anything."""
    source = f"const long long values[] = {{{', '.join(expressions)}}};"
    module = clang(include, f"--target={target}", "-S", "-emit-llvm", "-o-", *options, source=source)
    values = next(line for line in module.splitlines() if line.startswith("@values"))
    return [int(value) for value in re.findall(r"i64 (-?\d+)", values)]


def _constants(include: Path, declared: Declarations) -> Facts:
    values = _evaluate(include, TARGETS["64"], declared.constants)
    if values != _evaluate(include, "msp430", declared.constants, "-DSTW_LAYOUT(...)="):
        raise Inconsistent("a constant has another value where int has 16 bits")
    pairs = zip(declared.constants, values, strict=True)
    return {f"constant {name}": str(value) for name, value in pairs if name not in MOVING}


def _layouts(include: Path, declared: Declarations) -> Facts:
    wanted: list[tuple[str, str, str]] = []
    for struct, fields in declared.structs.items():
        wanted += [(f"size {struct}", "", f"sizeof({struct})"), (f"alignment {struct}", "", f"_Alignof({struct})")]
        # Later fields are cut from `reserved`, so it alone may move and shrink.
        kept = (field for field in fields if not field.name.startswith("reserved"))
        wanted += [(f"field {struct}.{f.name}", f"{f.type} at ", f"offsetof({struct}, {f.name})") for f in kept]
    expressions = [expression for _, _, expression in wanted]
    columns = {column: _evaluate(include, target, expressions) for column, target in TARGETS.items()}
    for target, column in LIKE.items():
        if _evaluate(include, target, expressions) != columns[column]:
            raise Inconsistent(f"{target} lays a struct out unlike {TARGETS[column]}")
    rows = zip(wanted, *columns.values(), strict=True)
    return {name: lead + " ".join(map(str, values)) for (name, lead, _), *values in rows}
