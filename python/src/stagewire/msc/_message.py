"""One message, its text form, and who it is for."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Final, Self

from .._error_codes import ErrorCode
from .._errors import DecodeError, EncodeError, Error, check, result, written_text
from .._native import CData, Pins, copy, copy_bytes, ffi, lib
from ._codes import Command, Departure, Format, Status
from ._time import Time

ALL_CALL: Final[int] = lib.STW_MSC_ALL_CALL
"""The device ID that every device answers."""

_PARAMETER_COUNT = 4
# C has zero where Python has None, so only this side can tell a forgotten field from a real zero.
_NUMBERS = {
    "control": lib.STW_MSC_FIELD_CONTROL,
    "value": lib.STW_MSC_FIELD_VALUE,
    "macro": lib.STW_MSC_FIELD_MACRO,
    "sequence": lib.STW_MSC_FIELD_SEQUENCE,
    "status": lib.STW_MSC_FIELD_STATUS,
    "time": lib.STW_MSC_FIELD_TIME,
}


def _fields_of(command: int) -> int:
    return int(result("uint32_t", lib.stw_msc_command_fields, command, error=EncodeError))


def _text(text: CData) -> str | None:
    return copy(text.text, text.len).decode("ascii") or None


def _text_to_c(name: str, text: str | None, pins: Pins) -> CData:
    if not isinstance(text, str | None):
        raise TypeError(f"{name} is a str such as '5.10', which a number could not tell from '5.1'")
    # C takes empty text for none, and a GO without a cue fires the next one.
    if text == "":
        raise EncodeError(f"{name} is empty; give None to leave it out", ErrorCode.MSC_BAD_CUE)
    return pins.text(text or "")


@dataclass(frozen=True, slots=True)
class Message:
    """One message. A field that its command lacks is `None`. `str()` gives its text form."""

    command: Command
    cue: str | None = None
    list: str | None = None
    path: str | None = None
    _: KW_ONLY
    device_id: int
    format: Format
    time: Time | None = None
    control: int | None = None
    value: int | None = None
    macro: int | None = None
    sequence: int | None = None
    status: Status | None = None
    parameters: tuple[int, int, int, int] | None = None
    """STANDBY and GO_2PC: d1 to d4. They are written as zeros if left out."""
    data: bytes = b""
    """The data of a command that the standard does not assign."""
    trailer: bytes = b""
    """What lies between the last field and F7."""
    checksum_high_first: bool = False
    departures: Departure = Departure.NONE
    """What reading accepted. Encoding refuses every other departure."""

    @classmethod
    def from_text(cls, line: str, *, device_id: int | None = None, format: Format | None = None) -> Self:
        """Reads a line such as `GO 5.4 list 99`. The address given here serves if the line has none."""
        text, scratch = line.encode(), ffi.new("uint8_t[]", lib.STW_MSC_MAX_LEN)
        address = (
            lib.STW_MSC_NO_DEVICE if device_id is None else device_id,
            lib.STW_MSC_NO_FORMAT if format is None else format,
        )
        message = ffi.new("stw_msc_message_t *")
        status = lib.stw_msc_text_parse(text, len(text), *address, scratch, len(scratch), message)
        check(status, DecodeError, len(text[: message.error_offset].decode(errors="ignore")))
        return cls._from_c(message)

    def __str__(self) -> str:
        pins = Pins()
        try:
            return written_text(lib.stw_msc_text_print, self._to_c(pins))
        except (Error, OverflowError, TypeError):
            return repr(self)

    @classmethod
    def _from_c(cls, message: CData) -> Self:
        has = _fields_of(message.command)
        return cls(
            Command(message.command),
            _text(message.cue),
            _text(message.list),
            _text(message.path),
            device_id=message.device_id,
            format=Format(message.format),
            time=Time._from_c(message.time) if message.flags & lib.STW_MSC_HAS_TIME else None,
            control=message.control if has & lib.STW_MSC_FIELD_CONTROL else None,
            value=message.value if has & lib.STW_MSC_FIELD_VALUE else None,
            macro=message.macro_number if has & lib.STW_MSC_FIELD_MACRO else None,
            sequence=message.sequence if has & lib.STW_MSC_FIELD_SEQUENCE else None,
            status=Status(message.status) if has & lib.STW_MSC_FIELD_STATUS else None,
            parameters=tuple(message.parameters) if has & lib.STW_MSC_FIELD_PARAMETERS else None,
            data=copy_bytes(message.data),
            trailer=copy_bytes(message.trailer),
            checksum_high_first=bool(message.flags & lib.STW_MSC_CHECKSUM_HIGH_FIRST),
            departures=Departure(message.departures),
        )

    def _check_fields(self) -> None:
        has = _fields_of(self.command)
        for name, bit in _NUMBERS.items():
            is_given = getattr(self, name) is not None
            if is_given and not has & bit:
                raise EncodeError(f"{Command(self.command).name} has no {name}", ErrorCode.MSC_UNEXPECTED_FIELD)
            if not is_given and has & bit and (self.command, name) != (Command.SET, "time"):
                raise EncodeError(f"{Command(self.command).name} needs its {name}", ErrorCode.MSC_MISSING_FIELD)
        if self.parameters is not None and len(self.parameters) != _PARAMETER_COUNT:
            raise EncodeError("parameters are four numbers, d1 to d4", ErrorCode.RANGE)
        if not isinstance(self.time, Time | None):
            raise TypeError("time is a Time, such as Time.from_seconds(2.5)")

    def _to_c(self, pins: Pins) -> CData:
        self._check_fields()
        fields = {
            "command": self.command,
            "device_id": self.device_id,
            "format": self.format,
            "cue": _text_to_c("cue", self.cue, pins),
            "list": _text_to_c("list", self.list, pins),
            "path": _text_to_c("path", self.path, pins),
            "control": self.control or 0,
            "value": self.value or 0,
            "macro_number": self.macro or 0,
            "sequence": self.sequence or 0,
            "status": self.status or 0,
            "parameters": self.parameters or (),
            "data": pins.bytes(self.data),
            "trailer": pins.bytes(self.trailer),
            "flags": lib.STW_MSC_CHECKSUM_HIGH_FIRST if self.checksum_high_first else 0,
            "departures": self.departures,
        }
        message = ffi.new("stw_msc_message_t *", fields)
        if self.time is not None:
            message.time = self.time._to_c()[0]
            message.flags |= lib.STW_MSC_HAS_TIME
        return message


class Filter:
    """Tells whether a message is for a device, as in `filter(Filter([1], [Format.LIGHTING]), messages)`.

    The all-call ID and the all-types format always pass.
    """

    def __init__(self, device_ids: Iterable[int], formats: Iterable[Format]) -> None:
        self._state = ffi.new("stw_msc_filter_t *")
        check(lib.stw_msc_filter_init(self._state))
        for device_id in device_ids:
            check(lib.stw_msc_filter_add_device(self._state, device_id))
        for format in formats:
            check(lib.stw_msc_filter_add_format(self._state, format))

    def __call__(self, message: Message) -> bool:
        return bool(result("uint8_t", lib.stw_msc_filter_matches, self._state, message.device_id, message.format))
