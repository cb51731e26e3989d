"""Compressive strength (Chapter E)."""

from calcreport.base.errors import KeyValueError
from calcreport.loads.cases import AXES
from calcreport.loads.demands import Demand
from calcreport.steel.aisc360 import chapter_e
from calcreport.steel.design import Design
from calcreport.steel.figures import charts
from calcreport.steel.headings import BUCKLING
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.slack import SUGGESTION, is_pulled
from calcreport.steel.stability.alignment import AxialLoad
from calcreport.steel.stability.lengths import effective_length
from calcreport.steel.stability.story import (
    StoryCombination,
    may_have_leaning_columns,
    with_leaning_columns,
)
from calcreport.steel.strengths import angles, torsional
from calcreport.steel.strengths.capacity import COMPRESSION, Capacity, available, least_of
from calcreport.steel.strengths.local_buckling import (
    SlenderElement,
    effective_area,
    slender_elements,
)
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.pad import Candidate, Names
from calcreport.working.record.entries import Illustration

_TRACE = 1e-6  # kips: a force that only calls for the strength
_SLENDERNESS = ("slenderness", "L_c/r")
_FLEXURAL = {"F_n": ("F_n", "F_n_F"), "P_n": ("P_n_flexural", "P_n_F")}
_FLEXURAL_STRESS = ("F_n_flexural", "F_n_F")
_TORSIONAL = {"F_n": ("F_n_torsional", "F_n_T"), "P_n": ("P_n_torsional", "P_n_T")}
_TORSIONAL["F_e"] = ("F_e_torsional", "F_e")


def compressive_strength(
    design: Design, load: AxialLoad = None, demand: Demand | None = None
) -> Capacity:
    """`load` and `demand` matter only where the effective length depends on them."""
    if load and demand and may_have_leaning_columns(design):
        return design.once(_strength, load, StoryCombination.of(demand))
    frames = (design.member.frame_x, design.member.frame_y)
    is_load_dependent = any(frame and frame.stiffness_reduction for frame in frames)
    try:
        return design.once(_strength, load if is_load_dependent else None)
    except KeyValueError as error:
        if is_pulled(design) and not design.member.tension_only and SUGGESTION not in error.problem:
            error.problem += f" {SUGGESTION}"
        raise


def _strength(design: Design, load: AxialLoad, story: StoryCombination | None = None) -> Capacity:
    pad, edition = design.pad, design.edition
    lengths = _effective_lengths(design, load, story)
    slender = design.once(slender_elements)
    pad.add(BUCKLING)
    slenderness, ratios = _slenderness(design, lengths)

    if not torsional.may_twist(design, load, lengths):
        F_n = _flexural_stress(design, slenderness, "F_n")
        capacity = available(design, "P_n", _nominal(design, slender, F_n), COMPRESSION)
        torsional.say_why_not(design, load, lengths)
        return capacity

    # Section E7 takes the least stress, but for a single angle that of flexural buckling alone.
    if slender and design.kind is not ShapeKind.ANGLE:
        F_n_F = _flexural_stress(design, slenderness, _FLEXURAL_STRESS)
        F_n_T = _torsional_stress(design, load, lengths, ratios)
        named = ((*_FLEXURAL_STRESS, F_n_F), (*_TORSIONAL["F_n"], F_n_T))
        stresses = [Candidate(name, edition.symbol(symbol), F) for name, symbol, F in named]
        P_n = _nominal(design, slender, least_of(pad, edition.named("F_n"), stresses))
    else:
        F_n_F = _flexural_stress(design, slenderness, _FLEXURAL["F_n"])
        P_n_F = _nominal(design, slender, F_n_F, _FLEXURAL)
        F_n_T = _torsional_stress(design, load, lengths, ratios)
        P_n_T = design.run(chapter_e.torsional_strength, _TORSIONAL, F_n=F_n_T)
        pad.heading("Compressive strength", "Sec. E1", lead="The weaker mode controls.")
        modes = Candidate(*_FLEXURAL["P_n"], P_n_F), Candidate(*_TORSIONAL["P_n"], P_n_T)
        P_n = least_of(pad, "P_n", modes)
    return available(design, "P_n", P_n, COMPRESSION)


def _effective_lengths(
    design: Design, load: AxialLoad, story: StoryCombination | None
) -> dict[str, Value]:
    """By axis. Section E5 has none."""
    if design.kind is ShapeKind.ANGLE and angles.is_by_section_e5(design):
        return {}
    lengths = {axis: effective_length(design, axis, load) for axis in AXES}
    if not (load and story and load[1] > _TRACE):
        return lengths
    return {a: with_leaning_columns(design, a, L_c, story, load[1]) for a, L_c in lengths.items()}


def _slenderness(design: Design, lengths: dict[str, Value]) -> tuple[Value, dict[str, Value]]:
    """The ratio that controls, and that about each axis."""
    pad, ratios = design.pad, {}
    design.checked("flexural buckling (E3)")
    if design.kind is ShapeKind.ANGLE:
        slenderness = angles.single_angle_slenderness(design, lengths)
    else:
        symbols = {axis: f"L_c{axis}/r_{axis}" for axis in lengths}
        for axis, L_c in lengths.items():
            names: dict[str, Name] = {"L_c": f"L_c{axis}", "r": f"r_{axis}"}
            names["slenderness"] = (f"slenderness_{axis}", symbols[axis])
            r = design[f"r_{axis}"]
            ratios[axis] = pad.run(chapter_e.slenderness_ratio, names, L_c=L_c, r=r)
        if design.kind is ShapeKind.DOUBLE_ANGLE:
            ratios["y"], symbols["y"] = angles.modified_slenderness(design, ratios), "(L_c/r)_m"
        axes = [Candidate(f"slenderness_{axis}", symbols[axis], ratios[axis]) for axis in "yx"]
        _, symbol, slenderness = pad.controlling("max", axes)
        with pad.briefly():
            slenderness = pad.extreme(_SLENDERNESS, "max", [(symbol, slenderness)])
    if not design.run(chapter_e.within_preferred_slenderness, slenderness=slenderness):
        pad.warn("Lc/r is over 200, the limit that Section E2 prefers.")
    _draw_column_curve(design, slenderness)
    design.known["slenderness"] = slenderness
    return slenderness, ratios


def _draw_column_curve(design: Design, slenderness: float) -> None:
    """Once, though K may differ between the methods."""
    job, pad = design.job, design.pad
    if pad.is_printed and job.settings.figures and "slenderness" not in design.known:
        F_y = pad.number(design["F_y"])
        curve = charts.column_curve(float(slenderness), F_y, job.system, design.edition.stress)
        pad.add(Illustration(curve))


def _flexural_stress(design: Design, slenderness: float, name: Name) -> Value:
    if slenderness:
        return design.run(chapter_e.flexural_buckling_stress, {"F_n": name})
    return design.pad.state(design.edition.named(name), design["F_y"], "braced throughout: `F_y`")


def _torsional_stress(
    design: Design, load: AxialLoad, lengths: dict[str, Value], ratios: dict[str, Value]
) -> Value:
    F_e = torsional.elastic_stress(design, load, lengths, ratios)
    return design.run(chapter_e.torsional_buckling_stress, _TORSIONAL, F_e=F_e)


def _nominal(
    design: Design, slender: list[SlenderElement], F_n: Value, names: Names = None
) -> Value:
    if not slender:
        return design.run(chapter_e.nominal_strength, names, F_n=F_n)
    A_e = effective_area(design, slender, F_n)
    return design.run(chapter_e.slender_strength, names, F_n=F_n, A_e=A_e)
