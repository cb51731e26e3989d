"""The sections at which a member in torsion is checked, with the forces that act there together."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import AXES
from calcreport.loads.demands import TORQUE_KEY, Demand
from calcreport.loads.loading import Loading
from calcreport.loads.torque import SimpleShear
from calcreport.steel.checks.outcomes import screen
from calcreport.steel.design import Design
from calcreport.steel.shapes import TUBES
from calcreport.steel.stability.amplification import UnstableError, amplified_beam, amplify
from calcreport.steel.stability.segments import flanges_differ, unbraced_segments
from calcreport.steel.strengths.interaction import Place
from calcreport.steel.traces import torsion_is_trace
from calcreport.working.pads.scratch import in_kip_inches, last_true

_PARTS = 40  # of a stretch: the peak of a parabola lies within 0.07% of one of their ends
_NOISE = 1e-9  # kips


class Torque(NamedTuple):
    """Its parts are added by magnitude, in kips and inches."""

    typed: float = 0.0
    own: float = 0.0  # of the load cases, or of a force table's row
    V_0: float = 0.0  # the shear that `load_offset` turns into a torque
    e: float = 0.0

    @property
    def size(self) -> float:
        return self.typed + self.own + self.V_0 * self.e


class Twisted(NamedTuple):
    """The moments are second-order."""

    place: Place
    torque: Torque
    P: float
    M_x: float
    M_y: float
    V_x: float
    V_y: float


def largest_torque(trial: Design, demand: Demand) -> Torque:
    steady = _steady(trial, demand)
    shears = _shears(trial, demand)
    V_0 = max((each.at(*section) for each in shears for section in each.sections), default=0.0)
    return steady._replace(V_0=V_0) if V_0 > _NOISE else steady


def is_twisted(trial: Design) -> bool:
    return trial.kind in TUBES and any(largest_torque(trial, d).size for d in trial.demands)


def twisted_sections(trial: Design, demand: Demand, least: float) -> Iterator[Twisted]:
    """Those whose torque is over `least`. A member that is unstable has failed, and has none."""
    steady = _steady(trial, demand)
    if isinstance(demand, Forces):
        outcome = screen(trial, demand)
        if isinstance(row := outcome.demand, Forces) and not outcome.is_unstable:
            yield Twisted(outcome.place, steady, *outcome[2:5], row.V_x, row.V_y)
        return
    try:
        amplified = amplify(trial, demand)
    except UnstableError:
        return
    moments = [amplified_beam(demand, amplified, axis) for axis in AXES]
    shears, differ = demand.first_order.values(), flanges_differ(trial.member)
    for n, x, is_beyond, torque in _stations(trial, demand, steady, least):
        M_x, M_y = (beam.moment(x) if beam else 0.0 for beam in moments)
        V_x, V_y = (beam.shear(x, is_beyond) if beam else 0.0 for beam in shears)
        M_x, M_y, V_x, V_y = (each if abs(each) > _NOISE else 0.0 for each in (M_x, M_y, V_x, V_y))
        for segment in trial.once(unbraced_segments, "Lb_negative" if differ and M_x < 0 else "Lb"):
            if segment.stretch == n and segment.start - _NOISE <= x <= segment.end + _NOISE:
                yield Twisted(Place(segment, x=x), torque, amplified.P_r, M_x, M_y, V_x, V_y)


def _steady(trial: Design, demand: Demand) -> Torque:
    """What is the same all along. A typed torque is final, so it acts with every demand."""
    member = trial.member
    typed = abs(in_kip_inches(getattr(member, TORQUE_KEY[demand.method])))
    if isinstance(demand, Loading):
        return Torque(typed, abs(demand.T), e=in_kip_inches(member.load_offset))
    if demand.is_typed or not demand.T or member.axial_only or trial.kind not in TUBES:
        return Torque(typed)
    return Torque(typed, 0.0 if trial.once(torsion_is_trace) else abs(demand.T))


def _shears(trial: Design, demand: Demand) -> list[SimpleShear]:
    """Of each stretch, where the loads are offset."""
    if not (isinstance(demand, Loading) and trial.member.load_offset and demand.braced["x"]):
        return []
    weight = trial.weight / 12_000 if trial.member.self_weight is True else 0.0
    return [SimpleShear(demand, n, weight) for n in range(len(demand.braced["x"].loads))]


def _stations(
    trial: Design, loading: Loading, steady: Torque, least: float
) -> Iterator[tuple[int, float, bool, Torque]]:
    """Each is its stretch, its place, its side of that place, and its torque."""
    shears, beams = _shears(trial, loading), [beam for beam in loading.first_order.values() if beam]
    segments = [s for key in ("Lb", "Lb_negative") for s in trial.once(unbraced_segments, key)]
    for n, stretch in enumerate(loading.loads.supports["x"].stretches):
        start, end, L = stretch.first.at, stretch.last.at, stretch.length

        def torque_at(x: float, is_beyond: bool, n: int = n, start: float = start) -> Torque:
            return steady._replace(V_0=shears[n].at(x - start, is_beyond)) if shears else steady

        places = {start, end, *(start + L * part / _PARTS for part in range(_PARTS) if beams)}
        places |= {x for beam in beams for x, _ in beam.turning_points(start, end)}
        places |= {segment.start for segment in segments if segment.stretch == n}
        sides = []
        for a, b in pairwise(sorted(places)):
            sides += [(a, True), (b, False)]
            is_over = torque_at(a, True).size > least
            if is_over != (torque_at(b, False).size > least):
                # The moment is often largest just where the torque stops being negligible.
                near, far = (a, b) if is_over else (b, a)
                edge = last_true(lambda x: torque_at(x, True).size > least, near, far)
                sides.append((edge, True))
        for x, is_beyond in sides or [(start, True)]:
            if (torque := torque_at(x, is_beyond)).size > least:
                yield n, x, is_beyond, torque
