"""Compares the headers and the shared library with the recorded ABI. Run it as `python3 -m ffi.abi`."""

from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

from .declarations import ROOT
from .describe import Facts, Inconsistent, describe

HEADING = """\
# The ABI of libstagewire. Within a major version, lines are only ever added: `python3 -m ffi.abi record`.
# Sizes, alignments and offsets are in bytes, for 32-bit targets, for 64-bit targets, and for i386.
"""


def load(baseline: Path) -> Facts:
    lines = (line for line in baseline.read_text().splitlines() if not line.startswith("#"))
    return dict(line.split(": ", 1) for line in lines)


def save(baseline: Path, facts: Facts) -> None:
    baseline.write_text(HEADING + "".join(f"{name}: {facts[name]}\n" for name in sorted(facts)))


def breaks(recorded: Facts, facts: Facts) -> list[str]:
    removed = [f"removed {name}" for name in recorded if name not in facts]
    changed = [
        f"changed {name}: was {old}, is {facts[name]}" for name, old in recorded.items() if facts.get(name, old) != old
    ]
    return removed + changed


def main() -> str | None:
    parser = argparse.ArgumentParser(prog="python3 -m ffi.abi", description=__doc__)
    parser.add_argument(
        "action",
        choices=["check", "record", "start"],
        help="check: fail on any difference; record: add what is new; start: write a baseline where there is none",
    )
    parser.add_argument("--include", type=Path, default=ROOT / "include")
    parser.add_argument("--library", type=Path, default=ROOT / "target/debug/libstagewire.so")
    parser.add_argument("--baseline", type=Path, default=ROOT / "ffi/abi/baseline.txt")
    args = parser.parse_args()

    if args.action == "start" and args.baseline.exists():
        return f"{args.baseline} exists. Only a new major version may delete it and start again."
    recorded = {} if args.action == "start" else load(args.baseline)
    facts = describe(args.include, args.library)
    if broken := breaks(recorded, facts):
        return "\n".join([*broken, "This breaks programs built against the baseline, and cannot be recorded."])
    added = [f"added {name}" for name in sorted(facts.keys() - recorded.keys())]
    if args.action != "check":
        save(args.baseline, facts)
    elif added:
        return "\n".join([*added, "If these are here to stay, run `python3 -m ffi.abi record`."])
    print(f"ABI: {len(facts)} facts, {len(added)} new")
    return None


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Inconsistent, OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
