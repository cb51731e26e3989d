"""The strength of an I-shape's web under a force that bears on a flange (Section J10)."""

from typing import NamedTuple

from calcreport.base.errors import NotCoveredError
from calcreport.loads.cases import SUBSCRIPT
from calcreport.steel.aisc360 import chapter_j
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import (
    FLANGES,
    flange_symbols,
    is_singly_symmetric_i,
    least_modulus,
)
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths.capacity import Capacity, Factors, available
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import Calc

_FACTORS = {
    "yielding": Factors.of("1.00", "1.50", "", "Sec. J10.2"),
    "crippling": Factors.of("0.75", "2.00", "", "Sec. J10.3"),
    "sidesway": Factors.of("0.85", "1.76", "", "Sec. J10.4"),
}


class Seat(NamedTuple):
    """Where a force bears, in inches. `kind` is "support" or "load"."""

    kind: str
    at: float
    l_b: float
    from_end: float


def yielding_strength(design: Design, seat: Seat, is_downward: bool = True) -> Capacity:
    """A force that is not a downward load or an upward reaction may act on either flange."""
    design.checked(f"web local yielding at a {seat.kind} (J10.2)")
    inputs = _bearing(design, seat) | {
        "k": fillet_depth(design, _flange(seat) if is_downward else "")
    }
    return _strength(design, seat, "yielding", chapter_j.web_local_yielding, inputs)


def crippling_strength(design: Design, seat: Seat, is_downward: bool = True) -> Capacity:
    design.checked(f"web local crippling at a {seat.kind} (J10.3)")
    _, t_f = flange_symbols(design, _flange(seat) if is_downward else "bottom")
    inputs = _bearing(design, seat) | {"t_f": design[t_f]}
    return _strength(design, seat, "crippling", chapter_j.web_local_crippling, inputs)


def sidesway_strength(
    design: Design, seat: Seat, L_b: float, method: str, M_r: float
) -> Capacity | None:
    """None where it does not apply. `L_b` is the longer of the two flanges' at the force."""
    pad, is_restrained = design.pad, design.member.flange_restrained
    design.checked("web sidesway buckling (J10.4)")
    if not L_b:
        pad.note("Both flanges are braced here, so web sidesway buckling does not apply.")
        return None
    h, rho_w, applies = design.once(_sidesway_ratio, L_b)
    if not applies:
        return None
    moment = {"alpha_s": Tabulated(chapter_j.ALPHA_S[method]), "M_r": pad.make(M_r, "kip*ft")}
    moment["S_x"] = least_modulus(design)
    names = {"M_r": f"M_{SUBSCRIPT[method]}"}
    state = "elastic" if design.run(chapter_j.is_elastic_at_force, names, **moment) else "yielded"
    C_r = pad.state("C_r", pad.make(chapter_j.C_R[state], "ksi"))
    function = chapter_j.restrained_sidesway if is_restrained else chapter_j.unrestrained_sidesway
    inputs = {"C_r": C_r, "h": h, "rho_w": rho_w, "t_f": _lesser(design, "t_f", "t_fb")}
    return _strength(design, seat, "sidesway", function, inputs)


def fillet_depth(design: Design, flange: str = "") -> Value:
    """k at the top or bottom flange, or the lesser. The welds of a welded I are left out."""
    if design.kind not in (ShapeKind.I_SHAPE, ShapeKind.WELDED_I):
        raise NotCoveredError("bearing", "a force on a section other than an I", "Section J10")
    if design.kind is ShapeKind.I_SHAPE:
        return design["k"]
    return design[FLANGES[flange][1]] if flange else _lesser(design, "t_f", "t_fb")


def _flange(seat: Seat) -> str:
    return "top" if seat.kind == "load" else "bottom"


def _lesser(design: Design, top: str, bottom: str) -> Value:
    return min(design[top], design[bottom]) if is_singly_symmetric_i(design) else design[top]


def _sidesway_ratio(design: Design, L_b: float) -> tuple[Value, float, bool]:
    is_restrained = design.member.flange_restrained
    state = "restrained against rotation" if is_restrained else "free to rotate"
    design.pad.note(f"The loaded flange is {state}. `L_b` is the longer of the two flanges'.")
    if is_singly_symmetric_i(design):
        design.pad.note("`b_f` and `t_f` are the lesser of the two flanges'.")
        h = design["h"]
    else:
        h = design.run(chapter_j.clear_web_depth, k=fillet_depth(design))
    sizes = {"h": h, "b_f": _lesser(design, "b_f", "b_fb"), "L_b": design.pad.make(L_b, "ft")}
    rho_w = design.run(chapter_j.sidesway_ratio, **sizes)
    limits = (chapter_j.unrestrained_web_can_sway, chapter_j.restrained_web_can_sway)
    return h, rho_w, design.run(limits[is_restrained], rho_w=rho_w)


def _bearing(design: Design, seat: Seat) -> dict[str, Value]:
    return {"l_b": design.pad.make(seat.l_b, "in"), "a": design.pad.make(seat.from_end, "in")}


def _strength(
    design: Design, seat: Seat, limit: str, function: Calc, inputs: dict[str, Value]
) -> Capacity:
    name = f"R_n_{limit}_{seat.kind}"
    R_n = design.run(function, {"R_n": (name, "R_n")}, **inputs)
    return available(design, name, R_n, _FACTORS[limit], symbol="R_n")
