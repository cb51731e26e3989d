"""A class's answers, from one file or a folder of them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import field, replace
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.files.spreadsheets import unguarded
from calcreport.inputs.classroom import layouts
from calcreport.inputs.classroom.attempts import Attempt
from calcreport.inputs.classroom.owners import Sender, owners_of, senders_of
from calcreport.inputs.classroom.roster import Roster
from calcreport.inputs.classroom.steps import Asked, Steps
from calcreport.inputs.classroom.table import read_table
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.decimals import Decimals
from calcreport.inputs.text_files import read_bytes

_SHEETS = (".csv", ".tsv", ".txt", ".xlsx")
_REMARKS = re.compile(
    r"(?:any|other|your|additional)*(?:feedback|comments?|notes?|remarks?|(?:partner|group|team).*)"
)
Unread = list[tuple[str, str]]  # a place, and why it was not read


@dataclass(frozen=True)
class Answer:
    """`fault` says why it cannot be marked, if so. `unit` is that of its column."""

    student: str
    problem: str
    step: str
    text: str
    place: str
    unit: str = ""
    decimal_mark: str | None = None
    fault: str = ""
    file: str = ""
    attempt: Attempt = field(default_factory=Attempt)
    stranger: str = ""  # why it may be the work of a namesake who is not on the roster
    is_unread: bool = False  # `step` is a header that is no step, and is reported once for all


def read_answers(
    path: Path, steps: Steps, roster: Roster | None, decimal: str | None
) -> tuple[list[Answer], Unread]:
    unread: Unread = []
    if path.is_dir():
        found = _answers_in_folder(path, steps, roster, unread)
    elif path.suffix.lower() == ".zip":
        raise InputError(f"{path}: this is a zip file. Unpack it, and give the folder.")
    else:
        found = list(_answers_in(path, steps, roster, Sender(), unread))
    return _with_decimal_marks(found, decimal), unread


def _answers_in_folder(
    folder: Path, steps: Steps, roster: Roster | None, unread: Unread
) -> list[Answer]:
    files = sorted(
        file for file in folder.rglob("*") if file.is_file() and file.name[0] not in ".~"
    )
    if not files:
        raise InputError(f"{folder}: the folder has no answer sheets.")
    senders = senders_of([file for file in files if file.suffix.lower() in _SHEETS], folder)
    found: list[Answer] = []
    for file in files:
        try:
            if file not in senders:
                raise InputError("it is not a CSV or xlsx file.")
            found += _answers_in(file, steps, roster, senders[file], unread)
        except InputError as error:  # one student's file must not stop the class
            unread.append((str(file), f"Not read: {str(error).removeprefix(f'{file}: ')}"))
    if roster is not None:
        return found
    # An id that several students sent, as in a sheet that was passed round, is nobody's.
    sent_by = {str(file): sender.names[0] for file, sender in senders.items() if sender.is_recorded}
    users = defaultdict(set)
    for answer in (answer for answer in found if answer.file in sent_by):
        users[answer.student.casefold()].add(sent_by[answer.file])
    return [
        replace(answer, student=sent_by[answer.file])
        if answer.file in sent_by and len(users[answer.student.casefold()]) > 1
        else answer
        for answer in found
    ]


def _answers_in(
    path: Path, steps: Steps, roster: Roster | None, sender: Sender, unread: Unread
) -> Iterator[Answer]:
    def is_header(row: list[str]) -> bool:
        return layouts.is_header(row, steps, may_lack_student=bool(sender.names or roster))

    table = read_table(read_bytes(path), path, is_header, layouts.WANTED)
    layout = layouts.ExportLayout(table, steps)
    owners, identities = owners_of(layout, sender, roster)
    known = layout.answer_columns | layout.records | identities
    strays = []
    for n, title in enumerate(() if layout.is_long else table.header):
        if title and n not in known:
            place = f'{table.grid.place}: column "{title}"'
            unread.append((place, "It is no step that is asked, and was not read."))
            if not _REMARKS.fullmatch(table.names[n]):
                strays.append(layouts.Entry(n, Asked("", " ".join(title.split())[:80])))
    for (number, row), owner, attempt in zip(table.rows, owners, layout.attempts(), strict=True):
        spills = any(cell and not title for cell, title in zip(row, table.header, strict=True))
        for entry in (*layout.entries(row), *strays):
            cell, (problem, step, unit) = row[entry.column], entry.asked
            text = "" if cells.is_empty(unguarded(cell)) else unguarded(cell)
            if isinstance(cell, cells.Unreadable):
                text, fault = "", str(cell)
            elif spills:
                fault = "its row has a cell with no header."
            else:
                fault = (owner.fault or entry.fault) if text else ""
            mark = "point" if isinstance(cell, cells.Stored) else None
            place = table.grid.cell(number, entry.column)
            answer = Answer(owner.student, problem, step, text, place, unit, mark, fault, str(path))
            yield replace(
                answer, attempt=attempt, stranger=owner.stranger, is_unread=entry in strays
            )


def _with_decimal_marks(answers: list[Answer], stated: str | None) -> list[Answer]:
    """Each student's own other answers say what their 1,200 means. A classmate's do not."""
    typed = defaultdict(list)
    for answer in answers:
        if answer.decimal_mark is None and not answer.is_unread:
            typed[answer.student.casefold()].append(str(answer.text))
    habits = {student: Decimals(texts, "", None).mark for student, texts in typed.items()}
    return [
        replace(each, decimal_mark=each.decimal_mark or habits[each.student.casefold()] or stated)
        for each in answers
    ]
