"""The flanges at their bolt holes: where `at` places them, and wherever there is tension too."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.loads.span import JUST_BEFORE
from calcreport.loads.supports import supports_of
from calcreport.steel.aisc360 import chapter_h
from calcreport.steel.checks.axial_and_bending import AxialAndBending
from calcreport.steel.checks.interaction_working import magnitude
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    analysed,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.checks.outcomes import screen
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import FLANGES
from calcreport.steel.stability.amplification import amplified_beam, amplify
from calcreport.steel.strengths import flange_holes
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches


class _AtHoles(NamedTuple):
    """Second-order forces, in kips and inches. Compression relieves a flange, and is left out."""

    demand: Demand
    T: float
    M: float
    compressed: str  # the flange
    x: float = 0.0


class FlangeHolesCheck(MemberCheck):
    purposes = dict.fromkeys(["flange_holes"], "it is for tension, or flexure about x.")

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        sections = _sections(design, demand) if design.member.flange_holes else ()
        return [Finding(_ratio(design, each), "flange rupture") for each in sections]

    def work(self, solution: Solution) -> None:
        design, trial = solution.design, solution.trial
        if not design.member.flange_holes:
            return
        sections = (each for demand in trial.demands for each in _sections(trial, demand))
        worst = worst_of_each_method(sections, lambda s: (s.demand.method, _ratio(trial, s)))
        if worst:
            clauses = "Sec. F13.1, H4" if any(each.T for each in worst) else "Sec. F13.1"
            design.pad.heading("Flange at its holes", clauses, lead="Check it for rupture.")
        for section in worst:
            with design.pad.owned_by(section.demand.method):
                _ratio(design, section)

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        member, is_bent = design.member, set(strengths) & set(AxialAndBending.moments)
        if member.flange_holes:
            if "flexure_y" in strengths:
                yield "the flanges' holes under flexure about y"
        elif member.connection and member.connection.holes and is_bent:
            yield "rupture of a flange with holes (F13.1, H4), which flange_holes asks for"


def _sections(trial: Design, demand: Demand) -> list[_AtHoles]:
    """None where the flexural strength has allowed for the holes already."""
    outcome, places = screen(trial, demand), trial.once(_places)
    T = max(-outcome.P, 0.0)
    if outcome.is_unstable or not (T or places):
        return []
    if isinstance(demand, Forces):
        flanges = [_compressed(outcome.M_x)] if demand.is_typed else list(FLANGES)
        found = [_AtHoles(demand, T, abs(outcome.M_x), flange) for flange in flanges]
    else:
        beam = amplified_beam(demand, amplify(trial, demand), "x")
        places = places or [x for x, _ in beam.turning_points(0, beam.length)]
        moments = ((x, beam.moment(x) if beam else 0.0) for x in places)
        found = [_AtHoles(demand, T, round(abs(M), 9), _compressed(M), x) for x, M in moments]
    return [each for each in found if each.T or each.M]


def _compressed(M: float) -> str:
    return "bottom" if M < 0 else "top"


def _places(trial: Design) -> list[float]:
    """Each side of each, since the moment may step there."""
    holes, supports = trial.member.flange_holes, supports_of(trial.member, "x")
    places = [supports.place(in_kip_inches(at)) for at in holes.at] if holes else []
    if supports.length and max(places, default=0) > supports.length:
        raise KeyValueError("flange_holes.at", "a place lies beyond the member's end. Check it.")
    return [*places, *(x - JUST_BEFORE for x in places if x > JUST_BEFORE)]


def _ratio(design: Design, section: _AtHoles) -> float:
    pad, method, s = design.pad, section.demand.method, SUBSCRIPT[section.demand.method]
    label, sides = "Flange rupture", []
    if section.T:
        P_c = flange_holes.tensile_strength_at_holes(design).side(method)
        sides.append(((f"T_{s}", pad.make(section.T, "kip")), P_c))
    if section.M and (
        M_c := flange_holes.flexural_strength_at_holes(design, section.compressed, bool(section.T))
    ):
        sides.append(((f"M_{s}x", _moment(design, section)), M_c.side(method)))
    if len(sides) < 2:
        return ratio_check(design, label, method, *sides[0], "ratio_holes") if sides else 0.0
    inputs = dict(zip(("P_r", "P_c", "M_rx", "M_cx"), (*sides[0], *sides[1]), strict=True))
    names = {name: symbol for name, (symbol, _) in inputs.items()} | {"ratio": "ratio_holes"}
    values = {name: value for name, (_, value) in inputs.items()}
    return pad.check(label, method, chapter_h.flange_rupture, names, **values)


def _moment(design: Design, section: _AtHoles) -> Value:
    pad, demand, name = design.pad, section.demand, f"M_{SUBSCRIPT[section.demand.method]}x"
    if not pad.is_printed:
        return section.M
    if not isinstance(demand, Loading):
        note = f"{title_of(demand)}, taken at the holes"
        return pad.state((f"{name}_holes", name), pad.make(section.M, "kip*ft"), note)
    pad.note(f"{title_of(demand)}. Worst at ", pad.make(round(section.x, 3), "ft"), ":")
    if abs(abs(demand.first_order["x"].moment(section.x)) - section.M) > 1e-6:
        return pad.state((f"{name}_holes", name), pad.make(section.M, "kip*ft"), "second-order")
    M = analysed(design, demand, "x", "holes").moment("M_holes", section.x)
    return M if pad.number(M) > 0 else magnitude(pad, f"{name}_holes", "M_holes", M)
