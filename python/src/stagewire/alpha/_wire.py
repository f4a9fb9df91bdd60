"""Whole messages, and the stream decoder."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import NamedTuple

from .._errors import DecodeError, check, result, written
from .._native import Buffer, CData, Pins, copy_bytes, ffi, frozen, lib, strict_flag
from .._stream import ByteDecoder, Machine, OnError, Source
from .._structs import load, store
from ._codes import Departure, Form, Preamble, SignType, Trailer
from ._commands import CLASSES, Command, commands_to_c

_DEFAULT_COMMAND_LEN = 1 << 20
_MILLISECONDS = 1000


@dataclass(frozen=True, kw_only=True)
class Framing:
    """How a message is framed. The default is binary, with checksums."""

    form: Form = Form.BINARY
    trailer: Trailer = Trailer.CHECKSUM
    preamble: Preamble = Preamble.USUAL
    preamble_len: int = 0
    seven_bit: bool = False
    """Refuse to write bytes that a 7-bit link would spoil."""
    allow_departures: bool = False
    """Write what the manual forbids, as when replaying a capture."""


@dataclass(frozen=True)
class Message:
    """Commands for the signs in `targets`: `Z00` is all of them, `a01,^1?` some, and `000` marks a reply."""

    targets: str
    commands: Sequence[Command]
    _: KW_ONLY
    framing: Framing = field(default=Framing(), compare=False)
    departures: Departure = field(default=Departure.NONE, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "commands", tuple(self.commands))

    def is_for(self, sign_type: SignType, address: int, *, lines: int = 0) -> bool:
        """Whether a target means that sign. Give `lines` if its type does not settle its lines of text."""
        pins = Pins()
        targets = ffi.new("stw_bytes_t *", pins.bytes(self.targets.encode()))
        return bool(result("uint8_t", lib.stw_alpha_targets_match, targets, sign_type, address, lines))

    def _to_c(self, pins: Pins) -> CData:
        message = ffi.new("stw_alpha_message_t *", {"targets": pins.bytes(self.targets.encode())})
        message.commands, message.command_count = commands_to_c(tuple(self.commands), pins), len(self.commands)
        store(self.framing, message.format)
        return message


class Burst(NamedTuple):
    """Bytes to send, and the seconds to wait once they have left the port."""

    data: bytes
    pause: float


def _flags(strict: bool, seven_bit: bool) -> int:
    return strict_flag(strict) | (lib.STW_ALPHA_SEVEN_BIT if seven_bit else 0)


def _command(command: CData) -> Command:
    return CLASSES[command.kind]._load(command)


def parse(data: Buffer, *, strict: bool = False, seven_bit: bool = False) -> Message:
    """Reads exactly one message, in any form. In a printable one, the offset of a fault counts unescaped bytes."""
    scratch = ffi.from_buffer("uint8_t[]", bytearray(frozen(data)))
    message = ffi.new("stw_alpha_message_t *")
    status = lib.stw_alpha_parse_in_place(scratch, len(scratch), _flags(strict, seven_bit), message)
    check(status, DecodeError, message.error_offset)
    commands = []
    while (command := result("stw_alpha_command_t", lib.stw_alpha_message_next, message)).kind:
        commands.append(_command(command))
    targets = copy_bytes(message.targets).decode("latin-1")
    return Message(targets, commands, framing=load(Framing, message.format), departures=Departure(message.departures))


def read(
    source: Source, *, strict: bool = False, seven_bit: bool = False, on_error: OnError = None
) -> Iterator[Message]:
    """Iterates over the messages in a stream."""
    return Decoder(strict=strict, seven_bit=seven_bit).read(source, on_error=on_error)


def encode(message: Message) -> bytes:
    """The message in one piece. A real sign needs `encode_with_pauses`."""
    pins = Pins()
    return written(lib.stw_alpha_encode, message._to_c(pins))


def encode_with_pauses(message: Message) -> list[Burst]:
    """The message, cut where a sign needs a silence."""
    pins = Pins()
    # STW_ALPHA_MAX_PAUSES, which is a macro and so out of cffi's reach.
    pauses, count = ffi.new("stw_alpha_pause_t[]", 2 * len(message.commands) + 1), ffi.new("size_t *")
    data = written(lib.stw_alpha_encode_with_pauses, message._to_c(pins), after=(pauses, len(pauses), count))
    bursts, start = [], 0
    for pause in pauses[0 : count[0]]:
        bursts.append(Burst(data[start : pause.offset], pause.duration_ms / _MILLISECONDS))
        start = pause.offset
    if start < len(data):
        bursts.append(Burst(data[start:], 0.0))
    return bursts


class Decoder(ByteDecoder[Message]):
    """Decodes a stream into whole messages. A fault in any command drops all of its message.

    `seven_bit` clears the parity bit of a 7-bit link that was read as eight bits.
    """

    def __init__(
        self, *, strict: bool = False, seven_bit: bool = False, max_command_len: int = _DEFAULT_COMMAND_LEN
    ) -> None:
        flags = _flags(strict, seven_bit)
        super().__init__(Machine("stw_alpha_decoder", "stw_alpha_event_t", flags, storage_len=max_command_len))
        self._header: Message | None = None
        self._commands: list[Command] = []

    def _translate(self, event: CData) -> Message | DecodeError | None:
        if event.kind == lib.STW_ALPHA_EVENT_ERROR:
            self._header = None
            return DecodeError._of(event.error, event.offset)
        if event.kind == lib.STW_ALPHA_EVENT_START:
            targets, framing = copy_bytes(event.targets).decode("latin-1"), load(Framing, event.format)
            self._header = Message(targets, (), framing=framing, departures=Departure(event.departures))
            self._commands = []
        elif self._header and event.kind == lib.STW_ALPHA_EVENT_COMMAND:
            return self._add(self._header, event)
        elif self._header and event.kind == lib.STW_ALPHA_EVENT_END:
            return replace(self._header, commands=self._commands)
        return None

    def _add(self, header: Message, event: CData) -> DecodeError | None:
        try:
            self._commands.append(_command(event.command))
        except DecodeError as error:
            self._header, error.offset = None, event.offset
            return error
        framing = replace(header.framing, trailer=Trailer(event.format.trailer))
        self._header = replace(header, framing=framing, departures=header.departures | event.departures)
        return None
