"""The special functions that hold a table, and planning a memory configuration."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Generic, Self, TypeVar

from .._error_codes import ErrorCode
from .._errors import DecodeError, EncodeError, check, result, written
from .._native import CData, Pins, ffi, lib
from .._structs import array_of, load
from ._codes import Accounting, CounterControl, Depth, FileKind, Schedule, StartDay, Weekday
from ._commands import Command, commands_to_c

R = TypeVar("R")

_LARGEST_POOL = 0xFFFF


@dataclass(frozen=True)
class File:
    """An entry of the memory configuration. A STRING file must be locked; a picture has rows and columns."""

    label: str
    kind: FileKind = FileKind.TEXT
    size: int = 0
    _: KW_ONLY
    locked: bool = False
    start: int = Schedule.ALWAYS
    stop: int = 0
    rows: int = 0
    columns: int = 0
    depth: Depth = Depth.EIGHT_COLOR

    def __post_init__(self) -> None:
        # The wire has no such field for the other kinds, so it must not make two equal files differ.
        if self.kind != FileKind.PICTURE:
            object.__setattr__(self, "depth", Depth.EIGHT_COLOR)
        if self.kind != FileKind.TEXT:
            object.__setattr__(self, "start", Schedule.ALWAYS)


@dataclass(frozen=True)
class LargeFile:
    """An entry of the configuration of ALPHAVISION and RGB pictures."""

    name: str
    rows: int
    columns: int
    depth: Depth
    locked: bool = False


@dataclass(frozen=True)
class RunTime:
    """When a TEXT file runs, in tens of minutes since midnight. `start` can also be a `Schedule`."""

    label: str
    start: int
    stop: int = 0


@dataclass(frozen=True)
class RunState:
    """A run time as a sign reports it."""

    label: str
    start: int
    stop: int
    showing: bool


@dataclass(frozen=True)
class DayRange:
    """The days on which a TEXT file runs. `stop` is ignored when `start` is a set of days."""

    label: str
    start: StartDay
    stop: Weekday = Weekday.SUNDAY


@dataclass(frozen=True)
class Counter:
    """The settings and the value of one of the five counters."""

    number: int
    control: CounterControl
    _: KW_ONLY
    start_value: int = 0
    step: int = 1
    current: int = 0
    target: int = 0
    target_files: int = 0
    start: int = Schedule.ALWAYS
    stop: int = 0
    hour: int = 0
    minute: int = 0


_C_NAMES = {
    File: "file",
    LargeFile: "large_file",
    RunTime: "run_time",
    RunState: "run_status",
    DayRange: "run_days",
    Counter: "counter",
}


@dataclass(frozen=True)
class _Table(Command, Generic[R]):
    _RECORD: ClassVar[type[Any]]

    entries: tuple[R, ...]

    @classmethod
    def _entries(cls, table: CData) -> tuple[R, ...]:
        name = f"stw_alpha_{_C_NAMES[cls._RECORD]}"
        get, count = getattr(lib, f"{name}_get"), table.len // getattr(lib, f"{name}_len".upper())
        structs = (result(f"{name}_t", get, table, index, error=DecodeError) for index in range(count))
        return tuple(load(cls._RECORD, struct) for struct in structs)

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(cls._entries(ffi.addressof(command.data)))

    def _store(self, command: CData, pins: Pins) -> None:
        name = f"stw_alpha_{_C_NAMES[self._RECORD]}"
        records = array_of(f"{name}_t", self.entries)
        command.data = pins.bytes(written(getattr(lib, f"{name}_encode"), records, len(records)))


@dataclass(frozen=True)
class MemoryConfig(_Table[File], kind=lib.STW_ALPHA_COMMAND_MEMORY_CONFIG):
    """The sign's files. Writing it empties them all."""

    _RECORD = File

    @classmethod
    def plan(
        cls, commands: Iterable[Command], *, pool_len: int = _LARGEST_POOL, accounting: Accounting = Accounting.MANUAL
    ) -> Self:
        """The smallest configuration for the files that `commands` write. Each file that they call must be there."""
        pins = Pins()
        array = commands_to_c(tuple(commands), pins)
        planner, storage = ffi.new("stw_alpha_planner_t *"), ffi.new("uint8_t[]", len(array) * lib.STW_ALPHA_FILE_LEN)
        check(lib.stw_alpha_planner_init(planner, storage, len(storage)))
        for index in range(len(array)):
            check(lib.stw_alpha_planner_add_command(planner, array + index), EncodeError)
        table, missing = ffi.new("stw_bytes_t *"), ffi.new("uint8_t *")
        status = lib.stw_alpha_planner_finish(planner, pool_len, accounting, table, missing)
        if status == ErrorCode.ALPHA_PLAN_MISSING:
            raise EncodeError(f"file {chr(missing[0])!r} is called but not written", ErrorCode.ALPHA_PLAN_MISSING)
        check(status, EncodeError)
        return cls(cls._entries(table))


@dataclass(frozen=True)
class LargePictureConfig(_Table[LargeFile], kind=lib.STW_ALPHA_COMMAND_LARGE_PICTURE_CONFIG):
    """The sign's ALPHAVISION and RGB picture files."""

    _RECORD = LargeFile


@dataclass(frozen=True)
class AppendLargePictures(_Table[LargeFile], kind=lib.STW_ALPHA_COMMAND_APPEND_LARGE_PICTURES):
    """More ALPHAVISION and RGB picture files."""

    _RECORD = LargeFile


@dataclass(frozen=True)
class RunTimes(_Table[RunTime], kind=lib.STW_ALPHA_COMMAND_RUN_TIMES):
    """The run time table."""

    _RECORD = RunTime


@dataclass(frozen=True)
class RunDays(_Table[DayRange], kind=lib.STW_ALPHA_COMMAND_RUN_DAYS):
    """The run day table."""

    _RECORD = DayRange


@dataclass(frozen=True)
class Counters(_Table[Counter], kind=lib.STW_ALPHA_COMMAND_COUNTERS):
    """All five counters."""

    _RECORD = Counter


@dataclass(frozen=True)
class RunStatus(_Table[RunState], kind=lib.STW_ALPHA_COMMAND_RUN_STATUS):
    """A reply with the run time table, and whether the priority file is running."""

    _RECORD = RunState

    priority: bool = False

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(cls._entries(ffi.addressof(command.data)), bool(command.settings.priority))

    def _store(self, command: CData, pins: Pins) -> None:
        super()._store(command, pins)
        command.settings.priority = self.priority
