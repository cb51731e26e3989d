"""Solid bars and rods, which are in no table: their names, and the sizes that a search tries."""

import re
from fractions import Fraction
from math import pi
from typing import NamedTuple

POUNDS_PER_FOOT = 490 / 144  # for each square inch of steel at 490 pcf
_MM = 25.4
_SIZE = r"(\d+[ -]\d+/[1-9]\d*|\d+/[1-9]\d*|\d*\.?\d+)"
_NAME = re.compile(
    rf'(metric )?(threaded rod|rod|bar) ?(?:{_SIZE}(?: ?[x×] ?{_SIZE})?)? ?(mm|in|")?', re.I
)
# By whether they are metric.
_DIAMETERS = {
    False: [n / 8 for n in (*range(3, 13), *range(14, 33, 2))],
    True: [10, 12, 16, 20, 22, 24, 27, 30, 36, 42, 48, 56, 64, 72, 80, 90, 100],
}
_DEPTHS = {False: [n / 2 for n in (*range(2, 13), *range(14, 25, 2))], True: range(20, 301, 10)}


class Solid(NamedTuple):
    """The fields of a `Shape`."""

    name: str
    family: str
    properties: dict[str, float]


def solid(family: str, *sizes: float, is_metric: bool = False) -> Solid:
    """A rod by its diameter, or a bar by its depth and width."""
    written = (f"{size:g}" if is_metric else in_fractions(size) for size in sizes)
    name = f"{family.capitalize()} {'X'.join(written)}{' mm' if is_metric else ''}"
    inches = [size / _MM if is_metric else size for size in sizes]
    if family == "bar":
        d, b = inches
        return Solid(name, family, {"d": d, "b": b, "weight": d * b * POUNDS_PER_FOOT})
    (D,) = inches
    return Solid(name, family, {"D": D, "weight": pi * D**2 / 4 * POUNDS_PER_FOOT})


def named(typed: str) -> Solid | None:
    """As "Rod 3/4", "Threaded rod 20 mm" or "Bar 5X1/2"."""
    family, sizes, is_metric = _parsed(typed)
    is_whole = family and len(sizes) == (2 if family == "bar" else 1)
    return solid(family, *sizes, is_metric=is_metric) if is_whole else None


def series(typed: str) -> list[Solid]:
    """As "rod", "metric threaded rod", or "bar 1/2" for the bars of that width."""
    family, sizes, is_metric = _parsed(typed)
    if one := named(typed):
        return [one]
    if family == "bar" and sizes:
        return [solid(family, depth, *sizes, is_metric=is_metric) for depth in _DEPTHS[is_metric]]
    if family.endswith("rod") and not sizes:
        return [solid(family, size, is_metric=is_metric) for size in _DIAMETERS[is_metric]]
    return []


def _parsed(typed: str) -> tuple[str, list[float], bool]:
    if not (found := _NAME.fullmatch(" ".join(typed.split()))):
        return "", [], False
    written = filter(None, (found[3], found[4]))
    sizes = [float(sum(map(Fraction, re.split("[ -]", size)))) for size in written]
    is_metric = bool(found[1]) or (found[5] or "").lower() == "mm"
    return found[2].lower() if all(0 < size < 1e4 for size in sizes) else "", sizes, is_metric


def in_fractions(inches: float) -> str:
    if not round(inches * 32, 6).is_integer():
        return f"{inches:g}"
    whole, part = divmod(Fraction(round(inches * 32), 32), 1)
    return "-".join(str(each) for each in (whole, part) if each)
