"""Copies between a dataclass and a C struct without pointers, by the names and the types of the fields."""

from dataclasses import fields, is_dataclass
from typing import Any, TypeVar

from ._error_codes import ErrorCode
from ._errors import EncodeError
from ._native import CData, ffi

T = TypeVar("T")


def load(cls: type[T], struct: CData) -> T:
    described: Any = cls
    return cls(**{field.name: _load_value(field.type, getattr(struct, field.name)) for field in fields(described)})


def _load_value(kind: Any, value: CData) -> Any:
    if is_dataclass(kind) and isinstance(kind, type):
        return load(kind, value)
    if kind is str:
        return chr(value) if isinstance(value, int) else ffi.string(value).decode(errors="replace")
    return kind(value)


def store(value: Any, struct: CData) -> None:
    for field in fields(value):
        item = getattr(value, field.name)
        if is_dataclass(item):
            store(item, getattr(struct, field.name))
        elif field.type in (str, bytes):
            store_text(item, struct, field.name)
        else:
            setattr(struct, field.name, item)


def store_text(text: str | bytes, struct: CData, name: str) -> None:
    """Fills a field of one character, or an array, and never cuts the text."""
    data = text if isinstance(text, bytes) else str.encode(text)
    room = getattr(struct, name)
    if isinstance(room, int):
        if len(data) != 1:
            raise EncodeError(f"{name} {text!r} is not one ASCII character", ErrorCode.RANGE)
        setattr(struct, name, data[0])
    elif len(data) > len(room) or (isinstance(text, str) and "\0" in text):
        raise EncodeError(f"{name} {text!r} is too long, or holds a NUL", ErrorCode.RANGE)
    else:
        setattr(struct, name, data)


def array_of(ctype: str, values: Any) -> CData:
    array = ffi.new(f"{ctype}[]", len(values))
    for value, struct in zip(values, array, strict=True):
        store(value, struct)
    return array
