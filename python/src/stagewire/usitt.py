"""USITT ASCII 3.0 show files."""

from decimal import Decimal
from itertools import groupby

from ._error_codes import ErrorCode
from ._errors import EncodeError, written_text
from ._native import CData, Pins, ffi, lib
from ._show_reader import ShowReader, cue_number, seconds
from ._show_writer import ShowWriter, ascending, milliseconds, thousandths
from ._stream import Source, chunks
from .show import Clear, Cue, Level, Look, Memory, PatchEntry, Show

__all__ = ["encode", "parse"]


def parse(source: Source, *, strict: bool = False) -> Show:
    """Loads a file. Warnings go to `Show.conditions`, and an error raises `ShowError`."""
    return _Reader(strict).load(b"".join(chunks(source)))


def encode(show: Show, *, utf8_labels: bool = False) -> bytes:
    """Writes a file, with a `LossWarning` for each thing that it alters. `utf8_labels` breaks the standard."""
    writer = ShowWriter("usitt", show, lib.STW_USITT_UTF8_LABELS if utf8_labels else 0)
    for clear in show.clears:
        writer.put("CLEAR", memory=clear.memory, page=clear.page or 0)
    if show.channels is not None:
        writer.put("SET_CHANNELS", value=show.channels)
    if show.dimmers is not None:
        writer.put("SET_DIMMERS", value=show.dimmers)
    _write_patch(writer, show)
    for kind, cues in (("CUE", show.cues), ("GROUP", show.groups), ("SUB", show.subs)):
        for cue in ascending(cues):
            with writer.within(kind.lower(), cue):
                _write_primary(writer, kind, cue)
                _write_collection(writer, cue)
    return writer.finish()


def _patch_order(entry: PatchEntry) -> tuple[int, int, int]:
    return entry.page, entry.channel, entry.dimmer


def _write_patch(writer: ShowWriter, show: Show) -> None:
    if show.default_patch:
        writer.put("DEFAULT_PATCH")
    for page, run in groupby(sorted(show.patch, key=_patch_order), key=lambda entry: entry.page):
        entries = ffi.new("stw_usitt_patch_entry_t[]", [(e.channel, e.dimmer, e.level._to_c()) for e in run])
        writer.put("PATCH", page=page, entries=entries, entry_count=len(entries))


def _write_primary(writer: ShowWriter, kind: str, cue: Cue) -> None:
    if kind != "SUB":
        writer.put(kind, page=cue.page, number=thousandths(cue.number))
    elif cue.number == int(cue.number):
        writer.put(kind, page=cue.page, value=int(cue.number))
    else:
        raise EncodeError("a submaster's number is whole", ErrorCode.RANGE)


def _write_collection(writer: ShowWriter, cue: Cue) -> None:
    parts = sorted(cue.parts.items())
    if parts and (cue.levels or cue.up or cue.down):
        writer.lose("what lies outside its parts becomes part 1, and they follow it")
        parts = list(enumerate([cue, *(part for _, part in parts)], start=1))
    if parts:
        writer.put("PART", value=parts[0][0])
    writer.put_text("TEXT", cue.text)
    writer.put_sequence(cue)
    _write_look(writer, parts[0][1] if parts else cue)
    for number, part in parts[1:]:
        writer.put("PART", value=number)
        _write_look(writer, part)


def _write_look(writer: ShowWriter, look: Look) -> None:
    if look.manual_delay:
        writer.lose("the manual delay is left out")
    for kind, fade in (("UP", look.up), ("DOWN", look.down)):
        if fade is not None:
            writer.put(kind, time_ms=milliseconds(fade.time), delay_ms=milliseconds(fade.delay))
    writer.put_levels(look)


class _Reader(ShowReader):
    FORMAT = "usitt"

    def __init__(self, strict: bool) -> None:
        super().__init__(strict)
        self._dimmers: dict[tuple[int, int], dict[int, Level]] = {}
        self._label: list[str] = []
        self._label_escapes = 0

    def complete(self) -> None:
        super().complete()
        entries = (
            PatchEntry(channel, dimmer, level, page)
            for (page, dimmer), channels in self._dimmers.items()
            for channel, level in channels.items()
        )
        self.show.patch = sorted(entries, key=_patch_order)

    def begin(self, memory: Memory, page: int, number: Decimal) -> None:
        super().begin(memory, page, number)
        self._label.clear()

    def on_begin_cue(self, event: CData) -> None:
        self.begin(Memory.CUES, event.page, cue_number(event.number))

    def on_begin_group(self, event: CData) -> None:
        self.begin(Memory.GROUPS, event.page, cue_number(event.number))

    def on_begin_sub(self, event: CData) -> None:
        self.begin(Memory.SUBS, event.page, Decimal(event.value))

    def on_text(self, event: CData) -> None:
        self._label.clear()
        self.on_more_text(event)

    def on_more_text(self, event: CData) -> None:
        # Eos breaks a label anywhere, even inside `&#233;`, so references wait until the pieces are joined.
        piece = ffi.new("stw_cue_text_t *", event.text)
        self._label_escapes = piece.escapes & lib.STW_CUE_ESCAPE_REFERENCES
        piece.escapes ^= self._label_escapes
        self._label.append(written_text(lib.stw_cue_text_to_utf8, piece))

    def on_end(self, event: CData) -> None:
        pins = Pins()
        label = ffi.new("stw_cue_text_t *", pins.bytes("".join(self._label).encode()))
        label.escapes = self._label_escapes
        self.cue.text = written_text(lib.stw_cue_text_to_utf8, label)
        super().on_end(event)

    def on_hang(self, event: CData) -> None:
        self.cue.hang = seconds(event.time_ms)

    def on_patch(self, event: CData) -> None:
        channels = self._dimmers.setdefault((event.page, event.patch.dimmer), {})
        if not (event.fixture and event.patch.channel in channels):
            channels[event.patch.channel] = Level._from_c(event.patch.level)

    def on_unpatch(self, event: CData) -> None:
        self._dimmers[event.page, event.value] = {0: Level(0)}

    def on_default_patch(self, event: CData) -> None:
        self._dimmers.clear()
        self.show.default_patch = True

    def on_set_dimmers(self, event: CData) -> None:
        self.show.dimmers = event.value

    def on_clear(self, event: CData) -> None:
        clear = Clear(Memory(event.memory), event.page or None)
        self.clear(clear)
        if clear.memory in (Memory.ALL, Memory.PATCH):
            self._dimmers = {key: kept for key, kept in self._dimmers.items() if clear.page not in (None, key[0])}
            self.show.default_patch &= clear.page not in (None, 1)
