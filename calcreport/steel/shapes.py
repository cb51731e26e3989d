"""The AISC Shapes Database v16.0, by the names that people type."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import field
from enum import Enum
from functools import cache, lru_cache
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.steel import bar_sizes
from calcreport.steel.spelling import Spelling, in_risa, is_rounded, spelling_of
from calcreport.working.measures.numbers import Tabulated

DATABASE = "AISC Shapes Database v16.0"
_LIKE_A_SOLID = re.compile(r"\s*(PL|FL|FB|RB|BAR|ROD|THREADED)", re.I)
_SOLID_NAMES = 'Write a solid as "Bar 4x1/2", with its depth first, "Rod 1" or "Threaded rod 1".'


class ShapeKind(Enum):
    """Shapes that the Specification treats alike."""

    I_SHAPE = "I-shape"
    CHANNEL = "channel"
    TEE = "tee"
    ANGLE = "single angle"
    DOUBLE_ANGLE = "double angle"
    RECTANGULAR_HSS = "rectangular HSS"
    ROUND = "round HSS or pipe"
    WELDED_I = "welded I-shape"
    BUILT_UP = "built-up section"
    BAR = "rectangular bar"
    ROD = "rod"


_KINDS = {
    **dict.fromkeys(("W", "M", "S", "HP"), ShapeKind.I_SHAPE),
    **dict.fromkeys(("C", "MC"), ShapeKind.CHANNEL),
    **dict.fromkeys(("WT", "MT", "ST"), ShapeKind.TEE),
    **dict.fromkeys(("round HSS", "Pipe"), ShapeKind.ROUND),
    **{"L": ShapeKind.ANGLE, "2L": ShapeKind.DOUBLE_ANGLE, "HSS": ShapeKind.RECTANGULAR_HSS},
    **{"welded": ShapeKind.WELDED_I, "built-up": ShapeKind.BUILT_UP},
    **{"bar": ShapeKind.BAR, "rod": ShapeKind.ROD, "threaded rod": ShapeKind.ROD},
}
SOLIDS = (ShapeKind.BAR, ShapeKind.ROD)
TUBES = (ShapeKind.RECTANGULAR_HSS, ShapeKind.ROUND)
ROUNDS = (ShapeKind.ROUND, ShapeKind.ROD)
_POWERS = {"A": 2, "S": 3, "Z": 3, "I": 4, "J": 4, "C": 6}  # of length
_OTHER_UNITS = {"C": "in**3", "H": "", "tan_alpha": "", "weight": "lb/ft"}
_DATA = Path(__file__).parent / "data"
_DEEPEST = 44  # in inches: a name that starts with more is in millimetres


@dataclass(frozen=True)
class Shape:
    """Properties are in inches, and named by the Specification's symbols."""

    name: str
    family: str
    properties: Mapping[str, float] = field(repr=False, compare=False)

    @property
    def kind(self) -> ShapeKind:
        return _KINDS[self.family]

    @property
    def metric_name(self) -> str:
        return _metric_names().get(self.name, self.name)

    @property
    def weight(self) -> float:
        """In pounds per foot."""
        return self.properties["weight"]

    @property
    def has_equal_legs(self) -> bool:
        """Of an angle, or a pair."""
        return self.properties["b"] == self.properties["d"]

    @property
    def depth(self) -> float:
        keys = ("b",) if self.family == "L" else ("d", "H_t", "D")
        return next(self.properties[key] for key in keys if key in self.properties)


def property_unit(symbol: str) -> str:
    power = _POWERS.get(symbol.split("_")[0])
    return _OTHER_UNITS.get(symbol, f"in**{power}" if power else "in")


def find_shape(typed: str, key: str = "shape") -> Shape:
    """By its name in the Manual, in RISA or in millimetres, in that order."""
    spelling = spelling_of(typed)
    names = (_names(each).get(each) for each in (spelling, *in_risa(spelling)))
    name = next(filter(None, names), None) or _from_metric(spelling)
    if name is None and (solid := bar_sizes.named(typed)):
        return Shape(*solid)
    if name is None:
        remedy = _SOLID_NAMES if _LIKE_A_SOLID.match(typed) else _nearest(typed)
        raise KeyValueError(key, f'"{typed}" is not in the {DATABASE}. {remedy}')
    return _shape(name)


def is_metric(typed: str) -> bool:
    """Whether the name of a shape or a series is in millimetres."""
    spelling = spelling_of(typed)
    sizes = spelling.sizes[spelling.letters.startswith("#L") :]
    if not sizes or spelling in _names(spelling):
        return False
    return sizes[0] > _DEEPEST or _from_metric(spelling) is not None


def printed_name(shape: Shape, is_SI: bool, typed: str = "") -> str:
    """In SI its metric name, with any rounding that was typed."""
    if not is_SI or shape.kind in SOLIDS:
        return shape.name
    spelling = spelling_of(typed)
    if not is_rounded(spelling, spelling_of(shape.metric_name)) or shape.family == "Pipe":
        return shape.metric_name
    return spelling.letters.replace("#", "{:g}").format(*spelling.sizes)


def angle_of_pair(pair: Shape) -> Shape:
    return _shape("X".join(_sizes_of_pair(pair)[:3]))


def gap_of_pair(pair: Shape) -> float:
    gap = _sizes_of_pair(pair)[3:]
    return spelling_of(gap[0]).sizes[0] if gap else 0.0


def _sizes_of_pair(pair: Shape) -> list[str]:
    return pair.name[1:].removesuffix("LLBB").removesuffix("SLBB").split("X")


def shapes_like(typed: str) -> list[Shape]:
    """A family (W, round HSS), a series (W10, HSS6X6) or a shape; or several, with commas."""
    if all(solids := [bar_sizes.series(part) for part in typed.split(",")]):
        return [Shape(*solid) for each in solids for solid in each]
    found: dict[str, None] = {}
    for part in typed.split(","):
        spelling = spelling_of(part)
        if spelling.sizes:
            names = _of_series(spelling) or _of_series(spelling, are_metric=True)
        else:
            family = {"HSSROUND": "ROUNDHSS"}.get(spelling.letters, spelling.letters)
            names = [name for name in _rows() if _family(name).upper().replace(" ", "") == family]
        if not names:
            problem = f'"{part.strip()}" matches no shape. Write a family or a series, such as'
            raise KeyValueError("select", f'{problem} "W", "W10", "HSS6X6", "round HSS" or "rod".')
        # HSS6 is a rectangular series, and HSS6.000 a round one.
        is_round = ("." in part and not is_metric(part)) or "round" in part.lower()
        alike = [name for name in names if (_family(name) == "round HSS") == is_round]
        found |= dict.fromkeys(alike or names)
    return list(map(_shape, found))


def all_shapes() -> tuple[Shape, ...]:
    return tuple(map(_shape, _rows()))


@cache
def _table(file_name: str) -> tuple[list[str], dict[str, list[str]]]:
    """Its headings, and its rows by name."""
    with (_DATA / file_name).open(encoding="utf-8", newline="") as file:
        headings, *rows = csv.reader(file)
    return headings, {row[0]: row for row in rows}


def _rows() -> Mapping[str, Sequence[str]]:
    return _table("shapes.csv")[1]


def _family(name: str) -> str:
    return _rows()[name][1]


@cache
def _shape(name: str) -> Shape:
    headings, rows = _table("shapes.csv")
    cells = zip(headings[2:], rows[name][2:], strict=True)
    return Shape(name, _family(name), {symbol: Tabulated(text) for symbol, text in cells if text})


@cache
def _metric_names() -> dict[str, str]:
    return {name: row[1] for name, row in _table("metric_names.csv")[1].items()}


def _names(like: Spelling, are_metric: bool = False) -> Mapping[Spelling, str]:
    """The Manual's names that begin with the same letters, by their US or metric spelling."""
    return _spelled(like.letters.partition("#")[0], are_metric)


@lru_cache(maxsize=64)
def _spelled(start: str, are_metric: bool) -> Mapping[Spelling, str]:
    """Only some, since to spell them all takes longer than to check a member."""
    begins = re.compile(rf"{re.escape(start)}\d", re.IGNORECASE).match
    written = _metric_names() if are_metric else {name: name for name in _rows()}
    return {spelling_of(text): name for name, text in written.items() if begins(text)}


def _from_metric(spelling: Spelling) -> str | None:
    names = _names(spelling, are_metric=True)
    if spelling in names:
        return names[spelling]
    near = [name for metric, name in names.items() if is_rounded(spelling, metric)]
    return near[0] if len(near) == 1 else None


def _of_series(typed: Spelling, are_metric: bool = False) -> list[str]:
    """A metric size may be rounded, as in HSS152X152."""
    prefix = re.compile(re.escape(typed.letters.removesuffix("X")) + "(?!#)")
    return [
        name
        for (letters, sizes), name in _names(typed, are_metric).items()
        if prefix.match(letters)
        and all(
            ours == theirs or (ours > _DEEPEST and ours == round(theirs))
            for ours, theirs in zip(typed.sizes, sizes, strict=False)
        )
    ]


def _nearest(typed: str) -> str:
    """Of the same series, by size; failing that, by spelling. A metric name gets no other shape."""
    letters, sizes = spelling = spelling_of(typed)
    if is_metric(typed):
        return (
            "It reads as a metric name, and AISC has no such size. Check it against the drawings."
        )
    series = [
        (abs(other.sizes[-1] - sizes[-1]), name)
        for other, name in _names(spelling).items()
        if sizes and (other.letters, other.sizes[:-1]) == (letters, sizes[:-1])
    ]
    if series:
        return "Did you mean " + " or ".join(f'"{name}"' for _, name in sorted(series)[:3]) + "?"
    return did_you_mean(typed.replace(" ", ""), _rows(), "Write a name such as W14x109.")
