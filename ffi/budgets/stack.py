"""An upper bound on the stack that a function uses, from its machine code.

Every path through a function is followed with the stack depth at each instruction. What cannot be bounded is refused:
recursion, a frame of variable size, a jump that is not understood, a return that leaves the stack unbalanced.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from image import PANIC_HOOK_ADDRESS, CheckError, Image, link
from thumb import Code, Instruction, address_taken

WORD = 4
# Deeper than any frame; a loop that pushes gets here.
RUNAWAY = 1 << 16


@dataclass(frozen=True)
class Call:
    """A call made with `depth` bytes in use. The callee is None if it goes through a pointer."""

    depth: int
    callee: int | None


@dataclass(frozen=True)
class Frame:
    """What one function does by itself."""

    size: int
    calls: frozenset[Call]


@dataclass(frozen=True)
class Chain:
    """Nested calls, outermost first, each with the bytes that it adds."""

    links: tuple[tuple[int, str], ...]

    def total(self) -> int:
        """Bytes of stack."""
        return sum(size for size, _ in self.links)

    def __str__(self) -> str:
        return "\n".join(f"{size:8} {name}" for size, name in self.links)


def bounds(archive: Path, whole: Image, functions: list[str], not_reentered: list[str]) -> dict[str, Chain]:
    """The calls under which each function of `whole` has the most stack in use.

    A call through a pointer may reach any function whose address is taken during the same exported call. The linker
    finds those, through code and constant tables alike, by linking that function alone. An address that is taken only
    by functions that never call through a pointer may be kept for later, so every such call may reach it.

    A callback that itself calls through a pointer thus looks recursive, and is refused unless a pattern in
    `not_reentered` matches its symbol.
    """
    code = Code(whole)
    frames = _Frames(code)
    indirect = [function for function in functions if frames.calls_through_pointer(code.addresses[function])]
    taken = {function: address_taken(link(archive, [function], "alone", allow_panic=True)) for function in indirect}
    kept = address_taken(whole).difference(*taken.values())

    chains = {}
    for function in functions:
        pointers = {code.addresses[name] for name in kept | taken.get(function, set())}
        exempt = {at for at in pointers if any(re.search(pattern, code.name(at)) for pattern in not_reentered)}
        chains[function] = _Search(code, frames, pointers, exempt).deepest(code.addresses[function], ())
    return chains


@dataclass
class _Search:
    """A search of the call graph, for one set of functions that a pointer may lead to."""

    code: Code
    frames: "_Frames"
    pointers: set[int]
    exempt: set[int]
    found: dict[tuple[int, frozenset[int]], Chain] = field(default_factory=dict)

    def deepest(self, entry: int, callers: tuple[int, ...]) -> Chain:
        path = (*callers, entry)
        running = frozenset(self.exempt.intersection(path))
        if (entry, running) in self.found:
            return self.found[entry, running]
        # A function may come round again only by way of an exempt callback, and each of those runs once.
        if entry in callers and not self.exempt.intersection(callers[_last_index(callers, entry) + 1 :]):
            raise CheckError("recursion: " + " > ".join(map(self.code.name, path)))

        name, frame = self.code.name(entry), self.frames.of(entry)
        chains = [Chain(((frame.size, name),))]
        for call in sorted(frame.calls, key=lambda call: (call.depth, call.callee or 0)):
            if call.callee is None and not self.pointers:
                raise CheckError(f"{name} calls through a pointer that comes from outside the library")
            for callee in sorted(self.pointers - running) if call.callee is None else [call.callee]:
                chains.append(Chain(((call.depth, name), *self.deepest(callee, path).links)))
        self.found[entry, running] = max(chains, key=Chain.total)
        return self.found[entry, running]


class _Frames:
    """The frame of each function, worked out once."""

    def __init__(self, code: Code) -> None:
        self._code = code
        self._frames = {PANIC_HOOK_ADDRESS: Frame(0, frozenset())}

    def calls_through_pointer(self, entry: int) -> bool:
        """Whether a function does, or any that it reaches by direct calls."""
        reached: set[int | None] = set()
        pending: list[int | None] = [entry]
        while pending:
            function = pending.pop()
            if function is not None and function not in reached:
                pending += [call.callee for call in self.of(function).calls]
            reached.add(function)
        return None in reached

    def of(self, entry: int) -> Frame:
        """The frame of the function that starts at `entry`."""
        if entry not in self._frames:
            self._frames[entry] = self._walk(entry)
        return self._frames[entry]

    def _walk(self, entry: int) -> Frame:
        """Follows tail calls as jumps, since outlined code may end a frame that its caller began."""
        calls: set[Call] = set()
        seen: set[tuple[int, int]] = set()
        pending = [(entry, 0)]
        while pending:
            state = address, depth = pending.pop()
            if state in seen:
                continue
            seen.add(state)
            instruction = self._code.instructions.get(address)
            if instruction is None or not 0 <= depth < RUNAWAY:
                raise CheckError(f"lost track of the stack at {address:#x} in {self._code.name(address)}")
            try:
                after = depth + _growth(instruction)
                pending += [(to, after) for to in self._follow(instruction, after, calls)]
            except CheckError as error:
                where = f"`{instruction.mnemonic} {instruction.operands}` at {address:#x} in {self._code.name(address)}"
                raise CheckError(f"{error}: {where}") from None
            if instruction.conditional:
                pending.append((instruction.end, depth))
        return Frame(max(depth for _, depth in seen), frozenset(calls))

    def _follow(self, instruction: Instruction, depth: int, calls: set[Call]) -> Iterator[int]:
        """Where control goes after an instruction that is executed. A call is added to `calls`."""
        mnemonic, operands, end = instruction.mnemonic, instruction.operands, instruction.end
        if mnemonic == "b":
            yield instruction.target()
        elif mnemonic in ("cbz", "cbnz"):
            yield from (instruction.target(), end)
        elif mnemonic in ("tbb", "tbh"):
            yield from self._code.jump_table(instruction)
        elif mnemonic in ("bl", "blx"):
            calls.add(Call(depth, instruction.target() if mnemonic == "bl" else None))
            # Data or the next function follows a call that does not return.
            if end in self._code.instructions and not self._code.is_function(end):
                yield end
        elif _is_return(instruction):
            if depth != 0:
                raise CheckError(f"a return with {depth} bytes left on the stack")
        elif mnemonic == "bx":
            calls.add(Call(depth, None))
        elif re.match(r"pc\b", operands) or "pc}" in operands:
            raise CheckError("a computed jump")
        elif mnemonic != "udf":
            yield end


def _last_index(items: tuple[int, ...], item: int) -> int:
    return max(index for index, candidate in enumerate(items) if candidate == item)


def _is_return(instruction: Instruction) -> bool:
    text = f"{instruction.mnemonic} {instruction.operands}"
    return re.fullmatch(r"bx lr|(pop|ldmia sp!,) \{.*pc\}|ldr pc, \[sp\], #\d+", text) is not None


def _growth(instruction: Instruction) -> int:
    """The bytes by which an instruction lowers the stack pointer."""
    mnemonic, operands = instruction.mnemonic, instruction.operands
    text = f"{mnemonic} {operands}"
    if listed := re.fullmatch(r"(push|pop|stmdb sp!,|ldmia sp!,) \{([^-]*)\}", text):
        size = WORD * len(listed[2].split(","))
        return size if mnemonic in ("push", "stmdb") else -size
    if constant := re.fullmatch(r"(add|sub)w? sp, (?:sp, )?#(\d+)", text):
        return int(constant[2]) if constant[1] == "sub" else -int(constant[2])
    if written_back := re.search(r"\[sp, #(-?\d+)\]!|\[sp\], #(-?\d+)", operands):
        return -int(written_back[1] or written_back[2])
    only_reads = mnemonic.startswith(("stm", "ldm", "str", "cmp")) and "sp!" not in operands
    if (re.match(r"sp\b", operands) and not only_reads) or mnemonic in ("push", "pop", "vpush", "vpop", "msr"):
        raise CheckError("a change of the stack pointer that is not a known constant")
    return 0
