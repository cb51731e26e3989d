"""Defaults, force tables and combinations that may not be what the project takes them for."""

from contextlib import suppress
from dataclasses import replace

from pydantic import ValidationError

from calcreport.base.suggestions import listed
from calcreport.inputs.loads import REVERSIBLE, OwnCombinations, family_of, is_case, looks_allowable
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import added
from calcreport.loads.demands import REQUIRED_KEYS, TORQUE_KEY
from calcreport.steel.checks.member_check import Finding
from calcreport.steel.design import Design
from calcreport.steel.phrases import length_text
from calcreport.steel.readings.reading import Reading, with_cases
from calcreport.steel.screening import largest_ratio
from calcreport.steel.shapes import TUBES
from calcreport.steel.stability.table_gradient import takes_gradient
from calcreport.steel.strengths.rough import torsion_share
from calcreport.steel.traces import neglected, torsion_is_trace
from calcreport.working.pads.scratch import in_kip_inches

_ROUNDING, _FREE_END = 1.01, 0.02
_ALONG_THE_MEMBER = ("length", "Lcx", "Lcy", "Lcz", "Lb", "Lb_negative")


def rest_of_defaults(design: Design) -> Reading | None:
    """A member's table replaces the default one whole, where it may be meant to change one key."""
    merged, lost = {}, list[str]()
    for key, table, missing in design.job.inherited.replaced:
        with suppress(ValidationError):
            merged[key] = getattr(SteelMember.model_validate({"id": "-", key: table}), key)
            lost += (f"{key}.{inner}" for inner in missing)
    if not merged:
        return None
    return Reading(
        design.job.changed(**merged),
        design.shape_as_tabulated,
        f"the default {listed(lost)} is not meant for this member",
        "with it",
        f"A member's {listed(list(merged))} replaces the default one whole, so give it in full.",
    )


def plain_with_numbered(design: Design) -> Reading | None:
    """S beside S1 is one more choice, though S1 may be a drift, or come from another roof."""
    cases = dict(design.job.cases(design.weight))
    numbered = [case for case in cases if case != family_of(case) and family_of(case) in cases]
    if not numbered:
        return None
    for n, case in enumerate(numbered):
        plain, own = cases[family_of(case)], cases[case]
        cases[case] = added(own, plain)
        if family_of(case) in REVERSIBLE:
            cases[f"{family_of(case)}{1000 + n}"] = added(own, plain, -1)
    plain_names = listed(list(dict.fromkeys(map(family_of, numbered))))
    return Reading(
        with_cases(design.job, cases),
        design.shape_as_tabulated,
        f"{plain_names} never acts together with {listed(numbered)}",
        "added to each",
        "Number every such case, and give each all that acts with it.",
    )


def length_in_table(design: Design) -> float | None:
    """In inches, where the force table has stations beyond the member's length."""
    farthest, L = design.job.imported.farthest_station, in_kip_inches(design.member.length)
    return farthest if farthest and L and farthest > _ROUNDING * L else None


def longer_member(design: Design) -> Reading | None:
    member = design.member
    if (farthest := length_in_table(design)) is None:
        return None
    L = in_kip_inches(member.length)
    # A shorter length is a spacing of braces, and is kept.
    longer = {
        key: value * (farthest / L)
        for key in _ALONG_THE_MEMBER
        if in_kip_inches(value := getattr(member, key)) >= L * (1 - 1e-9)
    }
    return Reading(
        design.job.changed(**longer),
        design.shape_as_tabulated,
        f"the member is {length_text(design, L)} long",
        f"at the {length_text(design, farthest)} that its stations reach in the force table",
        "Check length, and the unit of the stations.",
    )


def neglected_moments(design: Design) -> Reading | None:
    """Those that `axial_only` drops, and traces that no clause here can add to the ratio."""
    is_declared, found = design.member.axial_only, neglected(design)
    unchecked = [each for each in found.values() if not each.is_checkable]
    if not ((found or design.job.imported.largest["T"]) if is_declared else unchecked):
        return None
    torsion = _torsion_share(design) if is_declared else 0.0
    is_estimated, further = unchecked or (torsion and design.kind not in TUBES), 0.0
    if is_estimated:
        shares = torsion + sum(each.share for name, each in found.items() if name[0] != "V")
        shears = (torsion + each.share for name, each in found.items() if name[0] == "V")
        further = max([largest_ratio(design).ratio + shares, *shears])
    forces = "forces other than P" if torsion else "traces" if "P" in found else "moments"
    return Reading(
        design.job if unchecked else design.job.changed(axial_only=False),
        design.shape_as_tabulated,
        f"the {forces} in the force table do not act on it",
        "with their share of its strength added" if is_estimated else "with them",
        "Remove axial_only, or release its ends in the model." if is_declared else "Check them.",
        Finding(further, "interaction"),
    )


def unchecked_torsion(design: Design) -> Reading | None:
    """Section H3.3 is not covered, so an estimate tells whether a table's torque could fail it."""
    if design.kind in TUBES or design.member.axial_only or not (share := _torsion_share(design)):
        return None
    return Reading(
        design.job,
        design.shape_as_tabulated,
        "something else takes the torsion in the force table",
        "with a rough share of its strength added for it",
        "Check it by Section H3.3, or release it in the model.",
        Finding(largest_ratio(design).ratio + share, "interaction"),
    )


def _torsion_share(design: Design) -> float:
    largest = design.job.imported.largest
    if not largest["T"] or torsion_is_trace(design):
        return 0.0
    return torsion_share(design, largest["T"], largest["M_x"])


def cantilever_in_table(design: Design) -> Reading | None:
    """A pinned end and a free one have the same moments, but not the same Cb."""
    job, member = design.job, design.member
    located = [row for row in job.imported.rows if takes_gradient(design, row)]
    if not located or member.supports or member.ends_x:
        return None
    places = [row.distance or 0.0 for row in located]
    ends = [
        max(abs(row.M_x) for row, x in zip(located, places, strict=True) if x == end)
        for end in (min(places), max(places))
    ]
    if not min(ends) <= _FREE_END * max(ends) or max(ends) < job.imported.largest["M_x"]:
        return None
    return Reading(
        job.changed(Cb=1.0),
        design.shape_as_tabulated,
        "the end that has no moment is braced",
        "as a cantilever, with Cb = 1.0",
        "Give supports, ends_x or Cb.",
    )


def service_rows(design: Design) -> Reading | None:
    job, imported = design.job, design.job.imported
    names = imported.other_method_names
    if not names:
        return None
    rows = tuple(row._replace(method="ASD") if row.label in names else row for row in imported.rows)
    job = job.changed(method="both", combinations=job.combinations)
    return Reading(
        replace(job, imported=replace(imported, rows=rows)),
        design.shape_as_tabulated,
        f"the forces of {listed(names, 3)} are factored for LRFD",
        "as the service loads that the name suggests, checked by ASD",
        'Set method = "ASD", or list the LRFD combinations in forces_combinations.',
    )


def service_combinations(design: Design) -> Reading | None:
    job = design.job
    if isinstance(job.combinations, str) or job.methods != ("LRFD",):
        return None
    own = dict(job.combinations.by_method).get("LRFD")
    if not (own and looks_allowable(own) and any(map(is_case, job.cases(design.weight)))):
        return None
    typed = dict.fromkeys((*REQUIRED_KEYS["LRFD"], TORQUE_KEY["LRFD"]))
    return Reading(
        job.changed(method="ASD", combinations=OwnCombinations((("ASD", own),)), **typed),
        design.shape_as_tabulated,
        "the load cases are factored already, since no LRFD combination has a factor over 1",
        "as service loads, checked by ASD",
        'Set method = "ASD", or give factored loads as loads.LRFD.',
    )
