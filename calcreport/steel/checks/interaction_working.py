"""The printed check of axial force and bending: required and available strengths, and ratios."""

from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field

from calcreport.inputs.forces import Forces
from calcreport.loads import statics
from calcreport.loads.cases import AXES, SUBSCRIPT
from calcreport.loads.loading import Loading
from calcreport.steel.aisc360 import appendix_8
from calcreport.steel.checks.member_check import Solution, is_typed, on_pad, title_of, working_of
from calcreport.steel.checks.outcomes import Outcome, by_check
from calcreport.steel.slack import carried_force
from calcreport.steel.stability.amplification import (
    Amplified,
    UnstableError,
    amplify,
    amplify_forces,
)
from calcreport.steel.strengths.capacity import Capacity
from calcreport.steel.strengths.flexure_angles import Lie
from calcreport.steel.strengths.interaction import angle_ratio, capacities, combined_ratio
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.pad import Pad
from calcreport.working.record.concise import untitled
from calcreport.working.record.entries import Heading


@dataclass
class _Carried:
    """What the stages of one method's working hand on."""

    outcome: Outcome
    loading: Loading | None = None
    P: Value = 0
    moments: dict[str, tuple[Value, Value]] = field(default_factory=dict)  # M_nt and M_lt
    strengths: dict[str, Capacity] = field(default_factory=dict)


class InteractionWorking:
    def __init__(self, solution: Solution, controlling: list[Outcome]) -> None:
        """`controlling` has the worst outcome of each method."""
        self.solution, self.design, self.pad = solution, solution.design, solution.design.pad
        self._carried = {outcome.demand.method: _Carried(outcome) for outcome in controlling}

    def required_strengths(self) -> None:
        demands = [carried.outcome.demand for carried in self._carried.values()]
        if not all(map(is_typed, demands)):
            under = "each method's worst combination" if demands[1:] else title_of(demands[0])
            self.pad.add(Heading("Required strength", "", (f"Find the forces under {under}.",)))
        self._each_method(self._first_order)

    def available_strengths(self) -> None:
        for method, carried in self._carried.items():
            demand, place, P, M_x, M_y, *_ = carried.outcome
            with self.pad.owned_by(method):
                carried.strengths = capacities(self.design, demand, place, P, M_x, M_y)
            for name, capacity in carried.strengths.items():
                self.solution.strengths.setdefault(name, {})[method] = capacity

    def ratios(self) -> None:
        outcomes = [carried.outcome for carried in self._carried.values()]
        if outcomes:
            is_combined = any(sum(map(bool, (o.P, o.M_x, o.M_y))) > 1 for o in outcomes)
            if is_combined or "flexure_w" in self.solution.strengths:
                self.pad.heading("Combined forces", "Ch. H", "Add the share that each force takes.")
            else:
                # Where nothing else is printed between, the ratio follows its strength.
                with (
                    self.pad.briefly()
                    if len(self.solution.strengths) == 1 and not self.design.member.cross_checks
                    else nullcontext()
                ):
                    self.pad.heading("Demand against capacity", "Sec. B3")
            self._each_method(self._ratio)

    def _each_method(self, stage: Callable[[_Carried], None]) -> None:
        """Side by side where the lines are short, and otherwise in turn."""
        outcomes = [carried.outcome for carried in self._carried.values()]
        are_short = outcomes[1:] and not any(
            o.M_x or o.M_y or o.is_unstable or o.place.lie for o in outcomes
        )
        briefly = (
            self.pad.briefly(untitled) if are_short and stage == self._ratio else nullcontext()
        )
        with briefly, self.pad.columns() if are_short else nullcontext():
            for method, carried in self._carried.items():
                demand = carried.outcome.demand
                is_named = outcomes[1:] and not (is_typed(demand) and stage == self._first_order)
                if is_named and not are_short:
                    self.pad.note(title_of(demand))
                column = self.pad.column(title_of(demand)) if are_short else nullcontext()
                with self.pad.owned_by(method), column:
                    stage(carried)

    def _first_order(self, carried: _Carried) -> None:
        pad, outcome = self.pad, carried.outcome
        demand, s = outcome.demand, SUBSCRIPT[outcome.demand.method]
        names = {a: f"M_{s}{a}" if self._is_final(outcome, a) else f"M_nt{a}" for a in AXES}
        if isinstance(demand, Forces):
            # Typed strengths stand among the givens already.
            with pad.cells() if demand.is_typed else nullcontext():
                if demand.P:
                    carried.P = pad.state(f"P_{s}", pad.make(demand.P, "kip"))
                for axis, M in zip(AXES, (demand.M_x, demand.M_y), strict=True):
                    if axis == "x" and M < 0:
                        note = "negative: the bottom flange is in compression"
                        pad.state("M_x", pad.make(M, "kip*ft"), note)
                    if M:
                        moment = pad.state(names[axis], pad.make(abs(M), "kip*ft"))
                        carried.moments[axis] = (moment, None)
            return
        loading = carried.loading = on_pad(self.design, demand)
        carried.P = loading.P_nt + loading.P_lt
        for axis, beam in loading.braced.items():
            if getattr(outcome, f"M_{axis}"):
                x, sway = getattr(outcome.place, axis), loading.sway[axis]
                working = working_of(self.design, beam, axis)
                is_beam = not (outcome.P or sway) and beam.is_loaded_between_ends
                if is_beam or not beam.supports.is_simple:
                    working.reactions()
                    x = x if sway else working.peak_near(x, demand.braced[axis])
                    self.design.is_analysed = True
                M_nt = working.moment(names[axis], x)
                M_lt = (
                    working_of(self.design, sway, axis).moment(f"M_lt{axis}", x) if sway else None
                )
                carried.moments[axis] = (M_nt, M_lt)

    def _is_final(self, outcome: Outcome, axis: str) -> bool:
        """Whether the first-order moment is the required strength as it stands."""
        demand = outcome.demand
        is_amplified = outcome.P > 0 and self.design.member.amplify
        if isinstance(demand, Forces):
            return not (is_amplified and demand.is_first_order)
        return not (is_amplified or demand.sway[axis]) and getattr(outcome, f"M_{axis}") > 0

    def _ratio(self, carried: _Carried) -> None:
        outcome, design = carried.outcome, self.design
        demand, method = carried.loading or outcome.demand, outcome.demand.method
        P, moments, strengths = carried.P, {}, carried.strengths
        if outcome.place.lie:
            self._angle_ratio(carried, outcome.place.lie)
            return
        # An instability is printed as its own check, and leaves only the axial force to compare.
        with suppress(UnstableError):
            amplified = (
                amplify_forces(design, demand, P)
                if isinstance(demand, Forces)
                else amplify(design, demand)
            )
            P = amplified.P_r
            for axis, (M_nt, M_lt) in carried.moments.items():
                is_final = self._is_final(outcome, axis)
                moments[axis] = (
                    M_nt if is_final else self._second_order(amplified, method, axis, M_nt, M_lt)
                )
        required = by_check(P, moments.get("x", 0), moments.get("y", 0))
        if "tension" in strengths:
            s = SUBSCRIPT[method]
            required["tension"] = self.pad.total(f"T_{s}", [(-1, f"P_{s}", P)])
        combined_ratio(design, method, required, strengths)

    def _angle_ratio(self, carried: _Carried, lie: Lie) -> None:
        outcome, method = carried.outcome, carried.outcome.demand.method
        moments = {
            axis: (f"M_{SUBSCRIPT[method] if self._is_final(outcome, axis) else 'nt'}{axis}", M)
            for axis, (M, _) in carried.moments.items()
            if getattr(outcome, f"M_{axis}")
        }
        if len(moments) < len(carried.moments):
            self.pad.note("It is worst at an end, where only the eccentric load bends it.")
        try:
            P = carried_force(self.design, carried.P)
            angle_ratio(self.design, outcome.demand, lie, P, moments, carried.strengths)
        except UnstableError:
            axial = {"compression": carried.strengths["compression"]}
            combined_ratio(self.design, method, {"compression": carried.P}, axial)

    def _second_order(
        self, amplified: Amplified, method: str, axis: str, M_nt: Value, M_lt: Value
    ) -> Value:
        names = {key: f"{key}{axis}" for key in ("B_1", "B_2", "M_nt", "M_lt")}
        names["M_r"] = f"M_{SUBSCRIPT[method]}{axis}"
        names["B_1"] = amplified.symbols.get(axis, names["B_1"])
        B_1, B_2 = amplified.B_1.get(axis, 1), amplified.B_2.get(axis, 1)
        if M_lt is not None:
            return self.pad.run(
                appendix_8.required_moment, names, B_1=B_1, M_nt=M_nt, B_2=B_2, M_lt=M_lt
            )
        if axis in amplified.B_1:
            return self.pad.run(appendix_8.required_braced_moment, names, B_1=B_1, M_nt=M_nt)
        return magnitude(self.pad, names["M_r"], names["M_nt"], M_nt)


def magnitude(pad: Pad, name: str, symbol: str, value: Value) -> Value:
    if pad.number(value) >= 0:
        return pad.total(name, [(1, symbol, value)])
    return pad.run(statics.magnitude, {"M": symbol, "M_r": name}, M=value)
