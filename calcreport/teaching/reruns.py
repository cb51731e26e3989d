"""A problem's working as it goes on from a student's answers, or with a slip made."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from calcreport.inputs.homework import Course
from calcreport.inputs.loads import Loads
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import REQUIRED_KEYS
from calcreport.teaching.decisions import FLEXURAL_BUCKLING, branch_by_stress
from calcreport.teaching.offers import Offer
from calcreport.teaching.problems import Problem
from calcreport.teaching.slips import Slip
from calcreport.teaching.trace import Alteration, Event, Trace, constant
from calcreport.working.measures.quantities import (
    Measure,
    Value,
    dimension_of,
    measure_of,
    value_of,
)
from calcreport.working.record.entries import Step

Said = Measure | str  # a number in the unit of the key, a choice, or a shape
Earlier = tuple[tuple[str, Said], ...]
_NEAR_MISS = 0.025
_FACTORS = (0.01, 0.7, 1.5, 100)  # wide enough to reach another branch


class Reruns:
    def __init__(self, problem: Problem, course: Course, slips: Sequence[Slip]) -> None:
        self.problem, self.course, self.slips = problem, course, slips
        # A shape is chosen after the loads are known, though the sheet names it first.
        loads = [f"P_{s}" for s in SUBSCRIPT.values()] if "shape" in problem.rubric else []
        self.order = sorted(problem.rubric, key=lambda name: name not in loads)

    def with_step(self, earlier: Earlier, name: str, said: Said) -> Earlier:
        return tuple(sorted((*earlier, (name, said)), key=lambda pair: self.order.index(pair[0])))

    def astray(self, earlier: Earlier) -> Earlier:
        """Up to their first error a student's working is the key's, and the class shares runs."""
        right = [self.agrees(step, said, self.problem.offers[step]) for step, said in earlier]
        return earlier[right.index(False) :] if False in right else ()

    def following(self, name: str, value: Said, earlier: Earlier) -> Offer | None:
        """The step as it follows from these answers, if this is its value."""
        for route in filter(None, dict.fromkeys((self.astray(earlier), earlier))):
            for by_stress in self._criteria(route):
                own = self.run(route, by_stress=by_stress).get(name)
                if own and self.agrees(name, value, own):
                    return own
        return None

    def _criteria(self, earlier: Earlier) -> tuple[bool, ...]:
        """Section E3 picks its branch by Lc/r or by Fy/Fe, which a student's F_e can set apart."""
        event, said = getattr(self.problem.offers.get("buckling"), "event", None), dict(earlier)
        is_open = "F_e" in said and "buckling" not in said and self._yield_stress() is not None
        return (False, True) if is_open and event and event.name == FLEXURAL_BUCKLING else (False,)

    def _yield_stress(self) -> Value:
        material = self.problem.result.material
        return value_of(material.F_y) if material else self.problem.givens.get("F_y")

    def depends_on(self, name: str, unknown: str, earlier: Earlier) -> bool:
        """Whether another value at `unknown` would change this step, given the other answers."""
        offer = self.problem.offers[unknown]
        if offer.kind == "shape":
            return True
        trials: list[Said] = list(offer.options)
        if offer.kind == "number":
            key = self.shown(offer)
            trials = [Measure(factor * (key.magnitude or 1), key.unit) for factor in _FACTORS]
        routes = [self.with_step(earlier, unknown, trial) for trial in trials]
        for by_stress in self._criteria(routes[0]) if routes else ():
            found = (self.run(route, by_stress=by_stress).get(name) for route in routes)
            if len({self.said_by(each) for each in found if each}) > 1:
                return True
        return False

    def slipped_values(self, name: str, earlier: Earlier) -> list[Said]:
        """What each known slip makes of a step."""
        found = (self.run(self.astray(earlier), n).get(name) for n in range(len(self.slips)))
        return list(dict.fromkeys(self.said_by(offer) for offer in found if offer))

    def slip(self, name: str, value: Measure, earlier: Earlier) -> Slip | None:
        """The nearest that reproduces the number. Another shape's is the last resort."""
        order = list(self.problem.offers)
        later = set(order[order.index(name) + 1 :])
        # A near miss would match some neighbouring shape or other by chance.
        is_far = self.error(value, self.problem.offers[name]) > _NEAR_MISS
        for changes_member in (False, True) if is_far else (False,):
            errors = {}
            for (index, slip), by_stress in product(enumerate(self.slips), self._criteria(earlier)):
                comes_later = slip.steps and slip.steps.keys() <= later
                if bool(slip.member) == changes_member and not comes_later:
                    found = self.run(earlier, index, by_stress).get(name)
                    if found and self.agrees(name, value, found):
                        errors[index] = self.error(value, found)
            if errors:
                return self.slips[min(errors, key=lambda index: round(errors[index], 3))]
        return None

    def run(
        self, earlier: Earlier, slip: int | None = None, by_stress: bool = False
    ) -> dict[str, Offer]:
        """The working as it goes on from these answers, and with this slip made."""
        key: Hashable = (earlier, slip, by_stress)
        memory = self.problem.memory
        if key not in memory:
            replaced = self._replacements(earlier)
            if by_stress and (event := self.problem.offers["buckling"].event):
                replaced[event] = branch_by_stress(self._yield_stress())
            made = Slip("") if slip is None else self.slips[slip]
            keys = {**self._keys_for_own_load(dict(earlier)), **made.member}
            memory[key] = self.problem.rerun(Trace(replaced, made.steps), **keys)
        return memory[key]

    def _replacements(self, earlier: Earlier) -> dict[Event, Alteration]:
        replaced: dict[Event, Alteration] = {}
        for index, (name, said) in enumerate(earlier):
            offer = self.problem.offers[name]
            # A step that is assigned twice may come at another count on the student's route.
            if offer.event and offer.event.occurrence > 1 and self.astray(earlier[:index]):
                offer = self.run(earlier[:index]).get(name, offer)
            if offer.kind == "decision":
                replaced |= offer.options.get(str(said), {})
            elif offer.event:
                value = value_of(said) if isinstance(said, Measure) else said
                replaced[offer.event] = constant(value)
        return replaced

    def _keys_for_own_load(self, said: Mapping[str, Said]) -> dict[str, Any]:
        """So that a column is selected for the student's own load."""
        offers, keys = self.problem.offers, {}
        if "shape" not in offers or "shape" in said or "M_nx" in offers or "M_ny" in offers:
            return {}
        for method, s in SUBSCRIPT.items():
            if (load := offers.get(f"P_{s}")) and isinstance(
                own := said.get(load.name, self.shown(load)), Measure
            ):
                keys[REQUIRED_KEYS[method][0]] = value_of(own)
        return keys | {"loads": Loads()} if said.keys() & {"P_u", "P_a"} else {}

    def said_by(self, offer: Offer) -> Said:
        return self.shown(offer) if offer.kind == "number" else str(offer.value)

    def shown(self, offer: Offer) -> Measure:
        measure = measure_of(offer.value)
        assert measure is not None
        keyed = self.problem.offers.get(offer.name, offer).working
        printed = keyed.captured if isinstance(keyed, Step) else None
        if (
            isinstance(printed, Measure)
            and printed.kept_in
            and dimension_of(printed.unit) == dimension_of(measure.unit)
        ):
            return replace(measure.to(printed.unit), kept_in=printed.kept_in)
        return self.problem.result.system.shown(measure)

    def error(self, value: Measure, offer: Offer) -> float:
        expected = self.shown(offer).to(value.unit).magnitude
        if not expected:
            return math.inf if value.magnitude else 0.0
        return abs(value.magnitude / expected - 1)

    def agrees(self, name: str, value: Said, offer: Offer) -> bool:
        if isinstance(value, str):
            return bool(value == offer.value)
        tolerance = self.problem.rubric[name].tolerance
        return (
            self.error(value, offer)
            <= (self.course.tolerance if tolerance is None else tolerance) + 1e-12
        )
