"""The first-order actions of one combination, with its live and snow loads in one pattern."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias

from calcreport.base.classes import cached_property
from calcreport.loads.beam import Beam
from calcreport.loads.cases import AXES, NO_LOAD, Cases, MemberLoads, is_variable
from calcreport.loads.combinations import Combination
from calcreport.loads.factoring import Factored
from calcreport.loads.span_loads import LOADS, Load, RisingTriangle
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import SCRATCH

# Each case, with each stretch on which it is at its least. That of the axial force is AXIAL.
Pattern: TypeAlias = frozenset[tuple[str, int]]
AXIAL = -1


@dataclass(frozen=True, eq=False)
class Loading:
    """Each part is worked out on the pad when it is first read. `sway` is what B2 amplifies."""

    combination: Combination
    loads: MemberLoads
    pattern: Pattern = frozenset()
    worst_for: frozenset[int] = frozenset()  # the stretches that it can control, if not all
    pad: Pad = SCRATCH
    _beams: dict[str, tuple[Beam, Beam]] = field(default_factory=dict, init=False, repr=False)

    @property
    def method(self) -> str:
        return self.combination.method

    @property
    def cases(self) -> Cases:
        return self.loads.cases

    @cached_property
    def label(self) -> str:
        if not (words := self.pattern_text):
            return self.combination.label
        is_one_case = [factor for _, factor in self.combination.factors] == [1]  # the words name it
        return words if is_one_case else f"{self.combination.label}, {words}"

    @cached_property
    def axial(self) -> tuple[Value, Value]:
        """P_nt and P_lt."""
        factored = self._factored(AXIAL, {})
        name = (
            "P_nt" if self.pad.is_printed and factored.terms("Plt") else f"P_{factored.subscript}"
        )
        return factored.total("P", name, "P", "kip"), factored.total("Plt", "P_lt", "P_lt", "kip")

    @property
    def P_nt(self) -> Value:
        return self.axial[0]

    @property
    def P_lt(self) -> Value:
        return self.axial[1]

    @cached_property
    def T(self) -> Value:
        """The torque that the cases give, under no pattern."""
        return self._factored(None, {}).total("T", "T", "T", "kip*ft")

    @cached_property
    def braced(self) -> dict[str, Beam]:
        return {axis: self.beams(axis)[0] for axis in AXES}

    @cached_property
    def sway(self) -> dict[str, Beam]:
        return {axis: self.beams(axis)[1] for axis in AXES}

    @cached_property
    def first_order(self) -> dict[str, Beam]:
        return {axis: beam.plus(1, self.sway[axis], 1) for axis, beam in self.braced.items()}

    def beams(self, axis: str) -> tuple[Beam, Beam]:
        """With no sway, and from sway."""
        if axis not in self._beams:
            self._beams[axis] = (self._loaded if self.loads.may_bend(axis) else self._bare)(axis)
        return self._beams[axis]

    def loaded_stretches(self, case: str) -> list[int]:
        count = len(self.loads.supports["x"].stretches)
        return [n for n in range(count) if (case, n) not in self.pattern]

    @cached_property
    def pattern_text(self) -> str:
        """As "L on spans 1 and 3". Empty where there is nothing to say."""
        if not (self.pattern or self.loads.is_patterned or self.loads.least):
            return ""
        said: dict[str, list[str]] = {}
        supports = self.loads.supports["x"]
        for case, _ in self.combination.factors:
            loaded, words = self.loaded_stretches(case), ""
            if not loaded:
                words = "at its least" if case in self.loads.least else "on no span"
            elif len(loaded) < len(supports.stretches):
                words = f"on {supports.name_of(loaded)}"
            elif self.loads.is_patterned and is_variable(case):
                words = "throughout"
            has_least_axial = self.loads.least.get(case, NO_LOAD).P
            if has_least_axial and ((case, AXIAL) in self.pattern) == bool(loaded):
                extreme = "least" if loaded else "greatest"
                words = f"{words} with its {extreme} axial load".strip()
            if words:
                said.setdefault(words, []).append(case)
        return "; ".join(f"{' and '.join(cases)} {words}" for words, cases in said.items())

    def _loaded(self, axis: str) -> tuple[Beam, Beam]:
        supports, done = self.loads.supports[axis], dict[Any, Any]()
        is_patterned = supports.nodes[1:-1] == self.loads.supports["x"].nodes[1:-1]
        each = [
            self._factored(n if is_patterned else None, done, axis, n)
            for n in range(len(supports.stretches))
        ]
        loads = self._printed_loads(each) if self.pad.is_printed else tuple(map(_kept_loads, each))
        return (
            Beam(supports, _ends(each, axis), loads),
            Beam(supports, _ends(each, f"lt{axis}"), ((),) * len(loads)),
        )

    def _bare(self, axis: str) -> tuple[Beam, Beam]:
        """One beam with no loads serves every combination, except on a sheet."""
        kept, key = {} if self.pad.is_printed else self.loads.cache, ("bare", axis)
        if key not in kept:
            supports, zero = self.loads.supports[axis], self.pad.make(0.0, "kip*ft")
            kept[key] = Beam(supports, (zero, zero), ((),) * len(supports.stretches))
        return kept[key], kept[key]

    def _factored(
        self, group: int | None, done: dict[Any, Any], axis: str = "x", stretch: int = 0
    ) -> Factored:
        off = frozenset(case for case, n in self.pattern if n == group)
        return Factored(self.pad, self.combination, self.loads, off, done, axis, stretch)

    def _printed_loads(self, each: list[Factored]) -> tuple[tuple[Load, ...], ...]:
        """With a note of where they lie, unless they are only those of a handbook's span."""
        whole = [[load for kind in LOADS for load in kind.combined(one)] for one in each]
        placed = {load.name: load for loads in whole for load in loads if load.number}
        is_plain = each[0].supports.is_simple and all(
            load.start == load.end and load.force() for load in placed.values()
        )
        if placed and not is_plain:
            words: list[object] = []
            for name, load in placed.items():
                words += ["; ", f"`{name}` ", *load.where(lambda x: self.pad.make(x, "ft"))]
            legend = "Below, `b` is a load's lever arm" + (
                ", and `c` its length" if any(p.start < p.end for p in placed.values()) else ""
            )
            if any(isinstance(load, RisingTriangle) for load in placed.values()):
                legend += ". Where a taper is cut, `p_prime` is its triangle and `p_base` the rest"
            self.pad.note("From the left: ", *words[1:], f". {legend}.")
        return tuple(_within(loads, one) for loads, one in zip(whole, each, strict=True))


def _kept_loads(factored: Factored) -> tuple[Load, ...]:
    kept = factored.loads.cache
    key = (factored.combination.factors, factored.axis, factored.stretch, factored.off)
    if key not in kept:
        kept[key] = _within([load for kind in LOADS for load in kind.combined(factored)], factored)
    return kept[key]


def _within(loads: list[Load], factored: Factored) -> tuple[Load, ...]:
    first, last, *_ = factored.supports.stretches[factored.stretch]
    return tuple(part for load in loads for part in load.within(first.at, last.at))


def _ends(each: list[Factored], kind: str) -> tuple[Value, Value]:
    """`kind` is x or y, or ltx or lty for the moments from sway."""
    return (
        each[0].total(f"M{kind}_bottom", f"M_{kind}_bottom", "M", "kip*ft"),
        each[-1].total(f"M{kind}_top", f"M_{kind}_top", "M", "kip*ft"),
    )
