"""Grades a class: sorts the answers by student, marks them, and lists what needs the instructor."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import field

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.classroom.overrides import Override
from calcreport.inputs.classroom.roster import Roster
from calcreport.inputs.classroom.steps import Steps
from calcreport.inputs.classroom.submissions import Answer
from calcreport.inputs.validation import Problems
from calcreport.teaching.marking import Mark, Marker
from calcreport.teaching.offers import QUESTIONS
from calcreport.teaching.overriding import Decided, decided_by
from calcreport.teaching.problem_set import ProblemSet
from calcreport.teaching.problems import Problem
from calcreport.teaching.slips import slips_for
from calcreport.teaching.sorting import Given, Query, query_about, sorted_answers


@dataclass(frozen=True)
class Paper:
    """One student's marked work."""

    student: str
    marks: tuple[Mark, ...]
    problems: tuple[Problem, ...] = field(repr=False)

    @property
    def total(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @property
    def possible(self) -> float:
        return round(sum(mark.possible for mark in self.marks), 6)

    @property
    def held(self) -> float:
        """The points that wait for the instructor."""
        return sum(mark.possible for mark in self.marks if mark.outcome == "review")

    @property
    def is_handed_in(self) -> bool:
        return any(mark.outcome != "missing" for mark in self.marks)


def steps_of(homework: ProblemSet) -> Steps:
    return Steps(
        {
            problem.id: {
                name: ask.label or QUESTIONS.get(name, "") for name, ask in problem.rubric.items()
            }
            for problem in homework.problems
        }
    )


def grade_class(
    homework: ProblemSet,
    roster: Roster | None,
    answers: Iterable[Answer],
    overrides: Sequence[Override],
    progress: Callable[[str, int, int], None],
) -> tuple[list[Paper], list[Query]]:
    _check_slips(homework)
    possible = {(p.id, s): ask.points for p in homework.problems for s, ask in p.rubric.items()}
    by_student, queries = sorted_answers(list(possible), roster, answers)
    decided = decided_by(overrides, steps_of(homework), possible, roster, by_student, queries)
    papers = []
    for done, (student, given) in enumerate(by_student.items()):
        progress("Marking", done, len(by_student))
        problems = homework.version_for(roster.lasting_id(student) if roster else student)
        paper, own = _paper(homework, problems, student, given, decided)
        papers.append(paper)
        queries += own
    marked = {key for key, override in decided.items() if override.points is not None}
    return papers, [q for q in queries if (q.student, q.problem, q.step) not in marked]


def _paper(
    homework: ProblemSet, problems: Sequence[Problem], student: str, given: Given, decided: Decided
) -> tuple[Paper, list[Query]]:
    marks, queries = [], []
    for problem in problems:
        own = {step: answer for (name, step), answer in given.items() if name == problem.id}
        keys = ((student, problem.id, step) for step in problem.rubric)
        overrides = {key[2]: decided[key] for key in keys if key in decided}
        marker = Marker(problem, homework.course, slips_for(problem, homework.slips), own)
        marks += marker.marks(overrides)
        for step, override in overrides.items():
            if step not in marker.retyped and override.answer != getattr(own.get(step), "text", ""):
                reason = "Not used: only a held answer can be retyped. Give this step its points."
                queries.append(
                    Query(student, problem.id, step, override.answer, override.place, reason)
                )
    paper = Paper(student, tuple(marks), tuple(problems))
    if not paper.is_handed_in:
        queries.append(Query(student, "", "", "", "", "No answers were found."))
    held = (mark for mark in marks if mark.outcome == "review")
    return paper, queries + [
        query_about(given[mark.problem, mark.step], mark.reason) for mark in held
    ]


def _check_slips(homework: ProblemSet) -> None:
    for number, slip in enumerate(homework.slips, start=1):
        faults, place = Problems(), f"{homework.project.file}: slip number {number}"
        fitting = [
            p for p in homework.problems if slip.problem in ("", p.id) and slip.step in p.offers
        ]
        if not fitting:
            raise InputError(
                f'{place}: key "step": no such problem has it. `calcreport steps` lists them.'
            )
        with faults.gathering(place):
            for problem in fitting:
                slips_for(problem, [slip])
        faults.raise_if_any()
