"""Laser points, in memory that Python owns."""

import re
import struct
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, ClassVar, NamedTuple, Self, overload

from .._native import CData, ffi

_FULL = 0xFFFF
_LAYOUT = struct.Struct("=2h4H")
POINT_LEN = _LAYOUT.size
_POINT_FORMATS = re.compile(r"[BhH]|T\{[@=]?h:x:h:y:H:r:H:g:H:b:H:intensity:\}")


class Point(NamedTuple):
    """A beam position from -32768 to 32767, and its light from 0 to 65535. It is dark unless given a colour."""

    x: int
    y: int
    r: int = 0
    g: int = 0
    b: int = 0
    intensity: int = _FULL


class Points(Sequence[Point]):
    """An immutable array of points. `buffer` and each column are `memoryview`s of it, made without a copy."""

    DTYPE: ClassVar[list[tuple[str, str]]] = list(zip(Point._fields, ("i2", "i2", "u2", "u2", "u2", "u2"), strict=True))
    """For `numpy.frombuffer(points.buffer, Points.DTYPE)`."""

    __slots__ = ("_data",)

    def __init__(self, points: Iterable[Point] = ()) -> None:
        self._data: bytes = points._data if isinstance(points, Points) else b"".join(map(_pack, points))

    @classmethod
    def from_buffer(cls, buffer: Any) -> Self:
        """Copies any buffer in the layout of `DTYPE`: raw bytes, 16-bit integers or such records."""
        view = memoryview(buffer)
        if not _POINT_FORMATS.fullmatch(view.format):
            raise TypeError(f"points are 16-bit integers in this machine's byte order, not {view.format!r}")
        if view.nbytes % POINT_LEN or (view.ndim > 1 and view.shape and view.shape[-1] * view.itemsize != POINT_LEN):
            raise ValueError("a point has six values: x, y, r, g, b and intensity")
        return cls._adopt(view.tobytes())

    @classmethod
    def _adopt(cls, data: bytes) -> Self:
        points = cls()
        points._data = data
        return points

    @property
    def buffer(self) -> memoryview:
        """All the points, as the bytes of an array of `stw_idn_point_t`."""
        return memoryview(self._data)

    def __buffer__(self, flags: int) -> memoryview:
        return self.buffer

    def _column(self, name: str) -> memoryview:
        values = self.buffer.cast("h") if name in ("x", "y") else self.buffer.cast("H")
        return values[Point._fields.index(name) :: len(Point._fields)]

    @property
    def x(self) -> memoryview:
        """Left to right, signed."""
        return self._column("x")

    @property
    def y(self) -> memoryview:
        """Bottom to top, signed."""
        return self._column("y")

    @property
    def r(self) -> memoryview:
        """Red."""
        return self._column("r")

    @property
    def g(self) -> memoryview:
        """Green."""
        return self._column("g")

    @property
    def b(self) -> memoryview:
        """Blue."""
        return self._column("b")

    @property
    def intensity(self) -> memoryview:
        """The intensity line of older projectors."""
        return self._column("intensity")

    def __len__(self) -> int:
        return len(self._data) // POINT_LEN

    def __iter__(self) -> Iterator[Point]:
        return map(Point._make, _LAYOUT.iter_unpack(self._data))

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> "Points": ...
    def __getitem__(self, index: int | slice) -> "Point | Points":
        starts = range(0, len(self._data), POINT_LEN)
        if isinstance(index, slice):
            return self._adopt(b"".join(self._data[start : start + POINT_LEN] for start in starts[index]))
        return Point._make(_LAYOUT.unpack_from(self._data, starts[index]))

    def __eq__(self, other: object) -> bool:
        return self._data == other._data if isinstance(other, Points) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._data)

    def __repr__(self) -> str:
        return f"<{len(self)} points>"


def _pack(point: Point) -> bytes:
    try:
        return _LAYOUT.pack(*Point(*point))
    except struct.error:
        raise ValueError(f"{point} is not made of 16-bit integers, with signs only on x and y") from None


def aligned(ctype: str, data: bytes) -> CData:
    """A copy of `data` as a C array, since `bytes` promises no alignment."""
    array = ffi.new(f"{ctype}[]", len(data) // ffi.sizeof(ctype))
    ffi.memmove(array, data, ffi.sizeof(array))
    return array
