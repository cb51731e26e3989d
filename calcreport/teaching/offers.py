"""The steps of a solved problem that can be asked for: numbers, decisions and a shape."""

from collections.abc import Iterator, Mapping
from dataclasses import field, replace

from calcreport.base.classes import dataclass
from calcreport.results.model import MemberResult
from calcreport.teaching.decisions import ALIKE
from calcreport.teaching.trace import Alteration, Event, Trace, forced
from calcreport.working.measures.quantities import Measure, Value
from calcreport.working.record.entries import Check, Decision, Step, walk
from calcreport.working.running.capture import capture
from calcreport.working.running.recorder import Branch

# Plainer names for the decisions of the steel checks, by the step that they lead to.
_DECISION_NAMES = {
    **dict.fromkeys(("F_n_branch", "F_n_flexural_branch"), "buckling"),
    **dict.fromkeys(("ratio_branch", "M_u_branch", "M_a_branch"), "equation"),
}
QUESTIONS = {
    "buckling": "Is the buckling elastic or inelastic?",
    "equation": "Which interaction equation applies?",
    "axis": "Which axis controls?",
    "adequate": "Is it adequate?",
    "shape": "The shape",
}
Route = Mapping[Event, Alteration]


@dataclass(frozen=True)
class Offer:
    """`options` holds, for each choice of a decision, what going on with that choice means."""

    name: str
    kind: str  # "number", "decision" or "shape"
    value: Value
    event: Event | None = None
    working: Step | Decision | None = None
    options: Mapping[str, Route] = field(default_factory=dict)


def offers_of(trace: Trace, result: MemberResult | None) -> dict[str, Offer]:
    """In the order of the working. `result` is None where the run did not finish."""
    steps = {step.name: step for step in result.steps} if result else {}
    decisions = [e for e in walk(result.entries) if isinstance(e, Decision)] if result else []
    found: dict[str, Offer] = {}
    for offer in _in_order(trace, decisions):
        if offer.kind == "decision":
            found.setdefault(offer.name, offer)
        elif offer.name in steps or result is None:
            found.pop(offer.name, None)
            found[offer.name] = replace(offer, working=steps.get(offer.name))
    if result and result.checks:
        passes = all(_passes(check, trace) for check in result.checks)
        options: dict[str, Route] = {"yes": {}, "no": {}}
        found["adequate"] = Offer(
            "adequate", "decision", "yes" if passes else "no", options=options
        )
    return found


def _in_order(trace: Trace, decisions: list[Decision]) -> Iterator[Offer]:
    options: dict[str, Route] = {}
    waiting: Offer | None = None
    for event, value in trace.events.items():
        if isinstance(value, Branch):
            options[value.then or "yes"] = {event: forced(True)}
            if value.otherwise is not None:
                options[value.otherwise or "no"] = {event: forced(False)}
            if value.holds or value.otherwise is not None:  # or an elif follows
                taken = (value.then or "yes") if value.holds else (value.otherwise or "no")
                shown = next((d for d in decisions if d.where == value.where), None)
                decisions = decisions[decisions.index(shown) + 1 :] if shown else decisions
                shown = shown if shown and shown.consequence else None
                waiting, options = Offer("", "decision", taken, event, shown, options), {}
            continue
        if waiting:
            yield replace(waiting, name=_name_of(waiting, trace, event.name))
            waiting = None
        if (
            event == Event("slenderness", 1)
            and {"slenderness_x", "slenderness_y"} <= trace.latest.keys()
        ):
            yield _axis(trace, event)
        if event.name == "shape" and isinstance(value, str):
            yield Offer("shape", "shape", value, event)
        elif isinstance(capture(value), Measure):
            yield Offer(event.name, "number", value, event)


def _name_of(decision: Offer, trace: Trace, next_step: str) -> str:
    name = f"{next_step}_branch"
    if not (decision.event and (plain := _DECISION_NAMES.get(name))):
        return name
    module, _ = trace.events[decision.event].calc
    if module.startswith("calcreport."):
        return plain if decision.event.name in ALIKE[plain] else name
    # A user's own calc has only its comments to say that it makes the same choice.
    return plain if any("buckling" in o or "H1-1" in o for o in decision.options) else name


def _axis(trace: Trace, event: Event) -> Offer:
    def about(axis: str) -> Route:
        return {event: lambda _, latest: latest[f"slenderness_{axis}"]}

    controls = "x" if trace.latest["slenderness_x"] > trace.latest["slenderness_y"] else "y"
    return Offer("axis", "decision", controls, event, options={axis: about(axis) for axis in "xy"})


def _passes(check: Check, trace: Trace) -> bool:
    """By the ratio that was carried on, which may be a student's."""
    name = getattr(check.working, "name", "")
    is_replaced = any(event.name == name for event in trace.replaced)
    return bool(trace.latest[name] <= 1) if is_replaced else check.passed
