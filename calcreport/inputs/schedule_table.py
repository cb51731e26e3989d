"""Finds the schedule in its file, and says what else there looks like members."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from calcreport.base.errors import InputError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs import schedule_revit
from calcreport.inputs.files import InputFiles
from calcreport.inputs.quantities import parse_unit
from calcreport.inputs.schedule_columns import SECTION, Column, Key, column_of, known_keys
from calcreport.inputs.schedule_keys import ScheduleKeys
from calcreport.inputs.schedule_model import NOT_STEEL
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular import cells, stray_separators
from calcreport.inputs.tabular.cells import IGNORE, entry_for
from calcreport.inputs.tabular.grid import ROWS_ABOVE_HEADER, Grid, Row, read_grids
from calcreport.inputs.tabular.model_tables import ModelTable, Subject, model_tables, title_in
from calcreport.inputs.validation import Problems

_SECTION_KEYS = (("shape",), ("select",))
# Only so that such a row is told why it is refused.
_TYPES = {"base_plate", "bearing_plate", "single_plate", "double_angle"}
_Found = tuple[Grid, tuple[list[Column], list[str], list[Row]]]


class NoScheduleError(InputError):
    """The file has nothing like one."""


def find_schedule(
    settings: Settings, files: InputFiles, problems: Problems
) -> _Found | list[ModelTable]:
    """A sheet with a schedule's header, or else the tables of an analysis model."""
    path, mapping = files.path(settings.schedule), settings.schedule_columns
    data, found = files.read(settings.schedule), []

    def is_needed(top: Grid, _: object) -> bool:
        rows = (row for _, row in top.rows if 2 * sum(map(cells.is_number, row)) <= len(row))
        is_near = any(_recognise(row, mapping) or _lacks_only_an_id(row, mapping) for row in rows)
        return is_near or bool(model_tables(top))

    grids = read_grids(data, path, settings.schedule_sheet, True, is_needed)
    model = [table for grid in grids if not grid.is_hidden for table in model_tables(grid)]
    maps_id = any(name.casefold() == "id" for name in mapping.values())
    is_model = not maps_id and any(table.subject is Subject.ASSIGNMENTS for table in model)
    for grid in grids:
        # A model's stories and sections have a Name and a Height or a Material too.
        top = grid.rows[:ROWS_ABOVE_HEADER]
        title = _title_over_header(top, mapping)
        if is_model and title and not re.search("assign", title, re.IGNORECASE):
            continue
        header = grid.find_header(lambda row: _recognise(row, mapping))
        if header and not grid.is_hidden:
            found.append((grid, header))
        elif is_model and any(table.grid is grid for table in model):
            continue
        elif header or any(_lacks_only_an_id(row, mapping) for _, row in top):
            why = "it is hidden" if grid.is_hidden else "it has no id or Mark column"
            problems.warnings.append(f"{grid.name} looks like a schedule, and is not read: {why}.")
    if is_model and not found:
        lengths = [t for table in model for t in table.header if t.casefold().startswith("length")]
        if not lengths:
            raise InputError(
                f"{path}: it has the frames' sections, but not their lengths. Export the "
                "connectivity tables too, or Frame Assignments - Summary."
            )
        _note_unused_settings(settings, model[0].grid, lengths, problems)
        return model
    if not found:
        raise NoScheduleError(
            f"{path}: no row is a header with an id (or Mark) and a shape, nor that of a table of "
            "frame assignments from ETABS or SAP2000. Add one, or map yours with "
            'schedule_columns = { "Your header" = "id" }.'
        )
    if len(found) > 1:
        names = " and ".join(grid.place.removeprefix(f"{path}, ") for grid, _ in found)
        raise InputError(f'{path}: {names} are schedules. Choose with schedule_sheet = "...".')
    return found[0]


def _title_over_header(rows: list[Row], mapping: Mapping[str, str]) -> str:
    """One file may hold several of a model's tables."""
    title = ""
    for _, row in rows:
        if _recognise(row, mapping):
            break
        title = title_in(row) or title
    return title


def schedule_table(
    found: _Found, settings: Settings, keys: ScheduleKeys, problems: Problems
) -> tuple[Grid, list[Column], list[Row]]:
    """The sheet, the columns that are read, and the rows of members."""
    grid, (columns, titles, rows) = found
    mapping = settings.schedule_columns
    heading = next((n, titles) for n, row in grid.rows if _recognise(row, mapping))
    revit = schedule_revit.revit_columns(titles, rows, columns)
    if own := {title: key for title, key in revit.items() if entry_for(title, mapping) is None}:
        columns = _columns(titles, own | mapping)
    _note_unused_settings(settings, grid, titles, problems)
    units = [""] * len(titles)
    if rows and cells.is_units_row(rows[0][1]) and not cells.unit_in(rows[0][1][_id_of(columns)]):
        units, rows = list(map(cells.unit_in, rows[0][1])), rows[1:]
    columns = [_with_unit(grid, column, units[column.index], problems) for column in columns]
    for position, (number, row) in enumerate(rows):
        if not re.search(r"\d", row[_id_of(columns)]) and _is_header(row, settings):
            problem = "it is a second header. Put all members under one, with units in the cells."
            problems.add(f"{grid.place}: row {number}", problem)
            rows = rows[:position]
            break
    rows = list(_members_only(columns, rows, bool(revit), keys))
    if not rows:
        problems.warnings.append(f"{grid.name} has a header, and no members under it.")
    _check_rows(grid, heading, columns, rows, problems)
    _check_columns(grid, columns, rows, problems)
    return grid, columns, rows


def _members_only(
    columns: list[Column], rows: list[Row], is_revit: bool, keys: ScheduleKeys
) -> Iterator[Row]:
    """Without totals, and without Revit's groups and what it has of other materials."""
    index = {column.key: column.index for column in columns}
    for number, row in rows:
        mark, shape, steel, *others = (
            row[index[key,]] if (key,) in index else ""
            for key in ("id", "shape", "steel", "select", "calc")
        )
        first = next(filter(None, row))
        if cells.is_total(row) and {mark, shape, *others} <= {"", first}:
            keys.pass_over(number, first)
        elif not is_revit or ("shape",) not in index:
            yield number, row
        elif schedule_revit.is_group_row(row, mark, shape):
            keys.pass_over(number, first)
        elif NOT_STEEL.search(steel) or NOT_STEEL.search(shape):
            keys.leave_out(mark or f"row {number}", shape, "they are not steel")
        else:
            at = index["shape",]
            yield number, [*row[:at], schedule_revit.without_family(shape), *row[at + 1 :]]


def _columns(row: list[str], mapping: Mapping[str, str]) -> list[Column]:
    return list(filter(None, (column_of(n, header, mapping) for n, header in enumerate(row))))


def _recognise(row: list[str], mapping: Mapping[str, str]) -> list[Column] | None:
    columns = _columns(row, mapping)
    # A table of marks, widths and areas may be of anything.
    keys = {column.key for column in columns if column.key and column.key[0] != "area"}
    return columns if ("id",) in keys and len(keys) > 1 else None


def _is_header(row: list[str], settings: Settings) -> bool:
    return not any(map(cells.is_number, row)) and bool(_recognise(row, settings.schedule_columns))


def _lacks_only_an_id(row: list[str], mapping: Mapping[str, str]) -> bool:
    keys = {column.key for column in _columns(row, mapping) if column.key}
    return len(keys) > 2 and not keys.isdisjoint(_SECTION_KEYS)


def _id_of(columns: list[Column]) -> int:
    return next(column.index for column in columns if column.key == ("id",))


def _with_unit(grid: Grid, column: Column, below: str, problems: Problems) -> Column:
    """Its unit may be in its header, in schedule_columns and in the row below. They must agree."""
    try:
        cells.agreed_unit(cells.name_and_unit(column.header)[1], column.unit)
        column = replace(column, unit=cells.agreed_unit(column.unit, below))
    except ValueError as error:
        problems.add(f'{grid.place}: column "{column.header}"', error)
    if column.unit and column.key and not column.holds_words:
        try:
            parse_unit(column.unit)
        except ValueError:
            problems.warnings.append(
                f'{grid.name}: column "{column.header}" is read as {column.name}: '
                f'"{column.unit}" is no unit, and changes nothing.'
            )
    return column


def _note_unused_settings(
    settings: Settings, grid: Grid, titles: list[str], problems: Problems
) -> None:
    if settings.schedule_sheet and grid.delimiter:
        problems.note_unused("schedule_sheet", f"{grid.name} has no sheets.")
    used = {entry_for(title, settings.schedule_columns) for title in titles}
    for entry in settings.schedule_columns:
        if entry not in used:
            remedy = did_you_mean(entry, filter(None, titles))
            reason = f"it is no header of {grid.name}. {remedy}".strip()
            problems.note_unused(f'"{entry}" in schedule_columns', reason)


def _check_rows(
    grid: Grid, heading: Row, columns: list[Column], rows: list[Row], problems: Problems
) -> None:
    """Members that would be lost above the header, and cells that may be in the wrong column."""
    sections = [column.index for column in columns if column.key in _SECTION_KEYS]
    above = [row for row in grid.rows[:ROWS_ABOVE_HEADER] if row[0] < heading[0]]
    for number, row in grid.padded(above, len(heading[1])):
        if row[_id_of(columns)] and any(SECTION.fullmatch(row[index]) for index in sections):
            problems.add(f"{grid.place}: row {number}", "it is a member above the header. Move it.")
    numeric = {column.index for column in columns if column.header and not column.holds_words}
    tail = stray_separators.THOUSANDS
    for fault in stray_separators.split_numbers(grid, heading, rows, numeric, tail):
        problems.add(*fault)
    if stray_separators.is_cut_off(grid, heading, rows):
        problems.warnings.append(
            f"{grid.name}: the file ends in the middle of row {rows[-1][0]}. Is it whole?"
        )


def _check_columns(grid: Grid, columns: list[Column], rows: list[Row], problems: Problems) -> None:
    has_calcs = any(column.key == ("calc",) for column in columns)
    seen: dict[Key | None, str] = {}
    for column in columns:
        place = f'{grid.place}: column "{column.header}"'
        if not column.header:
            for number, row in rows:
                if row[column.index]:
                    problems.add(grid.cell(number, column.index), stray_separators.NO_HEADER)
        elif column.key is None and (types := _TYPES & {row[column.index] for _, row in rows}):
            problem = f"a {min(types)} cannot be a row of a schedule."
            problems.add(place, f"{problem} Give it as a [[member]] of the project file.")
        elif column.key is None and not has_calcs:
            known = (
                "_".join(key[:0:-1]) if key[0] == "loads" else ".".join(key)
                for key in known_keys().values()
            )
            problems.add(
                place,
                f"it is not a member key. {did_you_mean(column.name, known)} Rename it, or under "
                "[project] add schedule_columns = "
                f'{{ "{column.header}" = "{IGNORE}" }}, or a key.',
            )
        elif column.key in seen and column.key != ("description",) and not has_calcs:
            problems.add(place, f'it means the same as column "{seen[column.key]}". Keep one.')
        elif column.key:
            seen[column.key] = column.header
