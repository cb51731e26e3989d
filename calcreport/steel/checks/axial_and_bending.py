"""Axial force and bending, alone or together (Chapters D, E, F and H)."""

from dataclasses import replace

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.steel.checks.bending_figures import figures_of
from calcreport.steel.checks.eccentric_strength import eccentric_strength
from calcreport.steel.checks.interaction_working import InteractionWorking
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    asked_strengths,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.checks.outcomes import (
    Outcome,
    all_outcomes,
    controlling_outcomes,
    loaded_outcomes,
    screen,
)
from calcreport.steel.design import Design
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.amplification import fail_for_method_limit, method_limit_ratio
from calcreport.steel.stability.segments import longest_segment
from calcreport.steel.strengths.angle_interaction import is_about_principal_axes
from calcreport.steel.strengths.angles import is_eccentric
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.cross_checks import cross_check
from calcreport.steel.strengths.interaction import LABELS, Place, capacities
from calcreport.steel.traces import neglected
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.record.concise import in_full
from calcreport.working.record.entries import Entry, Heading, Step, walk

# A force of any size in (P, M_x, M_y), which calls for each strength.
_CALLS_FOR = {
    "compression": (1e-9, 0, 0),
    "tension": (-1e-9, 0, 0),
    "flexure_x": (0, 1, 0),
    "flexure_y": (0, 0, 1),
}


class AxialAndBending(MemberCheck):
    strengths = LABELS
    moments = ("flexure_x", "flexure_y", "flexure_w", "flexure_z")
    givens = {"length": "L", "Lb": "L_b", "Lb_negative": "L_b_negative", "Cb": "C_b"} | {
        f"{key}{axis}": f"{symbol}{axis}"
        for key, symbol in (("Lc", "L_c"), ("K", "K_"))
        for axis in "xyz"
    }

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        outcome = screen(design, demand)
        found = [_finding(outcome)]
        if design.detailing:
            found.append(Finding(design.detailing, "connector spacing"))
        if excess := method_limit_ratio(design, outcome.B_2):
            found.append(Finding(excess, "the limit on B2", is_of_strength=False))
        return found

    def capacity(self, design: Design, strength: str) -> Capacity:
        """At the longest unbraced length."""
        demand = Forces(design.job.methods[0], "", 0, 0, 0, 0, 0)
        place = Place(longest_segment(design), design.member.stem or "tension")
        if strength == "compression" and is_eccentric(design, 1):
            return eccentric_strength(design)
        if design.kind is ShapeKind.ANGLE and strength in self.moments:
            _, M_x, M_y = _CALLS_FOR[strength]
            demand = demand._replace(M_x=M_x, M_y=M_y, is_typed=True)
            place = screen(design.plain, demand).place
        return capacities(design, demand, place, *_CALLS_FOR[strength])[strength]

    def work(self, solution: Solution) -> None:
        design, trial = solution.design, solution.trial
        working = InteractionWorking(solution, controlling_outcomes(trial))
        working.required_strengths()
        working.available_strengths()
        self._other_strengths(solution)
        cross_check(design)
        working.ratios()
        _eccentric_compression(solution)
        _limit_of_method(design, trial.once(all_outcomes))
        if design.job.settings.figures:
            design.pad.add(*figures_of(trial, solution.strengths))

    def _other_strengths(self, solution: Solution) -> None:
        """Those that were asked for, or that only a demand which does not control draws on."""
        design, loaded = solution.design, loaded_outcomes(solution.trial)
        for name, (axial, major, minor) in _CALLS_FOR.items():
            if name in solution.strengths:
                continue
            term = "axial" if axial else "major" if major else "minor"
            drawing = [o for o in loaded if o.P * axial > 0 or o.M_x * major or o.M_y * minor]
            if not axial:  # an angle's moments may draw on its principal axes instead
                drawing = [o for o in drawing if not _is_resolved(solution.trial, o)]
            if drawing:
                worst = max(drawing, key=lambda outcome: outcome.terms[term])
                P = worst.P if axial else 0
                with solution.briefly_if_far(worst.ratio, _strengths_alone):
                    found = capacities(design, worst.demand, worst.place, P, major, minor)
                solution.strengths[name] = {worst.demand.method: found[name]}
                # A trace is counted in a row that fails, but is not why it fails.
                if ("P" if axial else "M_x" if major else "M_y") not in neglected(solution.trial):
                    _report_failure(design, name, worst, found[name])
            elif name in asked_strengths(solution.trial):
                solution.strengths[name] = {design.job.methods[0]: self.capacity(design, name)}


def _is_resolved(trial: Design, outcome: Outcome) -> bool:
    count, L_b = bool(outcome.M_x) + bool(outcome.M_y), outcome.place.segment.L_b
    return bool(outcome.place.lie) and is_about_principal_axes(trial, L_b, outcome.P, count)


def _eccentric_compression(solution: Solution) -> None:
    """An eccentric angle's strength is reported with its eccentricity, and not as Chapter E's."""
    is_loaded = any(outcome.P > 0 for outcome in loaded_outcomes(solution.trial))
    if is_loaded and is_eccentric(solution.trial, 1):
        capacity = eccentric_strength(solution.design, with_working=False)
        solution.strengths["compression"] = dict.fromkeys(solution.design.job.methods, capacity)


def _report_failure(design: Design, name: str, worst: Outcome, capacity: Capacity) -> None:
    """So that a reader who mends what controls is not surprised by this."""
    if round(worst.ratio, 9) <= 1:
        return
    pad, method, title = design.pad, worst.demand.method, title_of(worst.demand)
    if worst.M_x or worst.M_y or worst.is_unstable or worst.place.lie:
        ratio = format_ratio(worst.ratio)
        pad.warn(f"It also fails with {LABELS[name].lower()}, at {ratio}, under {title}.")
        return
    symbol = f"{'P' if worst.P > 0 else 'T'}_{SUBSCRIPT[method]}"
    with pad.owned_by(name):
        force = pad.state(symbol, pad.make(abs(worst.P), "kip"), f"under {title}")
        sides = (symbol, force), capacity.side(method)
        ratio_check(design, LABELS[name], method, *sides, f"ratio_{name}")


def _strengths_alone(entries: list[Entry]) -> list[Entry]:
    """Under the last heading, the boxed available strengths."""
    whole = in_full(entries)
    boxed = [e for e in whole if any(isinstance(s, Step) and s.boxed for s in walk([e]))]
    before = whole[: whole.index(boxed[0])] if boxed else ()
    headings = [entry for entry in before if isinstance(entry, Heading)]
    lead = ("It is far from governing.",)
    return [*(replace(heading, lead=lead) for heading in headings[-1:]), *boxed]


def _finding(outcome: Outcome) -> Finding:
    ratio, forces = outcome.ratio, list(filter(None, (outcome.P, outcome.M_x, outcome.M_y)))
    if outcome.is_unstable:
        return Finding(ratio, "instability", is_of_strength=False)
    if len(forces) != 1 or (outcome.P and outcome.place.lie):
        return Finding(ratio, "interaction")
    if not outcome.P:
        return Finding(ratio, "flexure", abs(forces[0]) / ratio, "kip*ft")
    return Finding(ratio, "compression" if outcome.P > 0 else "tension", abs(outcome.P) / ratio)


def _limit_of_method(design: Design, outcomes: list[Outcome]) -> None:
    beyond = [outcome for outcome in outcomes if method_limit_ratio(design, outcome.B_2)]
    for outcome in worst_of_each_method(beyond, lambda o: (o.demand.method, o.B_2)):
        with design.pad.owned_by(outcome.demand.method):
            fail_for_method_limit(design, outcome.demand, outcome.B_2)
