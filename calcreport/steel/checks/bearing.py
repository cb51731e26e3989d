"""The web at each support and point load that gives a `bearing` length."""

from collections.abc import Collection, Iterator

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.loads.span_loads import PointForce
from calcreport.loads.supports import supports_of
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    analysed,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import is_singly_symmetric_i
from calcreport.steel.stability.amplification import second_order_moment
from calcreport.steel.stability.segments import unbraced_length_at
from calcreport.steel.strengths import concentrated_forces as webs
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.steel.strengths.concentrated_forces import Seat
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.concise import steps_named
from calcreport.working.record.entries import Unused


class BearingCheck(MemberCheck):
    purposes = dict.fromkeys(
        ["flange_restrained"], "it is for web sidesway buckling, at a point load with a bearing."
    )

    def under(self, design: Design, demand: Demand) -> Iterator[Finding]:
        for seat in design.once(_seats):
            yield from _findings(design, design, demand, seat)

    def work(self, solution: Solution) -> None:
        """The worst support, and the worst point load."""
        design, trial = solution.design, solution.trial
        for kind in ("support", "load"):
            found = [
                (demand, seat, finding.ratio)
                for seat in trial.once(_seats)
                for demand in (trial.demands if seat.kind == kind else ())
                for finding in _findings(trial, trial, demand, seat)
            ]
            worst = worst_of_each_method(found, lambda each: (each[0].method, each[2]))
            if not worst and any(seat.kind == kind for seat in trial.once(_seats)):
                design.pad.add(Unused("bearing", f"no force acts at that {kind}."))
            if worst:
                design.pad.heading(
                    f"Web at a {kind}",
                    "Sec. J10",
                    lead="Check it where the force bears on a flange.",
                )
            if worst and kind == "support":
                text = "the member cannot twist at its supports, so its web cannot sway there."
                design.pad.note(text, reference="Sec. J10.4", assumed=True)
            for demand, seat, ratio in worst:
                at, l_b = design.pad.make(seat.at, "ft"), design.pad.make(seat.l_b, "in")
                design.pad.note(f"{title_of(demand)}. Worst at ", at, ", with `l_b` = ", l_b, ":")
                briefly = solution.briefly_if_far(ratio, steps_named("phi_R_n", "R_n_"))
                with design.pad.owned_by(demand.method), briefly:
                    list(_findings(design, trial, demand, seat))

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        if design.once(_seats):
            yield "connections, flange bending (J10.1), and forces with no bearing given (Ch. J, K)"
        else:
            yield "connections and concentrated forces (Ch. J, K)"


def _seats(design: Design) -> list[Seat]:
    """Where the cases give one place different lengths, the least holds for all."""
    supports, lengths = supports_of(design.member, "x"), dict[tuple[str, float], float]()
    given = [("support", support.at, support.bearing) for support in supports.held]
    loads = design.job.loads(design.weight)
    for point in (
        p for cases in (loads.cases, loads.least) for c in cases.values() for p in c.points
    ):
        given.append(
            ("load", supports.place(in_kip_inches(point.at)), in_kip_inches(point.bearing))
        )
    for kind, at, l_b in given:
        if l_b:
            lengths[kind, at] = min(l_b, lengths.get((kind, at), l_b))
    return [
        Seat(kind, at, l_b, min(at, supports.length - at)) for (kind, at), l_b in lengths.items()
    ]


def _findings(design: Design, trial: Design, demand: Demand, seat: Seat) -> Iterator[Finding]:
    if not (force := _force(trial, demand, seat)):
        return
    pad, method = design.pad, demand.method
    R_r = f"R_{SUBSCRIPT[method]}", pad.make(abs(pad.number(_force(design, demand, seat))), "kip")
    # Equal flanges have one strength, whichever way the force acts.
    is_downward = force > 0 or not is_singly_symmetric_i(design)
    strengths = {"yielding": design.once(webs.yielding_strength, seat, is_downward)}
    # An upward load may push on the bottom flange, but a reaction that holds down only pulls.
    if force > 0 or seat.kind == "load":
        strengths["crippling"] = design.once(webs.crippling_strength, seat, is_downward)
    if seat.kind == "load" and isinstance(demand, Loading):
        L_b, M_r = unbraced_length_at(trial, seat.at), second_order_moment(trial, demand, seat.at)
        if capacity := webs.sidesway_strength(design, seat, L_b, method, M_r):
            strengths["sidesway"] = capacity
    for limit, capacity in strengths.items():
        label, name = f"Web {limit} at a {seat.kind}", f"ratio_{limit}_{seat.kind}"
        ratio = ratio_check(design, label, method, R_r, capacity.side(method), name)
        yield Finding(ratio, f"web {limit}", pad.number(capacity.available[method]))
    is_at_end = seat.kind == "support" and not seat.from_end
    if is_at_end and seat.l_b < pad.number(k := webs.fillet_depth(design, "bottom")):
        pad.note("An end reaction must bear over at least `k`.", reference="Sec. J10.2")
        sides = ("k", k), ("l_b", pad.make(seat.l_b, "in"))
        yield Finding(ratio_check(design, "Bearing length", method, *sides, "ratio_l_b"), "bearing")


def _force(design: Design, demand: Demand, seat: Seat) -> Value:
    """Positive if it is a load that acts down, or a reaction that acts up."""
    pad, symbol = design.pad, f"R_{SUBSCRIPT[demand.method]}"
    name = f"{symbol}_{seat.kind}", symbol
    supports = supports_of(design.member, "x")
    if isinstance(demand, Forces):
        if seat.kind == "support" and supports.stretches[1:]:
            problem = "a shear does not give the reaction of a beam that runs over its support."
            raise KeyValueError("supports", f"{problem} Give loads, or remove bearing.")
        V = abs(demand.V_x) if seat.kind == "support" else 0.0
        return pad.state(name, pad.make(V, "kip"), "taken as the shear")
    beam = demand.first_order["x"]
    if not beam:
        return 0.0
    number = next((support.number for support in supports.held if support.at == seat.at), 0)
    if seat.kind == "support" and not pad.is_printed:
        return beam.reactions[number - 1][0]
    working = analysed(design, demand, "x", seat.kind) if pad.is_printed else None
    if working and seat.kind == "support":
        return pad.total(name, [(1, *working.reaction(number))])
    # Loads whose bearings overlap this one's are taken to bear on it too.
    reach = {other.at: other.l_b for other in design.once(_seats) if other.kind == "load"}
    here = [
        (1, load.name, load.size)
        for stretch, loads in zip(
            beam.supports.stretches, (working.beam if working else beam).loads, strict=True
        )
        for load in loads
        if isinstance(load, PointForce)
        and abs((at := supports.place(stretch.first.at + load.start)) - seat.at)
        < (seat.l_b + reach.get(at, 0)) / 2
    ]
    return pad.total(name, here) if here else 0.0
