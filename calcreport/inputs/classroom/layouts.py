"""Where the answers stand in a file: one a row, or a student a row as forms and quizzes give."""

import re
from collections.abc import Iterator

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.classroom.attempts import Attempt, times_in
from calcreport.inputs.classroom.steps import Asked, Steps
from calcreport.inputs.classroom.table import ClassTable, has_student, id_in, is_identity
from calcreport.inputs.tabular.cells import names_of, unit_in

WANTED = "student, problem, step and answer; or student and a column for each step, as 1.F_e"
_LONG = ("problem", "step", "answer")
_CANVAS_QUESTION = re.compile(r"\d+(?::\s*|\s+(?:[-–]\s+)?)")
_CANVAS_POINTS = re.compile(r"[\d.,]+")
# What Google Forms, Microsoft Forms, Canvas and Moodle record beside the answers.
_RECORDS = re.compile(
    r"timestamp|date|time|datetime|submissiontime|submittedat|attemptnumber|"
    r"(?:start|completion|lastmodified)time|(?:total)?(?:score|points)|quizfeedback|"
    r"grade(?:postedtime|\d*)|section(?:sis)?(?:id)?|rootaccount|submitted|attempt|n(?:in)?correct|"
    r"institution|department|stat(?:e|us)|started(?:on)?|completed|timetaken|duration|"
    r"(?:question|rightanswer)\d+"
)
_MARKING = re.compile(r"^(?:points|feedback) - |\[(?:score|feedback)\]$", re.IGNORECASE)
_ATTEMPT = ("attempt", "attemptnumber")
# The first of these that a file has puts its rows in order.
_ORDER = (
    *(*_ATTEMPT, "startedon", "started", "submitted", "submittedat", "submissiontime"),
    *("completiontime", "completed", "timestamp", "starttime", "datetime", "date", "time"),
)
_UNFINISHED = ("in progress", "never submitted", "overdue")


@dataclass(frozen=True)
class Entry:
    """A cell that holds an answer. `asked` is as it was typed where it is no step."""

    column: int
    asked: Asked
    fault: str = ""


class ExportLayout:
    def __init__(self, table: ClassTable, steps: Steps) -> None:
        self.table, self._steps, names = table, steps, table.names
        self.is_long = set(_LONG) <= set(names)
        self.is_canvas = _is_canvas(names)
        self._responses = {} if self.is_long else _responses(table)
        self.records = {n for n, name in enumerate(names) if _RECORDS.fullmatch(name)}
        self.records |= {n for n, title in enumerate(table.header) if _MARKING.search(title)}
        self.records |= _of_microsoft_form(names)
        self._columns: dict[int, Asked] = {}
        for n, title in enumerate(() if self.is_long else table.header):
            if self.is_canvas and _CANVAS_POINTS.fullmatch(title):
                self.records.add(n)
            if n not in self.records and (asked := _asked_by(title, steps, self.is_canvas)):
                self._columns[n] = asked
        long = [n for n, name in enumerate(names) if name in (*_LONG, "unit", "asked")]
        self.answer_columns = set(long) if self.is_long else {*self._columns, *self._responses}

    def attempts(self) -> list[Attempt]:
        """One for each row. Only where nothing else tells is a lower row the later."""
        names, rows = self.table.names, self.table.rows
        columns = [names.index(name) for name in _ORDER if name in names]
        columns = sorted(_of_microsoft_form(names))[:1] or columns
        columns = [n for n in columns if n in self.records and any(row[n] for _, row in rows)]
        cells = [row[columns[0]] if columns else str(number) for number, row in rows]
        is_counted = bool(columns) and names[columns[0]] in _ATTEMPT
        is_quiz = is_counted or self.is_canvas or bool(self._responses)
        if self.is_long:
            wholes = cells if is_counted else [""] * len(rows)
        else:
            wholes = [str(number) for number, _ in rows]
        return [
            Attempt(times, whole, not self._is_unfinished(row), is_quiz)
            for (_, row), whole, times in zip(rows, wholes, times_in(cells), strict=True)
        ]

    def entries(self, row: list[str]) -> Iterator[Entry]:
        if self.is_long:
            cells = dict(zip(reversed(self.table.names), reversed(row), strict=True))
            typed = Asked(id_in(cells["problem"]), cells["step"])
            asked = self._steps.find(*typed[:2]) or typed
            unit = unit_in(cells.get("unit", ""))
            yield Entry(self.table.names.index("answer"), asked._replace(unit=unit or asked.unit))
        yield from (Entry(n, asked) for n, asked in self._columns.items())
        fault = "its attempt was not handed in." if self._is_unfinished(row) else ""
        for response, question in self._responses.items():
            # Questions may be drawn at random, so each row says which it was given.
            typed = Asked("", " ".join(row[question].split())[:80])
            yield Entry(response, self._steps.in_header(row[question]) or typed, fault)

    def _is_unfinished(self, row: list[str]) -> bool:
        states = (row[n] for n, name in enumerate(self.table.names) if name in ("state", "status"))
        return bool(self._responses) and any(state.casefold() in _UNFINISHED for state in states)


def is_header(row: list[str], steps: Steps, may_lack_student: bool) -> bool:
    names = names_of(row)
    if not (may_lack_student or has_student(names) or any(map(is_identity, names))):
        return False
    if set(_LONG) <= set(names) or "response1" in names:
        return True
    is_data = not _is_canvas(names) and any(map(str.isdecimal, row))
    return not is_data and any(_asked_by(title, steps, _is_canvas(names)) for title in row)


def _asked_by(title: str, steps: Steps, is_canvas: bool) -> Asked | None:
    """Canvas puts a question's id before its text. Elsewhere, "1: F_e" is problem 1's."""
    if not (found := _CANVAS_QUESTION.match(title)):
        return steps.in_header(title)
    text = title[found.end() :]
    if is_canvas:
        return steps.in_header(text)
    is_numbered = re.match(r"(?i)(?:problem|question|[pq])? ?\d", text)
    return steps.in_header(title) or (steps.in_header(text) if is_numbered else None)


def _is_canvas(names: list[str]) -> bool:
    return {"submitted", "ncorrect"} <= set(names)


def _of_microsoft_form(names: list[str]) -> set[int]:
    """Its id is the response's number. In any language two times and an address follow that."""
    if "id" in names and {"starttime", "completiontime"} & set(names):
        return {names.index("id")}
    is_alike = len(names) > 4 and names[0] == "id" and "mail" in names[3]
    are_times = not any(is_identity(name) or name == "section" for name in names[1:3])
    return {0, 1, 2} if is_alike and are_times else set()


def _responses(table: ClassTable) -> dict[int, int]:
    """In Moodle's report, the column of each response, with that of its question."""
    found = {}
    for n, name in enumerate(table.names):
        if re.fullmatch(r"response\d+", name):
            question = name.replace("response", "question")
            if question not in table.names:
                raise InputError(
                    f'{table.grid.place}: nothing says which step "{table.header[n]}" answers. '
                    'Download the report again with "question text" shown, or put the step in its '
                    "header, as 1.F_e."
                )
            found[n] = table.names.index(question)
    return found
