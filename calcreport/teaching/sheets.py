"""The handout and the solutions, under a course heading."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcreport.base.errors import CalcreportError, InputError
from calcreport.document import blocks
from calcreport.document.blocks import Block, Document, Field, Heading, Paragraph, Sheet, Text
from calcreport.document.cover import image_named_by
from calcreport.document.working_blocks import blocks_of, sketch_of, working_blocks
from calcreport.inputs.images import read_picture
from calcreport.kinds.member_kind import Task
from calcreport.teaching.givens import givens_of, names_given
from calcreport.teaching.offers import QUESTIONS, Offer
from calcreport.teaching.problem_set import ProblemSet
from calcreport.teaching.problems import Problem
from calcreport.teaching.statement import statement_of
from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.printer.values import value_latex
from calcreport.working.record import entries as record
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.entries import Brief, Check, Data, Decision, Entry, Step, rewritten
from calcreport.working.record.lines import input_latex
from calcreport.working.record.prose import Maths, Strong, resolved


def course_document(
    homework: ProblemSet, kind: str, sheets: Sequence[Sheet], is_bundle: bool = False
) -> Document:
    """`kind` is Handout, Solutions and so on. A sheet's `member` is its student."""
    course, settings = homework.course, homework.project.settings
    date = settings.date or datetime.date.today()
    first = (
        Field(0.36, "Course", course.course),
        Field(0.43, "Assignment", settings.name),
        Field(0.21, role="sheet"),
    )
    second = (
        Field(0.36, "Student", role="member"),
        Field(0.43, "Instructor", course.instructor),
        Field(0.21, "Due" if course.due else "Date", (course.due or date).isoformat()),
    )
    logo = image_named_by(homework.project, "logo")
    block = blocks.TitleBlock(
        f"{settings.name}: {kind}", date, (first, second), "", kind.upper(), logo
    )
    return Document(block, settings.paper, tuple(sheets), not is_bundle, is_bundle)


def handout(
    homework: ProblemSet, problems: Sequence[Problem], key: str, student: str = ""
) -> Sheet:
    instructions, settings = homework.course.instructions, homework.project.settings
    if "specification" in settings.model_fields_set and settings.specification not in instructions:
        instructions = f"{instructions} Design to {settings.specification}.".strip()
    content: list[Block] = [Paragraph((instructions,))] if instructions else []
    for problem in problems:
        content += _question(problem, has_points=not homework.course.student)
    return Sheet(key, "Problems", tuple(content), student)


def solution(problem: Problem, has_points: bool) -> list[Block]:
    result, offers = problem.result, problem.offers
    points = {id(offers[name].working): ask.points for name, ask in problem.rubric.items()}

    marked: dict[int, Entry] = {}  # by the entry replaced, which a summary may hold again

    def with_points(entry: Entry) -> Entry:
        asked = entry.working if isinstance(entry, Check) else entry
        if id(asked) not in points or not isinstance(entry, Step | Decision | Check):
            return entry
        worth = f" [{_points(points[id(asked)])}]" if has_points else ""
        return marked.setdefault(
            id(entry), replace(entry, reference=f"{entry.reference}{worth}".strip())
        )

    def is_asked(entry: Entry) -> bool:
        return id(entry) in points or any(entry is each for each in marked.values())

    shown = _without_repeats(result.entries) if result.is_concise else result.entries
    entries = rewritten(shown, with_points)
    answers = {name: _boxed(problem, offers[name]) for name in problem.rubric}
    of_keys = {unused.text for unused in result.unused}  # for the instructor, whom `check` tells
    return [
        *_question(problem, has_points),
        Heading("Solution"),
        *blocks_of(_not_yet_given(problem), result.system),
        *working_blocks(entries, result.system, result.is_concise, is_asked),
        Heading("Answer"),
        _rubric_table(problem, ("Asked", "Answer"), answers, has_points),
        *(Paragraph((warning,)) for warning in result.warnings if warning not in of_keys),
    ]


def given_line(problem: Problem) -> Paragraph:
    project = problem.project
    stated = givens_of(problem.placed, project.settings.S_DS, project.tables.get("area_loads"))
    givens = resolved(stated, problem.result.system)
    for preset in (each for each in problem.result.presets if each.name not in problem.rubric):
        givens += (";\u2003" if givens else "", Maths(input_latex(preset, problem.result.system)))
    return Paragraph((Strong("Given:"), " ", *givens))


def _not_yet_given(problem: Problem) -> Iterator[Data]:
    stated = names_given(problem.placed)
    for data in problem.result.givens:
        if not data.repeats_keys:
            yield data
        elif rest := tuple(each for each in data.inputs if each.name not in stated):
            yield Data("Take", rest)


def _without_repeats(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Nor a heading that then has nothing under it."""
    kept = [entry for entry in entries if not (isinstance(entry, Brief) and entry.repeats_keys)]
    for entry, after in zip(kept, (*kept[1:], None), strict=False):
        if not (isinstance(entry, record.Heading) and isinstance(after, record.Heading)):
            yield entry


def label_of(problem: Problem, name: str) -> Text:
    offer = problem.offers[name]
    if label := problem.rubric[name].label or QUESTIONS.get(name):
        return (label,)
    if offer.kind == "decision":
        return (f"Which applies: {' or '.join(sorted(offer.options))}?",)
    symbol = Maths(getattr(offer.working, "symbol", "") or symbol_latex(name))
    return (f"{problem.subjects[name]}, ", symbol) if name in problem.subjects else (symbol,)


def answer_latex(problem: Problem, offer: Offer) -> str:
    captured = offer.working.captured if isinstance(offer.working, Step) else offer.value
    return value_latex(captured, problem.result.system)


def _rubric_table(
    problem: Problem,
    titles: tuple[str, str],
    cells: Mapping[str, Text | blocks.Equation],
    has_points: bool,
) -> blocks.Table:
    """A row for each asked step: its label, its cell, and what it is worth."""
    width = 3 if has_points else 2
    rows = tuple(
        (label_of(problem, name), cells[name], (f"{ask.points:g}",))[:width]
        for name, ask in problem.rubric.items()
    )
    return blocks.Table(tuple((title,) for title in (*titles, "Points")[:width]), rows)


def _boxed(problem: Problem, offer: Offer) -> blocks.Equation:
    return blocks.Equation((answer_latex(problem, offer),), boxed=True)


def _points(points: float) -> str:
    return f"{points:g}\u00a0pt{'' if points == 1 else 's'}"


def _question(problem: Problem, has_points: bool) -> list[Block]:
    system, member, files = problem.result.system, problem.placed.member, problem.project.files
    title = f"Problem {problem.id}" + (f" ({_points(problem.points)})" if has_points else "")
    try:
        paragraphs = statement_of(
            problem.keys.statement or member.description, problem.placed.typed
        )
        figure = problem.keys.figure
        pictures = [read_picture(files, figure)] if figure else []
    except CalcreportError as error:
        raise InputError(f'{problem.project.file}: problem "{problem.id}": {error}') from error
    opening: tuple[Block, ...] = (
        blocks.Title(title),
        *(Paragraph(resolved(paragraph, system)) for paragraph in paragraphs),
        given_line(problem),
    )
    names = {name: (name,) for name in problem.rubric}
    table = _rubric_table(problem, ("Find", "On the answer sheet"), names, has_points)
    figures = (blocks.Figure(each, about=f"Figure for problem {problem.id}") for each in pictures)
    question = (*opening, *figures, table)
    if pictures or not (drawing := _sketch(problem)):
        return [blocks.Space(14), *question]
    sketch = sketch_of(drawing, system)
    if len(problem.keys.statement) + 50 * len(names) < 1500:  # what is beside it cannot break
        return [blocks.Space(14), blocks.Beside(question, sketch)]
    return [blocks.Space(14), *opening, blocks.Figure(sketch), table]


def _sketch(problem: Problem) -> Drawing | None:
    task = Task(problem.placed, problem.project)
    return problem.kind.handout_sketch(task, problem.result, problem.selection)
