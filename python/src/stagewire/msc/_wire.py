"""Reading and writing the four framings."""

from collections.abc import Callable, Iterable, Iterator
from typing import ClassVar

from .._errors import DecodeError, check, written
from .._native import Buffer, CData, Pins, ffi, lib, pin, strict_flag
from .._stream import BaseDecoder, ByteDecoder, Machine, OnError, Source
from ._message import Message


def _flags(strict: bool, checksum_high_first: bool) -> int:
    return strict_flag(strict) | (lib.STW_MSC_CHECKSUM_HIGH_FIRST if checksum_high_first else 0)


def _parse(function: Callable[..., int], data: Buffer, flags: int) -> Message:
    array, message = pin(data), ffi.new("stw_msc_message_t *")
    check(function(array, len(array), flags, message), DecodeError, message.error_offset)
    return Message._from_c(message)


def parse(data: Buffer, *, strict: bool = False, checksum_high_first: bool = False) -> Message:
    """Reads exactly one message, from F0 to F7."""
    return _parse(lib.stw_msc_parse, data, _flags(strict, checksum_high_first))


def parse_gma(data: Buffer, *, strict: bool = False, checksum_high_first: bool = False) -> Message:
    """Reads exactly one grandMA datagram."""
    return _parse(lib.stw_msc_gma_parse, data, _flags(strict, checksum_high_first))


def read(source: Source, *, strict: bool = False, on_error: OnError = None) -> Iterator[Message]:
    """Iterates over the messages in a MIDI byte stream. Other MIDI traffic is passed over."""
    return Decoder(strict=strict).read(source, on_error=on_error)


def encode(message: Message) -> bytes:
    """The message from F0 to F7."""
    pins = Pins()
    return written(lib.stw_msc_encode, message._to_c(pins))


def encode_gma(message: Message) -> bytes:
    """The message as a grandMA datagram."""
    pins = Pins()
    return written(lib.stw_msc_gma_encode, message._to_c(pins))


def encode_usb(message: Message, cable: int = 0) -> bytes:
    """The message as USB-MIDI event packets."""
    pins = Pins()
    return written(lib.stw_msc_usb_encode, message._to_c(pins), cable)


def encode_ump(message: Message, group: int = 0) -> list[int]:
    """The message as the 32-bit words of Universal MIDI Packets."""
    pins = Pins()
    return list(memoryview(written(lib.stw_msc_ump_encode, message._to_c(pins), group, element="uint32_t")).cast("I"))


class _Framed(BaseDecoder[Message]):
    def __init__(self, name: str, *settings: int) -> None:
        super().__init__(Machine(name, "stw_msc_event_t", *settings))

    def _translate(self, event: CData) -> Message | DecodeError | None:
        if event.kind == lib.STW_MSC_EVENT_ERROR:
            return DecodeError._of(event.error, event.offset)
        return Message._from_c(event.message) if event.kind == lib.STW_MSC_EVENT_MESSAGE else None


class Decoder(_Framed, ByteDecoder[Message]):
    """Decodes a MIDI byte stream. The offset of a fault is where its message starts."""

    _FOREIGN: ClassVar = {(b"MThd",): "this is a MIDI file, not a byte stream; `stagewire decode` reads it"}

    def __init__(self, *, strict: bool = False, checksum_high_first: bool = False) -> None:
        super().__init__("stw_msc_decoder", _flags(strict, checksum_high_first))


class GmaDecoder(_Framed, ByteDecoder[Message]):
    """Decodes grandMA datagrams that follow one another."""

    def __init__(self, *, strict: bool = False, checksum_high_first: bool = False) -> None:
        super().__init__("stw_msc_gma_decoder", _flags(strict, checksum_high_first))


class UsbDecoder(_Framed, ByteDecoder[Message]):
    """Decodes the USB-MIDI event packets of one cable."""

    def __init__(self, cable: int = 0, *, strict: bool = False, checksum_high_first: bool = False) -> None:
        super().__init__("stw_msc_usb_decoder", cable, _flags(strict, checksum_high_first))


class UmpDecoder(_Framed):
    """Decodes the Universal MIDI Packets of one group."""

    def __init__(self, group: int = 0, *, strict: bool = False, checksum_high_first: bool = False) -> None:
        super().__init__("stw_msc_ump_decoder", group, _flags(strict, checksum_high_first))

    def push(self, words: Iterable[int]) -> list[Message | DecodeError]:
        """Takes 32-bit words, and gives the messages and faults that they complete."""
        if isinstance(words, bytes | bytearray):
            raise TypeError("Universal MIDI Packets are 32-bit words, not bytes")
        return self._collect(self._machine.push(ffi.new("uint32_t[]", list(words))))
