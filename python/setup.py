"""Builds libstagewire with Cargo, and its cffi declarations from the headers, into the package."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

from cffi import FFI
from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
SHARED_LIBRARY_SUFFIXES = (".so", ".dylib", ".dll")

COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
CPLUSPLUS_ONLY = re.compile(r"#ifdef __cplusplus\n.*?#endif\n", re.DOTALL)
INCLUDE = re.compile(r'^#include "(.+)"', re.MULTILINE)
CONSTANT = re.compile(r"#define (STW_\w+) +\(?(-?(?:0x[0-9A-F]+|\d+))U?\)?")
LAYOUT = re.compile(r"STW_LAYOUT\((\w+), (\d+), (\d+), \w+\)")


def header_text(path: Path, seen: set[Path]) -> str:
    """A header without comments, after those that it includes."""
    if path in seen:
        return ""
    seen.add(path)
    text = CPLUSPLUS_ONLY.sub("", COMMENT.sub("", path.read_text(encoding="utf-8"))).replace("\\\n", "")
    return "".join(header_text(path.parent / name, seen) for name in INCLUDE.findall(text)) + text


def read_headers() -> FFI:
    """cffi has no preprocessor: it takes the declarations and the integer constants, and no other directive."""
    lines: list[str] = []
    layouts: list[tuple[str, ...]] = []
    for line in map(str.strip, header_text(CHECKOUT / "include" / "stagewire.h", set()).splitlines()):
        if constant := CONSTANT.fullmatch(line):
            lines.append(f"#define {constant[1]} {constant[2]}")
        elif layout := LAYOUT.fullmatch(line):
            layouts.append(layout.groups())
        elif not line.startswith("#"):
            lines.append(line)
    ffi = FFI()
    ffi.cdef("\n".join(lines))
    for name, size32, size64 in layouts:
        if ffi.sizeof(name) != int(size32 if ffi.sizeof("void *") == 4 else size64):
            raise SystemExit(f"cffi lays {name} out differently from the library")
    return ffi


def build_library() -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise SystemExit("Building stagewire needs Rust, and cargo is not on PATH")
    profile = os.environ.get("STAGEWIRE_CARGO_PROFILE", "release")
    command = [cargo, "build", "--locked", "-p", "stagewire-ffi", "--profile", profile]
    # Cargo says where the library is, whatever the target and its folder.
    report = subprocess.check_output([*command, "--message-format=json-render-diagnostics"], cwd=CHECKOUT)
    for message in map(json.loads, report.splitlines()):
        if message["reason"] == "compiler-artifact" and "cdylib" in message["target"]["kind"]:
            for file in map(Path, message["filenames"]):
                if file.suffix in SHARED_LIBRARY_SUFFIXES:
                    return file
    raise SystemExit("Cargo built no shared library for this target")


def version() -> str:
    manifest = CHECKOUT / "Cargo.toml"
    if not manifest.is_file():
        raise SystemExit("stagewire builds only inside its checkout: pip install ./python")
    return str(tomllib.loads(manifest.read_text(encoding="utf-8"))["workspace"]["package"]["version"])


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        package = (HERE / "src" if self.editable_mode else Path(self.build_lib)) / "stagewire"
        ffi = read_headers()
        ffi.set_source("stagewire._declarations", None)
        ffi.emit_python_code(str(package / "_declarations.py"))
        library = build_library()
        shutil.copy(library, package / f"libstagewire{library.suffix}")


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class AnyPythonWheel(bdist_wheel):
    """The library does not link to Python, so one wheel serves every version."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


# A folder that outlived the build would carry deleted modules into the next wheel.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        version=version(),
        distclass=PlatformDistribution,
        cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
        options={"build": {"build_base": scratch}},
    )
