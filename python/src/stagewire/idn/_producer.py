"""From points and levels to messages."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .._error_codes import ErrorCode
from .._errors import EncodeError, check, written
from .._native import Buffer, CData, copy, ffi, frozen, lib, pin
from .._stream import Exclusive
from ._codes import Mode, Preset
from ._points import Point, Points, aligned
from ._samples import Dictionary

_GRAPHIC_MODES = (Mode.GRAPHIC_CONTINUOUS, Mode.GRAPHIC_DISCRETE)
_NEVER = 2**64 - 1


class Produced(NamedTuple):
    """One channel message. Do not send it before its time."""

    time_us: int
    data: bytes


def level_map(subsets: Iterable[tuple[int, int]]) -> bytes:
    """The configuration of a DMX512 channel that carries only some slots, from pairs of first slot and count."""
    array = ffi.new("stw_idn_subset_t[]", list(subsets))
    return written(lib.stw_idn_level_map_encode, array, len(array))


class Producer(Exclusive):
    """One channel of a sender. Each method returns messages; nothing is sent. `now_us` is your clock.

    `rate` is laser or audio samples a second. `config` is a laser dictionary (by default `Preset.XYRGBI`), a
    `level_map`, or the octets of an audio dictionary.
    """

    def __init__(
        self,
        mode: Mode,
        *,
        rate: int = 0,
        config: Dictionary | bytes | None = None,
        channel: int = 0,
        service_id: int = 0,
        message_limit: int = lib.STW_IDN_DEFAULT_MESSAGE_LIMIT,
    ) -> None:
        super().__init__()
        if config is None:
            config = Dictionary.preset(Preset.XYRGBI) if mode in _GRAPHIC_MODES else b""
        self._config = pin(config.config if isinstance(config, Dictionary) else config)
        content = ffi.new("stw_idn_content_t *", {"service_mode": mode, "rate": rate})
        content.service_config, content.service_config_len = self._config, len(self._config)
        options = ffi.new("stw_idn_producer_options_t *", {"channel": channel, "service_id": service_id})
        options.message_limit = message_limit
        self._state = ffi.new("stw_idn_producer_t *")
        check(lib.stw_idn_producer_init(self._state, content, options), EncodeError)
        self._out = ffi.new("uint8_t[]", lib.STW_IDN_MAX_MESSAGE_LEN)
        self._is_audio = mode == Mode.AUDIO_CONTINUOUS
        self._held_back = b""

    @property
    def keep_alive_due_us(self) -> int | None:
        """When to call `keep_alive` if there is still no data, or `None` while the channel is closed."""
        earliest, due = ffi.new("uint64_t *"), ffi.new("uint64_t *")
        with self._lock:
            check(lib.stw_idn_producer_times(self._state, earliest, due))
        return None if due[0] == _NEVER else int(due[0])

    def frame(
        self, points: Iterable[Point], *, now_us: int, duration_us: int = 0, once: bool = False
    ) -> list[Produced]:
        """A frame, in fragments if need be. Its first point is sent dark, and no points clear the projector."""
        array = aligned("stw_idn_point_t", Points(points)._data)
        flags = lib.STW_IDN_FRAME_ONCE if once else 0
        with self._lock:
            return self._all(lib.stw_idn_producer_frame, now_us, array, duration_us, flags)

    def wave(self, points: Iterable[Point], *, now_us: int, end: bool = False) -> list[Produced]:
        """More of a waveform. Points too few for a chunk wait for the next call, unless this is the `end`."""
        if self._is_audio:
            raise EncodeError._of(ErrorCode.IDN_WRONG_MODE)
        data = Points(points)._data
        with self._lock:
            return self._stream(data, now_us, end)

    def audio(self, samples: Buffer, *, now_us: int, end: bool = False) -> list[Produced]:
        """As `wave`, for big-endian samples in the layout of the audio dictionary."""
        if not self._is_audio:
            raise EncodeError._of(ErrorCode.IDN_WRONG_MODE)
        with self._lock:
            return self._stream(frozen(samples), now_us, end)

    def levels(self, levels: Buffer, *, now_us: int) -> list[Produced]:
        """A set of DMX512 levels, from slot 1 or as the level map says."""
        with self._lock:
            return self._all(lib.stw_idn_producer_levels, now_us, pin(levels))

    def packet(self, packet: Buffer, *, now_us: int) -> list[Produced]:
        """A DMX512 packet, start code first."""
        with self._lock:
            return self._all(lib.stw_idn_producer_packet, now_us, pin(packet))

    def keep_alive(self, *, now_us: int) -> list[Produced]:
        """A message without data, which opens the channel or keeps it open."""
        with self._lock:
            return [self._step(lib.stw_idn_producer_keep_alive, now_us)[0]]

    def close(self, *, now_us: int) -> list[Produced]:
        """Closes the channel, and drops any samples that were waiting. Later data opens it again."""
        with self._lock:
            self._held_back = b""
            return [self._step(lib.stw_idn_producer_close, now_us)[0]]

    def _step(self, function: Callable[..., int], *arguments: CData) -> tuple[Produced, int]:
        produced = ffi.new("stw_idn_produced_t *")
        check(function(self._state, *arguments, self._out, len(self._out), produced), EncodeError)
        return Produced(produced.time, copy(self._out, produced.len)), produced.consumed

    def _all(self, function: Callable[..., int], now_us: int, array: CData, *settings: int) -> list[Produced]:
        messages: list[Produced] = []
        start = 0
        while not messages or start < len(array):
            message, consumed = self._step(function, now_us, array + start, len(array) - start, *settings)
            messages.append(message)
            start += consumed
        return messages

    def _stream(self, data: bytes, now_us: int, end: bool) -> list[Produced]:
        element = "uint8_t" if self._is_audio else "stw_idn_point_t"
        function = lib.stw_idn_producer_wave_encoded if self._is_audio else lib.stw_idn_producer_wave
        data = self._held_back + data
        array, flags = aligned(element, data), lib.STW_IDN_WAVE_END if end else 0
        messages, start = [], 0
        while start < len(array):
            try:
                message, consumed = self._step(function, now_us, array + start, len(array) - start, flags)
            except EncodeError as error:
                if error.code != ErrorCode.IDN_TOO_FEW_SAMPLES:
                    raise
                break
            messages.append(message)
            start += consumed
        self._held_back = data[start * ffi.sizeof(element) :]
        return messages
