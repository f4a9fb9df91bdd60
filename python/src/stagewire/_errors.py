"""The library's status codes as exceptions."""

from collections.abc import Callable
from typing import Any, Self

from ._error_codes import ErrorCode
from ._native import copy, ffi, lib

_FIRST_GUESS_LEN = 256


class Error(ValueError):
    """A refusal, with the library's message and code. `offset` is the place of the fault in the input, if known."""

    def __init__(self, message: str, code: ErrorCode | None = None, offset: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.code = code
        self.offset = offset

    def __str__(self) -> str:
        return self.message if self.offset is None else f"{self.message} (at offset {self.offset})"

    @classmethod
    def _of(cls, status: int, offset: int | None = None) -> Self:
        return cls(ffi.string(lib.stw_strerror(status)).decode(), ErrorCode(status), offset)


class DecodeError(Error):
    """The input is faulty."""


class EncodeError(Error):
    """The format cannot hold the value, or its standard forbids it."""


def check(status: int, error: type[Error] = Error, offset: int | None = None) -> None:
    if status != lib.STW_OK:
        raise error._of(status, offset)


def result(ctype: str, function: Callable[..., int], *arguments: Any, error: type[Error] = Error) -> Any:
    """Calls a function whose last parameter is its result. A struct comes back owning its own memory."""
    out = ffi.new(f"{ctype} *")
    check(function(*arguments, out), error)
    return out[0]


def written(
    function: Callable[..., int],
    *arguments: Any,
    after: tuple[Any, ...] = (),
    element: str = "uint8_t",
    error: type[Error] = EncodeError,
) -> bytes:
    """Calls a function that takes `out, out_cap, written` after `arguments`, with as much room as it asks for."""
    count = ffi.new("size_t *", _FIRST_GUESS_LEN)
    for _attempt in range(2):
        out = ffi.new(f"{element}[]", count[0])
        status = function(*arguments, out, len(out), count, *after)
        if status != lib.STW_ERR_BUFFER_TOO_SMALL:
            break
    check(status, error)
    return copy(out, count[0] * ffi.sizeof(element))


def written_text(function: Callable[..., int], *arguments: Any) -> str:
    return written(function, *arguments, element="char", error=Error).decode()
