"""Marks one student's answers to one problem, carrying each error forward.

An answer that we are unsure of is held for the instructor, and so is one that may follow from it.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from itertools import islice, product

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.overrides import Override
from calcreport.inputs.classroom.submissions import Answer
from calcreport.inputs.homework import Course
from calcreport.steel.shapes import find_shape, shapes_like
from calcreport.teaching import answers
from calcreport.teaching.problems import Problem
from calcreport.teaching.reruns import Earlier, Reruns, Said
from calcreport.teaching.slips import WRONG_CHOICE, Slip
from calcreport.working.measures.quantities import Measure, measure_of
from calcreport.working.record.entries import Step

_SHARE_WITHOUT_UNIT = {"accept": 1.0, "half": 0.5, "wrong": 0.0, "review": 0.0}
_DEMAND = re.compile(r"[PMV]_[ua][xy]?")
_MOST_GUESSES = 60


@dataclass(frozen=True)
class Mark:
    """`outcome` is right, carried, wrong, missing, review or overridden."""

    problem: str
    step: str
    answer: str
    points: float
    possible: float
    outcome: str
    reason: str
    slip: str = ""
    own_working: Step | None = field(default=None, repr=False)  # from the student's numbers
    slip_name: str = field(default="", repr=False)  # `slip` without its detail


class Marker:
    """For one student's answers to one problem, by step."""

    def __init__(
        self, problem: Problem, course: Course, slips: Sequence[Slip], given: Mapping[str, Answer]
    ) -> None:
        self.problem, self.course, self.given = problem, course, given
        self.runs = Reruns(problem, course, slips)
        self.retyped: set[str] = set()  # the steps at which the instructor's reading was used
        self._earlier: Earlier = ()
        self._unknown: list[str] = []  # steps that were answered, with a value that we lack
        self._guesses: dict[str, list[Said]] = {}  # at those that the instructor has marked
        self._is_filler = self._has_one_number_throughout()

    def marks(self, overrides: Mapping[str, Override]) -> list[Mark]:
        marks = {name: self._settled(name, overrides.get(name)) for name in self.runs.order}
        return [marks[name] for name in self.problem.rubric]

    def _settled(self, name: str, override: Override | None) -> Mark:
        """The step's mark. What was said at it is kept for the steps that follow."""
        answer = self.given.get(name)
        mark, said = self._marked(name, answer)
        if answer and override and override.answer not in ("", answer.text) and _is_held(mark):
            self.retyped.add(name)
            retyped = replace(answer, text=override.answer, fault="", decimal_mark=None)
            mark, said = self._marked(name, retyped)
            reason = f'Read by the instructor as "{override.answer}". {mark.reason}'
            mark = replace(mark, answer=answer.text, reason=f"{reason} {override.comment}".strip())
        is_unknown = said is None and _is_held(mark)
        if override and override.points is not None:
            reason = f"Marked by the instructor. {override.comment}".strip()
            mark = replace(mark, points=override.points, outcome="overridden", reason=reason)
            if answer and is_unknown:
                self._guesses[name] = self._guesses_at(name, answer)
        if is_unknown and not (mark.outcome == "overridden" and mark.points == mark.possible):
            self._unknown.append(name)
        if said is not None and not (self._is_filler and isinstance(said, Measure)):
            self._earlier += ((name, said),)
        return mark

    def _marked(self, name: str, answer: Answer | None) -> tuple[Mark, Said | None]:
        offer, possible = self.problem.offers[name], self.problem.rubric[name].points
        text = answer.text if answer else ""
        mark = Mark(self.problem.id, name, text, 0, possible, "missing", "No answer.")
        if answer is None or answers.is_no_answer(text):
            return mark, None
        if answer.fault:
            return _held(mark, answer.fault), None
        try:
            read: answers.ReadNumber | str
            if offer.kind == "number":
                read = answers.number_in(answer, self._wanted(name))
            elif offer.kind == "shape":
                read = answers.shape_in(text, str(offer.value))
            else:
                read = answers.choice_in(text, offer)
        except ValueError as error:
            reason = f"Unreadable, so held for the instructor: {error}"
            return replace(mark, outcome="review", reason=reason), None
        if isinstance(read, str):
            return self._credited(mark, read) or self._wrong(mark, read), read
        return self._marked_number(mark, read)

    def _marked_number(self, mark: Mark, number: answers.ReadNumber) -> tuple[Mark, Said | None]:
        value, rule = number.measure, self.course.missing_unit
        if number.has_wrong_unit:
            reason = "The unit is not of the right kind."
            return replace(mark, outcome="wrong", reason=reason), value
        if not (credited := self._credited(mark, value)):
            doubts = (why for rival, why in number.rivals if self._credited(mark, rival))
            can_earn = not (number.lacks_unit and rule == "wrong")
            if can_earn and (doubt := next(doubts, number.doubt)):
                return _held(mark, doubt), None
            return self._wrong(mark, value), value
        if number.lacks_unit and credited.points:
            held = ", so it is held for the instructor" if rule == "review" else ""
            credited = replace(
                credited,
                points=credited.points * _SHARE_WITHOUT_UNIT[rule],
                outcome=rule if rule in ("review", "wrong") else credited.outcome,
                reason=f"{credited.reason} The unit is missing{held}.",
            )
        return credited, value

    def _credited(self, mark: Mark, value: Said) -> Mark | None:
        name = mark.step
        if self.runs.agrees(name, value, self.problem.offers[name]):
            return replace(mark, points=mark.possible, outcome="right", reason="Right.")
        if _is_zero(value) and any(_is_zero(said) for _, said in self.runs.astray(self._earlier)):
            return None  # nought from nought takes no working
        for earlier in self._routes():
            if own := self.runs.following(name, value, earlier):
                reason = (
                    "Follows rightly from your earlier answers: the error is carried forward."
                    if self.runs.astray(earlier)
                    else "Follows rightly from your rounded values."
                )
                working = own.working if isinstance(own.working, Step) else None
                # The line for Lc/r was written before the student's choice of axis changed it.
                written = replace(own, value=working.value) if working else own
                if name == "slenderness" and not self.runs.agrees(name, value, written):
                    reason += " It is the ratio about the axis that you chose."
                    working = None
                carried = replace(mark, points=mark.possible, outcome="carried", reason=reason)
                return replace(carried, own_working=working)
        return None

    def _routes(self) -> list[Earlier]:
        """The earlier answers, and those with a guess at each that the instructor has marked."""
        routes = [self._earlier]
        guesses = {name: values for name, values in self._guesses.items() if values}
        for values in islice(product(*guesses.values()), _MOST_GUESSES if guesses else 0):
            route = self._earlier
            for name, value in zip(guesses, values, strict=True):
                route = self.runs.with_step(route, name, value)
            routes.append(route)
        return routes

    def _wrong(self, mark: Mark, value: Said) -> Mark:
        """Unless it may be right after all."""
        name, astray = mark.step, self.runs.astray(self._earlier)
        for step in () if _is_zero(value) else self._unknown:
            if self.runs.depends_on(name, step, self._earlier):
                lack = "whose value is not known" if step in self._guesses else "which is held"
                return _held(mark, f"it may follow from the answer to {step}, {lack}.")
        if isinstance(value, str) and self._is_as_light(name, value):
            return _held(mark, "it is adequate, and as light as the key's shape.")
        if isinstance(value, str):
            slip = Slip(WRONG_CHOICE[name]) if name in WRONG_CHOICE else None
        else:
            slip = self.runs.slip(name, value, astray) if value.magnitude else None
        if slip is None:
            return replace(mark, outcome="wrong", reason="Not right.")
        reason = f"Not right. It matches a known slip: {slip.title}."
        return replace(mark, outcome="wrong", reason=reason, slip=slip.title, slip_name=slip.name)

    def _is_as_light(self, name: str, shape: str) -> bool:
        offer, series = self.problem.offers[name], getattr(self.problem.placed.member, "select", "")
        if offer.kind != "shape" or not series or find_shape(shape) not in shapes_like(series):
            return False
        if find_shape(shape).weight != find_shape(str(offer.value)).weight:
            return False
        verdict = self.runs.run(((name, shape),)).get("adequate")
        return bool(verdict and verdict.value == "yes")

    def _guesses_at(self, name: str, answer: Answer) -> list[Said]:
        """A later step is credited only if one of these reproduces it."""
        offer = self.problem.offers[name]
        if offer.kind == "decision":
            return list(offer.options)
        if offer.kind == "shape":
            return list(answers.shapes_within(answer.text, str(offer.value)))
        found: list[Said] = list(answers.numbers_within(answer.text, self._wanted(name)))
        with suppress(ValueError):
            number = answers.number_in(answer, self._wanted(name))
            found += (number.measure, *(rival for rival, _ in number.rivals))
        return list(dict.fromkeys((*found, *self.runs.slipped_values(name, self._earlier))))

    def _wanted(self, name: str) -> answers.Wanted:
        offers = self.problem.offers
        values = self.problem.givens | {step: offer.value for step, offer in offers.items()}
        demands = (values[step] for step in values if step != name and _DEMAND.fullmatch(step))
        measures = tuple(filter(None, map(measure_of, demands)))
        return answers.Wanted(name, self.runs.shown(offers[name]), measures)

    def _has_one_number_throughout(self) -> bool:
        """Zero at every step, or any one number where the key's differ, is not working."""
        offers = self.problem.offers
        steps = [name for name in self.given if offers[name].kind == "number"]
        found = (re.match(r"\d*\.?\d+", self.given[name].text) for name in steps)
        typed = {float(number[0]) if number else None for number in found}
        keys = {self.runs.shown(offers[name]) for name in steps}
        return typed == {0} or (len(typed) == 1 and None not in typed and len(keys) > 2)


def _held(mark: Mark, why: str) -> Mark:
    return replace(mark, outcome="review", reason=f"Held for the instructor: {why}")


def _is_held(mark: Mark) -> bool:
    return mark.outcome == "review"


def _is_zero(value: Said) -> bool:
    return isinstance(value, Measure) and not value.magnitude
