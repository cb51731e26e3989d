"""Whose each row of answers is: by the folder or file that it came in, and by its own cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.layouts import ExportLayout
from calcreport.inputs.classroom.roster import LONGEST_ID, Roster, id_kind, loose_name
from calcreport.inputs.classroom.table import is_identity, is_part_of_name, student_columns

# Moodle gives each student a folder so named, or starts the name of each of their files so.
_MOODLE = re.compile(r"(.+)_(\d+)_assignsubmission_")
_OUR_SHEET = re.compile(r"answer[-_ ]?sheet|answers", re.IGNORECASE)


@dataclass(frozen=True)
class Sender:
    """Who a file's path says sent it. The first of `names` stands for a sheet with no student."""

    names: tuple[str, ...] = ()
    is_recorded: bool = False  # by the course system, which no student can mistype
    has_namesake: bool = False


@dataclass(frozen=True)
class Owner:
    student: str  # as the roster has it or, failing that, as it was typed
    fault: str = ""
    stranger: str = ""  # why it may be a namesake who is not on the roster


def senders_of(files: Sequence[Path], folder: Path) -> dict[Path, Sender]:
    paths = {file: file.relative_to(folder) for file in files}
    recorded = {
        file: (found[1], found[2])
        for file, path in paths.items()
        if (found := next(filter(None, map(_MOODLE.match, path.parts)), None))
    }
    namesakes = Counter(name for name, _ in set(recorded.values()))
    alike = Counter(loose_name(name) for name, _ in set(recorded.values()))
    stems = Counter(stem for stem, _ in {(p.stem.casefold(), p.parent) for p in paths.values()})
    fellows = Counter(parent for parent, _ in {(p.parent, p.stem) for p in paths.values()})
    senders = {}
    for file, path in paths.items():
        if file in recorded:
            name, number = recorded[file]
            own = f"{name} ({number})" if namesakes[name] > 1 else name
            senders[file] = Sender((own, name, number), True, alike[loose_name(name)] > 1)
            continue
        is_alike = stems[path.stem.casefold()] > 1 and fellows[path.parent] == 1
        folders = path.parent.parts[::-1]
        by_folder = is_alike or _OUR_SHEET.match(path.stem)
        senders[file] = Sender((*folders, path.stem) if by_folder else (path.stem, *folders))
    return senders


def owners_of(
    layout: ExportLayout, sender: Sender, roster: Roster | None
) -> tuple[list[Owner], set[int]]:
    """One for each row, and the columns that say who a student is."""
    table = layout.table
    free = {n for n, title in enumerate(table.header) if title}
    free -= layout.answer_columns | layout.records
    used = {n for n in free if is_identity(table.names[n])}
    # An address is recorded by the form, so it comes before what a student types.
    order = sorted(used, key=lambda n: ("mail" not in table.names[n], n))
    columns = {n: _cells(layout, n, sender) for n in order if not is_part_of_name(table.names[n])}
    known = [columns[n] for n in student_columns(table.names) if n in columns]
    listed = [cells for cells in (*known, table.full_names(), *columns.values()) if any(cells)]
    typed = listed[0] if listed else [""] * len(table.rows)
    if roster is None:
        own = sender.names[0] if sender.names else ""
        return [Owner((cell or own)[:LONGEST_ID]) for cell in typed], used
    found = _fitting([*columns.values(), table.full_names()], roster)
    for n in () if found else sorted(free - used):
        cells = _cells(layout, n, sender)
        if 2 * sum(map(bool, students := roster.find_all(cells))) > sum(map(bool, cells)):
            found, used = [students], used | {n}
            break
    by_path = [name for name in sender.names if not (sender.is_recorded and name.isdecimal())]
    sent_by = next(filter(None, map(roster.find, by_path)), None)
    owners = []
    for n, cell in enumerate(typed):
        named = [column[n] for column in found]
        # A file of several students' rows is not named for any of them.
        if sender.is_recorded or len(set(typed)) == 1:
            named.insert(0, sent_by)
        # What fits only by chance must not be taken for a student later.
        names = (cell, *(cells[n] for cells in listed), *sender.names[:1])
        owners.append(_owner(named, next((c for c in names if c and not roster.find(c)), "")))
    ids = {table.names[n]: cells for n, cells in columns.items()}
    placed = ["" if owner.fault else owner.student for owner in owners]
    for n, why in _strangers(placed, ids, sender, roster).items():
        is_sure = layout.is_canvas and roster.canvas  # Canvas records the id, so it is no typo
        owners[n] = Owner("" if is_sure else placed[n], stranger=why)
    return owners, used


def _strangers(
    students: list[str], columns: Mapping[str, list[str]], sender: Sender, roster: Roster
) -> dict[int, str]:
    """The rows that fit a student by name alone and may be another person's, each with why."""
    ids = [
        {n: (cell, kind) for n, cell in enumerate(cells) if (kind := id_kind(cell, name))}
        for name, cells in columns.items()
    ]
    fits = [
        {n for n, found in enumerate(roster.find_all(cells)) if n in own and found == students[n]}
        for cells, own in zip(columns.values(), ids, strict=True)
    ]
    known = {n for n, student in enumerate(students) if student in roster.columns}
    by_name = known.difference(*fits)
    reason = "two people with this name handed in work, and only one is on the roster."
    doubts = dict.fromkeys(by_name, reason) if sender.has_namesake else {}
    for own, fitting in zip(ids, fits, strict=True):
        used = defaultdict(set)
        for n in by_name & own.keys():
            used[students[n]].add(own[n][0].casefold())
        for n in by_name & own.keys():
            cell, kind = own[n]
            # Ids that fit none of several students are of a kind that the roster does not list.
            is_listed = fitting or (kind in roster.id_kinds and len(used) == 1)
            if is_listed or len(used[students[n]]) > 1:
                doubts[n] = (
                    f'it has the name of "{students[n]}", but "{cell}" is not on the roster. '
                    "It may be another person's."
                )
    return doubts


def _cells(layout: ExportLayout, column: int, sender: Sender) -> list[str]:
    cells = ["" if cell.casefold() == "anonymous" else cell for cell in layout.table.column(column)]
    named = set(filter(None, cells))
    # On their own sheet, a student may write their id only once.
    return [*named] * len(cells) if sender.names and len(named) == 1 else cells


def _fitting(columns: list[list[str]], roster: Roster) -> list[list[str | None]]:
    """A column of numbers that fits worse than another, and under half, fits by chance."""
    found = [roster.find_all(cells) for cells in columns]
    counts = [sum(map(bool, students)) for students in found]
    return [
        students
        for cells, students, count in zip(columns, found, counts, strict=True)
        if count
        and (count == max(counts) or 2 * count > len(cells) or not "".join(cells).isdecimal())
    ]


def _owner(named: list[str | None], typed: str) -> Owner:
    students = list(dict.fromkeys(filter(None, named)))
    if len(students) > 1:
        return Owner(students[0], f'it may be the work of "{students[0]}" or "{students[1]}".')
    return Owner(students[0] if students else typed)
