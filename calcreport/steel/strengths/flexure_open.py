"""I-shapes and channels in flexure (Sections F2, F3 and F6), or the way to F4 and F5."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_b, chapter_f
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.built_up import FLANGES, is_singly_symmetric_i, welded_moduli
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths import elements, flexure_girders
from calcreport.steel.strengths.limit_states import (
    Bending,
    buckles,
    buckling,
    plastic,
    start,
    unbraced_length,
)
from calcreport.working.pads.pad import Candidate
from calcreport.working.record.entries import Entry, Step

_FAR_ABOVE = 1.3  # times Mp


def limit_states(design: Design, bending: Bending) -> list[Candidate]:
    if bending.axis == "y":
        return _minor_axis(design)
    # The classes decide which section the heading cites.
    with design.pad.cells() as classification:
        if is_singly_symmetric_i(design):
            girder: flexure_girders.Girder | None = design.once(
                flexure_girders.with_unequal_flanges, bending.flange
            )
        else:
            flange, web = design.once(_classified)
            if web.category == "compact":
                girder = None
            else:
                girder = design.once(flexure_girders.with_equal_flanges, flange, web)
    start(design, "x", girder.section if girder else "F2, F3")
    design.pad.add(*classification)
    if girder:
        return flexure_girders.limit_states(design, bending, girder)
    return _compact_web(design, bending, flange)


def _compact_web(design: Design, bending: Bending, flange: elements.Slenderness) -> list[Candidate]:
    states = [plastic(design, "x", chapter_f.plastic_moment, "Eq. F2-1", Z=design["Z_x"])]
    M_p = states[0].value

    def without_lengths(entries: list[Entry]) -> list[Entry] | None:
        """Where buckling is far from governing, the comparisons give Lp and Lr."""
        if states[-1].value <= _FAR_ABOVE * M_p:
            return None
        return [e for e in entries if not isinstance(e, Step) or e.name.startswith(("M_n", "F_cr"))]

    if (L_b := unbraced_length(design, bending, "F2.2")) is not None:
        with design.pad.briefly(without_lengths):
            L_p = design.run(chapter_f.yielding_length)
            if buckles(design, L_b, L_p):
                is_channel = design.kind is ShapeKind.CHANNEL
                c = design.run(chapter_f.channel_coefficient) if is_channel else 1
                inputs = {"L_b": L_b, "L_p": L_p, "C_b": bending.C_b, "M_p": M_p, "c": c}
                function = chapter_f.lateral_torsional_buckling
                states.append(buckling(design, "x", "LTB", function, **inputs))
    if flange.category == "noncompact":
        inputs = {"M_p": M_p, "S": design["S_x"], **vars(flange)}
        states.append(
            buckling(design, "x", "FLB", chapter_f.noncompact_flange, "Eq. F3-1", **inputs)
        )
    elif flange.category == "slender":
        k_c = design.once(elements.flange_coefficient)
        states.append(
            buckling(design, "x", "FLB", chapter_f.slender_flange, k_c=k_c, lamb=flange.lamb)
        )
    return states


def _welded_properties(design: Design) -> None:
    if design.kind is ShapeKind.WELDED_I:
        design.once(welded_moduli)
        design.known["k_c"] = design.once(elements.flange_coefficient)


def _classified(design: Design) -> tuple[elements.Slenderness, elements.Slenderness]:
    """The flange and the web."""
    _welded_properties(design)
    is_welded = design.kind is ShapeKind.WELDED_I
    limits = (
        chapter_b.built_up_flange_in_flexure if is_welded else chapter_b.rolled_flange_in_flexure
    )
    flange, web = elements.classify_for_flexure(
        design,
        ("flange", elements.flange_of(design.shape), limits),
        ("web", elements.web_of(design.shape), chapter_b.web_in_flexure),
    )
    if design.kind is ShapeKind.CHANNEL and {flange.category, web.category} != {"compact"}:
        raise NotCoveredError("shape", "a channel that is not compact", "more than Section F2")
    return flange, web


def _minor_axis(design: Design) -> list[Candidate]:
    start(design, "y", "F6")
    ratio = elements.flange_of(design.shape)
    if is_singly_symmetric_i(design):
        design.known["S_y"], design.known["Z_y"] = design.run(geometry.minor_moduli)
        design.pad.note("The more slender flange is taken for both.")
        ratio = elements.half_flange(
            *max(FLANGES.values(), key=lambda s: design[s[0]] / design[s[1]])
        )
    else:
        _welded_properties(design)
    (flange,) = elements.classify_for_flexure(
        design, ("flange", ratio, chapter_b.minor_axis_flange_in_flexure)
    )
    states = [plastic(design, "y", chapter_f.minor_axis_plastic_moment)]
    if flange.category == "noncompact":
        inputs = {"M_p": states[0].value, "S": design["S_y"], **vars(flange)}
        states.append(
            buckling(design, "y", "FLB", chapter_f.noncompact_flange, "Eq. F6-2", **inputs)
        )
    elif flange.category == "slender":
        states.append(
            buckling(design, "y", "FLB", chapter_f.slender_minor_axis_flange, lamb=flange.lamb)
        )
    return states
