"""Known slips. Each is a change to the working, so it is found at any step that it leads to."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import field
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.inputs import homework
from calcreport.inputs.loads import CASES, OwnCombinations, family_of
from calcreport.inputs.members import SteelMember
from calcreport.own.loading import load_calc
from calcreport.steel.shapes import find_shape, shapes_like
from calcreport.steel.strengths.capacity import COMPRESSION
from calcreport.teaching.decisions import ALIKE, B1_AT_LEAST_ONE
from calcreport.teaching.offers import Route
from calcreport.teaching.problems import Problem
from calcreport.teaching.trace import Alteration, forced
from calcreport.working.measures.libraries import moved
from calcreport.working.measures.quantities import Value, registry, unit_key
from calcreport.working.pads.printed import quantity

WRONG_CHOICE = {
    "axis": "the wrong axis",
    "buckling": "the wrong buckling branch",
    "equation": "the wrong H1-1 equation",
}
_NEIGHBOURS = (-1, 1, -2, 2)


@dataclass(frozen=True)
class Slip:
    """`steps` changes values by name, and `member` changes the problem's keys."""

    name: str
    steps: Mapping[str, Alteration] = field(default_factory=dict)
    member: Mapping[str, Any] = field(default_factory=dict)
    detail: str = ""  # tells it from others of its name, with which the class summary counts it

    @property
    def title(self) -> str:
        return f"{self.name} ({self.detail})" if self.detail else self.name


def slips_for(problem: Problem, own: list[homework.StatedSlip]) -> list[Slip]:
    """The instructor's first, then ours; only those that this problem has the steps for."""
    offers = problem.offers
    found = [
        _instructors(slip, problem)
        for slip in own
        if slip.step in offers and slip.problem in ("", problem.id)
    ]
    for name, words in WRONG_CHOICE.items():
        if decision := offers.get(name):
            others = (
                route for option, route in decision.options.items() if option != decision.value
            )
            found += [Slip(words, _wherever_made(name, route)) for route in others]
    if problem.kind.known_slips == "steel":
        known = {*offers, B1_AT_LEAST_ONE}
        found += [slip for slip in _of_steel(problem) if not known.isdisjoint(slip.steps)]
        found += _of_keys(problem, problem.placed.member)
    return found


def _wherever_made(choice: str, route: Route) -> dict[str, Alteration]:
    alike = ALIKE.get(choice, ())
    return {
        name: change
        for event, change in route.items()
        for name in (alike if event.name in alike else (event.name,))
    }


def _times(factor: float) -> Alteration:
    return lambda value, _: value * factor


def _from(name: str, factor: float = 1) -> Alteration:
    return lambda _, latest: latest[name] * factor


def _of_steel(problem: Problem) -> Iterator[Slip]:
    offers, feet = problem.offers, "feet not turned into inches"
    yield Slip(feet, dict.fromkeys(("slenderness_x", "slenderness_y"), _times(1 / 12)))
    yield Slip(feet, dict.fromkeys(("P_e1x", "P_e1y", "P_e_story_x", "P_e_story_y"), _times(144)))
    phi, Omega = COMPRESSION.phi, COMPRESSION.Omega
    for name in offers:
        if found := re.fullmatch(r"phi_(.+)|(.+)_over_Omega", name):
            nominal, factor = found[1] or found[2], "φ" if found[1] else "Ω"
            yield Slip(f"{factor} left out", {name: _from(nominal)})
            yield Slip("φ mixed with Ω", {name: _from(nominal, 1 / Omega if found[1] else phi)})
            yield Slip("φ mixed with Ω", {name: _from(nominal, 1 / phi if found[1] else Omega)})
    if "M_nx_LTB" in offers:
        yield Slip("Cb·Mn not capped at Mp", {"M_nx": _from("M_nx_LTB")})
    yield Slip(
        "the 2 missing from H1-1b",
        {"ratio": _ratio_without_two, "M_u": _moment_without_two, "M_a": _moment_without_two},
    )
    for axis in "xy":
        yield Slip("the sign in Cm", {f"C_m{axis}": lambda C_m, _: 1.2 - C_m})
        for load in _loads_mistaken_for_buckling(problem, axis):
            yield Slip("a wrong buckling load put into B1", {f"P_e1{axis}": load})
    if "B_1x" in offers or "B_1y" in offers:
        yield Slip("B1 under 1", {B1_AT_LEAST_ONE: forced(False)})
    yield Slip("the moment used as the axial load", {"ratio_axial": _moment_as_axial})


def _ratio_without_two(ratio: float, latest: Mapping[str, Value]) -> Value:
    axial = latest.get("ratio_axial", 1)
    return ratio + axial / 2 if axial < 0.2 else ratio


def _moment_without_two(M: Value, latest: Mapping[str, Value]) -> Value:
    axial = latest.get("axial_share", 1)
    return M * (1 - axial) / (1 - axial / 2) if axial < 0.2 else M


def _moment_as_axial(axial: float, latest: Mapping[str, Value]) -> Value:
    s = "u" if "P_u" in latest else "a"
    return axial * latest[f"M_{s}x"].m_as("kip*ft") / latest[f"P_{s}"].m_as("kip")


def _loads_mistaken_for_buckling(problem: Problem, axis: str) -> Iterator[Alteration]:
    """The buckling load about the other axis, or an axial strength out of a column table."""
    yield from (_from(name) for name in ("phi_P_n", "P_n") if name in problem.offers)
    if (material := problem.result.material) and "I_x" in (table := _properties(problem)):
        yield _times(table["I_y" if axis == "x" else "I_x"] / table[f"I_{axis}"])
        F_y = material.F_y.to(unit_key("ksi")).magnitude
        yield lambda *_: quantity(COMPRESSION.phi * F_y * table["A_g"], "kip")


def _properties(problem: Problem) -> Mapping[str, float]:
    member = problem.placed.member
    is_rolled = getattr(member, "shape", None) or getattr(member, "select", None)
    return find_shape(problem.result.shape or "").properties if is_rolled else {}


def _of_keys(problem: Problem, member: SteelMember) -> Iterator[Slip]:
    shape: dict[str, Any] = (
        {"shape": problem.result.shape, "select": None} if _properties(problem) else {}
    )
    families = set(map(family_of, member.loads.unfactored))
    cases = [c for c in CASES if c in families or (member.loads.service and c in ("D", "L"))]
    if cases:
        factors = (tuple((case, 1.0) for case in cases),)
        plain = OwnCombinations((("LRFD", factors), ("ASD", factors)), is_final=True)
        yield Slip("unfactored load", member=shape | {"combinations": plain})
    if shape:
        series = [
            found.name for found in shapes_like(shape["shape"].rpartition("X")[0] or shape["shape"])
        ]
        here = series.index(shape["shape"])
        for name in (series[here + step] for step in _NEIGHBOURS if 0 <= here + step < len(series)):
            keys = shape | {"shape": name}
            yield Slip("a neighbouring shape's properties", member=keys, detail=name)


def _instructors(slip: homework.StatedSlip, problem: Problem) -> Slip:
    if slip.calc is None:
        return Slip(slip.name, {slip.step: _times(slip.factor or 1)})
    function = load_calc(slip.calc, problem.project.folder)
    givens = problem.givens
    for name in function.parameters:
        if name not in problem.offers and name not in givens:
            raise KeyValueError("calc", f'{name} is no step or given of problem "{problem.id}".')

    def mistaken(value: Value, latest: Mapping[str, Value]) -> Value:
        known = {**givens, **latest, slip.step: value}
        return moved(
            function.record((), {name: known[name] for name in function.parameters}).value, registry
        )

    return Slip(slip.name, {slip.step: mistaken})
