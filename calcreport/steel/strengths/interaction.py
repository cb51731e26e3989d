"""Axial force and flexure for one demand: the strengths that it draws on, and its ratio."""

from typing import NamedTuple

from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.loads.supports import supports_of
from calcreport.steel.aisc360 import chapter_b, chapter_f, chapter_h
from calcreport.steel.design import ALPHA, Design
from calcreport.steel.sections.built_up import is_singly_symmetric_i
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import Segment
from calcreport.steel.stability.table_gradient import gradient_moments
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.compression import compressive_strength
from calcreport.steel.strengths.flexure import flexural_strength
from calcreport.steel.strengths.limit_states import Bending
from calcreport.steel.strengths.tension import tensile_strength
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.record.entries import Heading
from calcreport.working.record.prose import prose

LABELS = {
    "compression": "Compression",
    "tension": "Tension",
    "flexure_x": "Flexure about x",
    "flexure_y": "Flexure about y",
}
_TERMS = {
    "compression": ("axial", "P_r/P_c", "P_{}"),
    "tension": ("axial", "P_r/P_c", "T_{}"),
    "flexure_x": ("major", "M_rx/M_cx", "M_{}x"),
    "flexure_y": ("minor", "M_ry/M_cy", "M_{}y"),
}
_WITH_GRADIENT = (
    ShapeKind.I_SHAPE,
    ShapeKind.WELDED_I,
    ShapeKind.CHANNEL,
    ShapeKind.RECTANGULAR_HSS,
)
_MINOR = Bending("y")


class Place(NamedTuple):
    """Where a demand is checked: its segment, and the sections of peak moment, in inches."""

    segment: Segment
    stem: str = "tension"
    x: float = 0.0
    y: float = 0.0
    flange: str = "top"  # in compression, of an I whose flanges are unequal


def capacities(
    design: Design, demand: Demand, place: Place, P: float, M_x: float, M_y: float
) -> dict[str, Capacity]:
    """By the name of the check, for each force that is not zero. The forces are in kips."""
    found = {}
    if P > 0:
        found["compression"] = compressive_strength(design, (demand.method, P), demand)
    elif P < 0:
        found["tension"] = tensile_strength(design)
    if M_x:
        C_b = _gradient_factor(design, demand, place.segment, P)
        bending = Bending("x", place.segment.L_b, C_b, place.stem, place.flange)
        found["flexure_x"] = flexural_strength(design, bending)
    if M_y:
        found["flexure_y"] = flexural_strength(design, _MINOR)
    return found


def combined_ratio(
    design: Design, method: str, required: dict[str, Value], strengths: dict[str, Capacity]
) -> tuple[float, dict[str, float]]:
    """The ratio, and its terms. `required` holds magnitudes, by the name of the check."""
    pad, terms = design.pad, {"axial": 0.0, "major": 0.0, "minor": 0.0}
    for check, capacity in strengths.items():
        term, symbol, demand = _TERMS[check]
        demand = demand.format(SUBSCRIPT[method])
        R_r, R_c = required[check], capacity.available[method]
        if len(strengths) == 1:
            terms[term] = ratio_check(
                design, LABELS[check], method, (demand, R_r), capacity.side(method)
            )
            return terms[term], terms
        names: dict[str, Name] = {"R_r": demand, "R_c": capacity.symbols[method]}
        names["ratio"] = (f"ratio_{term}", symbol)
        terms[term] = pad.run(chapter_b.strength_ratio, names, R_r=R_r, R_c=R_c)
    if not strengths:
        return 0.0, terms
    design.checked("interaction (H1)")
    axial = (
        "Compression" if "compression" in strengths else "Tension" if "tension" in strengths else ""
    )
    label = f"{axial} and flexure" if axial else "Biaxial flexure"
    return pad.check(label, method, chapter_h.interaction, **terms), terms


def _gradient_factor(design: Design, demand: Demand, segment: Segment, P: float) -> float:
    if design.kind not in _WITH_GRADIENT or not segment.L_b:
        return 1.0
    if design.member.Cb is None and _may_reverse_unequal_flanges(design, demand, segment):
        return design.once(_of_reverse_curvature)
    C_b: float = design.member.Cb or (1.0 if isinstance(demand, Loading) else demand.C_b)
    if segment.is_cantilever and (
        design.member.Cb is None or len(supports_of(design.member, "x").stretches) > 1
    ):
        C_b = design.once(_of_cantilever)
    elif design.member.Cb is None and (moments := _gradient(design, demand, segment)):
        if moments[0]:
            which = f"first-order {demand.method} " if design.job.methods[1:] else "first-order "
            which = which if isinstance(demand, Loading) else "force table's "
            C_b = design.once(_from_moments, segment, moments, which)
    elif design.member.Cb is None and design.pad.is_printed:
        design.once(_note_uniform_moment)
    if P < 0 and design.kind is ShapeKind.I_SHAPE:
        C_b = design.once(_with_tension, C_b, demand.method, -P, segment.L_b)
    return C_b


def _gradient(design: Design, demand: Demand, segment: Segment) -> tuple[float, ...] | None:
    if not isinstance(demand, Loading):
        return gradient_moments(design, demand, segment)
    beam = demand.first_order["x"]
    return beam.gradient(segment.start, segment.end) if segment.is_located else None


def _may_reverse_unequal_flanges(design: Design, demand: Demand, segment: Segment) -> bool:
    """Equation F1-1 is for a singly symmetric member only in single curvature."""
    if not is_singly_symmetric_i(design) or segment.is_cantilever:
        return False
    if not isinstance(demand, Loading):
        return not demand.is_typed
    moments = [M for _, M in demand.first_order["x"].turning_points(segment.start, segment.end)]
    noise = 1e-9 * max(map(abs, moments))
    return segment.is_located and min(moments) < -noise and max(moments) > noise


def _of_reverse_curvature(design: Design) -> float:
    design.pad.heading("Moment gradient", "Sec. F1")
    reason = "the flanges are unequal, and Eq. F1-1 is only for single curvature"
    return design.pad.state("C_b", Tabulated("1.0"), reason, "Sec. F1")


def _of_cantilever(design: Design) -> float:
    design.pad.heading("Moment gradient", "Sec. F1")
    text = "the cantilever cannot twist or warp at its support, and is loaded at its shear center."
    design.pad.note(text, assumed=True)
    return design.pad.state("C_b", Tabulated("1.0"), "a cantilever", "Sec. F1")


def _note_uniform_moment(design: Design) -> None:
    design.pad.note("`C_b` = 1.0, which is conservative: the moments between braces are not known.")


def _from_moments(
    design: Design, segment: Segment, moments: tuple[float, ...], which: str
) -> float:
    pad = design.pad
    if pad.is_printed:
        start, end = pad.make(segment.start, "ft"), pad.make(segment.end, "ft")
        lead = prose(f"From the {which}moments between ", start, " and ", end, ".")
        pad.add(Heading("Moment gradient", "Sec. F1", lead))
    values = (pad.make(moment, "kip*ft") for moment in moments)
    inputs = dict(zip(("M_max", "M_A", "M_B", "M_C"), values, strict=True))
    return pad.run(chapter_f.moment_gradient_factor, **inputs)


def _with_tension(design: Design, C_b: float, method: str, T: float, L_b: float) -> float:
    pad = design.pad
    pad.heading(f"Moment gradient with tension, {method}", "Sec. H1.2")
    inputs = {"P_r": pad.make(T, "kip"), "L_b": pad.make(L_b, "ft"), "alpha": ALPHA[method]}
    names = {"P_r": f"T_{SUBSCRIPT[method]}"}
    return design.run(chapter_h.gradient_factor_with_tension, names, C_b=C_b, **inputs)
