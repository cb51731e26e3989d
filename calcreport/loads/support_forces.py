"""The factored forces at one support, each with the load cases that it is the sum of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import field
from typing import NamedTuple

from calcreport.base.classes import dataclass
from calcreport.inputs.loads import in_case_order
from calcreport.loads import free_body, statics
from calcreport.loads.cases import SUBSCRIPT, is_variable
from calcreport.loads.combinations import Combination
from calcreport.loads.reaction import Reaction
from calcreport.working.measures.quantities import Value, as_result
from calcreport.working.pads.derived import Addend
from calcreport.working.pads.pad import Pad
from calcreport.working.record.entries import Table
from calcreport.working.record.prose import Prose, prose
from calcreport.working.running.decorator import calc

_NOISE = 1e-9  # of the largest term


@calc
def _amplified(B: Value, F: Value) -> Value:
    F_r = B * F
    return F_r


class Share(NamedTuple):
    """What one case gives, unfactored, in kips and inches."""

    factor: float
    case: str
    value: float


@dataclass(frozen=True)
class SupportForces:
    """Forces that act together, in kips and inches, by their symbols.

    A beam has R (positive where it presses down), M_x, V_y and its axial force P. A column has P
    (positive in compression), M_x, M_y, V_x and V_y, and from sway P_lt, M_ltx and M_lty.
    """

    method: str
    label: str
    shares: Mapping[str, Sequence[Share]]
    multipliers: Mapping[str, tuple[str, float]] = field(default_factory=dict)  # B1 or B2
    is_named_seismic: bool = False  # of a force table's combination, which has no cases

    @classmethod
    def combined(cls, method: str, label: str, **forces: float) -> "SupportForces":
        return cls(method, label, {k: [Share(1, method, v)] for k, v in forces.items() if v})

    @property
    def title(self) -> str:
        return f"{self.method}: {self.label}"

    def __getitem__(self, effect: str) -> float:
        """With its second-order effects. It is zero if there is none."""
        return sum(self._multiplier(part) * self._first_order(part) for part in _parts(effect))

    def size(self, pad: Pad, effect: str) -> Value:
        """As `worked`, where its sign does not matter."""
        if self[effect] >= 0:
            return self.worked(pad, effect)
        names = {"M": effect, "M_r": step_name(effect, self.method)}
        return pad.run(statics.magnitude, names, M=self.worked(pad, effect, effect))

    def worked(self, pad: Pad, effect: str, name: str = "") -> Value:
        """Print one force, as R_u = 1.2 R_D + 1.6 R_L. The step is R_u, P_a, M_ux or the like."""
        unit, name = _unit(effect), name or step_name(effect, self.method)
        parts = [part for part in _parts(effect) if self._first_order(part)]
        if not parts or not pad.is_printed:
            return pad.state(name, pad.make(self[effect], unit))
        if parts == [effect] and self._multiplier(effect) == 1:
            return self._sum(pad, name, effect)
        addends = []
        for part in parts:
            symbol = f"{effect[0]}_nt{effect[2:]}" if part == effect else part
            value = self._sum(pad, symbol, part)
            addends.append(Addend(free_body.as_it_is, {"X": value}, {"X": symbol}))
            if (B := self._multiplier(part)) != 1:
                multiplier, note = self.multipliers[part][0], "the column's, in this combination"
                inputs = {"B": pad.state(multiplier, as_result(B), note, "App. 8"), "F": value}
                addends[-1] = Addend(_amplified, inputs, {"B": multiplier, "F": symbol})
        return pad.sum_of(name, addends)

    def _multiplier(self, part: str) -> float:
        return self.multipliers.get(part, ("", 1.0))[1]

    def _first_order(self, part: str) -> float:
        terms = [share.factor * share.value for share in self.shares.get(part, ())]
        return sum(terms) if terms and abs(sum(terms)) > _NOISE * max(map(abs, terms)) else 0.0

    def _sum(self, pad: Pad, name: str, part: str) -> Value:
        shares, unit = [share for share in self.shares[part] if share.value], _unit(part)
        if shares[0].case in SUBSCRIPT:
            return pad.state(name, pad.make(self._first_order(part), unit))
        return pad.total(name, [(f, f"{part}_{case}", pad.make(v, unit)) for f, case, v in shares])


def step_name(effect: str, method: str) -> str:
    return f"{effect[0]}_{SUBSCRIPT[method]}{effect[2:]}"


def from_cases(combination: Combination, cases: Mapping[str, Mapping[str, float]]) -> SupportForces:
    """`cases` has each effect's value in each case."""
    shares = {
        effect: [Share(f, case, values[case]) for case, f in combination.factors if case in values]
        for effect, values in cases.items()
    }
    return SupportForces(combination.method, combination.label, shares)


def at_its_extremes(
    combination: Combination, reaction: Reaction, axial: Mapping[str, float], where: str = ""
) -> Iterator[SupportForces]:
    """With each live or snow case placed to press most, and placed to lift most."""
    cases = {"M_x": {c: 12 * M for c, M in reaction.M.items()}, "V_y": reaction.R_y, "P": axial}
    patterned = [c for c, _ in combination.factors if is_variable(c) and c in reaction.R_min]
    for end, words in ((1, "greatest"), (0, "least")):
        signs = {case: factor > 0 for case, factor in combination.factors}
        R = {c: reaction.extremes("R", c)[end if signs[c] else 1 - end] for c in patterned}
        if end or any(R.values()):
            found = from_cases(combination, {"R": {**reaction.R, **R}, **cases})
            moved = [c for c in patterned if abs(R[c] - reaction.R.get(c, 0)) > _NOISE]
            pattern = f", {' and '.join(moved)} placed for the {words}" if moved else ""
            yield SupportForces(found.method, f"{found.label}{pattern}{where}", found.shares)


def table_of_cases(pad: Pad, forces: Iterable[SupportForces], caption: str) -> Table | None:
    """None where the forces are combined already."""
    values: dict[str, dict[str, list[float]]] = {}
    for each in forces:
        for effect, shares in each.shares.items():
            for _, case, value in shares:
                if value and case not in SUBSCRIPT:
                    values.setdefault(effect, {}).setdefault(case, []).append(value)
    cases = in_case_order({case for found in values.values() for case in found})

    def cell(effect: str, case: str) -> Prose:
        if not (found := values[effect].get(case)):
            return ("–",)
        least, most = (pad.make(end(found), _unit(effect)) for end in (min, max))
        return prose(least, " to ", most) if max(found) - min(found) > _NOISE else prose(most)

    rows = tuple((prose(f"`{e}`"), *(cell(e, case) for case in cases)) for e in values)
    return Table(tuple(map(prose, ("", *cases))), rows, caption) if rows else None


def _parts(effect: str) -> tuple[str, ...]:
    return effect, f"{effect[0]}_lt{effect[2:]}"


def _unit(effect: str) -> str:
    return "kip*ft" if effect[0] == "M" else "kip"
