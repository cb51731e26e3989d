"""The compressive strength of a single angle that is loaded through one leg, by Section H2."""

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.steel.checks.outcomes import screen
from calcreport.steel.design import Design
from calcreport.steel.strengths import angle_interaction
from calcreport.steel.strengths.capacity import COMPRESSION, Capacity
from calcreport.steel.strengths.compression import compressive_strength
from calcreport.steel.strengths.interaction import capacities
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.scratch import last_true


def eccentric_strength(design: Design, with_working: bool = True) -> Capacity:
    """B1 grows with the load, so it is found by trial."""
    pad, found, symbols = design.pad, {}, {}
    for method in ("LRFD", "ASD"):
        P = _largest(design.plain, method)
        found[method], symbols[method] = pad.make(P, "kip"), f"P_{SUBSCRIPT[method]}"
        if pad.is_printed and method in design.job.methods:
            with pad.owned_by(method):
                _print(design, method, P, with_working)
    return Capacity(found["LRFD"] / COMPRESSION.phi, found, symbols)


def _alone(method: str, P: float) -> Forces:
    return Forces(method, "", P, 0, 0, 0, 0, is_typed=True)


def _largest(plain: Design, method: str) -> float:
    concentric = compressive_strength(plain).available[method]
    return last_true(lambda P: screen(plain, _alone(method, P)).ratio <= 1, 0, concentric)


def _print(design: Design, method: str, P: float, with_working: bool) -> None:
    pad, demand, s = design.pad, _alone(method, P), SUBSCRIPT[method]
    place = screen(design.plain, demand).place
    strengths = capacities(design, demand, place, P, 0, 0)
    pad.heading("Eccentric strength", "Sec. H2")
    shown = Shown(f"P_{s}_max", f"P_{s}" if with_working else "", boxed=True)
    load = pad.state(shown, pad.make(P, "kip"), "by trial: this load alone brings Eq. H2-1 to 1.0")
    if with_working and place.lie:
        moments = angle_interaction.principal_moments(design, demand, place.lie, load, {})
        angle_interaction.ratios_at_points(design, method, load, moments, strengths)
