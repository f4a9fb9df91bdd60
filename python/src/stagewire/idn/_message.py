"""Single channel messages, and a byte stream of them."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, field
from typing import ClassVar, Self

from .._errors import DecodeError, check, written
from .._native import Buffer, CData, copy, copy_bytes, ffi, lib, pin, strict_flag
from .._stream import ByteDecoder, Machine, OnError, Source
from ._codes import ChunkType, Departure, Mode

# pcap in both byte orders and both resolutions, and pcapng.
_CAPTURE_MARKS = tuple(map(bytes.fromhex, ["D4C3B2A1", "A1B2C3D4", "4D3CB2A1", "A1B23C4D", "0A0D0D0A"]))


@dataclass(frozen=True)
class Route:
    """Opens or configures a channel. `match` is the SDM bits."""

    mode: Mode
    config: bytes = b""
    service_id: int = 0
    match: int = 0


@dataclass(frozen=True)
class Message:
    """One channel message, field for field. A `Consumer` gives its meaning, and a `Producer` keeps the rules."""

    channel: int
    chunk_type: ChunkType
    timestamp_us: int
    data: bytes = field(default=b"", repr=False)
    _: KW_ONLY
    duration_us: int = 0
    route: Route | None = None
    close: bool = False
    has_config: bool = False
    """Whether there is a configuration header even without `route` or `close`."""
    match: int = 0
    """The SCM bits."""
    once: bool = False
    last: bool = False
    sequence: int = 0
    segment_offset: int = 0
    departures: Departure = field(default=Departure.NONE, compare=False)
    _wire: bytes | None = field(default=None, init=False, compare=False, repr=False)

    @classmethod
    def _from_c(cls, message: CData, wire: bytes) -> Self:
        config = copy(message.service_config, message.service_config_len)
        route = Route(Mode(message.service_mode), config, message.service_id, message.route_match)
        loaded = cls(
            message.channel,
            ChunkType(message.chunk_type),
            message.timestamp,
            copy(message.data, message.data_len),
            duration_us=message.duration,
            route=route if message.has_route else None,
            close=bool(message.close),
            has_config=bool(message.has_config and not message.has_route and not message.close),
            match=message.chunk_match,
            once=bool(message.once),
            last=bool(message.last),
            sequence=message.sequence,
            segment_offset=message.segment_offset,
            departures=Departure(message.departures),
        )
        # A consumer must see the octets that came: encoding again would hide their departures.
        object.__setattr__(loaded, "_wire", wire)
        return loaded


def parse(data: Buffer, *, strict: bool = False) -> Message:
    """Reads the one message that fills `data`."""
    array, message = pin(data), ffi.new("stw_idn_message_t *")
    check(lib.stw_idn_parse(array, len(array), strict_flag(strict), message), DecodeError, message.error_offset)
    return Message._from_c(message, copy(array, len(array)))


def encode(message: Message) -> bytes:
    """Writes one message as it is given."""
    route = message.route or Route(Mode.VOID)
    data, config = pin(message.data), pin(route.config)
    fields = {
        "channel": message.channel,
        "chunk_type": message.chunk_type,
        "timestamp": message.timestamp_us,
        "duration": message.duration_us,
        "data": data,
        "data_len": len(data),
        "has_route": message.route is not None,
        "service_mode": route.mode,
        "service_id": route.service_id,
        "route_match": route.match,
        "service_config": config,
        "service_config_len": len(config),
        "close": message.close,
        "has_config": message.has_config,
        "chunk_match": message.match,
        "once": message.once,
        "last": message.last,
        "sequence": message.sequence,
        "segment_offset": message.segment_offset,
    }
    return written(lib.stw_idn_encode, ffi.new("stw_idn_message_t *", fields))


def read(source: Source, *, strict: bool = False, on_error: OnError = None) -> Iterator[Message]:
    """Iterates over channel messages that follow one another."""
    return Decoder(strict=strict).read(source, on_error=on_error)


class Decoder(ByteDecoder[Message]):
    """Splits a byte stream into channel messages."""

    _FOREIGN: ClassVar = {
        (b"ILDA",): "this is an ILDA file; read it with stagewire.ild",
        _CAPTURE_MARKS: "this is a packet capture; `stagewire convert --to idn` makes a stream of it",
    }

    def __init__(self, *, strict: bool = False) -> None:
        storage_len = lib.STW_IDN_MAX_MESSAGE_LEN
        super().__init__(Machine("stw_idn_decoder", "stw_idn_event_t", strict_flag(strict), storage_len=storage_len))

    def _translate(self, event: CData) -> Message | DecodeError | None:
        if event.kind == lib.STW_IDN_EVENT_ERROR:
            return DecodeError._of(event.error, event.offset)
        return (
            Message._from_c(event.message, copy_bytes(event.raw)) if event.kind == lib.STW_IDN_EVENT_MESSAGE else None
        )
