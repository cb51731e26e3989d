"""Stiffeners, panels and unequal flanges that the keys leave open."""

from calcreport.loads.demands import REQUIRED_KEYS, shear_forces
from calcreport.loads.supports import supports_of
from calcreport.steel.checks.member_check import is_typed
from calcreport.steel.design import Design
from calcreport.steel.readings.reading import Reading
from calcreport.steel.sections.built_up import is_singly_symmetric_i
from calcreport.steel.strengths.web_panels import has_panels


def moment_at_a_support(design: Design) -> Reading | None:
    """A typed moment is often a magnitude."""
    member = design.member
    if not is_singly_symmetric_i(design) or supports_of(member, "x").is_simple:
        return None
    keys = (REQUIRED_KEYS[method][1] for method in design.job.methods)
    hogging = {key: -M for key in keys if (M := getattr(member, key)) and M.magnitude > 0}
    if not hogging:
        return None
    return Reading(
        design.job.changed(**hogging),
        design.shape_as_tabulated,
        "the moment compresses the top flange",
        "with the bottom flange in compression",
        "Give a negative moment, or loads.",
    )


def shear_in_an_end_panel(design: Design) -> Reading | None:
    member = design.member
    if not member.tension_field or member.end_panel or member.end_stiffener:
        return None
    if not has_panels(design) or not any(is_typed(d) and shear_forces(d) for d in design.demands):
        return None
    return Reading(
        design.job.changed(end_panel=member.stiffener_spacing),
        design.shape_as_tabulated,
        "the shear is that of an interior panel",
        "in an end panel as long, with no tension field",
        "Give end_panel, or loads.",
    )


def without_stiffeners(design: Design) -> Reading | None:
    member = design.member
    if member.stiffeners or not (member.stiffener_spacing or member.end_panel):
        return None
    return Reading(
        design.job.changed(stiffener_spacing=None, end_panel=None),
        design.shape_as_tabulated,
        "the transverse stiffeners satisfy Section G2.4",
        "without them",
        "Give stiffeners.",
    )
