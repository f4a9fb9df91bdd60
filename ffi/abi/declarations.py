"""What the headers declare, as clang reads them."""

from __future__ import annotations

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
# The firmware defines it, so the library does not.
HOOK = "stw_panic_hook"


@dataclass(frozen=True)
class Member:
    """A field or a parameter."""

    name: str
    type: str
    docs: str


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: list[Member]
    docs: str

    def signature(self, name: str = "") -> str:
        parameters = ", ".join(declare(p.type, p.name) for p in self.parameters)
        return declare(self.result, f"{name}({parameters or 'void'})")


@dataclass(frozen=True)
class Declarations:
    constants: list[str]
    macros: dict[str, str]
    structs: dict[str, list[Member]]
    functions: list[Function]


def declare(c_type: str, name: str) -> str:
    return f"{c_type}{name}" if c_type.endswith("*") else f"{c_type} {name}"


def clang(include: Path, *options: str, source: str = "") -> str:
    """Compiles `source`, after stagewire.h, and gives what clang prints."""
    command = ["clang", "-xc", "-std=c11", "-ffreestanding", "-Werror", f"-I{include}", *options, "-"]
    program = f'#include "stagewire.h"\n{source}'
    return subprocess.run(command, input=program, stdout=subprocess.PIPE, text=True, check=True).stdout


def read(include: Path) -> Declarations:
    found = Declarations([], {}, {}, [])
    for name, parameters, body in re.findall(r"^#define (STW_\w+)(\(.*?\))? (.+)$", clang(include, "-E", "-dM"), re.M):
        if parameters:
            found.macros[name] = f"{parameters} {body}"
        else:
            found.constants.append(name)
    for node in json.loads(clang(include, "-fsyntax-only", "-Xclang", "-ast-dump=json"))["inner"]:
        name = node.get("name", "")
        if node["kind"] == "RecordDecl" and re.fullmatch(r"stw_\w+_t", name):
            found.structs[name] = _members(node, "FieldDecl")
        elif node["kind"] == "FunctionDecl":
            result = node["type"]["qualType"].split("(")[0].strip()
            found.functions.append(Function(name, result, _members(node, "ParmVarDecl"), _docs(node)))
    return found


def _members(node: dict[str, Any], kind: str) -> list[Member]:
    members = (child for child in node.get("inner", []) if child["kind"] == kind)
    return [Member(member["name"], member["type"]["qualType"].replace(" [", "["), _docs(member)) for member in members]


def _docs(node: dict[str, Any]) -> str:
    comments = (child for child in node.get("inner", []) if child["kind"].endswith("Comment"))
    return str(node.get("text", "")) + "".join(map(_docs, comments))
