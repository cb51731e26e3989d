"""A problem with its values chosen: its solution, its rubric, and runs of it with changes."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.homework import Ask, ProblemKeys
from calcreport.inputs.project import Placed, Project
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.project.kinds import kind_of
from calcreport.results.model import MemberResult
from calcreport.teaching.offers import Offer, offers_of
from calcreport.teaching.trace import Trace
from calcreport.working.measures.quantities import Value
from calcreport.working.record.entries import Step

_MOST_BY_DEFAULT = 12


@dataclass(frozen=True)
class Problem:
    placed: Placed[Any]
    keys: ProblemKeys
    project: Project
    selection: Any  # the size that its kind chose, or None
    result: MemberResult
    offers: Mapping[str, Offer]
    rubric: Mapping[str, Ask]  # in the order of the working
    subjects: Mapping[str, str]  # of the asked steps whose symbol does not tell them apart
    memory: dict[Any, Any] = field(default_factory=dict)  # of runs, for a class that shares it

    @property
    def id(self) -> str:
        return self.placed.member.id

    @property
    def kind(self) -> MemberKind[Any]:
        return kind_of(self.placed.member)

    @property
    def points(self) -> float:
        return sum(ask.points for ask in self.rubric.values())

    @property
    def givens(self) -> dict[str, Value]:
        return {given.name: given.value for data in self.result.givens for given in data.inputs}

    def rerun(self, trace: Trace, **member_keys: Any) -> dict[str, Offer]:
        """The steps as far as the run gets: a student's value can make a later line impossible."""
        placed = replace(self.placed, member=self.placed.member.model_copy(update=member_keys))
        settings = self.project.settings.model_copy(update={"figures": False})
        selection = None if member_keys else self.selection
        task = Task(placed, replace(self.project, settings=settings))
        try:
            result = self.kind.check(task, selection, trace)
        except Exception:
            return offers_of(trace, None)
        return offers_of(trace, result)


def solve(placed: Placed[Any], keys: ProblemKeys, project: Project) -> Problem:
    kind, task, trace = kind_of(placed.member), Task(placed, project), Trace()
    for name, key in kind.depends_on(placed.member).items():
        raise KeyValueError(key, f'a problem is solved on its own, so it cannot use "{name}".')
    selection = kind.select([task]) if kind.selects(placed.member) else None
    result = kind.check(task, selection, trace)
    result.to_dict()  # prints each line, which refuses any that is not true
    offers = offers_of(trace, result)
    for name in keys.ask:
        if name not in offers:
            remedy = did_you_mean(name, offers)
            problem = f"the working has no such step. {remedy}".strip()
            raise KeyValueError(f"ask.{name}", f"{problem} `calcreport steps` lists them.")
    asked = keys.ask or _usual_rubric(offers, kind.main_steps(placed.member, offers))
    rubric = {name: asked[name] for name in offers if name in asked}
    subjects = kind.step_subjects(task, selection, rubric)
    return Problem(placed, keys, project, selection, result, offers, rubric, subjects)


def _usual_rubric(offers: Mapping[str, Offer], usual: Sequence[str]) -> dict[str, Ask]:
    """Two points for each boxed answer, and one for each main step on the way."""
    boxed = [
        n for n, offer in offers.items() if isinstance(offer.working, Step) and offer.working.boxed
    ]
    worked = [n for n, offer in offers.items() if getattr(offer.working, "substitution", "")]
    steps = [name for name in usual if name in offers] if usual else worked[-_MOST_BY_DEFAULT:]
    steps += ["adequate"] if "adequate" in offers and "shape" not in offers else []
    return dict.fromkeys(steps, Ask(points=1)) | dict.fromkeys(boxed, Ask(points=2))
