"""A class's file as a header and rows, and the headers that name a student."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from calcreport.base.classes import cached_property, dataclass
from calcreport.base.errors import InputError
from calcreport.files.spreadsheets import unguarded
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.grid import Grid, Row, read_grids

# A student is known by the first of these that a file has. Variants are drawn from that id, so
# a new name goes at the end.
_STUDENT = (
    *("student", "studentid", "id", "username", "sisuserid", "email", "emailaddress", "name"),
    *("studentnumber", "idnumber", "sisloginid", "studentname", "fullname"),
)
_FIRST, _LAST = ("firstname", "givenname"), ("lastname", "surname", "familyname")
_IDENTITY = re.compile(r"student|mail|name|login|user|id\d?$|idnumber")
_SOMEONE_ELSE = re.compile(r"partner|group|team|section|instructor|teacher|course|file|grid")


@dataclass(frozen=True)
class ClassTable:
    grid: Grid
    header: list[str]
    rows: list[Row]

    @cached_property
    def names(self) -> list[str]:
        return cells.names_of(self.header)

    def column(self, index: int) -> list[str]:
        return [id_in(row[index]) for _, row in self.rows]

    def full_names(self) -> list[str]:
        """As "First Last", where each has a column of its own. Otherwise empty."""
        first, last = (
            next((n for n, name in enumerate(self.names) if name in part), None)
            for part in (_FIRST, _LAST)
        )
        if first is None or last is None:
            return []
        pairs = zip(self.column(first), self.column(last), strict=True)
        return [" ".join(pair).strip() for pair in pairs]


def read_table(
    data: bytes, path: Path, is_header: Callable[[list[str]], bool], wanted: str
) -> ClassTable:
    for grid in read_grids(data, path):
        if found := grid.find_header(is_header):
            return ClassTable(grid, found[1], found[2])
    raise InputError(f"{path}: no row is a header. It needs the columns {wanted}.")


def student_columns(names: Sequence[str]) -> list[int]:
    return [names.index(name) for name in _STUDENT if name in names]


def has_student(names: Sequence[str]) -> bool:
    return bool(student_columns(names)) or all(set(part) & set(names) for part in (_FIRST, _LAST))


def is_identity(name: str) -> bool:
    return bool(_IDENTITY.search(name)) and not _SOMEONE_ELSE.search(name)


def is_part_of_name(name: str) -> bool:
    return name in (*_FIRST, *_LAST)


def id_in(cell: str) -> str:
    return " ".join(unguarded(cell).split())
