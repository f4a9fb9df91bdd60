"""Measures the C API on linked Cortex-M4 images, and holds it to limits.toml. Exits with 1 if a check fails."""

import argparse
import sys
import tomllib
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from emulator import instructions_per_sample, painted_stack
from image import ROOT, CheckError, Image, build_archive, demangle, exported, link, reaches_panic
from stack import bounds

PROTOCOLS = ("msc", "idn", "usitt", "jascii", "alpha")
LIMITS = tomllib.loads(Path(__file__).with_name("limits.toml").read_text())
LISTED = 25


@dataclass
class Report:
    """Rows of a Markdown table, and what is wrong."""

    rows: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def add(self, what: str, value: float, target: int | None = None, ceiling: int | None = None) -> None:
        """Records a figure and judges it."""
        shown = f"{value:,}" if isinstance(value, int) else f"{value:.1f}"
        budget = verdict = ""
        if target is not None:
            budget, verdict = f"{target:,}", "met" if value <= target else "**missed**"
            if value > (ceiling or target):
                self.failures.append(f"{what}: {shown} is over {ceiling or target:,}")
            elif ceiling is not None and value <= target:
                self.failures.append(f"{what}: the target is met, so take its ceiling out of limits.toml")
            elif ceiling is not None:
                verdict += f"; held to {ceiling:,}"
        self.rows.append(f"| {what} | {shown} | {budget} | {verdict} |")


def select(functions: list[str], patterns: list[str]) -> list[str]:
    """The functions that match a pattern. One that matches nothing is a stale name, and would flatter the figure."""
    chosen: set[str] = set()
    for pattern in patterns:
        matches = {function for function in functions if fnmatchcase(function, pattern)}
        if not matches:
            raise CheckError(f"no exported function matches {pattern}")
        chosen |= matches
    return sorted(chosen)


def check_flash(protocol: str, archive: Path, report: Report, *, verbose: bool) -> Image:
    """Measures each row, and returns the image of every function."""
    everything: dict[str, Any] = {"name": f"Every function of feature `{protocol}`", "functions": ["stw_*"]}
    for index, row in enumerate([*LIMITS[protocol]["rows"], everything]):
        functions = set(select(exported(archive), row["functions"]))
        functions -= set(select(exported(archive), row.get("without", [])))
        image = link(archive, sorted(functions), f"{protocol}-{index}", allow_panic=True)
        report.add(f"{row['name']}: flash", image.flash(), row.get("target"), row.get("ceiling"))
        if verbose and "target" in row:
            print(f"{row['name']}, {image.path}:\n{image.largest(LISTED)}\n")
    return image


def check_contents(protocol: str, archive: Path, whole: Image, report: Report) -> None:
    """No panic, allocator, formatting or global variable in any function, and floats only where they are asked for."""
    functions = exported(archive)
    if reaches_panic(archive, functions):
        guilty = [function for function in functions if reaches_panic(archive, [function])]
        report.failures.append(f"{protocol}: a panic is reachable from {', '.join(guilty)}")
    if whole.static_ram() > 0:
        report.failures.append(f"{protocol}: {whole.static_ram()} bytes of global variables")

    float_patterns = LIMITS["floats"]["functions"]
    integer = [name for name in functions if not any(fnmatchcase(name, pattern) for pattern in float_patterns)]
    found = whole.forbidden()
    found.pop("float routines", None)
    found |= link(archive, integer, f"{protocol}-integer", allow_panic=True).forbidden()
    report.failures += [f"{protocol} links {kind}: {', '.join(symbols)}" for kind, symbols in found.items()]


def check_stack(protocol: str, archive: Path, whole: Image, report: Report, *, verbose: bool) -> None:
    """Bounds every function, and holds the bounds against what the C tests use in QEMU."""
    chains = bounds(archive, whole, exported(archive), LIMITS["stack"]["not_reentered"])
    ranked = sorted(chains, key=lambda function: -chains[function].total())
    target, ceilings = LIMITS["stack"]["target"], LIMITS[protocol].get("stack_ceilings", {})
    for function in ranked:
        if function == ranked[0] or function in ceilings or chains[function].total() > target:
            report.add(f"`{function}`: stack bound", chains[function].total(), target, ceilings.get(function))
            if verbose:
                print(f"Deepest calls of {function}:\n{demangle(str(chains[function]))}\n")

    seen: dict[str, int] = {}
    for test in LIMITS[protocol]["tests"]:
        for function, depth in painted_stack(archive, ROOT / f"ffi/tests/c/{test}.c").items():
            seen[function] = max(depth, seen.get(function, 0))
    for function, depth in seen.items():
        if depth > chains[function].total():
            report.failures.append(f"{function} used {depth} bytes of stack, over its bound {chains[function].total()}")
    report.add(
        f"Feature `{protocol}`: most stack painted, in {len(seen)} of {len(chains)} functions", max(seen.values())
    )
    if verbose:
        print("   bound  painted")
        print("\n".join(f"{chains[name].total():8} {seen.get(name, '-'):>8} {name}" for name in ranked[:LISTED]), "\n")


def check_instructions(archive: Path, report: Report) -> None:
    """Counts the instructions for each IDN sample."""
    samples, message = instructions_per_sample(archive)
    limit = LIMITS["instructions"]
    report.add("IDN sample to point: instructions", samples, limit["target"], limit.get("ceiling"))
    report.add("IDN sample to point, with its share of the message: instructions", message)


def main() -> int:
    """Checks the protocols that the command line names."""
    parser = argparse.ArgumentParser(prog="ffi/budgets/check", description=__doc__)
    parser.add_argument("protocols", nargs="*", metavar="PROTOCOL", help=f"of {', '.join(PROTOCOLS)}; default all")
    parser.add_argument("-v", "--verbose", action="store_true", help="list the largest symbols and deepest calls")
    arguments = parser.parse_args()
    if not set(arguments.protocols) <= set(PROTOCOLS):
        parser.error(f"a protocol is one of {', '.join(PROTOCOLS)}")

    report = Report()
    for protocol in arguments.protocols or PROTOCOLS:
        try:
            archive = build_archive(protocol)
            whole = check_flash(protocol, archive, report, verbose=arguments.verbose)
            check_contents(protocol, archive, whole, report)
            if protocol == "idn":
                check_instructions(archive, report)
            check_stack(protocol, archive, whole, report, verbose=arguments.verbose)
        except CheckError as error:
            report.failures.append(f"{protocol}: {error}")

    print("| Figure | Measured | Budget | Result |", "|---|--:|--:|---|", *report.rows, sep="\n", flush=True)
    for failure in report.failures:
        print(f"FAILED {demangle(failure)}", file=sys.stderr)
    return 1 if report.failures else 0


if __name__ == "__main__":
    sys.exit(main())
