"""A vector figure, made once and drawn by either engine. Lengths are points; y runs up."""

from typing import Literal

from calcreport.base.classes import dataclass
from calcreport.working.record.prose import Prose

Point = tuple[float, float]


@dataclass(frozen=True)
class Stroke:
    """A line through points; with a `fill` (0 black to 1 white), a closed shape."""

    points: tuple[Point, ...]
    width: float = 0.5
    fill: float | None = None
    dashed: bool = False


@dataclass(frozen=True)
class Label:
    """Small text, centred vertically on `at`."""

    at: Point
    text: Prose
    align: Literal["left", "center", "right"] = "center"


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    strokes: tuple[Stroke, ...] = ()
    labels: tuple[Label, ...] = ()
    about: str = ""  # what it shows, in words
