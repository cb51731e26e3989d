"""The instructor's own marks, and their readings of answers that were held."""

import math
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.files.spreadsheets import unguarded
from calcreport.inputs.classroom.table import id_in, read_table
from calcreport.inputs.tabular.cells import names_of
from calcreport.inputs.validation import Problems

_COLUMNS = ("student", "problem", "step", "points", "comment", "answer")


@dataclass(frozen=True)
class Override:
    """`points` is None in a row that only retypes the answer, or that is not yet decided."""

    student: str
    problem: str
    step: str
    points: float | None
    comment: str
    answer: str
    place: str


def read_overrides(data: bytes, path: Path) -> list[Override]:
    def is_header(row: list[str]) -> bool:
        names = set(names_of(row))
        return set(_COLUMNS[:3]) <= names and bool({"points", "answer"} & names)

    table = read_table(data, path, is_header, ", ".join(_COLUMNS[:5]))
    problems, found = Problems(), []
    for number, row in table.rows:
        student, problem, step, points, comment, answer = (
            row[table.names.index(name)] if name in table.names else "" for name in _COLUMNS
        )
        try:
            mark = float(unguarded(points).replace(",", ".").replace("−", "-")) if points else None
        except ValueError:
            mark = math.nan
        if mark is not None and math.isnan(mark):
            place = table.grid.cell(number, table.names.index("points"))
            problems.add(place, f'"{points}" is not a number.')
        elif points or answer:
            texts = (unguarded(comment), unguarded(answer), f"{table.grid.place}: row {number}")
            found.append(Override(id_in(student), id_in(problem), step, mark, *texts))
    problems.raise_if_any()
    return found
