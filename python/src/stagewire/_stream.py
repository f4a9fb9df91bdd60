"""What the push decoders share."""

import io
import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO, ClassVar, Generic, TypeAlias, TypeVar

from ._errors import DecodeError, check
from ._native import Buffer, CData, ffi, frozen, lib, pin

Source: TypeAlias = Buffer | os.PathLike[str] | BinaryIO | Iterable[Buffer]
"""Bytes, a `Path`, a binary file, or chunks that are cut anywhere."""
OnError: TypeAlias = Callable[[DecodeError], object] | None
"""Takes each fault, so that reading goes on. Without one, the first fault is raised."""

T = TypeVar("T")

_CHUNK_LEN = 1 << 16
_EVENT_NONE = 0


def chunks(source: Source) -> Iterator[bytes]:
    if isinstance(source, str):
        raise TypeError("a str is neither data nor a path: give bytes or a pathlib.Path")
    if isinstance(source, io.TextIOBase):
        raise TypeError("the file is open as text: open it with mode 'rb'")
    if isinstance(source, os.PathLike):
        with open(source, "rb") as file:
            yield from chunks(file)
    elif isinstance(source, Buffer):
        data = frozen(source)
        yield from (data[start : start + _CHUNK_LEN] for start in range(0, len(data), _CHUNK_LEN))
    # On a pipe, `read` would hold a message back until the chunk is full.
    elif read := getattr(source, "read1", None) or getattr(source, "read", None):
        while chunk := read(_CHUNK_LEN):
            yield frozen(chunk)
    else:
        yield from map(frozen, source)


class Machine:
    """A C state with `_init`, `_push`, `_finish` and `_reset`. Each event that it yields is good until the next."""

    def __init__(self, name: str, event_type: str, *settings: object, storage_len: int | None = None) -> None:
        self._name = name
        self._event = ffi.new(f"{event_type} *")
        self.state = ffi.new(f"{name}_t *")
        self.taken = 0
        if storage_len is not None:
            self._storage = ffi.new("uint8_t[]", storage_len)
            settings = (self._storage, storage_len, *settings)
        check(getattr(lib, f"{name}_init")(self.state, *settings))

    def push(self, array: CData) -> Iterator[CData]:
        push = getattr(lib, f"{self._name}_push")
        consumed = ffi.new("size_t *")
        start = 0
        while True:
            check(push(self.state, array + start, len(array) - start, consumed, self._event))
            start += consumed[0]
            self.taken += consumed[0]
            if self._event.kind == _EVENT_NONE:
                return
            yield self._event

    def finish(self) -> Iterator[CData]:
        finish = getattr(lib, f"{self._name}_finish")
        while True:
            check(finish(self.state, self._event))
            if self._event.kind == _EVENT_NONE:
                return
            yield self._event

    def reset(self) -> None:
        check(getattr(lib, f"{self._name}_reset")(self.state))
        self.taken = 0


class Exclusive:
    """An owner of C state. cffi releases the GIL in every call, so threads take turns by `_lock`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()

    def __getstate__(self) -> object:
        raise TypeError(f"a {type(self).__name__} holds C state, and cannot be copied or pickled")


class BaseDecoder(Exclusive, ABC, Generic[T]):
    def __init__(self, machine: Machine) -> None:
        super().__init__()
        self._machine = machine

    @abstractmethod
    def _translate(self, event: CData) -> T | DecodeError | None:
        """Copies what an event borrows."""

    def _collect(self, events: Iterator[CData]) -> list[T | DecodeError]:
        with self._lock:
            return [item for item in map(self._translate, events) if item is not None]

    def finish(self) -> list[T | DecodeError]:
        """Marks the end of input, and reports what it cut short."""
        return self._collect(self._machine.finish())

    def reset(self) -> None:
        """Forgets all input. Offsets start again at zero."""
        with self._lock:
            self._machine.reset()


class ByteDecoder(BaseDecoder[T]):
    _FOREIGN: ClassVar[dict[tuple[bytes, ...], str]] = {}
    """What to say of the files that people mistake for this stream, by their first bytes."""

    def push(self, data: Buffer) -> list[T | DecodeError]:
        """Takes any chunk, and gives what it completes. A fault is returned, not raised, so that nothing is lost."""
        return self._collect(self._machine.push(pin(data)))

    def read(self, source: Source, *, on_error: OnError = None) -> Iterator[T]:
        """Iterates over a whole source. It raises the first fault, unless `on_error` takes them."""
        for index, chunk in enumerate(chunks(source)):
            for marks, advice in self._FOREIGN.items():
                if index == 0 and chunk.startswith(marks):
                    raise DecodeError(advice, offset=0)
            yield from _sound(self.push(chunk), on_error)
        yield from _sound(self.finish(), on_error)


def _sound(items: list[T | DecodeError], on_error: OnError) -> Iterator[T]:
    for item in items:
        if not isinstance(item, DecodeError):
            yield item
        elif on_error is None:
            raise item
        else:
            on_error(item)
