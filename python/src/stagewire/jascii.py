"""JASCII (JATET-L-1150) show files. Labels are Shift-JIS in the file, and `str` here."""

from ._error_codes import ErrorCode
from ._errors import EncodeError, written_text
from ._native import CData, ffi, lib
from ._show_reader import ShowReader, cue_number
from ._show_writer import ShowWriter, ascending, milliseconds, thousandths
from ._stream import Source, chunks
from .show import Clear, Cue, Look, Memory, Show

__all__ = ["encode", "parse"]

_MEMORIES = {Memory.ALL: lib.STW_JASCII_MEMORY_ALL, Memory.CUES: lib.STW_JASCII_MEMORY_CUES}


def parse(source: Source, *, strict: bool = False) -> Show:
    """Loads a file. Warnings go to `Show.conditions`, and an error raises `ShowError`."""
    return _Reader(strict).load(b"".join(chunks(source)))


def encode(show: Show, *, utf8_labels: bool = False) -> bytes:
    """Writes a file, with a `LossWarning` for each thing that it alters. `utf8_labels` breaks the standard."""
    writer = ShowWriter("jascii", show, lib.STW_JASCII_UTF8_LABELS if utf8_labels else 0)
    if show.groups or show.subs or show.patch or show.default_patch:
        writer.lose("groups, submasters and the patch are left out")
    for clear in show.clears:
        if clear.memory in _MEMORIES and clear.page in (None, 1):
            writer.put("CLEAR", memory=_MEMORIES[clear.memory])
        else:
            writer.lose(f"CLEAR {clear.memory.name} is left out")
    if show.channels is not None:
        writer.put("SET_CHANNELS", value=show.channels)
    previous: Cue | None = None
    for cue in ascending(show.cues):
        with writer.within("cue", cue):
            if cue.page != 1:
                raise EncodeError("JASCII has only page 1", ErrorCode.RANGE)
            if previous is not None and thousandths(previous.number) == thousandths(cue.number):
                raise EncodeError._of(ErrorCode.CUE_NOT_ASCENDING)
            _write_cue(writer, cue)
        previous = cue
    return writer.finish()


def _write_cue(writer: ShowWriter, cue: Cue) -> None:
    writer.put("CUE", number=thousandths(cue.number))
    writer.put_text("TEXT", cue.text)
    _write_look(writer, cue)
    for number, part in sorted(cue.parts.items()):
        writer.put("PART", value=number)
        _write_look(writer, part)
    # A WAIT counts only after a FADE, which may be a part's.
    writer.put_sequence(cue)


def _write_look(writer: ShowWriter, look: Look) -> None:
    up, down = look.up or look.down, look.down or look.up
    if up and down:
        _write_times(writer, "FADE", up.time, down.time)
        if (up.delay or down.delay) and look.manual_delay:
            writer.lose("the manual delay replaces the timed one")
        elif up.delay or down.delay:
            _write_times(writer, "DELAY", up.delay, down.delay)
    if look.manual_delay:
        writer.put("MANUAL_DELAY")
    writer.put_levels(look)


def _write_times(writer: ShowWriter, kind: str, up: float, down: float) -> None:
    if up == down:
        writer.put(kind, time_ms=milliseconds(up))
    else:
        writer.put(f"SPLIT_{kind}", time_ms=milliseconds(up), down_ms=milliseconds(down))


class _Reader(ShowReader):
    FORMAT = "jascii"

    def on_begin_cue(self, event: CData) -> None:
        self.begin(Memory.CUES, 1, cue_number(event.number))

    def on_resume_body(self, event: CData) -> None:
        self.look = self.cue

    def on_text(self, event: CData) -> None:
        self.cue.text = written_text(lib.stw_jascii_text_to_utf8, ffi.addressof(event.text))

    def on_clear(self, event: CData) -> None:
        self.clear(Clear(Memory.ALL if event.memory == lib.STW_JASCII_MEMORY_ALL else Memory.CUES))
