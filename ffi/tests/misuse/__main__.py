"""Runs the C tests with every call misused first, in every way that its declaration allows.

Run it as `python3 -m ffi.tests.misuse ARCHIVE`; `CC` and `CFLAGS` apply. The tests supply good arguments, and a probe
spoils one of them. The call must return the right error, and the good call must still work afterwards. A function
that no test calls with success fails the run, so none can be missed.
"""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ffi.abi import declarations
from ffi.abi.declarations import HOOK, ROOT, Function

from .probes import OK, Probe, probes

HERE = Path(__file__).parent


def wrapper(function: Function, its_probes: list[Probe]) -> str:
    """C for `probed_NAME`, which the tests call in place of the function."""
    names = [parameter.name for parameter in function.parameters]
    call = f"{function.name}({', '.join(names)})"
    lines = [f"{function.signature('probed_' + function.name)} {{"]
    if its_probes:
        table = ", ".join(f'{{"{probe.name}", 0, 0}}' for probe in its_probes)
        applies = [probe.applies.replace("TRIES", f"probes[{n}].tries") for n, probe in enumerate(its_probes)]
        due = " || ".join(f"(is_due(&probes[{n}]) && {condition})" for n, condition in enumerate(applies))
        keep = " ".join(f"__auto_type good_{name} = {name};" for name in names)
        retry = f"{function.name}({', '.join('good_' + name for name in names)})"
        lines += [
            f"static probe_t probes[] = {{{table}}}; static unsigned calls; {keep}",
            f"if (!({due}) || ++calls > MAX_CALLS) return {call};",
            f'int verdict = branch("{function.name}");',
            f"if (verdict == 0) _exit({call} == STW_OK ? ACCEPTED : REFUSED);",
            f"if (verdict == REFUSED) return {call};",
        ]
        for n, probe in enumerate(its_probes):
            outcome = f"int32_t answer = {call}; end(&probes[{n}], answer, answer == STW_OK ? STW_OK : {retry});"
            lines.append(f"if ({applies[n]} && begin(&probes[{n}])) {{ {probe.spoil} {outcome} }}")
    return "\n".join([*lines, f"return {call};", "}\n"])


def run_tests(archive: str, table: list[tuple[Function, list[Probe]]], folder: Path) -> str:
    compiler = [os.environ.get("CC", "cc"), *os.environ.get("CFLAGS", "").split(), f"-I{ROOT}/include", f"-I{HERE}"]
    (folder / "probes.c").write_text('#include "probe.h"\n' + "".join(wrapper(*row) for row in table))
    (folder / "names.h").write_text("".join(f"#define {f.name} probed_{f.name}\n" for f, _ in table))
    subprocess.run([*compiler, "-c", folder / "probes.c", "-o", folder / "probes.o"], check=True)

    def run(test: Path) -> str:
        inputs: list[str | Path] = ["-include", folder / "names.h", test, folder / "probes.o", archive]
        subprocess.run([*compiler, *inputs, "-lpthread", "-ldl", "-lm", "-o", folder / test.stem], check=True)
        return subprocess.run(folder / test.stem, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.decode("latin-1")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return "".join(pool.map(run, sorted((ROOT / "ffi/tests/c").glob("*.c"))))


def judge(all_probes: dict[str, Probe], log: str) -> list[str]:
    faults, tried, met = [], set(), set()
    for name, code, retried in re.findall(r"^probe\t(.*)\t(.*)\t(.*)$", log, re.M):
        probe = all_probes[name]
        tried.add(probe.goal)
        if int(code) != OK:
            met.add(probe.goal)
            if probe.code not in (None, int(code)):
                faults.append(f"{name}: returned {code}, not {probe.code}")
            if int(retried) != OK:
                faults.append(f"{name}: the good call then returned {retried}")
    lines = (HERE / "accepted.txt").read_text().splitlines()
    accepted = [line for line in lines if line and not line.startswith("#")]
    unmet = {probe.goal for probe in all_probes.values() if probe.goal and probe.goal not in met}
    for goal in sorted(unmet):
        if goal not in tried:
            faults.append(f"{goal}: no test in ffi/tests/c makes a good call to spoil")
        elif not any(re.fullmatch(pattern, goal) for pattern in accepted):
            faults.append(f"{goal}: never refused")
    faults += [f"accepted.txt: {p} excuses nothing" for p in accepted if not any(re.fullmatch(p, g) for g in unmet)]
    print(f"misuse: {len(met - {None})} refused, {len(unmet)} not")
    return faults


def main(archive: str) -> str | None:
    declared = declarations.read(ROOT / "include")
    functions = [function for function in declared.functions if function.name != HOOK]
    table = [(f, list(probes(f, declared)) if f.result == "int32_t" else []) for f in functions]
    with tempfile.TemporaryDirectory() as folder:
        log = run_tests(archive, table, Path(folder))
    return "\n".join(judge({probe.name: probe for _, row in table for probe in row}, log)) or None


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except subprocess.CalledProcessError as error:
        sys.exit(str(error))
