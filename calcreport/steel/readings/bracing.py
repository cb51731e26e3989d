"""Braces that may not hold all that they are taken to hold."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from calcreport.inputs.forces import Forces
from calcreport.loads.demands import REQUIRED_KEYS, Demand
from calcreport.loads.stations import quarter_point_moments
from calcreport.loads.supports import has_free_end, supports_of
from calcreport.steel.aisc360 import chapter_f
from calcreport.steel.checks.outcomes import all_outcomes
from calcreport.steel.design import Design
from calcreport.steel.editions import LATEST
from calcreport.steel.job import Job
from calcreport.steel.phrases import length_text
from calcreport.steel.readings.reading import Reading
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.shapes import TUBES, ShapeKind
from calcreport.steel.stability.lengths import effective_length, torsional_length
from calcreport.steel.stability.segments import flanges_differ, longest_segment
from calcreport.steel.strengths.offset_braces import is_doubly_symmetric_i
from calcreport.working.pads.printed import from_kip_inches
from calcreport.working.pads.scratch import ScratchPad, in_kip_inches, last_true

_LONGEST = 1200  # inches: the search for a length at which a member with none given fails
_TRACE = 1e-6  # kip-inches
_FREE_END = 0.02  # of the largest moment: less than this is none


def unbraced_bottom_flange(design: Design) -> Reading | None:
    """Lb is taken for both flanges, though a deck or a girt holds only one."""
    job, member = design.job, design.member
    if member.Lb is None or flanges_differ(member):
        return None
    hogging = _hogging(design)
    if hogging is None:
        return None
    if member.Cb != 1:  # a given Cb is that of the braced flange's segments
        hogging = hogging.changed(Cb=None)
    assumed, remedy = "the bottom flange is braced as the top is", "Give Lb_negative."
    L_b = longest_segment(Design(job.changed(Lb=None), design.shape, ScratchPad())).L_b
    L_b = L_b or max(in_kip_inches(member.Lcx), in_kip_inches(member.Lcy))
    if not L_b:
        is_one_segment = member.Lb and not job.imported.rows  # typed with its own moment
        L_b = 0 if is_one_segment else _length_that_fails(design, hogging)
    if L_b <= in_kip_inches(member.Lb) * (1 + 1e-9):
        return None
    unbraced = _unbraced(hogging, L_b)
    if job.imported.rows:
        is_whole = L_b == in_kip_inches(member.length) and not has_free_end(member, "x")
        rows = _negative_rows(job.imported.by_combination.values(), L_b if is_whole else None)
        unbraced = replace(unbraced, imported=replace(job.imported, rows=rows))
    otherwise = f"unbraced for {length_text(design, L_b)}"
    return Reading(unbraced, design.shape_as_tabulated, assumed, otherwise, remedy)


def free_to_twist(design: Design) -> Reading | None:
    """A Ky under 1, or an Lcy under Lcx, may stand for braces that do not stop twist."""
    member = design.member
    if member.Lcz is not None or member.Kz is not None or member.braces_stop_twist:
        return None
    if design.kind in (*TUBES, ShapeKind.ANGLE):
        return None
    if member.length is None:
        is_shorter = member.Lcy is not None and member.Lcx is not None and member.Lcy < member.Lcx
        whole = member.Lcx
    else:
        is_shorter, whole = (member.Ky or 1) < 1 and not member.braces_y, member.length
    if not is_shorter:
        return None
    return Reading(
        design.job.changed(Lcz=whole),
        design.shape_as_tabulated,
        "twist is restrained wherever the y axis is",
        f"free to twist over {length_text(design, in_kip_inches(whole))}",
        "Give Lcz.",
    )


def braces_on_a_flange(design: Design) -> Reading | None:
    """Girts and purlins hold one flange, and the column twists about them."""
    member = design.member
    if member.brace_offset_y is not None or member.brace_offset_x or member.braces_stop_twist:
        return None
    if not is_doubly_symmetric_i(design) or not (
        member.braces_y or member.Lcy is not None or member.Ky
    ):
        return None
    pushed = next((outcome for outcome in design.once(all_outcomes) if outcome.P > 0), None)
    if pushed is None:
        return None
    load = (pushed.demand.method, pushed.P)
    if torsional_length(design, load)[0] <= effective_length(design, "y", load) * (1 + 1e-9):
        return None
    job, otherwise = design.job.changed(brace_offset_y="flange"), "on a flange, as girts do"
    if design.edition.is_2016:  # which leaves this to an analysis
        job = replace(job, settings=job.settings.model_copy(update={"specification": LATEST.name}))
        otherwise += ", by the equation of the 2022 edition"
    return Reading(
        job,
        design.shape_as_tabulated,
        "the braces about y act at the shear center",
        otherwise,
        "Give brace_offset_y.",
    )


def _hogging(design: Design) -> Job | None:
    """The job with its moments signed, or None if none is negative."""
    job, member = design.job, design.member
    if not supports_of(member, "x").is_simple:  # a typed moment may be that at the support
        keys = (REQUIRED_KEYS[method][1] for method in job.methods)
        job = job.changed(**{key: -abs(M) for key in keys if (M := getattr(member, key))})
    return job if any(map(_hogs, job.demands(design.weight))) else None


def _negative_rows(combinations: Iterable[Sequence[Forces]], L: float | None) -> tuple[Forces, ...]:
    """`L` is given where the whole length is one segment, so that the stations can give Cb."""
    negative: list[Forces] = []
    for own in combinations:
        if hogging := list(filter(_hogs, own)):
            C_b = _gradient_factor(own, L) if L else 1.0
            negative += (row._replace(C_b=C_b) for row in hogging)
    return tuple(negative)


def _gradient_factor(rows: Sequence[Forces], L: float) -> float:
    if (moments := quarter_point_moments(rows, L)) is None:
        return 1.0
    first, *within, last = map(abs, moments)
    M_max = max(*within, *(abs(row.M_x) for row in rows))
    never_sags = max(moments) <= _FREE_END * M_max
    if never_sags and min(first, last) <= _FREE_END * M_max <= max(first, last):
        return 1.0  # it may be a cantilever
    return chapter_f.moment_gradient_factor.plain(M_max, *within)


def _hogs(demand: Demand) -> bool:
    if isinstance(demand, Forces):
        return demand.M_x < -_TRACE
    beam = demand.first_order["x"]
    return bool(beam) and any(M < -_TRACE for _, M in beam.turning_points(0, beam.length))


def _unbraced(job: Job, L_b: float) -> Job:
    return job.changed(Lb_negative=from_kip_inches(L_b, "ft"))


def _length_that_fails(design: Design, job: Job) -> float:
    """The next whole foot beyond the longest that passes, or 0 if all do."""

    def passes(L_b: float) -> bool:
        trial = design_of(_unbraced(job, L_b), design.shape_as_tabulated)
        return largest_ratio(trial, give_up_above=1).ratio <= 1

    return 0 if passes(_LONGEST) else 12 * (last_true(passes, 0, _LONGEST) // 12 + 1)
