"""The receiving state machine."""

from dataclasses import dataclass

from .._errors import DecodeError, check, result
from .._native import Buffer, CData, copy, ffi, lib, pin, strict_flag
from .._stream import Exclusive
from ._codes import Departure, Loss, Mode
from ._message import Message, encode
from ._samples import Audio, Dictionary, Frame, Samples, Wave

_DEFAULT_FRAME_LEN = 1 << 20


@dataclass(frozen=True)
class Levels:
    """The channel's whole DMX512 universe after a set of levels. Slot 1 is at index 0."""

    universe: bytes


@dataclass(frozen=True)
class DmxPacket:
    """A DMX512 packet, start code first."""

    data: bytes


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What one message did. Act on it in this order: `configured`, `data`, `closed`."""

    channel: int
    time_us: int
    """The timestamp, carried on past each wrap."""
    data: Wave | Frame | Levels | DmxPacket | Audio | None
    error: DecodeError | None
    """Why the message was refused. It is not raised, because a refused message can still close its channel."""
    mode: Mode | None
    service_id: int | None
    opened: bool
    configured: bool
    closed: bool
    """The channel is now closed: stop its output."""
    loss: Loss
    loss_amount: int
    """Microseconds of a waveform, or DMX512 packets."""
    departures: Departure


class Consumer(Exclusive):
    """One session: it follows each channel's configuration, joins fragments and refuses stale data.

    Up to `channels` can be open at once, each with frames of up to `max_frame_len` octets.
    """

    def __init__(self, *, strict: bool = False, channels: int = 8, max_frame_len: int = _DEFAULT_FRAME_LEN) -> None:
        super().__init__()
        self._state = ffi.new("stw_idn_consumer_t *")
        self._channels = ffi.new("stw_idn_channel_t[]", channels)
        self._storage = ffi.new("uint8_t[]", channels * (lib.STW_IDN_MAX_CONFIG_LEN + max_frame_len))
        self._universes: dict[int, CData] = {}
        memory = (self._channels, channels, self._storage, len(self._storage))
        check(lib.stw_idn_consumer_init(self._state, *memory, strict_flag(strict)))

    def process(self, message: Message | Buffer) -> Outcome:
        """Applies one whole channel message."""
        array = pin(message._wire or encode(message) if isinstance(message, Message) else message)
        with self._lock:
            outcome = result("stw_idn_outcome_t", lib.stw_idn_consumer_process, self._state, array, len(array))
            if outcome.opened:
                self._universes.pop(outcome.channel, None)
            return Outcome(
                channel=outcome.channel,
                time_us=outcome.time,
                data=self._data(outcome),
                error=DecodeError._of(outcome.error, outcome.error_offset) if outcome.error else None,
                mode=Mode(outcome.service_mode) if outcome.has_service else None,
                service_id=outcome.service_id if outcome.has_service else None,
                opened=bool(outcome.opened),
                configured=bool(outcome.configured),
                closed=bool(outcome.closed),
                loss=Loss(outcome.loss),
                loss_amount=outcome.loss_amount,
                departures=Departure(outcome.departures),
            )

    def is_shutter_open(self, service_id: int = 0) -> bool:
        """Whether a laser's shutter is to be open once the data so far is drawn."""
        with self._lock:
            return bool(result("uint8_t", lib.stw_idn_consumer_shutter, self._state, service_id))

    def close_all(self) -> None:
        """Closes every channel. Call it when the producer falls silent, and stop the output."""
        with self._lock:
            check(lib.stw_idn_consumer_close_all(self._state))

    def _data(self, outcome: CData) -> Wave | Frame | Levels | DmxPacket | Audio | None:
        data, config = copy(outcome.data, outcome.data_len), copy(outcome.service_config, outcome.service_config_len)
        match outcome.kind:
            case lib.STW_IDN_DATA_WAVE:
                return Wave(Samples(Dictionary(config), data), outcome.duration)
            case lib.STW_IDN_DATA_FRAME:
                return Frame(Samples(Dictionary(config), data), outcome.duration, bool(outcome.once))
            case lib.STW_IDN_DATA_AUDIO:
                return Audio(config, data, outcome.duration)
            case lib.STW_IDN_DATA_PACKET:
                return DmxPacket(data)
            case lib.STW_IDN_DATA_LEVELS:
                universe: CData = self._universes.setdefault(outcome.channel, ffi.new("uint8_t[]", lib.STW_IDN_SLOTS))
                check(lib.stw_idn_outcome_merge_levels(ffi.addressof(outcome), universe, len(universe)))
                return Levels(copy(universe, len(universe)))
        return None
