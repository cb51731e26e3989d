"""A drawing in the making, and a plot with axes on it. Lengths are points."""

import math
import re
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from calcreport.working.measures.numbers import Computed, format_number, number_latex
from calcreport.working.measures.quantities import Measure, conversion_factor, unit_key
from calcreport.working.measures.systems import US, System
from calcreport.working.measures.unit_labels import measure_latex, unit_text
from calcreport.working.record.drawing import Drawing, Label, Point, Stroke
from calcreport.working.record.prose import Maths, Prose, prose, resolved

Side = Literal["left", "center", "right"]
Box = tuple[float, float, float, float]  # left, bottom, right, top
TEXT_HEIGHT = 7.0
_SHARE_TO_THE_LEFT = {"left": 0, "center": 0.5, "right": 1}
_CHARACTERS = dict.fromkeys(" .,il", 2.4) | dict.fromkeys("()ft", 3.2) | dict.fromkeys("-mw", 6.6)


class Canvas:
    def __init__(self, width: float, height: float, system: System = US) -> None:
        self.width, self.height, self.system = width, height, system
        self._strokes: list[Stroke] = []
        self._labels: list[Label] = []
        self._taken: list[Box] = []
        self._sentences: list[str] = []

    def say(self, sentence: str) -> None:
        """Something that is drawn, for the text alternative."""
        self._sentences.append(f"{sentence}.")

    def line(self, *points: Point, width: float = 0.5, dashed: bool = False) -> None:
        self._strokes.append(Stroke(points, width, None, dashed))

    def area(self, points: Iterable[Point], fill: float, width: float = 0.5) -> None:
        self._strokes.append(Stroke(tuple(points), width, fill))

    def box(
        self, left: float, low: float, right: float, high: float, fill: float, width: float = 0.5
    ) -> None:
        self.area(((left, low), (right, low), (right, high), (left, high)), fill, width)

    def label(self, at: Point, *text: object, side: Side = "center") -> None:
        self._labels.append(Label(at, self.written(*text), side))

    def fit(self, text: Prose, places: Iterable[Point]) -> bool:
        """Centre a label on the first place that is clear, moved in from the edge if need be."""
        across, up = width_of(text) / 2, TEXT_HEIGHT / 2
        if 2 * across > self.width:
            return False
        taken = [*self._taken, *map(box_of, self._labels)]
        for x, y in places:
            x, y = min(max(x, across), self.width - across), min(max(y, up), self.height - up)
            left, bottom, right, top = x - across - 1.5, y - up, x + across + 1.5, y + up
            if not any(a < right and left < c and b < top and bottom < d for a, b, c, d in taken):
                self._labels.append(Label((x, y), text))
                return True
        return False

    def keep_clear(self, *points: Point) -> None:
        """Of the labels that are fitted later."""
        xs, ys = zip(*points, strict=True)
        self._taken.append((min(xs), min(ys), max(xs), max(ys)))

    def written(self, *text: object) -> Prose:
        return resolved(prose(*text), self.system)

    def value(self, kip_inches: float, unit: str, has_unit: bool = True) -> Maths:
        shown = self._shown(kip_inches, unit)
        number = number_latex(format_number(shown.magnitude))
        return Maths(measure_latex(shown) if has_unit else number)

    def words(self, kip_inches: float, unit: str) -> str:
        return f"{format_number(self._shown(kip_inches, unit).magnitude)} {self.unit(unit)}"

    def _shown(self, kip_inches: float, unit: str) -> Measure:
        """In the system's counterpart of `unit`."""
        key = unit_key(unit)
        size = Computed(kip_inches / conversion_factor(key, US.coherent_unit(key)))
        return self.system.shown(Measure(size, key))

    def unit(self, unit: str) -> str:
        return unit_text(self.system.shown(Measure(1, unit_key(unit))).unit)

    def dot(self, at: Point, fill: float = 0, radius: float = 2.2) -> None:
        angles = (math.pi * n / 4 for n in range(8))
        self.area(
            ((at[0] + radius * math.cos(a), at[1] + radius * math.sin(a)) for a in angles), fill
        )

    def arrow(self, tail: Point, tip: Point, width: float = 0.5) -> None:
        length = math.dist(tail, tip)
        u, v = ((end - start) / length for start, end in zip(tail, tip, strict=True))
        self.line(tail, (tip[0] - 2 * u, tip[1] - 2 * v), width=width)
        self.keep_clear(tail, tip)
        barbs = ((tip[0] - 4 * u + side * v, tip[1] - 4 * v - side * u) for side in (1.3, -1.3))
        self.area((tip, *barbs), 0, 0.2)

    def dimension(self, start: Point, end: Point, *text: object, side: int = -1) -> None:
        """Level or upright, with ticks. Its text is below or left of it; with `side` 1, not."""
        self.line(start, end, width=0.3)
        for x, y in (start, end):
            self.line((x - 1.5, y - 1.5), (x + 1.5, y + 1.5))
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.label((x, y + 5.5 * side), *text)
        else:
            self.label((x + 3 * side, y), *text, side="left" if side > 0 else "right")

    def paste(self, other: "Canvas", at: Point, is_said_first: bool = False) -> None:
        def moved(point: Point) -> Point:
            return point[0] + at[0], point[1] + at[1]

        self._strokes += (replace(s, points=tuple(map(moved, s.points))) for s in other._strokes)
        self._labels += (replace(label, at=moved(label.at)) for label in other._labels)
        first, second = (other, self) if is_said_first else (self, other)
        self._sentences = first._sentences + second._sentences

    def trimmed(self) -> "Canvas":
        """Without the room at its top that nothing came to need."""
        tops = [y + 1 for stroke in self._strokes for _, y in stroke.points]
        self.height = min(self.height, max(*tops, *(box_of(each)[3] for each in self._labels)))
        return self

    def finished(self) -> Drawing:
        drawn = tuple(self._strokes), tuple(self._labels)
        return Drawing(self.width, self.height, *drawn, " ".join(self._sentences))


def side_by_side(parts: Sequence[Canvas]) -> Canvas:
    canvas = Canvas(0, max(part.height for part in parts))
    for part in parts:
        canvas.paste(part, (canvas.width, (canvas.height - part.height) / 2))
        canvas.width += part.width
    return canvas


def box_of(label: Label) -> Box:
    (x, y), width = label.at, width_of(label.text)
    left = x - _SHARE_TO_THE_LEFT[label.align] * width
    return left, y - TEXT_HEIGHT / 2, left + width, y + TEXT_HEIGHT / 2


@lru_cache(maxsize=1024)
def width_of(text: Prose) -> float:
    """An estimate that errs on the wide side, for both engines."""
    shown = "".join(span.latex if isinstance(span, Maths) else str(span) for span in text)
    shown = re.sub(r"\\(?:mathrm|text)|[{}_^]", "", shown.replace(r"\text{-}", "t"))
    shown = re.sub(r"\\[A-Za-z]+", "M", shown.replace(r"\,", " ").replace(r"\cdot", "."))
    return sum(_CHARACTERS.get(each, 7.2 if each.isupper() else 4.2) for each in shown)


class Plot(Canvas):
    """Axes from zero to at least `most_x` and `most_y`."""

    _LEFT, _BOTTOM, _TOP, _RIGHT = 22, 22, 16, 8

    def __init__(
        self, size: Point, most_x: float, most_y: float, x_title: str, y_title: str
    ) -> None:
        super().__init__(*size)
        xs, ys = _ticks(most_x), _ticks(most_y)
        self.most_x, self.most_y = xs[-1], ys[-1]
        self.line(self.at(0, self.most_y), self.at(0, 0), self.at(self.most_x, 0))
        for value in xs:
            x, y = self.at(value, 0)
            self.line((x, y), (x, y - 2))
            self.label((x, y - 7), format_number(value))
        for value in ys[1:]:
            x, y = self.at(0, value)
            self.line((x, y), (x - 2, y))
            self.label((x - 4, y), format_number(value), side="right")
        self.label((self.at(self.most_x / 2, 0)[0], 4), x_title)
        self.label((self._LEFT, self.height - 5), y_title)

    @classmethod
    def blank(cls, size: Point, most_x: float, most_y: float, x_title: str, y_title: str) -> "Plot":
        """The same, with axes that are drawn once for all the plots that have them."""
        plot = copy(_axes(size, most_x, most_y, x_title, y_title))
        plot._strokes, plot._labels = [*plot._strokes], [*plot._labels]
        plot._taken, plot._sentences = [], []
        return plot

    def at(self, x: float, y: float) -> Point:
        return (
            self._LEFT + x / self.most_x * (self.width - self._LEFT - self._RIGHT),
            self._BOTTOM + y / self.most_y * (self.height - self._BOTTOM - self._TOP),
        )


_axes = lru_cache(maxsize=32, typed=True)(Plot)


def _ticks(most: float) -> list[float]:
    decade = 10 ** math.floor(math.log10(most / 4))
    step = next(size * decade for size in (1, 2, 2.5, 5, 10) if 5 * size * decade >= most)
    return [round(n * step, 9) for n in range(math.ceil(most / step - 1e-9) + 1)]
