"""Rectangular and round HSS in flexure (Sections F7 and F8)."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_b, chapter_e, chapter_f, edition_2016
from calcreport.steel.design import Design
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths.elements import classify_for_flexure, plate
from calcreport.steel.strengths.limit_states import (
    Bending,
    buckles,
    buckling,
    plastic,
    start,
    unbraced_length,
)
from calcreport.working.pads.pad import Candidate

_OF_2016 = {"FLB": edition_2016.noncompact_hss_flange, "WLB": edition_2016.noncompact_hss_web}


def limit_states(design: Design, bending: Bending) -> list[Candidate]:
    if design.kind is ShapeKind.ROUND:
        return _round(design, bending.axis)
    axis = bending.axis
    start(design, axis, "F7")
    flange_width, web_depth, depth = ("b", "h", "H_t") if axis == "x" else ("h", "b", "B")
    flange, web = classify_for_flexure(
        design,
        ("flange", plate(flange_width, "t"), chapter_b.hss_flange_in_flexure),
        ("web", plate(web_depth, "t"), chapter_b.hss_web_in_flexure),
    )
    if web.category == "slender":
        raise NotCoveredError("shape", "an HSS with a slender web in flexure", "Section F7.3(c)")
    states = [plastic(design, axis, chapter_f.plastic_moment, "Eq. F7-1", Z=design[f"Z_{axis}"])]
    M_p = states[0].value
    for mode, wall, reference in (("FLB", flange, "Eq. F7-2"), ("WLB", web, "Eq. F7-6")):
        if wall.category == "noncompact":
            inputs = {"M_p": M_p, "S": design[f"S_{axis}"], **vars(wall)}
            function = _OF_2016[mode] if design.edition.is_2016 else chapter_f.noncompact_hss_wall
            states.append(buckling(design, axis, mode, function, reference, **inputs))
    if flange.category == "slender":
        inputs = {"b": design[flange_width], "H": design[depth], "I": design[f"I_{axis}"]}
        states.append(buckling(design, axis, "FLB", chapter_f.slender_hss_flange, **inputs))
    is_deep = axis == "x" and design.shape.properties["H_t"] > design.shape.properties["B"]
    if is_deep and (L_b := unbraced_length(design, bending, "F7.4")) is not None:
        L_p = design.run(chapter_f.hss_yielding_length, M_p=M_p)
        if buckles(design, L_b, L_p):
            inputs = {"L_b": L_b, "L_p": L_p, "C_b": bending.C_b, "M_p": M_p}
            states.append(
                buckling(design, axis, "LTB", chapter_f.hss_lateral_torsional_buckling, **inputs)
            )
    return states


def _round(design: Design, axis: str) -> list[Candidate]:
    start(design, axis, "F8")
    (wall,) = classify_for_flexure(
        design, ("wall", plate("D", "t"), chapter_b.round_hss_in_flexure)
    )
    if wall.category == "slender" and not design.run(
        chapter_e.round_hss_is_covered, lamb=wall.lamb
    ):
        raise NotCoveredError("shape", "D/t of 0.45 E/Fy or more", "more than Section F8")
    states = [plastic(design, axis, chapter_f.plastic_moment, "Eq. F8-1", Z=design[f"Z_{axis}"])]
    if wall.category != "compact":
        is_slender = wall.category == "slender"
        function = chapter_f.slender_round_hss if is_slender else chapter_f.noncompact_round_hss
        states.append(buckling(design, axis, "LB", function, lamb=wall.lamb, S=design[f"S_{axis}"]))
    return states
