"""MIDI Show Control, in a MIDI byte stream, USB-MIDI packets, Universal MIDI Packets or grandMA datagrams."""

from ._codes import Command, Departure, Format, Rate, Status
from ._message import ALL_CALL, Filter, Message
from ._time import Time
from ._wire import (
    Decoder,
    GmaDecoder,
    UmpDecoder,
    UsbDecoder,
    encode,
    encode_gma,
    encode_ump,
    encode_usb,
    parse,
    parse_gma,
    read,
)

__all__ = [
    "ALL_CALL",
    "Command",
    "Decoder",
    "Departure",
    "Filter",
    "Format",
    "GmaDecoder",
    "Message",
    "Rate",
    "Status",
    "Time",
    "UmpDecoder",
    "UsbDecoder",
    "encode",
    "encode_gma",
    "encode_ump",
    "encode_usb",
    "parse",
    "parse_gma",
    "read",
]
