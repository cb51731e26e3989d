"""The kinds of load on a beam. Each gives its statics once, for searches and sheets alike."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Self

from calcreport.inputs.loads import AppliedMoment, LinePart, SideLoad
from calcreport.loads import free_body
from calcreport.loads.cases import UNIFORM_KEY
from calcreport.loads.factoring import Extent, Factored
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Addend
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.running.decorator import Calc

# A formula's inputs of these names are plain inches. The others are as the pad has them.
DISTANCES = frozenset("abcuvxL")


@dataclass(frozen=True, slots=True)
class Load(ABC):
    """A downward or clockwise load of `size`, between two places in inches."""

    size: Value
    start: float
    end: float
    name: str = ""  # its symbol on the sheet

    @classmethod
    @abstractmethod
    def combined(cls, factored: Factored) -> Iterator["Load"]:
        """The loads of this kind in one combination, at their places along the whole member."""

    @abstractmethod
    def force(self) -> Addend | None: ...

    @abstractmethod
    def moment_about(self, x: float) -> Addend | None:
        """About a section at or beyond its end, positive if it hogs there."""

    @abstractmethod
    def term(self, L: float) -> Addend | None:
        """Its load term at the start of a span."""

    def reaction(self, L: float) -> Addend | None:
        """At the start of a simple span."""
        moment = self.moment_about(L)
        return moment and moment._replace(over=("L", L))

    def within(self, start: float, end: float) -> list["Load"]:
        """Its part in a stretch that it touches, measured from the start of that."""
        first, last = max(self.start, start) - start, min(self.end, end) - start
        return [type(self)(self.size, first, last, self.name)]

    def mirrored(self, L: float) -> "Load":
        return type(self)(self.size, L - self.end, L - self.start, self.name)

    def times(self, factor: float) -> Self:
        return replace(self, size=factor * self.size)

    def where(self, place: Callable[[float], Value]) -> tuple[object, ...]:
        if self.start == self.end:
            return "at ", place(self.start)
        return "from ", place(self.start), " to ", place(self.end)

    @property
    def number(self) -> str:
        """Among those of its symbol. A load over the whole length has none."""
        number = self.name.split("_")[-1 - self.name.endswith("_prime")].rstrip("y")
        return number if number.isdecimal() else ""

    def _formula(self, function: Calc, symbol: str, sign: int = 1, /, **distances: float) -> Addend:
        symbols = {}
        if self.name:
            numbered = (key for key in distances if key in "abc" and self.number)
            symbols = {symbol: self.name} | {key: f"{key}_{self.number}" for key in numbered}
        return Addend(function, {symbol: self.size, **distances}, symbols, sign)


class Uniform(Load):
    """Over the whole of its stretch."""

    @classmethod
    def combined(cls, factored: Factored) -> Iterator[Load]:
        name = f"w_{factored.subscript}{factored.axis.strip('x')}"
        for symbol, w in factored.throughout(UNIFORM_KEY[factored.axis], name, "w"):
            yield cls(w, 0.0, factored.supports.length, symbol)

    def force(self) -> Addend:
        found = self._formula(free_body.line_force, "w", c=self.end)
        return found._replace(symbols={**found.symbols, "c": "x"})

    def moment_about(self, x: float) -> Addend:
        return self._formula(free_body.uniform_moment, "w", x=x)

    def term(self, L: float) -> Addend:
        return self._formula(free_body.uniform_term, "w", L=L)

    def reaction(self, L: float) -> Addend:
        return self._formula(free_body.uniform_reaction, "w", L=L)


class PointForce(Load):
    @classmethod
    def combined(cls, factored: Factored) -> Iterator[Load]:
        def parts(points: Iterable[SideLoad]) -> Iterator[tuple[Extent, Value]]:
            return ((_at(p.at), p.P) for p in points)

        return (cls(Q, *at, name) for at, name, Q in factored.grouped("points", "Q", parts))

    def force(self) -> Addend:
        return self._formula(free_body.as_it_is, "X")

    def moment_about(self, x: float) -> Addend | None:
        b = x - self.start
        return self._formula(free_body.point_moment, "Q", b=b) if b else None

    def term(self, L: float) -> Addend | None:
        a, b = self.start, L - self.start
        return self._formula(free_body.point_term, "Q", a=a, b=b, L=L) if a and b else None

    def reaction(self, L: float) -> Addend | None:
        return super().reaction(L) if self.start else self.force()


class Patch(Load):
    """Uniform, over a part of the length. A trapezoid is one of these and a triangle."""

    @classmethod
    def combined(cls, factored: Factored) -> Iterator[Load]:
        def parts(lines: Iterable[LinePart]) -> Iterator[tuple[Extent, Value]]:
            placed = _placed(lines, factored)
            return ((extent, w) for extent, *ends in placed if (w := min(ends, key=abs)))

        return (cls(w, *extent, name) for extent, name, w in factored.grouped("lines", "w", parts))

    def force(self) -> Addend:
        return self._formula(free_body.line_force, "w", c=self.end - self.start)

    def moment_about(self, x: float) -> Addend:
        return self._formula(free_body.patch_moment, "w", **self._from(x))

    def term(self, L: float) -> Addend:
        return self._formula(free_body.patch_term, "w", L=L, **self._from(L))

    def within(self, start: float, end: float) -> list[Load]:
        if self.start <= start and end <= self.end:
            return [Uniform(self.size, 0.0, end - start, self.name)]
        return super().within(start, end)

    def _from(self, x: float) -> dict[str, float]:
        return {"c": self.end - self.start, "b": x - (self.start + self.end) / 2}


class RisingTriangle(Load):
    """From nothing at its start to `size` at its end."""

    @classmethod
    def combined(cls, factored: Factored) -> Iterator[Load]:
        def parts(lines: Iterable[LinePart]) -> Iterator[tuple[Extent, Value]]:
            for extent, first, last in _placed(lines, factored):
                if first != last:
                    rises = abs(first) <= abs(last)
                    yield (extent, last - first) if rises else (extent[::-1], first - last)

        for (foot, peak), name, w in factored.grouped("lines", "p", parts):
            yield cls(w, foot, peak, name) if foot < peak else FallingTriangle(w, peak, foot, name)

    def force(self) -> Addend:
        return self._formula(free_body.triangle_force, "w", c=self.end - self.start)

    def moment_about(self, x: float) -> Addend:
        return self._formula(free_body.triangle_moment, "w", **self._from(x))

    def term(self, L: float) -> Addend:
        return self._formula(free_body.rising_triangle_term, "w", L=L, **self._from(L))

    def within(self, start: float, end: float) -> list[Load]:
        first, last = max(self.start, start), min(self.end, end)
        if (first, last) == (self.start, self.end):
            return super().within(start, end)
        low, high = sorted((self._share(first), self._share(last)))
        name, under = (
            self.name and f"{self.name.removesuffix('_prime')}_{part}" for part in ("prime", "base")
        )
        base = Patch(low * self.size, first, last, under).within(start, end) if low else []
        return [*base, type(self)((high - low) * self.size, first - start, last - start, name)]

    def mirrored(self, L: float) -> Load:
        other = RisingTriangle if isinstance(self, FallingTriangle) else FallingTriangle
        return other(self.size, L - self.end, L - self.start, self.name)

    def where(self, place: Callable[[float], Value]) -> tuple[object, ...]:
        foot, peak = sorted((self.start, self.end), key=self._share)
        return "at ", place(peak), ", tapering to nothing at ", place(foot)

    def _share(self, x: float) -> float:
        return (x - self.start) / (self.end - self.start)

    def _from(self, x: float) -> dict[str, float]:
        c = self.end - self.start
        return {"c": c, "b": x - self.start - c * (1 + self._share(self.end)) / 3}


class FallingTriangle(RisingTriangle):
    def term(self, L: float) -> Addend:
        return self._formula(free_body.falling_triangle_term, "w", L=L, **self._from(L))

    def _share(self, x: float) -> float:
        return 1 - super()._share(x)


class Couple(Load):
    """An applied moment."""

    sense = 1

    @classmethod
    def combined(cls, factored: Factored) -> Iterator[Load]:
        def parts(moments: Iterable[AppliedMoment]) -> Iterator[tuple[Extent, Value]]:
            return ((_at(m.at), m.M) for m in moments)

        return (cls(C, *at, name) for at, name, C in factored.grouped("moments", "C", parts))

    def force(self) -> None:
        return None

    def moment_about(self, x: float) -> Addend:
        return self._formula(free_body.as_it_is, "X", -self.sense)

    def term(self, L: float) -> Addend:
        return self._formula(free_body.couple_term, "C", self.sense, b=L - self.start, L=L)

    def mirrored(self, L: float) -> Load:
        other = Couple if self.sense < 0 else _MirroredCouple
        return other(self.size, L - self.end, L - self.start, self.name)


class _MirroredCouple(Couple):
    sense = -1


LOADS: list[type[Load]] = [Uniform, PointForce, Patch, RisingTriangle, Couple]


def before(loads: tuple[Load, ...], x: float, is_beyond: bool) -> list[Load]:
    """The parts that lie before a section. `is_beyond` puts it just past a load that is at `x`."""
    return [
        part
        for load in loads
        if load.start < x or (is_beyond and load.end == x)
        for part in load.within(0.0, x)
    ]


def mirrored(loads: tuple[Load, ...], L: float) -> tuple[Load, ...]:
    return tuple(load.mirrored(L) for load in loads)


def _at(place: Value) -> Extent:
    return (in_kip_inches(place),) * 2


def _placed(lines: Iterable[LinePart], factored: Factored) -> Iterator[tuple[Extent, Value, Value]]:
    for line in lines:
        extent = in_kip_inches(line.start), in_kip_inches(line.to) or factored.supports.length
        yield extent, line.w, line.w if line.w_end is None else line.w_end
