"""Axial force and flexure for one demand: the strengths that it draws on, and its ratio."""

from typing import NamedTuple

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.loads.supports import supports_of
from calcreport.steel.aisc360 import appendix_8, chapter_b, chapter_f, chapter_h, chapter_h_stresses
from calcreport.steel.design import ALPHA, Design
from calcreport.steel.sections.built_up import is_singly_symmetric_i
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import Segment
from calcreport.steel.stability.table_gradient import gradient_moments
from calcreport.steel.strengths import angle_interaction, flange_holes, flexure_angles
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.compression import compressive_strength
from calcreport.steel.strengths.flexure import flexural_strength
from calcreport.steel.strengths.flexure_angles import Lie
from calcreport.steel.strengths.flexure_bars import can_buckle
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
    ShapeKind.ANGLE,
)
_MINOR = Bending("y")


class Place(NamedTuple):
    """Where a demand is checked: its segment, and the sections of peak moment, in inches."""

    segment: Segment
    stem: str = "tension"
    x: float = 0.0
    y: float = 0.0
    flange: str = "top"  # in compression, of an I whose flanges are unequal
    lie: Lie | None = None  # of a single angle that bends


def capacities(
    design: Design, demand: Demand, place: Place, P: float, M_x: float, M_y: float
) -> dict[str, Capacity]:
    """By the name of the check, for each force that is not zero. The forces are in kips."""
    found = {}
    if P > 0:
        found["compression"] = compressive_strength(design, (demand.method, P), demand)
    elif P < 0:
        found["tension"] = tensile_strength(design)
    if design.kind is ShapeKind.ANGLE:
        return found | _of_angle(design, demand, place, P, {"x": M_x, "y": M_y})
    if M_x:
        C_b = _gradient_factor(design, demand, place.segment, P)
        bending = Bending("x", place.segment.L_b, C_b, place.stem, place.flange)
        found["flexure_x"] = flexural_strength(design, bending)
    if M_y:
        found["flexure_y"] = flexural_strength(design, _MINOR)
    return found


def _of_angle(
    design: Design, demand: Demand, place: Place, P: float, moments: dict[str, float]
) -> dict[str, Capacity]:
    bent, lie, L_b = [axis for axis, M in moments.items() if M], place.lie, place.segment.L_b
    is_principal = angle_interaction.is_about_principal_axes(design, L_b, P, len(bent))
    if lie is None or not (bent or is_principal):
        return {}
    flange_holes.limit_states(design, Bending("x"))  # which refuses them
    C_b = 1.0
    if lie.gradient_axis or (design.member.Cb and not place.segment.is_cantilever):
        C_b = _gradient_factor(design, demand, place.segment, P, lie.gradient_axis or "x")
    elif L_b and design.pad.is_printed:
        design.once(_note_skew_moment if isinstance(demand, Loading) else _note_uniform_moment)
    if not is_principal:
        bending = Bending(bent[0], L_b, C_b)
        return {f"flexure_{bent[0]}": flexure_angles.about_geometric_axis(design, bending, lie)}
    return {
        "flexure_w": flexure_angles.about_major_axis(design, Bending("w", L_b, C_b), lie),
        "flexure_z": flexure_angles.about_minor_axis(design, lie),
    }


def _note_skew_moment(design: Design) -> None:
    design.pad.note("`C_b` = 1.0 is taken for the moment about the major principal axis.")


def is_by_stresses(design: Design) -> bool:
    """Whether Section H2 combines its forces, in place of Section H1."""
    return design.kind is ShapeKind.ANGLE or design.member.interaction == "H2"


def angle_ratio(
    design: Design,
    demand: Demand,
    lie: Lie,
    P: Value,
    moments: angle_interaction.Moments,
    strengths: dict[str, Capacity],
) -> tuple[float, dict[str, float]]:
    """As `combined_ratio`, from a single angle's first-order forces."""
    pad, method, s = design.pad, demand.method, SUBSCRIPT[demand.method]
    if "flexure_w" in strengths:
        for axis in moments if pad.is_printed else ():
            flexure_angles.say_how_it_lies(design, lie, axis)
        principal = angle_interaction.principal_moments(design, demand, lie, P, moments)
        return angle_interaction.stress_ratio(design, method, P, principal, strengths)
    required = {"compression": P}
    if "tension" in strengths:
        required["tension"] = pad.total(f"T_{s}", [(-1, f"P_{s}", P)])
    is_final = isinstance(demand, Forces) and not demand.is_first_order
    for axis, (symbol, M) in moments.items():
        name, about = f"M_{s}{axis}", lie.table_axis(axis)
        B_1 = None if is_final else angle_interaction.multiplier(design, demand, P, axis, about)
        if B_1 is not None:
            names = {"B_1": f"B_1{axis}", "M_nt": symbol, "M_r": name}
            M = pad.run(appendix_8.required_braced_moment, names, B_1=B_1, M_nt=M)
        elif symbol != name:
            M = pad.total(name, [(1 if pad.number(M) > 0 else -1, symbol, M)])
        required[f"flexure_{axis}"] = M
    return combined_ratio(design, method, required, strengths)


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
    label = angle_interaction.label_of(strengths)
    if is_by_stresses(design):
        design.checked("interaction (H2)")
        pad.note("At the worst point the stresses add, each in the ratio of its force:")
        symbols = {term: (term, symbol) for term, symbol, _ in _TERMS.values()}
        return pad.check(label, method, chapter_h_stresses.interaction, symbols, **terms), terms
    design.checked("interaction (H1)")
    return pad.check(label, method, chapter_h.interaction, **terms), terms


def _gradient_factor(
    design: Design, demand: Demand, segment: Segment, P: float, axis: str = "x"
) -> float:
    if not (design.kind in _WITH_GRADIENT or can_buckle(design, "x")) or not segment.L_b:
        return 1.0
    if design.member.Cb is None and _may_reverse_unequal_flanges(design, demand, segment):
        return design.once(_of_reverse_curvature)
    C_b: float = design.member.Cb or (1.0 if isinstance(demand, Loading) else demand.C_b)
    if segment.is_cantilever and (
        design.member.Cb is None or len(supports_of(design.member, "x").stretches) > 1
    ):
        C_b = design.once(_of_cantilever)
    elif design.member.Cb is None and (moments := _gradient(design, demand, segment, axis)):
        if moments[0]:
            which = f"first-order {demand.method} " if design.job.methods[1:] else "first-order "
            which = which if isinstance(demand, Loading) else "force table's "
            C_b = design.once(_from_moments, segment, moments, which)
    elif design.member.Cb is None and design.pad.is_printed:
        design.once(_note_uniform_moment)
    if P < 0 and design.kind is ShapeKind.I_SHAPE:
        C_b = design.once(_with_tension, C_b, demand.method, -P, segment.L_b)
    return C_b


def _gradient(
    design: Design, demand: Demand, segment: Segment, axis: str
) -> tuple[float, ...] | None:
    if not isinstance(demand, Loading):
        return gradient_moments(design, demand, segment)
    beam = demand.first_order[axis]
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
