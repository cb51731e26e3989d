"""Which of a student's rows was handed in later, by the file's own numbers and times."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress

from calcreport.base.classes import dataclass
from calcreport.inputs.tabular.cells import Dated

_TIME = re.compile(r"(\d\d?):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*(?:([ap])\.?m)?", re.IGNORECASE)
_DATES = (
    *("%Y %m %d", "%m %d %Y", "%d %m %Y", "%m %d %y", "%d %m %y"),
    *("%d %B %Y", "%B %d %Y", "%d %b %Y", "%b %d %Y"),
)


@dataclass(frozen=True)
class Attempt:
    """`times` has one for each way of reading the file's dates, and none if they are unreadable."""

    times: tuple[float, ...] = ()
    whole: str = ""  # what its answers share, if they were handed in together
    is_finished: bool = True
    is_quiz: bool = False  # so it replaces earlier ones, where a form's may only add to them

    def is_after(self, other: "Attempt") -> bool:
        if self.is_finished != other.is_finished:
            return self.is_finished
        pairs = list(zip(self.times, other.times, strict=False))
        return bool(pairs) and all(own > others for own, others in pairs)


def times_in(cells: Sequence[str]) -> list[tuple[float, ...]]:
    """Of a column of numbers or of dates. 3/4/30 is read both ways, unless another settles it."""
    readings = [[_time(cell, form) for cell in cells] for form in _DATES]
    fewest = min(reading.count(None) for reading in readings)
    best = (reading for reading in readings if reading.count(None) == fewest)
    return [() if None in times else times for times in zip(*best, strict=True)]


def _time(cell: str, form: str) -> float | None:
    if isinstance(cell, Dated):
        return (cell.time - datetime.datetime.min).total_seconds()
    if re.fullmatch(r"\d+(?:\.\d+)?", cell):
        return float(cell)
    seconds, day = 0, cell
    if clock := _TIME.search(cell):
        hour = int(clock[1])
        if clock[4]:
            hour = hour % 12 + (12 if clock[4] in "pP" else 0)
        seconds = 3600 * hour + 60 * int(clock[2]) + int(clock[3] or 0)
        day = cell[: clock.start()].removesuffix("T")
    with suppress(ValueError):
        date = datetime.datetime.strptime(" ".join(re.findall(r"\w+", day)), form)
        return (date - datetime.datetime.min).total_seconds() + seconds
    return None
