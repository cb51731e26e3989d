"""A K of 2 or more is the usual way to type a post, whose moments are not a simple span's."""

from typing import Any

from calcreport.inputs.loads import LoadCase
from calcreport.inputs.members import SteelMember
from calcreport.loads import statics
from calcreport.loads.cases import AXES, Cases, MemberLoads, is_loaded_between_ends, listed
from calcreport.loads.combinations import Combination
from calcreport.loads.demands import service_loadings
from calcreport.loads.loading import Loading
from calcreport.loads.supports import end_supports, supports_of
from calcreport.steel.checks.member_check import Finding
from calcreport.steel.design import OTHER_AXIS, Design
from calcreport.steel.readings.reading import Reading, with_cases
from calcreport.steel.stability.lengths import length_keys, stated_factor
from calcreport.working.pads.printed import from_kip_inches
from calcreport.working.pads.scratch import in_kip_inches

_LEAST_K = 2 * (1 - 1e-9)


def cantilever(design: Design) -> Reading | None:
    member = design.member
    axes = [axis for axis in AXES if _may_be_free(member, axis) and not member.supports]
    cases = design.job.cases(design.weight) if axes else {}
    changes: dict[str, Any] = {}
    remedies, fixed = [], dict(cases)
    for axis in axes:
        spans = {name: case for name, case in fixed.items() if _lacks_base_moment(case, axis)}
        fixed |= {name: _fixed_at_bottom(member, case, axis) for name, case in spans.items()}
        remedies += [f"M{axis}_bottom"] if spans else []
        is_bent = spans or _has_base_moment(member, cases, axis)
        if is_bent and axis == "x" and member.Cb is None:
            changes["Cb"] = 1.0  # Section F1
            remedies.append("Cb")
        is_unamplified = not getattr(member, f"story_{axis}") and not getattr(member, f"K1{axis}")
        if is_bent and is_unamplified:  # all its moment comes with sway
            K = max(stated_factor(member, each) for each in AXES)
            changes |= {f"K1{axis}": stated_factor(member, axis) or K, f"Cm{axis}": 1.0}
            remedies += [f"story_{axis}"] if _is_compressed(cases) else []
    if not remedies:
        return None
    job = with_cases(design.job, fixed).changed(**changes)
    return Reading(
        job,
        design.shape_as_tabulated,
        "the member is supported at both ends",
        "as a cantilever, which a K of 2 or more may mean",
        f"Give supports; or {' and '.join(remedies)}; or the required strengths.",
        Finding(_tip_deflection_ratio(design, fixed, axes) if fixed != cases else 0.0, "tip"),
    )


def loaded_at_its_top(design: Design) -> Reading | None:
    """A post's tip load goes straight into the support that a simple span has there."""
    member, changes = design.member, dict[str, Any]()
    cases = design.job.cases(design.weight).values()
    for axis in AXES:
        points = (point for case in cases for point in listed(case, "points", axis) if point.P)
        supports = supports_of(member, axis)
        is_at_top = any(supports.place(in_kip_inches(p.at)) == supports.length for p in points)
        if (
            is_at_top
            and not member.supports
            and not getattr(member, f"ends_{axis}")
            and not _may_be_free(member, axis)
        ):
            changes |= dict.fromkeys(length_keys(axis)) | {f"ends_{axis}": "fixed-free"}
    if not changes:
        return None
    return Reading(
        design.job.changed(**changes),
        design.shape_as_tabulated,
        "the load at its top or right end goes straight into a support there",
        "as a cantilever",
        "Give supports.",
    )


def free_about_both_axes(design: Design) -> Reading | None:
    """A free top is stated about one axis, and nothing about the other."""
    member = design.member
    for axis, other in OTHER_AXIS.items():
        is_unstated = not any(
            getattr(member, key) is not None for key in (*length_keys(other), f"braces_{other}")
        )
        if getattr(member, f"ends_{axis}") == "fixed-free" and is_unstated:
            return Reading(
                design.job.changed(**{f"K{other}": stated_factor(member, axis)}),
                design.shape_as_tabulated,
                f"the top is held against buckling about {other}",
                "free about both axes",
                f"Give ends_{other}.",
            )
    return None


def _may_be_free(member: SteelMember, axis: str) -> bool:
    """With nothing stated about this axis, the other axis speaks for it."""
    if getattr(member, f"frame_{axis}") or getattr(member, f"braces_{axis}"):
        return False
    K = stated_factor(member, axis) or stated_factor(member, OTHER_AXIS[axis])
    return K >= _LEAST_K and getattr(member, f"ends_{axis}") not in ("fixed-free", "pinned-guided")


def _lacks_base_moment(case: LoadCase, axis: str) -> bool:
    return is_loaded_between_ends(case, axis) and getattr(case, f"M{axis}_bottom") is None


def _has_base_moment(member: SteelMember, cases: Cases, axis: str) -> bool:
    """Moments that are largest at the top of a story's column are those of a frame."""
    bottom, top = (
        max(
            (
                abs(in_kip_inches(getattr(case, f"{kind}{axis}_{end}")))
                for case in cases.values()
                for kind in ("M", "Mlt")
            ),
            default=0,
        )
        for end in ("bottom", "top")
    )
    return bool(bottom or top) and not (getattr(member, f"story_{axis}") and top > bottom)


def _is_compressed(cases: Cases) -> bool:
    return any(case.P or case.Plt for case in cases.values())


def _fixed_at_bottom(member: SteelMember, case: LoadCase, axis: str) -> LoadCase:
    """The moment that leaves the top with no reaction makes a simple span a cantilever."""
    beam = Loading(Combination.of_one_case("D"), _on_simple_span(member, {"D": case})).braced[axis]
    M = beam.ends[0] - beam.reactions[1][0] * beam.length
    return case.model_copy(update={f"M{axis}_bottom": from_kip_inches(M, "kip*ft")})


def _on_simple_span(member: SteelMember, cases: Cases) -> MemberLoads:
    return MemberLoads(cases, dict.fromkeys(AXES, end_supports(in_kip_inches(member.length))))


def _tip_deflection_ratio(design: Design, cases: Cases, axes: list[str]) -> float:
    """The tip moves by L times the slope at the base of the chord. Its limit is 2L/n."""
    L, ratios = in_kip_inches(design.member.length), [0.0]
    limits, loads = design.member.deflection, _on_simple_span(design.member, cases)
    for kind, limit in limits.given.items() if limits else ():
        is_length = hasattr(limit, "units")
        most = in_kip_inches(limit) if is_length else statics.tip_deflection_limit.plain(L, limit)
        for loading in service_loadings(loads, kind, limits.wind_factor if limits else 1):
            for axis in axes:
                slope, _ = loading.braced[axis].spans[0].end_rotations
                ratios.append(abs(slope) * L / (design["E"] * design[f"I_{axis}"]) / most)
    return max(ratios)
