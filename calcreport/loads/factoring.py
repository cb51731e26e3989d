"""Adds up the cases of one combination, on a pad, for one stretch of a member."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from calcreport.inputs.loads import LoadCase
from calcreport.loads.cases import NO_LOAD, SUBSCRIPT, MemberLoads, list_key, listed
from calcreport.loads.combinations import Combination
from calcreport.loads.supports import Supports
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Term
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import in_kip_inches

Extent = tuple[float, float]  # its two ends in inches, which are one for a concentrated load


class Factored(NamedTuple):
    """A term here is (factor, case, load). `done` has the sums of the other stretches."""

    pad: Pad
    combination: Combination
    loads: MemberLoads
    off: frozenset[str]  # the cases that are at their least here
    done: dict[Any, tuple[str, Value]]
    axis: str = "x"
    stretch: int = 0

    @property
    def subscript(self) -> str:
        return SUBSCRIPT.get(self.combination.method, "s")

    @property
    def supports(self) -> Supports:
        return self.loads.supports[self.axis]

    def terms(self, key: str) -> list[Term]:
        """Of one key. There are none if they come to zero."""
        if key not in self.loads.given:
            return []
        terms = [(f, c, v) for f, c, case in self._cases() if (v := getattr(case, key)) is not None]
        parts = [factor * in_kip_inches(value) for factor, _, value in terms]
        # Loads that cancel must come to zero, and not to a trace of tension.
        return terms if parts and abs(sum(parts)) > 1e-12 * max(map(abs, parts)) else []

    def total(self, key: str, name: str, symbol: str, unit: str) -> Value:
        terms = self.terms(key)
        return self._sum(name, symbol, terms) if terms else self.pad.make(0.0, unit)

    def throughout(self, key: str, name: str, symbol: str) -> Iterator[tuple[str, Value]]:
        """The name and size of a load over the whole length, which a pattern may lessen here."""
        if not (terms := self.terms(key)):
            return
        if self.pad.is_printed and self.off and terms != self._replace(off=frozenset()).terms(key):
            name += "_off"
        yield self._once(name, symbol, None, terms, "")

    def grouped(
        self, key: str, symbol: str, parts_of: Callable[[Any], Iterable[tuple[Extent, Value]]]
    ) -> Iterator[tuple[Extent, str, Value]]:
        """The name and size of the load at each extent that touches the stretch, in order.

        `parts_of` is given the list that a case has under `key`.
        """
        if list_key(key, self.axis) not in self.loads.given:
            return
        found: dict[Extent, list[Term]] = {}
        for factor, name, case in self._cases():
            for (start, end), size in parts_of(listed(case, key, self.axis)):
                extent = self.supports.place(start), self.supports.place(end)
                if self._touches(*sorted(extent)):
                    found.setdefault(extent, []).append((factor, name, size))
        for extent, terms in sorted(found.items()):
            yield extent, *self._once(f"{symbol}_", symbol, extent, terms, "1")

    def _touches(self, start: float, end: float) -> bool:
        if start == end:
            return self.supports.stretch_at(start) == self.stretch
        first, last, *_ = self.supports.stretches[self.stretch]
        return start < last.at and end > first.at

    def _cases(self) -> Iterator[tuple[float, str, LoadCase]]:
        for name, factor in self.combination.factors:
            is_off = name in self.off
            yield (
                factor,
                name,
                self.loads.least.get(name, NO_LOAD) if is_off else self.loads.cases[name],
            )

    def _once(
        self, stem: str, symbol: str, extent: Extent | None, terms: list[Term], first: str
    ) -> tuple[str, Value]:
        """A sum that several stretches share is printed once. `first` is the first one's number."""
        if not self.pad.is_printed:
            return "", self._sum(stem, symbol, terms)
        key = (stem, extent, tuple((case, in_kip_inches(size)) for _, case, size in terms))
        if key not in self.done:
            count = sum(other[0] == stem for other in self.done)
            name = f"{stem}{count + 1 if count else first}"
            name += self.axis.strip("x") if extent else ""
            self.done[key] = name, self._sum(name, symbol, terms)
        return self.done[key]

    def _sum(self, name: str, symbol: str, terms: list[Term]) -> Value:
        pad, ((_, case, value), *others) = self.pad, terms
        if case in SUBSCRIPT and not others:  # combined already
            with pad.briefly():  # it stands among the loads
                return pad.state(name, pad.use(value))
        return pad.total(name, [(f, f"{symbol}_{case}", pad.use(v)) for f, case, v in terms])
