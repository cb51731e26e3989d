"""The tables that grading gives back: the gradebooks, every mark, and the list to review."""

import re
from collections.abc import Sequence
from dataclasses import astuple

from calcreport.files.spreadsheets import Rows, csv_bytes
from calcreport.files.xlsx import xlsx_bytes
from calcreport.inputs.classroom.roster import CANVAS_COLUMNS, Roster
from calcreport.teaching.grading import Paper
from calcreport.teaching.sorting import Query

CANVAS_GRADEBOOK = "gradebook-canvas.csv"


def tables(
    papers: Sequence[Paper], queries: Sequence[Query], roster: Roster | None, assignment: str
) -> dict[str, bytes]:
    """The gradebook keeps the roster's columns, by which a course system finds each student."""
    ids = [problem.id for problem in papers[0].problems] if papers else []
    own = ("student", "total", "possible", "held")
    columns = roster.columns if roster else {}
    extra = [title for title in next(iter(columns.values()), {}) if title.casefold() not in own]
    book: Rows = [
        (*own, *(f"problem {name}" for name in ids), *extra),
        *(
            (
                *(paper.student, *map(_number, (paper.total, paper.possible, paper.held))),
                *(_number(sum(m.points for m in paper.marks if m.problem == name)) for name in ids),
                *(columns[paper.student][title] for title in extra),
            )
            for paper in papers
        ),
    ]
    marks: Rows = [
        ("student", "problem", "step", "answer", "points", "possible", "outcome", "slip"),
        *(
            (
                p.student,
                m.problem,
                m.step,
                m.answer,
                _number(m.points),
                _number(m.possible),
                m.outcome,
                m.slip,
            )
            for p in papers
            for m in p.marks
        ),
    ]
    # With points and a comment filled in, a row of this list is an override.
    review: Rows = [
        ("student", "problem", "step", "answer", "place", "reason", "points", "comment"),
        *((*astuple(query), None, None) for query in queries),
    ]
    files = {
        "gradebook.csv": csv_bytes(book),
        "gradebook.xlsx": xlsx_bytes({"Gradebook": book, "Review": review}),
        "marks.csv": csv_bytes(marks),
        "review.csv": csv_bytes(review),
    }
    if roster and roster.canvas:
        files[CANVAS_GRADEBOOK] = csv_bytes(_for_canvas(papers, roster, assignment))
    return files


def _for_canvas(papers: Sequence[Paper], roster: Roster, assignment: str) -> Rows:
    """Canvas posts what it is given, so a total that is not final is left blank."""
    # With the id that Canvas gave the assignment, the import cannot make a second one.
    alike = [
        title
        for title in roster.assignments
        if re.sub(r" \(\d+\)$", "", title).casefold() == assignment.casefold()
    ]
    blanks = [None] * (len(CANVAS_COLUMNS) - 1)
    return [
        (*CANVAS_COLUMNS, alike[0] if len(alike) == 1 else assignment),
        ("Points Possible", *blanks, _number(papers[0].possible)),
        *(
            (*roster.canvas[p.student], _number(p.total) if p.is_handed_in and not p.held else None)
            for p in papers
        ),
    ]


def _number(value: float) -> float:
    return int(value) if float(value).is_integer() else round(value, 6)
