"""Laser and audio samples, and the dictionaries that describe them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from .._error_codes import ErrorCode
from .._errors import DecodeError, check, result, written
from .._native import CData, copy, ffi, lib, pin
from ._codes import Preset, Signal
from ._points import Point, Points, aligned

_COORDINATES = (Signal.X, Signal.Y, Signal.Z)


class Field(NamedTuple):
    """Where a signal lies in each sample. `parameter` is a coordinate's scanner, or a colour's nanometres."""

    signal: Signal
    parameter: int
    head: int
    offset: int
    octets: int


@dataclass(frozen=True)
class Dictionary:
    """The layout of laser samples, as its octets go on the wire."""

    config: bytes

    @classmethod
    def preset(cls, preset: Preset) -> Self:
        """One of the common layouts."""
        config, length = ffi.new("uint8_t **"), ffi.new("size_t *")
        check(lib.stw_idn_dictionary_preset(preset, config, length))
        return cls(copy(config[0], length[0]))

    @classmethod
    def from_tags(cls, tags: Iterable[int]) -> Self:
        """A layout from the standard's 16-bit tags."""
        array = ffi.new("uint16_t[]", list(tags))
        return cls(written(lib.stw_idn_dictionary_encode, array, len(array)))

    @property
    def stride(self) -> int:
        """The octets in each sample."""
        config = pin(self.config)
        parse = lib.stw_idn_dictionary_parse
        return int(result("stw_idn_dictionary_info_t", parse, config, len(config), 0, error=DecodeError).stride)

    @property
    def fields(self) -> list[Field]:
        """The signals, in the order of the sample."""
        config, found = pin(self.config), ffi.new("stw_idn_field_t *")
        fields: list[Field] = []
        while True:
            status = lib.stw_idn_dictionary_field(config, len(config), len(fields), found)
            if status == ErrorCode.IDN_NO_SUCH_SIGNAL:
                return fields
            check(status, DecodeError)
            signal = found.signal
            fields.append(Field(Signal(signal.kind), signal.parameter, signal.head, found.offset, found.octets))


@dataclass(frozen=True)
class Samples:
    """Laser samples as they travel. Each method decodes them into memory that its result owns."""

    dictionary: Dictionary
    data: bytes = field(repr=False)

    @classmethod
    def from_points(cls, points: Iterable[Point], dictionary: Dictionary) -> Self:
        """One sample for each point. Signals that a point lacks are zero."""
        config, array = pin(dictionary.config), aligned("stw_idn_point_t", Points(points)._data)
        encoder = ffi.new("stw_idn_sample_encoder_t *")
        check(lib.stw_idn_sample_encoder_init(encoder, config, len(config)))
        return cls(dictionary, written(lib.stw_idn_sample_encoder_encode, encoder, array, len(array)))

    def __len__(self) -> int:
        return len(self.data) // self.dictionary.stride

    def points(self, head: int = 0) -> Points:
        """The points of one scan head, over the full 16 bits."""
        return Points._adopt(self._decode("stw_idn_point_t", lib.stw_idn_samples_to_points, head))

    def normalized(self, head: int = 0) -> "memoryview[float]":
        """A 32-bit float matrix with a row for each point: x and y from -1 to 1, then r, g, b and intensity to 1."""
        data = self._decode("stw_idn_point_f32_t", lib.stw_idn_samples_to_points_f32, head)
        row_len = ffi.sizeof("stw_idn_point_f32_t")
        rows = len(data) // row_len
        # A view cannot be cast to a shape with no rows, but it can be sliced to one.
        return memoryview(data or bytes(row_len)).cast("f", (rows or 1, len(Point._fields)))[:rows]

    def signal(self, signal: Signal, parameter: int = 0, head: int = 0) -> memoryview:
        """Any one of the dictionary's fields, left aligned in 16 bits. Coordinates are signed."""
        name = ffi.new("stw_idn_signal_t *", {"head": head, "kind": signal, "parameter": parameter})
        values = memoryview(self._decode("uint16_t", lib.stw_idn_samples_to_signal16, head, name))
        return values.cast("h") if signal in _COORDINATES else values.cast("H")

    def _decode(self, element: str, function: Callable[..., int], head: int, *arguments: CData) -> bytes:
        config, data = pin(self.dictionary.config), pin(self.data)
        decoder, samples = ffi.new("stw_idn_sample_decoder_t *"), ffi.new("stw_idn_samples_t *")
        check(lib.stw_idn_sample_decoder_init(decoder, config, len(config), head), DecodeError)
        check(lib.stw_idn_sample_decoder_samples(decoder, data, len(data), samples), DecodeError)
        out, count = ffi.new(f"{element}[]", len(self)), ffi.new("size_t *")
        check(function(samples, *arguments, 0, out, len(out), count), DecodeError)
        return copy(out, count[0] * ffi.sizeof(element))


@dataclass(frozen=True)
class Wave:
    """The next stretch of a laser waveform."""

    samples: Samples
    duration_us: int


@dataclass(frozen=True)
class Frame:
    """A whole laser frame. Do not light its first point. An empty frame draws nothing."""

    samples: Samples
    duration_us: int
    once: bool


@dataclass(frozen=True)
class Audio:
    """The next stretch of audio, and the dictionary that describes it."""

    config: bytes
    data: bytes = field(repr=False)
    duration_us: int

    def channel(self, index: int) -> memoryview:
        """One channel's samples, signed and left aligned in 32 bits."""
        config, data = pin(self.config), pin(self.data)
        arguments = (config, len(config), data, len(data), index)
        return memoryview(written(lib.stw_idn_audio_channel, *arguments, element="int32_t", error=DecodeError)).cast(
            "i"
        )
