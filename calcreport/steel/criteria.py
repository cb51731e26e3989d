"""What the steel checks assume, and what they leave to the engineer."""

from collections.abc import Collection, Iterable, Sequence

from calcreport.results.model import MemberResult
from calcreport.steel.checks import CHECKS
from calcreport.steel.design import E_KSI, G_KSI, Design
from calcreport.steel.editions import EDITIONS, LATEST
from calcreport.steel.shapes import DATABASE
from calcreport.steel.slack import axial_force
from calcreport.working.pads.printed import quantity
from calcreport.working.record.prose import Prose, Strong, prose

_FORCE_OF = {
    **{"compression": "P", "tension": "P", "flexure_x": "M_x", "flexure_y": "M_y"},
    **{"shear": "V_x", "shear_minor": "V_y"},
}


def references_for(load_standard: str, *others: str) -> tuple[str, ...]:
    """`load_standard` is empty where its combinations are not used."""
    combinations = (f"{load_standard}, load combinations",) if load_standard else ()
    return LATEST.title, DATABASE, *others, *combinations


def assumptions_for(results: Sequence[MemberResult]) -> tuple[Prose, ...]:
    titles = {edition.title for edition in EDITIONS.values()}
    if not any(titles.intersection(result.references) for result in results):
        return ()
    E, G = quantity(E_KSI, "ksi"), quantity(G_KSI, "ksi")
    return (
        prose("Steel has `E` = ", E, " and `G` = ", G, "."),
        prose(
            "Members are straight and prismatic. Loads and braces act at the shear center, unless "
            "a sheet gives an offset."
        ),
        prose(
            "Axial force is positive in compression. End moments are ordinates of the moment "
            "diagram, so equal signs mean single curvature. Unless its sheet gives other "
            "supports, a member is a simple span, to which any end moments are added."
        ),
        prose(
            "Required strengths that are given (`P_u`, `M_u`, `P_a`, `M_a`) are final: they are "
            "not amplified again."
        ),
        prose("A member's own weight is included only where its sheet says so."),
    )


def scope_of(
    design: Design, strengths: Collection[str], neglected: Collection[str]
) -> tuple[Prose, ...]:
    """What was and was not checked. `neglected` names forces of the member's table."""
    silent = [check for check in CHECKS if not check.says_what_is_omitted]
    labels = (pair for check in silent for pair in check.strengths.items())
    if "flexure_w" in strengths:  # an angle's principal axes stand for both
        strengths = {*strengths, "flexure_x", "flexure_y"}
    left_out: dict[str, list[str]] = {}
    for name, label in labels:
        if name not in strengths:
            left_out.setdefault(_why_not(design, name, neglected), []).append(label.lower())
    omitted = [f"{', '.join(names)} ({reason})" for reason, names in left_out.items()]
    omitted += [words for check in CHECKS for words in check.omitted(design, strengths)]
    return (scope_paragraph(design.limit_states, omitted),)


def _why_not(design: Design, strength: str, neglected: Collection[str]) -> str:
    force, rows = _FORCE_OF.get(strength), design.job.imported.rows
    may_slacken = strength == "compression" and design.member.tension_only
    if may_slacken and any(axial_force(demand) > 0 for demand in design.demands):
        return "it goes slack"
    sign = 1 if strength == "compression" else -1
    if force in neglected and (force != "P" or any(sign * row.P > 0 for row in rows)):
        return "neglected by axial_only" if design.member.axial_only else "neglected as a trace"
    return "no such demand is given"


def scope_paragraph(checked: Iterable[str], omitted: Iterable[str]) -> Prose:
    done, left = "; ".join(checked) or "nothing", "; ".join(omitted)
    return prose(Strong("Checked:"), f" {done}. ", Strong("Not checked:"), f" {left}.")
