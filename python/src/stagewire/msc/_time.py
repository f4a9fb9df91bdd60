"""Time code."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import Self

from .._errors import check, result
from .._native import CData, ffi, lib
from ._codes import Rate

_NANOSECONDS = 1_000_000_000


@dataclass(frozen=True, slots=True)
class Time:
    """A time or a duration. A subframe is a hundredth of a frame."""

    hours: int = 0
    minutes: int = 0
    seconds: int = 0
    frames: int = 0
    subframes: int = 0
    _: KW_ONLY
    rate: Rate = Rate.FPS_30
    negative: bool = False
    color_frame: bool = False
    status: int | None = None
    """The status bits, when they travel in place of `subframes`."""

    @classmethod
    def from_seconds(cls, seconds: float, rate: Rate = Rate.FPS_30) -> Self:
        """The time nearest to a duration of under 24 hours, with its sign."""
        whole, nanoseconds = divmod(round(abs(seconds) * _NANOSECONDS), _NANOSECONDS)
        time = cls._from_c(result("stw_msc_time_t", lib.stw_msc_time_from_duration, rate, whole, nanoseconds))
        return replace(time, negative=seconds < 0)

    def total_seconds(self) -> float:
        """The real time from 00:00:00:00, with its sign."""
        time = self._to_c()
        time.flags &= ~lib.STW_MSC_TIME_NEGATIVE
        whole, nanoseconds = ffi.new("uint32_t *"), ffi.new("uint32_t *")
        check(lib.stw_msc_time_to_duration(time, whole, nanoseconds))
        magnitude: float = whole[0] + nanoseconds[0] / _NANOSECONDS
        return -magnitude if self.negative else magnitude

    @classmethod
    def _from_c(cls, time: CData) -> Self:
        return cls(
            time.hours,
            time.minutes,
            time.seconds,
            time.frames,
            time.subframes,
            rate=Rate(time.rate),
            negative=bool(time.flags & lib.STW_MSC_TIME_NEGATIVE),
            color_frame=bool(time.flags & lib.STW_MSC_TIME_COLOR_FRAME),
            status=time.status if time.flags & lib.STW_MSC_TIME_HAS_STATUS else None,
        )

    def _to_c(self) -> CData:
        digits = (self.hours, self.minutes, self.seconds, self.frames, self.subframes)
        time = ffi.new("stw_msc_time_t *", (self.rate, *digits))
        if self.negative:
            time.flags |= lib.STW_MSC_TIME_NEGATIVE
        if self.color_frame:
            time.flags |= lib.STW_MSC_TIME_COLOR_FRAME
        if self.status is not None:
            time.flags |= lib.STW_MSC_TIME_HAS_STATUS
            time.status = self.status
        return time
