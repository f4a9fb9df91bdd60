"""Turns a `Show` into statements for the library's writers."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from ._error_codes import ErrorCode
from ._errors import EncodeError, check, result, written
from ._native import Pins, ffi, lib
from ._show_reader import THOUSANDTHS
from .show import Cue, Look, LossWarning, Show


def thousandths(number: Decimal) -> int:
    text = format(Decimal(str(number)), "f").encode()
    return int(result("uint32_t", lib.stw_cue_number_parse, text, len(text), 0, error=EncodeError))


def milliseconds(seconds: float) -> int:
    if not 0 <= seconds * THOUSANDTHS <= lib.STW_CUE_MAX_TIME_MS:
        raise EncodeError._of(ErrorCode.RANGE)
    return round(seconds * THOUSANDTHS)


class ShowWriter:
    def __init__(self, name: str, show: Show, flags: int) -> None:
        self._name = name
        self._state = ffi.new(f"stw_{name}_writer_t *")
        check(getattr(lib, f"stw_{name}_writer_init")(self._state, flags))
        self._file = bytearray()
        self._losses: list[str] = []
        self._place = "the show"
        self.put("IDENT")
        # Under another console's name, its dialect would change what the records mean.
        self.put_text("MANUFACTURER", "STAGEWIRE")
        self.put_text("CONSOLE", "STAGEWIRE")
        if show.manufacturer_records:
            self.lose("manufacturer records are left out")

    def put(self, kind: str, **fields: Any) -> None:
        fields["kind"] = getattr(lib, f"STW_{self._name.upper()}_STATEMENT_{kind}")
        statement = ffi.new(f"stw_{self._name}_statement_t *", fields)
        changes = ffi.new("uint32_t *")
        write = getattr(lib, f"stw_{self._name}_writer_write")
        self._file += written(write, self._state, statement, after=(changes,))
        if changes[0]:
            self.lose("the label is altered or cut to fit its record")

    def put_text(self, kind: str, text: str) -> None:
        pins = Pins()
        if text:
            self.put(kind, text=pins.bytes(text.encode()))

    def put_levels(self, look: Look) -> None:
        entries = [(channel, level._to_c()) for channel, level in sorted(look.levels.items())]
        if entries:
            levels = ffi.new("stw_cue_channel_level_t[]", entries)
            self.put("LEVELS", levels=levels, level_count=len(levels))

    def put_sequence(self, cue: Cue) -> None:
        """The follow and the link."""
        if cue.follow is not None:
            self.put("FOLLOW", time_ms=milliseconds(cue.follow))
        elif cue.hang is not None:
            fades = [fade for look in (cue, *cue.parts.values()) for fade in (look.up, look.down) if fade]
            duration = max((fade.delay + fade.time for fade in fades), default=0)
            self.put("FOLLOW", time_ms=milliseconds(duration + cue.hang))
            self.lose("the hang becomes a follow")
        if cue.link is not None:
            self.put("LINK", number=thousandths(cue.link))

    def lose(self, what: str) -> None:
        self._losses.append(f"{self._place}: {what}")

    @contextmanager
    def within(self, noun: str, cue: Cue) -> Iterator[None]:
        """Names the collection in each loss and error."""
        outer, self._place = self._place, f"{noun} {cue.number}" + (f" on page {cue.page}" if cue.page != 1 else "")
        try:
            yield
        except EncodeError as error:
            raise EncodeError(f"{self._place}: {error.message}", error.code) from None
        finally:
            self._place = outer

    def finish(self) -> bytes:
        self.put("ENDDATA")
        for loss in self._losses:
            warnings.warn(loss, LossWarning, stacklevel=3)
        return bytes(self._file)


def ascending(cues: list[Cue]) -> list[Cue]:
    return sorted(cues, key=lambda cue: (cue.page, Decimal(str(cue.number))))
