"""Applies a receiver's events to a `Show`. The two formats give their common events the same names."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from decimal import Decimal
from typing import ClassVar

from ._errors import result, written_text
from ._native import CData, copy_bytes, ffi, lib, pin, strict_flag
from ._stream import Machine
from .show import Clear, Condition, Cue, Fade, Level, Look, LossWarning, Memory, Severity, Show, ShowError

THOUSANDTHS = 1000

Collection = dict[tuple[int, Decimal], Cue]


def cue_number(thousandths: int) -> Decimal:
    # Made from text, because arithmetic would round to the caller's decimal context.
    return Decimal(written_text(lib.stw_cue_number_encode, thousandths))


def seconds(milliseconds: int) -> float:
    return milliseconds / THOUSANDTHS


def _fade(fade: CData) -> Fade | None:
    return None if fade.time_ms == lib.STW_CUE_MANUAL else Fade(seconds(fade.time_ms), seconds(fade.delay_ms))


class ShowReader(ABC):
    """An event of kind `STW_..._EVENT_NAME` goes to the method `on_name`. Any other is ignored."""

    FORMAT: ClassVar[str]
    cue: Cue
    look: Look

    def __init__(self, strict: bool) -> None:
        prefix = f"stw_{self.FORMAT}"
        options = ffi.new(f"{prefix}_options_t *", {"flags": strict_flag(strict)})
        self.receiver = Machine(
            f"{prefix}_receiver", f"{prefix}_event_t", options, storage_len=lib.STW_CUE_MAX_RECORD_LEN
        )
        self.show = Show()
        self.collections: dict[Memory, Collection] = {Memory.CUES: {}, Memory.GROUPS: {}, Memory.SUBS: {}}
        self.failed = False
        self.end_offset = 0
        self._leave_cue()

    def load(self, data: bytes) -> Show:
        handlers: dict[int, Callable[[CData], None]] = {
            getattr(lib, f"STW_{self.FORMAT}_EVENT_{name.removeprefix('on_')}".upper()): getattr(self, name)
            for name in dir(self)
            if name.startswith("on_")
        }
        for events in (self.receiver.push(pin(data)), self.receiver.finish()):
            for event in events:
                if handler := handlers.get(event.kind):
                    handler(event)
        self.complete()
        if self.failed:
            raise self._error()
        if any(map(self._starts_show_data, data[self.end_offset :].splitlines())):
            warnings.warn("cues or another file follow ENDDATA, and are not read", LossWarning, stacklevel=3)
        return self.show

    def _starts_show_data(self, line: bytes) -> bool:
        record = result(f"stw_{self.FORMAT}_record_t", getattr(lib, f"stw_{self.FORMAT}_parse"), line, len(line), 0)
        prefix = f"STW_{self.FORMAT.upper()}_KEYWORD"
        return record.keyword in [getattr(lib, f"{prefix}_{name}", None) for name in ("IDENT", "CUE", "GROUP", "SUB")]

    def complete(self) -> None:
        show = self.show
        show.cues, show.groups, show.subs = (
            [collection[key] for key in sorted(collection)] for collection in self.collections.values()
        )
        prefix = f"stw_{self.FORMAT}"
        identity = result(f"{prefix}_identity_t", getattr(lib, f"{prefix}_receiver_identity"), self.receiver.state)
        show.manufacturer = ffi.string(identity.manufacturer).decode(errors="replace")
        show.console = ffi.string(identity.console).decode(errors="replace")

    def _error(self) -> ShowError:
        condition = max(reversed(self.show.conditions), key=lambda found: found.severity is Severity.ERROR)
        error = ShowError(condition.message)
        error.condition, error.show = condition, self.show
        return error

    def begin(self, memory: Memory, page: int, number: Decimal) -> None:
        self.look = self.cue = self.collections[memory][page, number] = Cue(number, page=page)

    def _leave_cue(self) -> None:
        # What a manufacturer's collection holds lands here, and in no show.
        self.look = self.cue = Cue(Decimal(0))

    def clear(self, clear: Clear) -> None:
        if clear.memory is Memory.ALL:
            self.show.clears = [clear]
        elif clear not in self.show.clears and Clear() not in self.show.clears:
            self.show.clears.append(clear)
        for memory, collection in self.collections.items():
            if clear.memory in (memory, Memory.ALL):
                self.collections[memory] = {
                    key: cue for key, cue in collection.items() if clear.page not in (None, cue.page)
                }

    @abstractmethod
    def on_text(self, event: CData) -> None: ...

    def on_condition(self, event: CData) -> None:
        found = event.condition
        message = written_text(getattr(lib, f"stw_{self.FORMAT}_condition_text"), ffi.addressof(found))
        field = ffi.string(found.field).decode()
        self.show.conditions.append(Condition(found.code, Severity(found.severity), found.record, field, message))

    def on_finished(self, event: CData) -> None:
        self.failed, self.end_offset = bool(event.failed), self.receiver.taken

    def on_begin_part(self, event: CData) -> None:
        self.look = self.cue.parts[event.value] = Look()

    def on_levels(self, event: CData) -> None:
        for entry in event.levels[0 : event.level_count]:
            self.look.levels[entry.channel] = Level._from_c(entry.level)

    def on_timing(self, event: CData) -> None:
        self.look.up, self.look.down = _fade(event.timing.up), _fade(event.timing.down)
        self.look.manual_delay = bool(event.timing.manual_delay)

    def on_follow(self, event: CData) -> None:
        self.cue.follow = seconds(event.time_ms)

    def on_link(self, event: CData) -> None:
        self.cue.link = cue_number(event.target)

    def on_end(self, event: CData) -> None:
        self._leave_cue()

    def on_set_channels(self, event: CData) -> None:
        self.show.channels = event.value

    def on_manufacturer(self, event: CData) -> None:
        self.show.manufacturer_records[event.record.number] = copy_bytes(event.record)
