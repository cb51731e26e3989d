"""`calcreport homework`, `steps` and `grade`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import TypesetError
from calcreport.commands.build import write_build
from calcreport.commands.class_files import answer_sheets, stale_files, student_pdf
from calcreport.document.blocks import Document, Sheet
from calcreport.files.storage import file_name_for
from calcreport.inputs.classroom.overrides import read_overrides
from calcreport.inputs.classroom.roster import Roster, read_roster
from calcreport.inputs.classroom.submissions import read_answers
from calcreport.own.loading import project_modules
from calcreport.project.progress import Progress, silent
from calcreport.project.reading import read_project
from calcreport.signoff.origin import digest_of
from calcreport.teaching import gradebooks, reports, sheets
from calcreport.teaching.grading import Paper, grade_class, steps_of
from calcreport.teaching.problem_set import ProblemSet
from calcreport.teaching.sorting import Query
from calcreport.typeset.characters import printable, printable_document
from calcreport.typeset.engines import typeset
from calcreport.typeset.formats import PDF, chosen_formats, copies, excerpt
from calcreport.typeset.pages import pdf_bytes
from calcreport.typeset.templates import template_overrides
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.unit_labels import measure_text
from calcreport.working.running.capture import capture

_OVERRIDES = "overrides.csv"


@dataclass(frozen=True)
class Grades:
    papers: Mapping[str, Paper]  # by student
    review: tuple[Query, ...]


def steps(project: str | Path = ".") -> dict[str, dict[str, str]]:
    """For each problem, the name of every step that `ask` can use, with its value."""
    with _problem_set(project) as problem_set:
        found: dict[str, dict[str, str]] = {}
        for problem in problem_set.problems:
            values = {name: capture(offer.value) for name, offer in problem.offers.items()}
            shown = problem.result.system.shown
            found[problem.id] = {
                name: measure_text(shown(value)) if isinstance(value, Measure) else str(value)
                for name, value in values.items()
            }
        return found


def homework(
    project: str | Path = ".",
    out: str | Path = "output",
    engine: str | None = None,
    *,
    formats: str | Sequence[str] = PDF,
    progress: Progress = silent,
) -> list[Path]:
    """Write the handout, the solutions and the answer sheets. Returns the files written."""
    formats = chosen_formats(formats)
    with _problem_set(project) as problem_set:
        author, problems = problem_set.course.student, problem_set.problems
        listed = _roster(problem_set)
        roster = list(listed.columns if listed else ())
        engine = engine or problem_set.project.settings.engine
        handouts, keys = [], []
        files = answer_sheets(problem_set, "answer-sheet", author)
        ids = list(map(listed.lasting_id, roster)) if listed else []
        for done, student in enumerate(roster):
            progress("Drawing variants", done, len(roster))
            own, name = problem_set.version_for(ids[done]), printable(student, engine)
            handouts.append(sheets.handout(problem_set, own, f"student-{done}", name))
            worked = tuple(block for problem in own for block in sheets.solution(problem, True))
            keys.append(Sheet(f"student-{done}", "Solutions", worked, name))
            files |= answer_sheets(problem_set, f"answer-sheets/{file_name_for(student)}", student)
    solved = [
        Sheet(
            f"problem-{n}",
            f"Problem {problem.id}",
            tuple(sheets.solution(problem, not author)),
            author,
        )
        for n, problem in enumerate(problems)
    ]
    documents = {
        "handout": sheets.course_document(
            problem_set, "Handout", [sheets.handout(problem_set, problems, "problems")]
        ),
        "solutions": sheets.course_document(problem_set, "Solutions", solved),
        "handouts": sheets.course_document(problem_set, "Handout", handouts, is_bundle=True),
        "keys": sheets.course_document(problem_set, "Solutions", keys, is_bundle=True),
    }
    progress("Typesetting", 0, 0)
    if PDF in formats:
        files |= _typeset(problem_set, documents, roster, engine)
    files |= _copies(problem_set, documents, roster, formats)
    stale = stale_files(Path(out), ("handouts", "keys", "answer-sheets"), files)
    write_build(problem_set.project, Path(out), files, stale)
    return [Path(out) / name for name in files]


def grade(
    project: str | Path,
    answers: str | Path,
    out: str | Path = "output",
    engine: str | None = None,
    *,
    progress: Progress = silent,
) -> Grades:
    """Grade a file of answers, or a folder of answer sheets."""
    with _problem_set(project) as problem_set:
        loaded, roster = problem_set.project, _roster(problem_set)
        asked, engine = steps_of(problem_set), engine or loaded.settings.engine
        given, unread = read_answers(Path(answers), asked, roster, loaded.settings.decimal)
        usual = _OVERRIDES if (loaded.folder / _OVERRIDES).is_file() else ""
        typed = problem_set.course.overrides or usual
        overrides = (
            read_overrides(loaded.files.read(typed), loaded.files.path(typed)) if typed else []
        )
        papers, queries = grade_class(problem_set, roster, given, overrides, progress)
    if Path(answers).is_file():
        loaded.files.read(Path(answers).resolve())  # an input, so never overwritten
    queries += [Query("", "", "", "", *pair) for pair in unread]
    feedback = [reports.feedback(paper, f"student-{n}") for n, paper in enumerate(papers)]
    documents = {
        "feedback": sheets.course_document(problem_set, "Feedback", feedback, is_bundle=True),
        "summary": sheets.course_document(
            problem_set, "Class summary", [reports.class_summary(papers)]
        ),
    }
    progress("Typesetting", 0, 0)
    # No stray character, whoever typed it, may stop the feedback of a class.
    documents = {name: printable_document(each, engine) for name, each in documents.items()}
    files = _typeset(problem_set, documents, [paper.student for paper in papers], engine)
    files |= gradebooks.tables(papers, queries, roster, loaded.settings.name)
    stale = [*stale_files(Path(out), ("feedback",), files), gradebooks.CANVAS_GRADEBOOK]
    write_build(loaded, Path(out), files, stale)
    return Grades({paper.student: paper for paper in papers}, tuple(queries))


@contextmanager
def _problem_set(project: str | Path) -> Iterator[ProblemSet]:
    loaded = read_project(project, for_homework=True)
    loaded.problems.raise_if_any()
    with project_modules(loaded.files):
        yield ProblemSet(loaded)


def _roster(problem_set: ProblemSet) -> Roster | None:
    typed, files = problem_set.course.roster, problem_set.project.files
    return read_roster(files.read(typed), files.path(typed)) if typed else None


def _copies(
    problem_set: ProblemSet,
    documents: Mapping[str, Document],
    students: Sequence[str],
    formats: Sequence[str],
) -> dict[str, bytes]:
    digest, files = digest_of(problem_set.project.files.contents), dict[str, bytes]()
    for name, document in documents.items():
        if document.has_whole:
            files |= copies(document, name, formats, digest)
            continue
        for student, sheet in zip(students, document.sheets, strict=True):
            stem = f"{name}/{file_name_for(student)}"
            files |= copies(excerpt(document, sheet), stem, formats, digest)
    return files


def _typeset(
    problem_set: ProblemSet,
    documents: Mapping[str, Document],
    students: Sequence[str],
    engine: str,
) -> dict[str, bytes]:
    """A bundle becomes a folder, with one PDF for each student."""
    project = problem_set.project
    filled = {name: document for name, document in documents.items() if document.sheets}
    try:
        made = typeset(list(filled.values()), engine, template_overrides(project.files))
    except TypesetError as error:
        raise TypesetError(f"{project.file}: {error}") from error
    files = {}
    for (name, document), pages in zip(filled.items(), made.documents, strict=True):
        if document.has_whole:
            files[f"{name}.pdf"] = pdf_bytes(pages.whole())
        else:
            for student, part in zip(students, pages.excerpts(), strict=True):
                files[f"{name}/{file_name_for(student)}.pdf"] = student_pdf(part.cut(), student)
    return files
