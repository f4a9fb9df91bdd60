"""ILDA image files (.ild), as frames of IDN points."""

from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, field
from enum import IntFlag

from ._errors import DecodeError, check, written
from ._native import CData, copy, ffi, lib, strict_flag
from ._stream import ByteDecoder, Machine, OnError, Source
from ._structs import store_text
from .idn._points import POINT_LEN, Points, aligned

__all__ = ["Decoder", "Departure", "Frame", "encode", "read"]

# STW_ILD_DECODER_STORAGE_LEN for the largest frame. It is a macro, and so out of cffi's reach.
_STORAGE_LEN = 768 + 10 * lib.STW_ILD_MAX_RECORDS


class Departure(IntFlag):
    """What lenient reading accepted in a frame."""

    NONE = 0
    LAST_POINT_BIT = lib.STW_ILD_DEPARTURE_LAST_POINT_BIT
    INDEX_OUTSIDE_PALETTE = lib.STW_ILD_DEPARTURE_INDEX_OUTSIDE_PALETTE
    PALETTE_OF_OTHER_PROJECTOR = lib.STW_ILD_DEPARTURE_PALETTE_OF_OTHER_PROJECTOR


@dataclass(frozen=True)
class Frame:
    """A frame with its palette applied and without Z. A blanked record is a black point."""

    points: Points
    name: str = ""
    company: str = ""
    _: KW_ONLY
    projector: int = 0
    departures: Departure = field(default=Departure.NONE, compare=False)


def read(source: Source, *, strict: bool = False, discrete: bool = False, on_error: OnError = None) -> Iterator[Frame]:
    """Iterates over the frames of a file. With `discrete` each starts with a dark point, as an IDN frame must."""
    return Decoder(strict=strict, discrete=discrete).read(source, on_error=on_error)


def encode(frames: Iterable[Frame]) -> bytes:
    """Writes a whole file, in the 2D true-colour format."""
    frames = list(frames)
    sections = []
    for number, frame in enumerate(frames):
        header = _header(projector=frame.projector, number=number, total=len(frames))
        store_text(frame.name, header, "name")
        store_text(frame.company, header, "company")
        points = aligned("stw_idn_point_t", Points(frame.points)._data)
        sections.append(written(lib.stw_ild_encode_points, header, points, len(points)))
    return b"".join(sections) + written(lib.stw_ild_encode_end, _header())


def _header(**fields: int) -> CData:
    return ffi.new("stw_ild_header_t *", {"format": lib.STW_ILD_FORMAT_TRUE_COLOR_2D, **fields})


def _name(padded: CData) -> str:
    return str(ffi.string(padded), "ascii", "replace").rstrip()


class Decoder(ByteDecoder[Frame]):
    """Decodes a file that comes in chunks."""

    def __init__(self, *, strict: bool = False, discrete: bool = False) -> None:
        super().__init__(Machine("stw_ild_decoder", "stw_ild_event_t", strict_flag(strict), storage_len=_STORAGE_LEN))
        self._flags = lib.STW_ILD_DISCRETE if discrete else 0

    def _translate(self, event: CData) -> Frame | DecodeError | None:
        if event.kind == lib.STW_ILD_EVENT_ERROR:
            return DecodeError._of(event.error, event.offset)
        if event.kind != lib.STW_ILD_EVENT_FRAME:
            return None
        section, header = ffi.addressof(event.section), event.section.header
        out, count = ffi.new("stw_idn_point_t[]", section.record_count + 1), ffi.new("size_t *")
        check(lib.stw_ild_frame_points(section, self._flags, 0, out, len(out), count))
        return Frame(
            Points._adopt(copy(out, count[0] * POINT_LEN)),
            _name(header.name),
            _name(header.company),
            projector=header.projector,
            departures=Departure(event.departures),
        )
