"""Axial force and bending under one demand, on plain numbers: the worst place, and its ratio."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from calcreport.inputs.forces import CLEAR_RATIO, Forces
from calcreport.loads.beam import Beam
from calcreport.loads.cases import AXES
from calcreport.loads.demands import Demand, combination_label
from calcreport.loads.loading import Loading
from calcreport.steel.checks.angle_places import angle_places, is_bent_angle
from calcreport.steel.checks.member_check import worst_of_each_method
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import FLANGES, is_singly_symmetric_i
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.slack import axial_force, carried_force
from calcreport.steel.stability.amplification import (
    UnstableError,
    amplified_beam,
    amplify,
    amplify_forces,
)
from calcreport.steel.stability.segments import (
    Segment,
    flange_signs,
    flanges_differ,
    longest_segment,
    unbraced_segments,
)
from calcreport.steel.stability.table_gradient import segments_of, takes_gradient
from calcreport.steel.strengths.interaction import Place, angle_ratio, capacities, combined_ratio
from calcreport.steel.traces import counted
from calcreport.working.measures.quantities import Value

_MOST_IMPORTED_ROWS = 20
_STEMS = ("tension", "compression")
_WITH_STEMS = (ShapeKind.TEE, ShapeKind.DOUBLE_ANGLE)


class Outcome(NamedTuple):
    """One demand at its worst place. The forces are second-order, in kips and inches."""

    demand: Demand
    place: Place
    P: float
    M_x: float
    M_y: float
    ratio: float
    terms: dict[str, float]  # axial, major and minor
    is_unstable: bool = False
    B_2: float = 1.0  # the larger of the two axes'


def loaded_outcomes(trial: Design) -> list[Outcome]:
    return [o for o in trial.once(all_outcomes) if o.P or o.M_x or o.M_y or o.is_unstable]


def all_outcomes(trial: Design) -> list[Outcome]:
    return [screen(trial, demand) for demand in trial.demands]


def controlling_outcomes(trial: Design) -> list[Outcome]:
    return worst_of_each_method(loaded_outcomes(trial), lambda o: (o.demand.method, o.ratio))


def worst_places(outcomes: Sequence[Outcome]) -> tuple[list[Outcome], int]:
    """Each combination at its worst place, and their number. Of a force table's, the worst few."""
    worst: dict[tuple[str, str], Outcome] = {}
    for outcome in outcomes:
        key = (outcome.demand.method, combination_label(outcome.demand))
        if key not in worst or outcome.ratio > worst[key].ratio:
            worst[key] = outcome
    listed = list(worst.values())
    if len(listed) > _MOST_IMPORTED_ROWS and isinstance(listed[-1].demand, Forces):
        listed = sorted(listed, key=lambda outcome: -outcome.ratio)[:_MOST_IMPORTED_ROWS]
    return listed, len(worst)


def screen(design: Design, demand: Demand) -> Outcome:
    """Near the limit a trace could decide the verdict, so there it is counted."""
    if not isinstance(demand, Forces):
        return _screen(design, demand)
    outcome = _screen(design, row := counted(design, demand))
    if outcome.ratio > CLEAR_RATIO and row is not demand:
        whole = _screen(design, counted(design, demand, every_checkable=True))
        return whole if whole.ratio > outcome.ratio else outcome
    return outcome


def _screen(design: Design, demand: Demand) -> Outcome:
    P = carried_force(design, axial_force(demand)) if design.kind is ShapeKind.ANGLE else 0.0
    try:
        if is_bent_angle(design, demand, P):
            outcomes = [_of_angle(design, demand, P, *at) for at in angle_places(design, demand, P)]
        elif isinstance(demand, Forces):
            outcomes = _at_station(design, demand)
        else:
            outcomes = list(_along_member(design, demand))
    except UnstableError as error:
        P = carried_force(design, axial_force(demand))
        axial = _outcome(design, demand, Place(design.once(longest_segment)), P, 0, 0)
        return axial._replace(ratio=max(error.ratio, axial.ratio, 1 + 1e-12), is_unstable=True)
    return (
        max(outcomes, key=lambda outcome: round(outcome.ratio, 12)) if outcomes[1:] else outcomes[0]
    )


def by_check(P: Value, M_x: Value, M_y: Value) -> dict[str, Value]:
    return {"compression": P, "tension": -P, "flexure_x": M_x, "flexure_y": M_y}


def _outcome(
    design: Design, demand: Demand, place: Place, P: float, M_x: float, M_y: float, B_2: float = 1.0
) -> Outcome:
    strengths = capacities(design, demand, place, P, M_x, M_y)
    ratio, terms = combined_ratio(design, demand.method, by_check(P, abs(M_x), abs(M_y)), strengths)
    return Outcome(demand, place, P, M_x, M_y, ratio, terms, B_2=B_2)


def _of_angle(
    design: Design, demand: Demand, P: float, place: Place, M_x: float, M_y: float
) -> Outcome:
    """Its moments are first-order, since B1 belongs to the principal axes."""
    assert place.lie is not None
    strengths = capacities(design, demand, place, P, M_x, M_y)
    moments = {axis: ("", M) for axis, M in zip(AXES, (M_x, M_y), strict=True) if M}
    try:
        ratio, terms = angle_ratio(design, demand, place.lie, P, moments, strengths)
    except UnstableError as error:
        axial = P / strengths["compression"].available[demand.method]
        ratio, terms = max(error.ratio, axial, 1 + 1e-12), {"axial": axial, "major": 0, "minor": 0}
        return Outcome(demand, place, P, M_x, M_y, ratio, terms, is_unstable=True)
    return Outcome(demand, place, P, M_x, M_y, ratio, terms)


def _at_station(design: Design, forces: Forces) -> list[Outcome]:
    """An analysis program's signs are not ours, so its moments are tried with either."""
    member, M_x, M_y, B_2 = design.member, forces.M_x, forces.M_y, 1.0
    if forces.is_first_order or member.story_x or member.story_y:
        amplified = amplify_forces(design, forces, forces.P)
        M_x, M_y = amplified.B_1.get("x", 1) * M_x, amplified.B_1.get("y", 1) * M_y
        B_2 = max(amplified.B_2.values(), default=1.0)
    keys: tuple[str, ...] = ("Lb",)
    if flanges_differ(member):
        keys = ("Lb_negative" if M_x < 0 else "Lb",) if forces.is_typed else ("Lb", "Lb_negative")
    segments = [design.once(longest_segment, keys)]
    if M_x and takes_gradient(design, forces):
        segments = [segment for key in keys for segment in segments_of(design, forces, key)]
    is_either = design.kind in _WITH_STEMS and M_x and not forces.is_typed
    stems = _STEMS if is_either else (_stem(design, M_x),)
    P = carried_force(design, forces.P)
    is_reversible = M_x and not forces.is_typed and is_singly_symmetric_i(design)
    flanges = tuple(FLANGES) if is_reversible else (_compressed_flange(design, M_x),)
    places = (
        Place(segment, stem, flange=flange)
        for segment, stem, flange in product(segments, stems, flanges)
    )
    return [_outcome(design, forces, place, P, M_x, M_y, B_2) for place in places]


def _along_member(design: Design, loading: Loading) -> Iterator[Outcome]:
    """Each segment under its largest moment about each axis, wherever in it they lie."""
    amplified = amplify(design, loading)
    major, minor = (amplified_beam(loading, amplified, axis) for axis in AXES)
    B_2 = max(amplified.B_2.values(), default=1.0)
    for key, sign in flange_signs(design.member).items():
        for segment in design.once(unbraced_segments, key):
            if loading.worst_for and segment.stretch not in loading.worst_for:
                continue
            y, M_y = minor.peak_moment(segment.start, segment.end) if minor else (0.0, 0.0)
            for x, M_x, stem in _peaks(design, major, segment, sign):
                place = Place(segment, stem, x, y, _compressed_flange(design, M_x))
                yield _outcome(design, loading, place, amplified.P_r, M_x, M_y, B_2)


def _peaks(
    design: Design, beam: Beam, segment: Segment, sign: int
) -> list[tuple[float, float, str]]:
    """The place, moment and stem to check. Unless `sign` is 0, only moments of that sign count."""
    places = beam.turning_points(segment.start, segment.end) if beam else []
    found = [pair for pair in places if pair[1] * sign >= 0] or [(0.0, 0.0)]
    x, peak = max(found, key=lambda pair: abs(pair[1]))
    if is_singly_symmetric_i(design):  # each flange, under the most that compresses it
        ends = (extreme(found, key=lambda pair: pair[1]) for extreme in (max, min))
        return [(at, M, _STEMS[0]) for at, M in ends if abs(M) >= 1e-9 * abs(peak)]
    if design.kind not in _WITH_STEMS:
        return [(x, peak, _STEMS[0])]
    # Each sign has its own strength.
    peaks = [(at, M, _stem(design, M)) for at, M in found if abs(M) >= 1e-9 * abs(peak)]
    # Section F9.2(b) applies if the stem is in compression anywhere between the braces.
    is_anywhere = segment.L_b and any(stem == "compression" for *_, stem in peaks)
    return [*peaks, (x, peak, "compression")] if is_anywhere else peaks


def _compressed_flange(design: Design, M_x: float) -> str:
    """Equal flanges share one strength."""
    return "bottom" if M_x < 0 and is_singly_symmetric_i(design) else "top"


def _stem(design: Design, M_x: float) -> str:
    """The member's `stem` is its state under a positive moment."""
    is_reversed = design.kind in _WITH_STEMS and (design.member.stem == "compression") != (M_x < 0)
    return _STEMS[is_reversed]
