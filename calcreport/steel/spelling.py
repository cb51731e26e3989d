"""A shape's name as letters and sizes, so that every way to type it is the same."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calcreport.inputs.quantities import normalised

_SIZE = re.compile(r"(?:(\d+)[ -])?(\d+)/(\d+)|\d*\.\d+|\d+")
_RISA_PIPES = {"PIPE_#": "PIPE#STD", "PIPE_#X": "PIPE#XS", "PIPE_#XX": "PIPE#XXS"}
_BY_MASS = re.compile(r"(?:W|M|S|HP|M?C|[WMS]T)#X#")
_WALL_ROUNDING = 0.025  # 13 is a wall of 12.7 mm, but 6 is not one of 6.4


class Spelling(NamedTuple):
    letters: str  # with # in the place of each size
    sizes: tuple[float, ...]


def spelling_of(typed: str) -> Spelling:
    """1/4 and .250, or x and ×, are the same. Revit puts the family before a colon."""
    text = normalised(typed).rpartition(":")[2].upper()
    text = text.replace("×", "X").replace("*", "X").replace('"', "")
    sizes = [
        int(m[1] or 0) + int(m[2]) / (int(m[3]) or 1e-9) if m[2] else float(m[0])
        for m in _SIZE.finditer(text)
    ]
    letters = re.sub(r"[ .-]", "", _SIZE.sub("#", text))
    return _spelling(re.sub(r"^PIPE#X(?=STD|XXS)", "PIPE#", letters), *sizes)


def in_risa(spelling: Spelling) -> Iterator[Spelling]:
    """RISA gives a thickness in sixteenths, and the gap of a double angle (LL) in eighths."""
    letters, sizes = spelling
    if letters in _RISA_PIPES:
        yield Spelling(_RISA_PIPES[letters], sizes)
    elif letters in ("HSS#X#X#", "L#X#X#") and sizes[2].is_integer():
        yield _spelling(letters, *sizes[:2], sizes[2] / 16)
    elif letters == "LL#X#X#X#" and sizes[2].is_integer() and sizes[3].is_integer():
        gap = [sizes[3] / 8] if sizes[3] else []
        yield _spelling("#L#X#X#" + "X#" * len(gap), 2, *sizes[:2], sizes[2] / 16, *gap)


def is_rounded(typed: Spelling, metric: Spelling) -> bool:
    """Drawings round W310X38.7 to W310X39, and HSS152.4X152.4X12.7 to HSS152X152X13."""
    if typed.letters != metric.letters:
        return False
    pairs = list(zip(typed.sizes, metric.sizes, strict=True))
    if not _BY_MASS.fullmatch(typed.letters):
        wall = 3 if typed.letters.startswith("#L") else -1
        ours, theirs = pairs.pop(wall)
        if abs(ours - theirs) > _WALL_ROUNDING * theirs:
            return False
    return all(a == b or (a.is_integer() and abs(a - b) <= 0.5) for a, b in pairs)


def _spelling(letters: str, *sizes: float) -> Spelling:
    # To three decimals, as the names of round HSS are.
    return Spelling(letters, tuple(round(1e-9 + size, 3) for size in sizes))
