"""The machine code of a linked Thumb-2 image: instructions, jump tables, and the functions whose address is taken."""

import re
from bisect import bisect_right
from dataclasses import dataclass

from image import PANIC_HOOK, PANIC_HOOK_ADDRESS, CheckError, Image, run

CONDITIONS = "eq|ne|cs|cc|hs|lo|mi|pl|vs|vc|hi|ls|ge|lt|gt|le"
# Relocations that make a direct branch or an unwind entry. Any other one against a function yields a pointer to it.
NOT_A_POINTER = re.compile(r"R_ARM_(THM_CALL|THM_JUMP\d+|PREL31|NONE)")
THUMB_BIT = 1


@dataclass(frozen=True)
class Instruction:
    """One instruction, with the condition and the width taken off its mnemonic."""

    address: int
    end: int
    mnemonic: str
    operands: str
    conditional: bool

    def target(self) -> int:
        """Where a direct branch goes."""
        return int(self.operands.split(" <")[0].split()[-1], 16)


class Code:
    """The disassembly of an image that was linked with `--emit-relocs`."""

    def __init__(self, image: Image) -> None:
        self.instructions: dict[int, Instruction] = {}
        self._data: dict[int, int] = {}
        self._read_text(run("arm-none-eabi-objdump", "-dz", image.path))

        self.addresses = _functions(image) | {PANIC_HOOK: PANIC_HOOK_ADDRESS}
        self._names = {address: name for name, address in self.addresses.items()}
        self._starts = sorted(self._names)

    def function_at(self, address: int) -> int:
        """The start of the function that holds an address."""
        return self._starts[bisect_right(self._starts, address) - 1]

    def name(self, address: int) -> str:
        """The name of the function that holds an address."""
        return self._names[self.function_at(address)]

    def is_function(self, address: int) -> bool:
        """Whether a function starts here."""
        return address in self._names

    def jump_table(self, branch: Instruction) -> set[int]:
        """The targets of a `tbb` or `tbh`, whose table is the data that follows it."""
        width = 1 if branch.mnemonic == "tbb" else 2
        targets: set[int] = set()
        at = branch.end
        while at in self._data:
            entry = int.from_bytes(bytes(self._data[at + i] for i in range(width)), "little")
            targets.add(branch.end + 2 * entry)
            at += width
        # Padding after the table points at no instruction.
        targets &= self.instructions.keys()
        if not targets or not branch.operands.startswith("[pc,"):
            raise CheckError(f"no jump table at {branch.address:#x} in {self.name(branch.address)}")
        return targets

    def _read_text(self, listing: str) -> None:
        left_in_block = 0
        for found in re.finditer(r"^ *(\w+):\t([0-9a-f ]+)\t(\S+)\t?([^@;\n]*)", listing, re.MULTILINE):
            address, digits, mnemonic = int(found[1], 16), found[2].replace(" ", ""), found[3]
            size = len(digits) // 2
            if mnemonic.startswith("."):
                self._data.update(enumerate(int(digits, 16).to_bytes(size, "little"), address))
                continue
            mnemonic = mnemonic.split(".")[0]
            conditional = left_in_block > 0 or re.fullmatch(f"b({CONDITIONS})", mnemonic) is not None
            if conditional:
                mnemonic = re.sub(f"({CONDITIONS})$", "", mnemonic)
            left_in_block = len(mnemonic) - 1 if re.fullmatch("it[te]*", mnemonic) else max(left_in_block - 1, 0)
            self.instructions[address] = Instruction(address, address + size, mnemonic, found[4].strip(), conditional)


def address_taken(image: Image) -> set[str]:
    """The functions to which the image makes a pointer.

    A pointer to Thumb code needs the low bit that only a function symbol gives, so its relocation names one.
    """
    functions = _functions(image)
    taken = set()
    for section in run("arm-none-eabi-readelf", "-rW", image.path).split("Relocation section '")[1:]:
        if not section.startswith(".rel.debug"):
            relocations = re.findall(r"(R_ARM_\w+) +\w+ +(\S+)", section)
            taken |= {name for kind, name in relocations if name in functions and not NOT_A_POINTER.fullmatch(kind)}
    return taken


def _functions(image: Image) -> dict[str, int]:
    listing = run("arm-none-eabi-readelf", "-sW", image.path)
    symbols = re.findall(r": (\w+) +\w+ FUNC .* (\S+)$", listing, re.MULTILINE)
    return {name: int(value, 16) & ~THUMB_BIT for value, name in symbols}
