"""The loaded library, and copies across its boundary. No C pointer leaves the package."""

import sys
from enum import IntEnum
from pathlib import Path
from typing import Any, Self, TypeAlias

from ._declarations import ffi as ffi

CData: TypeAlias = Any
Buffer: TypeAlias = bytes | bytearray | memoryview

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
lib: Any = ffi.dlopen(str(Path(__file__).with_name(f"libstagewire{_SUFFIX}")))


class Code(IntEnum):
    """A wire code. One that the standard leaves unassigned is kept, under a name such as `UNKNOWN_3F`."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        if not isinstance(value, int):
            return None
        member = int.__new__(cls, value)
        member._name_, member._value_ = f"UNKNOWN_{value:02X}", value
        return member


def frozen(data: Buffer) -> bytes:
    """Input that cannot change while the library reads it. Unlike `bytes()`, it refuses a number."""
    return data if isinstance(data, bytes) else memoryview(data).tobytes()


def pin(data: Buffer) -> CData:
    """A C array that keeps its bytes alive. A struct that points to it does not: hold it until the last call."""
    return ffi.from_buffer("uint8_t[]", frozen(data))


def copy(pointer: CData, length: int) -> bytes:
    return bytes(ffi.buffer(pointer, length)) if length else b""


def copy_bytes(borrowed: CData) -> bytes:
    return copy(borrowed.bytes, borrowed.len)


def strict_flag(strict: bool) -> int:
    return lib.STW_STRICT if strict else 0


class Pins:
    """Owns the memory that the pointers in a struct lead to."""

    def __init__(self) -> None:
        self._held: list[CData] = []

    def hold(self, owner: CData) -> CData:
        self._held.append(owner)
        return owner

    def bytes(self, data: Buffer) -> dict[str, Any]:
        """An initialiser for `stw_bytes_t` or `stw_cue_text_t`."""
        array = self.hold(pin(data))
        return {"bytes": array, "len": len(array)}

    def text(self, text: str) -> dict[str, Any]:
        """An initialiser for `stw_text_t`."""
        array = self.hold(ffi.from_buffer(str.encode(text)))
        return {"text": array, "len": len(array)}
