"""Supports and loads in words, for those who cannot see them drawn."""

import math
from collections.abc import Iterable, Iterator

from calcreport.loads.supports import Support
from calcreport.steel.figures.bending import Applied
from calcreport.steel.figures.member_line import MemberLine


def say_places(line: MemberLine, what: str, places: Iterable[float]) -> None:
    if named := [line.place(x) for x in places]:
        line.canvas.say(f"{what} at {', '.join(named)}")


def say_supports(line: MemberLine, nodes: Iterable[Support]) -> None:
    if each := [f"{node.type} at {line.place(node.at)}" for node in nodes]:
        line.canvas.say(f"Supports: {', '.join(each)}")


def say_loads(line: MemberLine, loads: Applied, has_sizes: bool) -> None:
    """A sketch has no sizes, because it also goes on a handout."""
    if each := list(_loads(line, loads, has_sizes)):
        line.canvas.say(f"Loads: {'; '.join(each)}")


def say_reactions(
    line: MemberLine,
    forces: dict[float, float],
    moments: dict[float, float],
) -> None:
    words, each = line.canvas.words, []
    for x, R in forces.items():
        each.append(f"{words(abs(R), 'kip')} {_sense(line, -R)} at {line.place(x)}")
    each += [f"{words(abs(M), 'kip*ft')} at {line.place(x)}" for x, M in moments.items()]
    if each:
        line.canvas.say(f"Reactions: {'; '.join(each)}")


def _sense(line: MemberLine, downward: float) -> str:
    along, against = ("rightward", "leftward") if line.is_upright else ("downward", "upward")
    return along if downward > 0 else against


def _loads(line: MemberLine, loads: Applied, has_sizes: bool) -> Iterator[str]:
    def of(unit: str, *values: float) -> str:
        sizes = dict.fromkeys(line.canvas.words(abs(value), unit) for value in values)
        return f" of {' to '.join(sizes)}" if has_sizes else ""

    for start, end, first, last in loads.spread:
        form = "uniform" if math.isclose(first, last, rel_tol=1e-6) else "varying"
        senses = " then ".join(dict.fromkeys(_sense(line, w) for w in (first, last) if w))
        reach = f"from {line.place(start)} to {line.place(end)}"
        yield f"{form} {senses} load{of('kip/ft', first, last)} {reach}"
    for x, P in loads.forces.items():
        yield f"{_sense(line, P)} point load{of('kip', P)} at {line.place(x)}"
    for x, M in loads.couples.items():
        turn = "clockwise" if M > 0 else "anticlockwise"
        yield f"{turn} moment{of('kip*ft', M)} at {line.place(x)}"
