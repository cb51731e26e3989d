"""Moments and lengths that may have more to do with sway than the keys say."""

from dataclasses import replace
from typing import Any

from calcreport.inputs.forces import Forces
from calcreport.inputs.framing import Story
from calcreport.inputs.loads import REVERSIBLE, LoadCase, family_of
from calcreport.loads.cases import AXES
from calcreport.loads.demands import REQUIRED_KEYS
from calcreport.loads.loading import Loading
from calcreport.steel.aisc360 import appendix_7
from calcreport.steel.checks.member_check import Finding
from calcreport.steel.design import Design
from calcreport.steel.readings.reading import Reading, with_cases
from calcreport.steel.stability.amplification import (
    UnstableError,
    amplify,
    amplify_forces,
    story_multiplier,
)
from calcreport.steel.stability.lengths import length_keys, stated_factor
from calcreport.steel.stability.story import StoryCombination, combined_story, factor_from_story

_MAY_BE_LATERAL = ("W", "E", "LRFD", "ASD")
_ENDS = ("top", "bottom")
_ASKING_FOR_B1 = ("Cmx", "Cmy", "K1x", "K1y", "amplify")


def moments_from_sway(design: Design) -> Reading | None:
    """A story, or a K over 1, with lateral moments that are not marked as sway."""
    job, member = design.job, design.member
    stories = {axis: story for axis in AXES if (story := _story_of(design, axis))}
    if not (stories and member.amplify) or job.imported.rows:
        return None
    cases, changes = dict(job.cases(design.weight)), dict[str, Any]()
    if not cases and (member.story_x or member.story_y):
        cases = _typed_as_cases(design)
        changes = dict.fromkeys(key for keys in REQUIRED_KEYS.values() for key in keys)
        for axis in (axis for axis in AXES if getattr(member, f"story_{axis}")):
            stories[axis] = changes[f"story_{axis}"] = combined_story(design, axis)
    axes = []
    for axis, story in stories.items():
        moved = {
            name: found for name, case in cases.items() if (found := _swaying(name, case, axis))
        }
        if moved:
            cases |= moved
            changes[f"story_{axis}"] = story
            axes.append(axis)
    if not axes:
        return None
    keys = [f"Mlt{axis}_top and Mlt{axis}_bottom under loads" for axis in axes]
    keys += [f"story_{axis}" for axis in axes if not getattr(member, f"story_{axis}")]
    alone = any(stories[axis].column_alone for axis in axes)
    lead = "Give" if job.cases(design.weight) else "Move every force under loads, and give"
    return Reading(
        with_cases(job, cases).changed(**changes),
        design.shape_as_tabulated,
        f"no moment about {' or '.join(axes)} is a first-order moment from sway",
        f"amplified by B2{' of this column alone' if alone else ''}",
        f"{lead} the sway moments, even if zero, as {', with '.join(keys)}.",
    )


def rows_from_sway(design: Design) -> Reading | None:
    """A first-order force table does not say which of its moments come from sway."""
    job, imported = design.job, design.job.imported
    stories = {axis: story for axis in AXES if (story := _story_of(design, axis))}
    if not (stories and design.member.amplify and any(r.is_first_order for r in imported.rows)):
        return None
    rows, further = [], Finding(0.0, "")
    for row in imported.rows:
        B_1, moments = amplify_forces(design, row, row.P).B_1, dict[str, Any]()
        for axis, story in stories.items():
            M = getattr(row, f"M_{axis}")
            try:
                B_2 = story_multiplier(design, row, axis, story) if M else 1.0
            except UnstableError as error:
                further = max(further, Finding(error.ratio, "instability", is_of_strength=False))
            else:
                moments[f"M_{axis}"] = M * max(B_2 / B_1.get(axis, 1), 1)
        rows.append(row._replace(**moments))
    return Reading(
        replace(job, imported=replace(imported, rows=tuple(rows))),
        design.shape_as_tabulated,
        f"no moment about {' or '.join(stories)} in the first-order force table comes from sway",
        "amplified by B2 of this column alone",
        "Export the forces of a second-order analysis.",
        further,
    )


def first_order_strengths(design: Design) -> Reading | None:
    """Keys for B1 beside strengths that are final suggest that they were meant to be amplified."""
    job, member = design.job, design.member
    own = member.model_fields_set - job.inherited.keys
    asking = [key for key in _ASKING_FOR_B1 if key in own and getattr(member, key)]
    if not (asking and member.amplify):
        return None
    final = [
        d for d in job.demands(design.weight) if isinstance(d, Forces) and not d.is_first_order
    ]
    if not any(forces.P > 0 and (forces.M_x or forces.M_y) for forces in final):
        return None
    rows = tuple(forces._replace(is_first_order=True) for forces in final)
    untyped = job.changed(**dict.fromkeys(key for keys in REQUIRED_KEYS.values() for key in keys))
    return Reading(
        replace(untyped, imported=replace(job.imported, rows=rows)),
        design.shape_as_tabulated,
        "the moments given include second-order effects",
        "amplified by B1",
        f"Remove {' and '.join(asking)}, or give first-order forces under loads.",
    )


def column_of_a_moment_frame(design: Design) -> Reading | None:
    """With B2 over 1.1, Appendix 7.2.3 does not permit the K of 1 that is taken by default."""
    member, factors = design.member, dict[str, float]()
    if member.stability != "effective length" or not member.amplify:
        return None
    for axis in AXES:
        is_stated = any(getattr(member, key) is not None for key in length_keys(axis))
        if is_stated or not getattr(member, f"story_{axis}"):
            continue
        demands = design.job.demands(design.weight)
        swaying = [
            (amplify(design, d), d) for d in demands if isinstance(d, Loading) and d.sway[axis]
        ]
        limit = appendix_7.LARGEST_DRIFT_RATIO_FOR_K_OF_1
        if found := [(a.P_r, d) for a, d in swaying if a.P_r > 0 and a.B_2[axis] > limit]:
            P, loading = max(found, key=lambda pair: pair[0])
            source = StoryCombination.of(loading)
            factors[f"K{axis}"] = max(factor_from_story(design, axis, source, P), 1.0)
    if not factors:
        return None
    return Reading(
        design.job.changed(**factors),
        design.shape_as_tabulated,
        "K = 1 holds, though B2 is over 1.1 (Appendix 7.2.3)",
        f"with {' and '.join(f'{key} = {K:.2f}' for key, K in factors.items())} from the story",
        f'Give {" and ".join(factors)}, or stability = "direct analysis".',
    )


def _story_of(design: Design, axis: str) -> Story | None:
    """With no story given, a column that sways stands for it."""
    member = design.member
    if story := getattr(member, f"story_{axis}"):
        return story
    frame = getattr(member, f"frame_{axis}")
    sways = frame.sway if frame else stated_factor(member, axis) > 1 + 1e-9
    is_permitted = member.stability == "effective length"
    return Story(column_alone=True) if sways and is_permitted else None


def _typed_as_cases(design: Design) -> dict[str, LoadCase]:
    """Each moment is taken as uniform, which keeps Cb and Cm at 1."""
    cases = {}
    for method in design.job.methods:
        P, M_x, M_y = (getattr(design.member, key) for key in REQUIRED_KEYS[method][:3])
        moments = {f"M{axis}_{end}": M for axis, M in (("x", M_x), ("y", M_y)) for end in _ENDS}
        cases[method] = LoadCase().model_copy(update={"P": P, **moments})
    return cases


def _swaying(name: str, case: LoadCase, axis: str) -> LoadCase | None:
    """The case with its end moments marked as sway, if they may be and none is so marked."""
    braced, sway = ([getattr(case, f"{M}{axis}_{end}") for end in _ENDS] for M in ("M", "Mlt"))
    family = family_of(name)
    if family not in _MAY_BE_LATERAL or not any(braced) or any(M is not None for M in sway):
        return None
    changes = {f"Mlt{axis}_{end}": M for end, M in zip(_ENDS, braced, strict=True)}
    changes |= {
        f"M{axis}_{end}": None if M is None else 0 * M for end, M in zip(_ENDS, braced, strict=True)
    }
    if family in REVERSIBLE and case.Plt is None:
        changes |= {"Plt": case.P, "P": None}
    return case.model_copy(update=changes)
