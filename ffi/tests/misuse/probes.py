"""Derives from a function's declaration each way to misuse it, and what it must answer."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ffi.abi.declarations import Declarations, Function, Member

OK, NULL, ALIGNMENT, UNINITIALIZED, RANGE, TOO_SMALL = 0, -1, -2, -3, -4, -5
INTEGER = re.compile(r"u?int\d+_t|size_t")
LENGTH = re.compile(r"(^|_)(len|cap|count)$")
# Beyond every constant. All ones would not do: it often stands for "none" or "all".
WILD = "(~(uint64_t)1)"


@dataclass(frozen=True)
class Probe:
    name: str
    # C: whether this call's arguments allow the misuse, and the statements that spoil them. TRIES counts those so far.
    applies: str
    spoil: str
    # The only code that will do, or None for any error.
    code: int | None
    # The probes with one goal meet it if any is refused: a call reads only the fields that it needs.
    goal: str | None


def length_of(members: list[Member], index: int) -> str | None:
    """The name of the length that goes with a pointer."""
    after = members[index + 1 : index + 2]
    is_array = (
        members[index].type.endswith("*") and after and after[0].type == "size_t" and LENGTH.search(after[0].name)
    )
    return after[0].name if is_array else None


def probes(function: Function, declared: Declarations) -> Iterator[Probe]:
    for index, parameter in enumerate(function.parameters):
        if parameter.type.endswith("*"):
            yield from _pointer(function, index, declared)
        else:
            name = f"{function.name}: wild {parameter.name}"
            wild = "INT32_MIN" if parameter.type == "int32_t" else f"({parameter.type}){WILD}"
            yield Probe(name, "1", f"{parameter.name} = {wild};", RANGE if parameter.name == "flags" else None, name)


def _pointer(function: Function, index: int, declared: Declarations) -> Iterator[Probe]:
    pointer, c_type = function.parameters[index].name, function.parameters[index].type
    target = c_type.removeprefix("const ").removesuffix("*").strip()
    fields = declared.structs.get(target, [])
    is_opaque = [field.name for field in fields] == ["opaque"]
    length = length_of(function.parameters, index)
    present = f"{pointer} && {length or 1} > 0"

    def probe(misuse: str, spoil: str, code: int | None, applies: str = present) -> Probe:
        name = f"{function.name}: {misuse} {pointer}"
        return Probe(name, applies, spoil, code, name)

    if not re.search(rf"`{pointer}` (can|may) be\s+null", function.docs, re.I):
        yield probe("null", f"{pointer} = NULL;", NULL)
    if not _is_bytes(target, declared):
        yield probe("misaligned", f"{pointer} = misaligned({pointer});", ALIGNMENT)
    if is_opaque and index == 0 and not function.name.endswith(("_init", "_encoder_start")):
        for misuse, byte in (("zeroed", 0), ("garbage in", 0xA5)):
            yield probe(misuse, f"{pointer} = filled(sizeof *{pointer}, {byte});", UNINITIALIZED)
    if length and length.endswith("_cap"):
        yield _short_buffer(function, pointer, length)
    if fields and not is_opaque and c_type.startswith("const"):
        copy = f"{target} *copy = copied({pointer}, sizeof *copy * {length or 1}); {pointer} = copy;"
        for path, goal, applies, spoil, code in _fields(target, "", declared):
            applies = f"{present} && IS_ALIGNED({pointer}) && {applies.replace('@', f'{pointer}->')}"
            yield Probe(
                f"{function.name}: {pointer}->{path}", applies, f"{copy} {spoil.replace('@', 'copy->')}", code, goal
            )


def _short_buffer(function: Function, pointer: str, capacity: str) -> Probe:
    name = f"{function.name}: short {pointer}"
    names = [parameter.name for parameter in function.parameters]
    shrink = f"{pointer} = filled(sizeof *{pointer} * {capacity}, 0);"
    if "first" in names or "of any size" in function.docs:
        # It gives as much as fits.
        return Probe(name, "1", f"{capacity} = 1; {shrink}", None, None)
    if "written" not in names or pointer != "out":
        return Probe(name, "1", f"{capacity} = 0; {shrink}", None, name)
    ask = f"{pointer} = NULL; {capacity} = 0; if ({function.name}({', '.join(names)}) == STW_OK) _exit(ACCEPTED);"
    return Probe(name, "1", f"{ask} {capacity} = *written - 1; {shrink}", TOO_SMALL, name)


def _is_bytes(c_type: str, declared: Declarations) -> bool:
    element = c_type.split("[")[0]
    if element in declared.structs:
        return all(_is_bytes(field.type, declared) for field in declared.structs[element])
    return element in ("uint8_t", "int8_t", "char", "void")


def _fields(struct: str, lead: str, declared: Declarations) -> Iterator[tuple[str, str | None, str, str, int | None]]:
    """For each way to spoil a field: its path, goal, condition, statement and code. `@` stands for the struct."""
    fields = declared.structs[struct]
    for index, field in enumerate(fields):
        path, goal = lead + field.name, f"{struct}.{field.name}"
        if field.name.startswith("reserved"):
            yield path, goal, "1", f"((uint8_t *)&@{path})[sizeof @{path} - 1] = 1;", RANGE
        elif field.type in declared.structs:
            yield from _fields(field.type, f"{path}.", declared)
        elif length := length_of(fields, index):
            yield path, goal, f"@{lead}{length} > 0", f"*(void **)&@{path} = NULL;", NULL
            element = field.type.removeprefix("const ").removesuffix(" *")
            if element in declared.structs and field.type.startswith("const"):
                copy = f"*(void **)&@{path} = copied(@{path}, sizeof *@{path} * @{lead}{length});"
                for inner, its_goal, applies, spoil, code in _fields(element, f"{path}->", declared):
                    yield inner, its_goal, f"@{path} && @{lead}{length} > 0 && {applies}", f"{copy} {spoil}", code
        elif INTEGER.fullmatch(field.type) and re.match(r"\s*(.*: )?(An? |an? |The )?`STW_", field.docs):
            # A field that is zero is probably one that this call ignores, so most tries wait for a better call.
            yield path, goal, f"(@{path} != 0 || TRIES < 2)", f"*({field.type} *)&@{path} = ({field.type}){WILD};", None
