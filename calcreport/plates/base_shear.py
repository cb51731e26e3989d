"""Shear at a column's base: friction takes it, or else the verdict says that something must."""

from math import hypot

from calcreport.inputs.loads import family_of
from calcreport.loads.support_forces import SupportForces, step_name
from calcreport.plates.elsewhere import hand_over
from calcreport.plates.plate import Plate
from calcreport.steel.aisc360 import chapter_b
from calcreport.steel.aisc360 import design_guide_1 as guide
from calcreport.steel.phrases import force_text
from calcreport.steel.sections import geometry
from calcreport.steel.strengths.capacity import Factors, available_names, ratio_check
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.pads.derived import Name

# The Guide gives φ only, and allows 0.75 on the caps. Ω is 1.5/φ, as in the Specification.
_FRICTION = Factors.of("0.65", "2.31", "", "")


def check_shear(plate: Plate, trial: Plate) -> None:
    pad = plate.pad
    ratios = [(_friction_ratio(trial, f), f) for f in plate.held.forces if _shear(f)]
    if slipping := [forces for ratio, forces in ratios if ratio > 1]:
        worst = max(slipping, key=_shear)
        shear = f"{force_text(plate.design, _shear(worst))} ({worst.title})"
        reason = "is not counted on in an earthquake" if _is_seismic(worst) else "is not enough"
        needed = f"the rods, a shear lug or embedment take a base shear of {shear}"
        unchecked = f", which is not checked. Friction {reason}."
        hand_over(pad, plate.keys, "shear_transfer", needed, unchecked)
        if not any(f["P"] or f["M_x"] or f["M_y"] for f in plate.held.forces):
            pad.warn(f"Nothing presses on the plate, so its base shear of {shear} is not checked.")
    if slipping or not ratios:
        plate.omitted.append("base shear" if ratios else "base shear (none is given)")
        return
    plate.design.checked("base shear, by friction")
    pad.heading("Base shear", lead="Friction under the plate takes it in every combination.")
    pad.note("the shear is not seismic, and the plate bears on grout or concrete.", assumed=True)
    for method in plate.held.methods:
        if own := [pair for pair in ratios if pair[1].method == method]:
            forces = max(own, key=lambda pair: pair[0])[1]
            with pad.owned_by("shear" if method == plate.held.methods[0] else f"shear_{method}"):
                pad.note(forces.title)
                _friction_ratio(plate, forces)


def _shear(forces: SupportForces) -> float:
    return hypot(forces["V_x"], forces["V_y"])


def _is_seismic(forces: SupportForces) -> bool:
    shares = (share for effect in ("V_x", "V_y") for share in forces.shares.get(effect, ()))
    return forces.is_named_seismic or any(s.value and family_of(s.case) == "E" for s in shares)


def _friction_ratio(plate: Plate, forces: SupportForces) -> float:
    pad, method = plate.pad, forces.method
    if forces["P"] <= 0 or _is_seismic(forces):
        return float("inf")
    parts = {
        step_name(effect, method): forces.size(pad, effect)
        for effect in ("V_x", "V_y")
        if forces[effect]
    }
    demand = next(iter(parts.items()))
    if len(parts) > 1:
        names = dict(zip(("V_x", "V_y", "V"), (*parts, step_name("V", method)), strict=True))
        V_x, V_y = parts.values()
        demand = names["V"], pad.run(geometry.resultant, names, V_x=V_x, V_y=V_y)
    inputs = {"mu": Tabulated(guide.FRICTION), "v_max": pad.make(guide.MOST_FRICTION_KSI, "ksi")}
    inputs |= {"P_r": forces.worked(pad, "P"), "f_prime_c": plate.f_c, "A_1": plate.A_1}
    V_n = pad.run(guide.base_friction, {"P_r": step_name("P", method)}, **inputs)
    name = available_names("V_n", _FRICTION)[method]
    if method == "LRFD":
        shown: dict[str, Name] = {"R_n": "V_n", "phi_R_n": name}
        V_c = pad.run(chapter_b.design_strength, shown, phi=_FRICTION.phi, R_n=V_n)
    else:
        shown = {"R_n": "V_n", "R_n_over_Omega": name}
        V_c = pad.run(chapter_b.allowable_strength, shown, R_n=V_n, Omega=_FRICTION.Omega)
    return ratio_check(plate.design, "Base shear", method, demand, (name[1], V_c), "ratio_shear")
