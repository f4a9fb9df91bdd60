"""The ILDA Digital Network: laser graphics, DMX512 and audio. `hello` wraps channel messages for UDP."""

from . import hello
from ._codes import ChunkType, Departure, Loss, Mode, Preset, Signal
from ._consumer import Consumer, DmxPacket, Levels, Outcome
from ._message import Decoder, Message, Route, encode, parse, read
from ._points import Point, Points
from ._producer import Produced, Producer, level_map
from ._samples import Audio, Dictionary, Field, Frame, Samples, Wave

__all__ = [
    "Audio",
    "ChunkType",
    "Consumer",
    "Decoder",
    "Departure",
    "Dictionary",
    "DmxPacket",
    "Field",
    "Frame",
    "Levels",
    "Loss",
    "Message",
    "Mode",
    "Outcome",
    "Point",
    "Points",
    "Preset",
    "Produced",
    "Producer",
    "Route",
    "Samples",
    "Signal",
    "Wave",
    "encode",
    "hello",
    "level_map",
    "parse",
    "read",
]
