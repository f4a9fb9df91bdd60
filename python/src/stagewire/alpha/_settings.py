"""The special functions that hold a few values. Their fields have the names of `stw_alpha_settings_t`."""

from dataclasses import dataclass
from typing import Self

from .._native import CData, Pins, copy_bytes, lib
from .._structs import load, store
from ._codes import RunOrder, SignErrors, SignType, TimeFormat, ToneKind, Weekday
from ._commands import Command


@dataclass(frozen=True)
class Tone:
    """A sound. Only `ToneKind.PROGRAMMED` has the other fields."""

    kind: ToneKind
    frequency: int = 0
    tenths: int = 0
    repeats: int = 0


@dataclass(frozen=True)
class Firmware:
    """The software in a sign."""

    part: str
    revision: str
    month: int
    year: int


@dataclass(frozen=True)
class _Setting(Command):
    @classmethod
    def _load(cls, command: CData) -> Self:
        return load(cls, command.settings)

    def _store(self, command: CData, pins: Pins) -> None:
        store(self, command.settings)


@dataclass(frozen=True)
class SetTime(_Setting, kind=lib.STW_ALPHA_COMMAND_TIME):
    """The time of day."""

    hour: int
    minute: int


@dataclass(frozen=True)
class SetDate(_Setting, kind=lib.STW_ALPHA_COMMAND_DATE):
    """The date. A sign does not work out the weekday, so set that too."""

    year: int
    month: int
    day: int


@dataclass(frozen=True)
class SetWeekday(_Setting, kind=lib.STW_ALPHA_COMMAND_WEEKDAY):
    """The day of the week."""

    weekday: Weekday


@dataclass(frozen=True)
class SetTimeFormat(_Setting, kind=lib.STW_ALPHA_COMMAND_TIME_FORMAT):
    """How the time shows."""

    time_format: TimeFormat


@dataclass(frozen=True)
class SetSpeaker(_Setting, kind=lib.STW_ALPHA_COMMAND_SPEAKER):
    """Whether the speaker is enabled."""

    speaker: bool


@dataclass(frozen=True)
class SetDimming(_Setting, kind=lib.STW_ALPHA_COMMAND_DIMMING):
    """When the display dims, in tens of minutes since midnight."""

    start: int
    stop: int


@dataclass(frozen=True)
class SetAddress(_Setting, kind=lib.STW_ALPHA_COMMAND_ADDRESS):
    """A new serial address."""

    address: int


@dataclass(frozen=True)
class SetTemperature(_Setting, kind=lib.STW_ALPHA_COMMAND_TEMPERATURE):
    """The true temperature in Fahrenheit, for a Solar sign."""

    temperature: int


@dataclass(frozen=True)
class SetTemperatureOffset(_Setting, kind=lib.STW_ALPHA_COMMAND_TEMPERATURE_OFFSET):
    """A correction to the thermometer, from -9 to 9."""

    temperature: int


@dataclass(frozen=True)
class PlayTone(_Setting, kind=lib.STW_ALPHA_COMMAND_TONE):
    """Sounds the speaker. It must be the last command of its message."""

    tone: Tone


@dataclass(frozen=True)
class ClearMemory(_Setting, kind=lib.STW_ALPHA_COMMAND_CLEAR_MEMORY):
    """Drops all files."""


@dataclass(frozen=True)
class ClearMemoryAndFlash(_Setting, kind=lib.STW_ALPHA_COMMAND_CLEAR_MEMORY_AND_FLASH):
    """Drops all files, and wipes the compact flash card."""


@dataclass(frozen=True)
class ClearErrors(_Setting, kind=lib.STW_ALPHA_COMMAND_CLEAR_ERRORS):
    """Clears the error register."""


@dataclass(frozen=True)
class SoftReset(_Setting, kind=lib.STW_ALPHA_COMMAND_SOFT_RESET):
    """Restarts the sign, which keeps its memory."""


@dataclass(frozen=True)
class GeneralInfo(_Setting, kind=lib.STW_ALPHA_COMMAND_GENERAL_INFO):
    """A reply that describes the sign. `time_format` is zero if the sign leaves it out."""

    firmware: Firmware
    hour: int
    minute: int
    time_format: TimeFormat
    speaker: bool
    pool_total: int
    pool_free: int
    leading_nul: bool = False


@dataclass(frozen=True)
class MemoryPool(_Setting, kind=lib.STW_ALPHA_COMMAND_MEMORY_POOL):
    """A reply with the size of the memory pool, in bytes."""

    pool_total: int
    pool_free: int


@dataclass(frozen=True)
class ErrorStatus(_Setting, kind=lib.STW_ALPHA_COMMAND_ERROR_STATUS):
    """A reply with the error register."""

    errors: SignErrors


@dataclass(frozen=True)
class NetworkQuery(_Setting, kind=lib.STW_ALPHA_COMMAND_NETWORK_QUERY):
    """A reply that says who is on the line."""

    type_code: SignType
    address: int
    errors: SignErrors


@dataclass(frozen=True)
class RunSequence(Command, kind=lib.STW_ALPHA_COMMAND_RUN_SEQUENCE):
    """The TEXT files to cycle through, such as `"ABC"`."""

    labels: str
    order: RunOrder = RunOrder.TIMED
    locked: bool = False

    @classmethod
    def _load(cls, command: CData) -> Self:
        settings = command.settings
        return cls(copy_bytes(command.data).decode("latin-1"), RunOrder(settings.order), bool(settings.locked))

    def _store(self, command: CData, pins: Pins) -> None:
        command.settings.order, command.settings.locked = self.order, self.locked
        command.data = pins.bytes(self.labels.encode())
