"""The commands that write and read files."""

from dataclasses import KW_ONLY, dataclass
from typing import ClassVar, Self

from .._error_codes import ErrorCode
from .._errors import DecodeError, EncodeError, check, written
from .._native import CData, Pins, copy_bytes, ffi, frozen, lib
from .._structs import load, store, store_text
from ._codes import BulletinPosition, Function, Justification, PictureKind
from ._text import Text

# A header of a few bytes can declare 65535 by 65535 pixels, and lenient reading fills in those that are missing.
MAX_PICTURE_PIXELS = 1 << 20
_RGB_BYTES = 3

CLASSES: dict[int, type["Command"]] = {}


@dataclass(frozen=True)
class Command:
    """The base of every command. A sign answers a read with the command that would write the same thing."""

    _KIND: ClassVar[int]

    def __init_subclass__(cls, kind: int | None = None) -> None:
        super().__init_subclass__()
        if kind is not None:
            cls._KIND = kind
            CLASSES[kind] = cls

    @classmethod
    def _load(cls, command: CData) -> Self:
        return load(cls, command)

    def _store(self, command: CData, pins: Pins) -> None:
        store(self, command)


def commands_to_c(commands: tuple[Command, ...], pins: Pins) -> CData:
    array = pins.hold(ffi.new("stw_alpha_command_t[]", len(commands)))
    for command, struct in zip(commands, array, strict=True):
        struct.kind = command._KIND
        command._store(struct, pins)
    return array


def _store_text(text: Text, command: CData, pins: Pins) -> None:
    if not isinstance(text, Text):
        raise TypeError("a command takes a Text: use Text.plain or Text.from_markup")
    command.data = pins.bytes(text.code)


@dataclass(frozen=True)
class _WriteFile(Command):
    label: str
    text: Text

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(chr(command.label), Text(copy_bytes(command.data)))

    def _store(self, command: CData, pins: Pins) -> None:
        store_text(self.label, command, "label")
        _store_text(self.text, command, pins)


@dataclass(frozen=True)
class WriteText(_WriteFile, kind=lib.STW_ALPHA_COMMAND_WRITE_TEXT):
    """Writes a TEXT file. Label `0` is the priority file, which an empty text ends."""


@dataclass(frozen=True)
class WriteString(_WriteFile, kind=lib.STW_ALPHA_COMMAND_WRITE_STRING):
    """Writes a STRING file, which a TEXT file calls."""


@dataclass(frozen=True)
class ReadText(Command, kind=lib.STW_ALPHA_COMMAND_READ_TEXT):
    """Asks for a TEXT file."""

    label: str


@dataclass(frozen=True)
class ReadString(Command, kind=lib.STW_ALPHA_COMMAND_READ_STRING):
    """Asks for a STRING file."""

    label: str


@dataclass(frozen=True)
class ReadSpecial(Command, kind=lib.STW_ALPHA_COMMAND_READ_SPECIAL):
    """Asks for a setting or a table."""

    function: Function

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(Function(command.label))

    def _store(self, command: CData, pins: Pins) -> None:
        command.label = self.function


def _picture_file(picture: CData) -> str:
    return chr(picture.label) if picture.kind == PictureKind.SMALL else str(ffi.string(picture.name), "latin-1")


def _store_picture_file(file: str, kind: PictureKind, picture: CData) -> None:
    picture.kind = kind
    store_text(file, picture, "label" if kind == PictureKind.SMALL else "name")


@dataclass(frozen=True)
class ReadPicture(Command, kind=lib.STW_ALPHA_COMMAND_READ_PICTURE):
    """Asks for a picture, by its label or its name."""

    file: str
    kind: PictureKind = PictureKind.SMALL

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(_picture_file(command.picture), PictureKind(command.picture.kind))

    def _store(self, command: CData, pins: Pins) -> None:
        _store_picture_file(self.file, self.kind, command.picture)


@dataclass(frozen=True)
class WritePicture(Command, kind=lib.STW_ALPHA_COMMAND_WRITE_PICTURE):
    """Writes a picture. A row has a `Dot` for each pixel or, in an RGB picture, red, green and blue."""

    file: str
    rows: tuple[bytes, ...] | None
    """From the top. A sign replies with `None` for a file that was never written."""
    kind: PictureKind = PictureKind.SMALL
    _: KW_ONLY
    compressed: bool = False

    @classmethod
    def _load(cls, command: CData) -> Self:
        picture = command.picture
        return cls(
            _picture_file(picture),
            None if picture.flags & lib.STW_ALPHA_PIXELS_BLANK else _rows(command),
            PictureKind(picture.kind),
            compressed=bool(picture.flags & lib.STW_ALPHA_PIXELS_COMPRESSED),
        )

    def _store(self, command: CData, pins: Pins) -> None:
        picture = command.picture
        _store_picture_file(self.file, self.kind, picture)
        if self.rows is None:
            picture.flags = lib.STW_ALPHA_PIXELS_BLANK
            return
        rows = [frozen(row) for row in self.rows]
        columns, spare = divmod(len(rows[0]) if rows else 0, _RGB_BYTES if self.kind == PictureKind.RGB else 1)
        if spare or len(set(map(len, rows))) > 1:
            raise EncodeError("the rows of a picture must be whole pixels, and equally long", ErrorCode.RANGE)
        picture.rows, picture.columns = len(rows), columns
        picture.flags = lib.STW_ALPHA_PIXELS_COMPRESSED if self.compressed else 0
        command.data = pins.bytes(b"".join(rows))


def _rows(command: CData) -> tuple[bytes, ...]:
    if command.picture.rows * command.picture.columns > MAX_PICTURE_PIXELS:
        raise DecodeError(f"picture of over {MAX_PICTURE_PIXELS} pixels", ErrorCode.ALPHA_OVERSIZE)
    state = ffi.new("stw_alpha_rows_t *")
    check(lib.stw_alpha_rows_init(state, ffi.addressof(command)), DecodeError)
    rows = (written(lib.stw_alpha_rows_next, state, error=DecodeError) for _ in range(command.picture.rows))
    # Equal rows share their bytes, so that missing ones cost next to nothing.
    distinct: dict[bytes, bytes] = {}
    return tuple(distinct.setdefault(row, row) for row in rows)


@dataclass(frozen=True)
class Bulletin(Command, kind=lib.STW_ALPHA_COMMAND_BULLETIN):
    """Rotates a text `count` times through a window, over whatever is showing."""

    text: Text
    _: KW_ONLY
    width: int
    count: int = 1
    position: BulletinPosition = BulletinPosition.TOP
    justification: Justification = Justification.CENTER

    @classmethod
    def _load(cls, command: CData) -> Self:
        window = command.bulletin
        return cls(
            Text(copy_bytes(command.data)),
            width=window.width,
            count=window.count,
            position=BulletinPosition(window.position),
            justification=Justification(window.justification),
        )

    def _store(self, command: CData, pins: Pins) -> None:
        command.bulletin = (self.position, self.justification, self.width, self.count)
        _store_text(self.text, command, pins)


@dataclass(frozen=True)
class StopBulletin(Command, kind=lib.STW_ALPHA_COMMAND_STOP_BULLETIN):
    """Ends a bulletin early."""


@dataclass(frozen=True)
class Unknown(Command, kind=lib.STW_ALPHA_COMMAND_UNKNOWN):
    """A command that the manual lacks, kept as it came."""

    code: int
    data: bytes = b""

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(command.code, copy_bytes(command.data))

    def _store(self, command: CData, pins: Pins) -> None:
        command.code, command.data = self.code, pins.bytes(self.data)


@dataclass(frozen=True)
class UnknownSpecial(Command, kind=lib.STW_ALPHA_COMMAND_UNKNOWN_SPECIAL):
    """A special function that the manual lacks, kept as it came."""

    function: Function
    data: bytes = b""

    @classmethod
    def _load(cls, command: CData) -> Self:
        return cls(Function(command.label), copy_bytes(command.data))

    def _store(self, command: CData, pins: Pins) -> None:
        command.label, command.data = self.function, pins.bytes(self.data)
