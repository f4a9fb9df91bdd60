"""A lighting show, as both `usitt` and `jascii` read and write it. Times are seconds."""

from dataclasses import KW_ONLY, dataclass, field
from decimal import Decimal
from enum import IntEnum
from typing import Any, Self

from ._errors import DecodeError, check, result, written_text
from ._native import CData, ffi, lib

__all__ = [
    "Clear",
    "Condition",
    "Cue",
    "Fade",
    "Level",
    "LevelForm",
    "Look",
    "LossWarning",
    "Memory",
    "PatchEntry",
    "Severity",
    "Show",
    "ShowError",
]


class LevelForm(IntEnum):
    """How a level is written."""

    PERCENT = lib.STW_CUE_LEVEL_PERCENT
    HEX8 = lib.STW_CUE_LEVEL_HEX8
    HEX16 = lib.STW_CUE_LEVEL_HEX16


class Severity(IntEnum):
    """Information loses nothing, a warning may, and an error stops the load."""

    INFORMATION = lib.STW_CUE_SEVERITY_INFORMATION
    WARNING = lib.STW_CUE_SEVERITY_WARNING
    ERROR = lib.STW_CUE_SEVERITY_ERROR


class Memory(IntEnum):
    """What a CLEAR record erases. JASCII has `ALL` and `CUES`."""

    ALL = lib.STW_USITT_MEMORY_ALL
    CUES = lib.STW_USITT_MEMORY_CUES
    GROUPS = lib.STW_USITT_MEMORY_GROUPS
    PATCH = lib.STW_USITT_MEMORY_PATCH
    SUBS = lib.STW_USITT_MEMORY_SUBS


@dataclass(frozen=True, slots=True)
class Level:
    """A level in the form that it is written in: `Level(75)` is 75%."""

    value: int
    form: LevelForm = LevelForm.PERCENT

    @classmethod
    def parse(cls, text: str) -> Self:
        """Reads `75`, `HBF` or `FL`."""
        data = text.encode()
        return cls._from_c(result("stw_cue_level_t", lib.stw_cue_level_parse, data, len(data), 0, error=DecodeError))

    @property
    def dmx(self) -> int:
        """The level in 8 bits, by the standard's table."""
        return self._convert()[0]

    @property
    def percent(self) -> int:
        """The level as a percentage, by the standard's table."""
        return self._convert()[1]

    def __str__(self) -> str:
        return written_text(lib.stw_cue_level_encode, ffi.new("stw_cue_level_t *", self._to_c()))

    def _convert(self) -> tuple[int, int]:
        dmx, percent = ffi.new("uint8_t *"), ffi.new("uint16_t *")
        check(lib.stw_cue_level_convert(ffi.new("stw_cue_level_t *", self._to_c()), dmx, percent))
        return dmx[0], percent[0]

    @classmethod
    def _from_c(cls, level: CData) -> Self:
        return cls(level.value, LevelForm(level.form))

    def _to_c(self) -> dict[str, Any]:
        return {"value": self.value, "form": self.form}


@dataclass(frozen=True, slots=True)
class Fade:
    """A fade in one direction, which begins `delay` after the start of the cue."""

    time: float
    delay: float = 0.0


@dataclass(slots=True, kw_only=True)
class Look:
    """Levels by channel, and their fades: a part, or the body of a cue. Without a fade it is manual."""

    levels: dict[int, Level] = field(default_factory=dict)
    up: Fade | None = None
    down: Fade | None = None
    manual_delay: bool = False
    """JASCII's `DELAY MANUAL`: the fades wait for the operator."""


@dataclass(slots=True)
class Cue(Look):
    """A cue, a group or a submaster."""

    number: Decimal
    text: str = ""
    _: KW_ONLY
    page: int = 1
    parts: dict[int, Look] = field(default_factory=dict)
    follow: float | None = None
    """The next cue starts this long after the start of this one."""
    hang: float | None = None
    """Eos: the next cue starts this long after the end of this one."""
    link: Decimal | None = None


@dataclass(frozen=True, slots=True)
class PatchEntry:
    """A channel drives a dimmer, up to `level`. Channel 0 first takes the dimmer off its channels."""

    channel: int
    dimmer: int
    level: Level = Level(100)
    page: int = 1


@dataclass(frozen=True, slots=True)
class Clear:
    """A CLEAR record, for one page or for all."""

    memory: Memory = Memory.ALL
    page: int | None = None


@dataclass(frozen=True, slots=True)
class Condition:
    """Something to tell the operator, under the standard's number. `message` is the whole report."""

    code: int
    severity: Severity
    record: int
    field: str
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(slots=True)
class Show:
    """What a console holds after a load. Reading sorts the collections by page and number, and so does writing."""

    cues: list[Cue] = field(default_factory=list)
    _: KW_ONLY
    groups: list[Cue] = field(default_factory=list)
    subs: list[Cue] = field(default_factory=list)
    patch: list[PatchEntry] = field(default_factory=list)
    default_patch: bool = False
    """Whether `patch` applies on top of the console's default patch."""
    clears: list[Clear] = field(default_factory=list)
    """What a console erases before it loads the show."""
    channels: int | None = None
    dimmers: int | None = None
    manufacturer: str = field(default="", compare=False)
    console: str = field(default="", compare=False)
    manufacturer_records: dict[int, bytes] = field(default_factory=dict, compare=False, repr=False)
    """As they came, by record number. They are not written."""
    conditions: list[Condition] = field(default_factory=list, compare=False)

    def cue(self, number: Decimal | float | str, page: int = 1) -> Cue:
        """Finds a cue, or raises `KeyError`."""
        wanted = Decimal(str(number))
        for cue in self.cues:
            if (cue.page, cue.number) == (page, wanted):
                return cue
        raise KeyError(number)


class ShowError(DecodeError):
    """An error stopped a load. `condition` names its record and field, and `show` is what came before it."""

    condition: Condition
    show: Show


class LossWarning(UserWarning):
    """Something was altered or left out, because the format cannot hold it."""
