"""The roster, plain or a Canvas gradebook, and the student whom an id, name or address means."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.table import (
    ClassTable,
    has_student,
    id_in,
    is_identity,
    is_part_of_name,
    read_table,
    student_columns,
)
from calcreport.inputs.tabular.cells import Unreadable, names_of
from calcreport.inputs.validation import Problems

LONGEST_ID = 80
CANVAS_COLUMNS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_NUMBER = re.compile(r"(\d+)(?:\.0)?")  # as a spreadsheet may leave an id
_ID_HEADER = re.compile(r"login|user|id\d?$")
_UNACCENTED = str.maketrans("łđøı", "ldoi")


class Directory:
    """Finds a student by one of the roster's columns. What could mean two students means none."""

    def __init__(self, cells: Mapping[str, str]) -> None:
        self._students: dict[tuple[str, str], set[str]] = defaultdict(set)
        for student, cell in cells.items():
            for spelling in _spellings(cell, as_listed=True):
                self._students[spelling].add(student)

    def find(self, typed: str) -> str | None:
        for spelling in _spellings(typed, as_listed=False):
            if found := self._students.get(spelling):
                return next(iter(found)) if len(found) == 1 else None
        return None

    def namesakes(self, typed: str) -> list[str]:
        found = (self._students.get(spelling) for spelling in _spellings(typed, as_listed=False))
        return sorted(next(filter(None, found), ()))

    def fit(self, cells: Sequence[str]) -> tuple[int, int]:
        """How many of these it finds, and how many of those are exactly as listed."""
        exact = sum(("exact", _plain(cell)) in self._students for cell in cells)
        return sum(bool(self.find(cell)) for cell in cells), exact


@dataclass(frozen=True)
class Roster:
    """`columns` has each student's other cells, which go into the gradebook."""

    columns: Mapping[str, Mapping[str, str]]
    identities: Sequence[Directory]  # of ids, names and addresses, the roster's own id first
    others: Sequence[Directory]
    canvas: Mapping[str, Sequence[str]] = field(default_factory=dict)  # cells of CANVAS_COLUMNS
    assignments: Sequence[str] = ()  # the headers of a Canvas gradebook's
    id_kinds: frozenset[str] = frozenset()  # what it has beside names

    def lasting_id(self, student: str) -> str:
        """What a variant is drawn from. It leaves out the Canvas id that tells namesakes apart."""
        return (self.canvas[student][0] if self.canvas else "") or student

    def find(self, typed: str) -> str | None:
        own, *others = (directory.find(typed) for directory in self.identities)
        found = set(filter(None, others))
        return own or (found.pop() if len(found) == 1 else None)

    def namesakes(self, typed: str) -> list[str]:
        return sorted({name for each in self.identities for name in each.namesakes(typed)})

    def find_all(self, cells: Sequence[str]) -> list[str | None]:
        """By whichever column fits the most cells. An id of one kind may equal one of another."""
        fittest = max((*self.identities, *self.others), key=lambda each: each.fit(cells))
        best = list(map(fittest.find, cells))
        is_numbered = [bool(_NUMBER.fullmatch(cell) and any(best)) for cell in cells]
        return [
            student or (None if is_number else self.find(cell))
            for student, cell, is_number in zip(best, cells, is_numbered, strict=True)
        ]


def read_roster(data: bytes, path: Path) -> Roster:
    table = read_table(data, path, lambda row: has_student(names_of(row)), "student")
    has_points = any("Points Possible" in row for _, row in table.rows[:3])
    if {"id", "section"} <= set(table.names) and (has_points or "sisloginid" in table.names):
        return _of_canvas(table)
    column = next(iter(student_columns(table.names)), None)
    students = table.full_names() if column is None else table.column(column)
    return _roster(table, students, column, range(len(table.header)))


def _of_canvas(table: ClassTable) -> Roster:
    """A student is known by name, with the Canvas id beside it where two have the same."""
    table = replace(table, rows=[row for row in table.rows if _is_enrolled(table, row[1])])
    at = {name: table.names.index(name) for name in table.names}
    names = table.column(at["student"]) if "student" in at else table.full_names()
    column, ids = at.get("student"), table.column(at["id"])
    if not names:
        names, column = ids, at["id"]
    counts = Counter(name.casefold() for name in names)
    students = [
        f"{name} ({number})" if counts[name.casefold()] > 1 else name
        for name, number in zip(names, ids, strict=True)
    ]
    blank = [""] * len(names)
    rest = (
        table.column(at[name]) if name in at else blank for name in names_of(CANVAS_COLUMNS[1:])
    )
    grades = [n for n, title in enumerate(table.header) if _is_grade(title) and n > at["section"]]
    kept = [n for n in range(len(table.header)) if n not in grades]
    roster = _roster(table, students, column, kept)
    # A sheet or an override keeps the id beside the name after the namesake has left.
    numbered = {s: f"{name} ({n})" for s, name, n in zip(students, names, ids, strict=True)}
    bare = dict(zip(students, names, strict=True))
    return replace(
        roster,
        identities=[*roster.identities, Directory(numbered), Directory(bare)],
        canvas=dict(zip(students, zip(names, *rest, strict=True), strict=True)),
        assignments=[table.header[n] for n in grades],
    )


def _is_enrolled(table: ClassTable, row: Sequence[str]) -> bool:
    """Canvas adds a row of points, one of posting policies, and the Student View's test student."""
    cells = dict(zip(table.names, row, strict=True))
    if not any(cells.get(name) for name in ("id", "sisuserid", "sisloginid")):
        return False
    name = cells.get("student") or f"{cells.get('lastname')}, {cells.get('firstname')}"
    return name not in ("Student, Test", "Test Student") or bool(cells.get("sisuserid"))


def _is_grade(title: str) -> bool:
    return bool(re.search(r"\(\d+\)$|(?:Current|Final|Override) (?:Score|Points|Grade)", title))


def _roster(
    table: ClassTable, students: list[str], column: int | None, kept: Sequence[int]
) -> Roster:
    problems, seen = Problems(), set()
    for student, (number, row) in zip(students, table.rows, strict=True):
        place, key = table.grid.cell(number, column or 0), _plain(student)
        if not 0 < len(student) <= LONGEST_ID or isinstance(row[column or 0], Unreadable):
            problems.add(place, f"give an id of 1 to {LONGEST_ID} characters.")
        elif key in seen:
            problems.add(place, f'"{student}" is listed twice. Keep one row.')
        seen.add(key)
    problems.raise_if_any()

    def directory(cells: Sequence[str]) -> Directory:
        return Directory(dict(zip(students, cells, strict=False)))

    listed = [n for n in kept if table.header[n] and n != column]
    whole = [n for n in listed if not is_part_of_name(table.names[n])]
    named = [table.column(n) for n in whole if is_identity(table.names[n])]
    unnamed = [table.column(n) for n in whole if not is_identity(table.names[n])]
    rows = ({table.header[n]: str(row[n]) for n in listed} for _, row in table.rows)
    return Roster(
        dict(zip(students, rows, strict=True)),
        list(map(directory, (students, *named, table.full_names()))),
        [directory(cells) for cells in unnamed if len(set(cells)) == len(cells) > 2],
        id_kinds=frozenset(
            id_kind(cell, name)
            for n, name in enumerate(table.names)
            if n in kept and is_identity(name)
            for cell in table.column(n)
        ),
    )


def id_kind(cell: str, header: str) -> str:
    """Empty for a name, which two people may share."""
    is_id = re.search(r"\d", cell) or (cell and " " not in cell and _ID_HEADER.search(header))
    return "address" if "@" in cell else "id" if is_id else ""


def loose_name(name: str) -> str:
    return _spellings(name, as_listed=True)[-1][1] if _plain(name) else ""


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", id_in(text).casefold())


def _spellings(text: str, as_listed: bool) -> list[tuple[str, str]]:
    """From the exact to the loose: 007 as 7, "Last, First" as "First Last", and without accents."""
    if not (plain := _plain(text)):
        return []
    login, is_address, _ = plain.partition("@")
    if is_address:  # it fits its own login, but not the same login at another host
        return [("exact", plain), ("login" if as_listed else "bare", login)]
    found = [("exact", plain), ("bare" if as_listed else "login", plain)]
    if number := _NUMBER.fullmatch(plain):
        return [*found, ("number", number[1].lstrip("0"))]
    last, _, first = re.sub("['’`]", "", plain).partition(",")
    words = re.findall(r"[^\W_]+", f"{first} {last}")
    if not words or (len(words) == 1 and words[0].isascii() and not words[0].isalpha()):
        return found
    found.append(("name", " ".join(words)))
    bare = [unicodedata.normalize("NFD", word).translate(_UNACCENTED) for word in words]
    bare = ["".join(c for c in word if not unicodedata.combining(c)) for word in bare]
    return [*found, ("words", " ".join(sorted(bare)))] if "".join(bare).isalpha() else found
