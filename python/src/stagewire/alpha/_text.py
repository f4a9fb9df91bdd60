"""Text in the sign's own code."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Self, TypeAlias

from .._errors import EncodeError, check, written_text
from .._native import Pins, copy_bytes, ffi, lib

Missing: TypeAlias = Literal["strict", "ignore", "replace", "similar"]

_MISSING_FLAGS = {
    "strict": 0,
    "ignore": lib.STW_ALPHA_TEXT_SKIP,
    "replace": lib.STW_ALPHA_TEXT_REPLACE,
    "similar": lib.STW_ALPHA_TEXT_SIMILAR,
}


@dataclass(frozen=True, slots=True)
class Text:
    """Characters and control codes, as they lie on the wire. `str()` gives the characters.

    For a character that the sign lacks, `errors` chooses between raising, leaving it out, `?`, and a similar one.
    """

    code: bytes = b""

    def __post_init__(self) -> None:
        if not isinstance(self.code, bytes):
            raise TypeError("Text takes the sign's own bytes: for a str, use Text.plain or Text.from_markup")

    @classmethod
    def plain(cls, string: str, *, errors: Missing = "strict") -> Self:
        """Characters, none of which becomes a control code: use it for text from a user."""
        return cls(_build(lib.stw_alpha_builder_push_utf8, string, errors))

    @classmethod
    def from_markup(cls, markup: str, *, errors: Missing = "strict") -> Self:
        """Characters with tags, such as `{hold}{red}Doors {flash}open`."""
        return cls(_build(lib.stw_alpha_builder_push_markup, markup, errors))

    @property
    def markup(self) -> str:
        """The text with a tag for each control code."""
        return self._convert(lib.stw_alpha_text_to_markup)

    def __str__(self) -> str:
        return self._convert(lib.stw_alpha_text_to_utf8)

    def __add__(self, other: "Text") -> "Text":
        return Text(self.code + other.code) if isinstance(other, Text) else NotImplemented

    def _convert(self, function: Callable[..., int]) -> str:
        pins = Pins()
        return written_text(function, ffi.new("stw_bytes_t *", pins.bytes(self.code)))


def _build(push: Callable[..., int], string: str, errors: Missing) -> bytes:
    if errors not in _MISSING_FLAGS:
        raise ValueError(f"errors must be one of {', '.join(_MISSING_FLAGS)}")
    utf8 = string.encode()
    builder, text, fault = ffi.new("stw_alpha_builder_t *"), ffi.new("stw_bytes_t *"), ffi.new("size_t *")
    # The first pass has no room, and learns the size.
    for _attempt in range(2):
        storage = ffi.new("uint8_t[]", text.len)
        check(lib.stw_alpha_builder_init(builder, storage, len(storage), _MISSING_FLAGS[errors], ord("?")))
        status = push(builder, utf8, len(utf8), fault)
        check(status, EncodeError, len(utf8[: fault[0]].decode(errors="ignore")))
        status = lib.stw_alpha_builder_finish(builder, text)
    check(status, EncodeError)
    return copy_bytes(text)
