"""The tables in which ETABS and SAP2000 describe their frames, joined into one record for each."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field
from enum import Enum, auto

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.fields import LONGEST_MEMBER_ID
from calcreport.inputs.quantities import LENGTH, parse_quantity
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.decimals import Decimals
from calcreport.inputs.tabular.grid import Grid, Row
from calcreport.inputs.tabular.stray_separators import NO_HEADER
from calcreport.inputs.validation import Problems

_KEYS = {"unique": "uniquename frame", "story": "story", "label": "label line"}
_FRAME_COLUMNS = _KEYS | {
    "analysis": "analysissection analysissect analsect",
    "design": "designsection designsect",
    "assigned": "sectionproperty sectprop",
    "form": "shape sectiontype",
    "type": "designtype linetype",
    "material": "matprop",
    "length": "length",
    "curved": "iscurved",
}
_BAYS = {"beambay": "Beam", "columnbay": "Column", "bracebay": "Brace"}
_NONE = ("n/a", "n.a.", "none", "default")


class Subject(Enum):
    ASSIGNMENTS = auto()
    CONNECTIVITY = auto()
    SECTIONS = auto()
    MATERIALS = auto()


_COLUMNS = {
    Subject.ASSIGNMENTS: _FRAME_COLUMNS,
    Subject.CONNECTIVITY: _KEYS | {"length": "length", "curved": "iscurved"},
    Subject.SECTIONS: {"name": "sectionname name", "material": "material", "form": "shape"},
    Subject.MATERIALS: {"name": "material name", "type": "type"},
}


@dataclass
class ModelTable:
    grid: Grid
    title: str
    header: list[str]
    subject: Subject
    rows: list[Row] = field(default_factory=list)


@dataclass(frozen=True)
class Frame:
    """Any text but `id` and `place` is empty where the tables do not give it."""

    place: str
    id: str
    label: str
    story: str
    type: str  # Beam, Column or Brace
    section: str
    analysed_as: str
    form: str  # such as Concrete Rectangular
    material: str
    material_type: str
    length: str
    is_curved: bool


def title_in(row: list[str]) -> str:
    first = next(filter(None, row))
    return first[6:].strip() if first[:6].upper() == "TABLE:" else ""


def model_tables(grid: Grid) -> list[ModelTable]:
    tables: list[ModelTable] = []
    title, table = "", None
    for number, row in grid.rows:
        if title_in(row):
            title, table = title_in(row), None
        elif not any(map(cells.is_number, row)) and (subject := _subject(title, row)):
            tables.append(table := ModelTable(grid, title, row, subject))
        elif table and any(row[1:]):  # a caption is in the first cell alone
            table.rows.append((number, row))
    return tables


def _subject(title: str, header: list[str]) -> Subject | None:
    """Floors, links and tendons have tables with much the same headers."""
    found, title = set(cells.names_of(header)), title.casefold()

    def has(column: str) -> bool:
        return not found.isdisjoint(_FRAME_COLUMNS[column].split())

    if has("unique") or has("label"):
        is_frames = "frame" in title or not found.isdisjoint(("shape", "autoselectlist"))
        if has("analysis") or (has("assigned") and is_frames):
            return Subject.ASSIGNMENTS
        is_frames = bool(re.search("beam|column|brace|frame", title)) and "connectivity" in title
        if has("length") and (is_frames or found & _BAYS.keys() or {"frame", "jointi"} <= found):
            return Subject.CONNECTIVITY
    elif re.match("frame (?:sec|prop)", title) and "material" in found:
        return Subject.SECTIONS if found & {"name", "sectionname"} else None
    elif title.startswith("mat") and "type" in found and found & {"material", "name"}:
        return Subject.MATERIALS
    return None


def frames_of(tables: Iterable[ModelTable], settings: Settings, problems: Problems) -> list[Frame]:
    frames: dict[str, dict[str, str]] = {}
    definitions: dict[tuple[Subject, str], dict[str, str]] = {}
    for table in sorted(tables, key=lambda table: table.subject.value):
        for place, record in _records(table, settings, problems):
            if table.subject in (Subject.SECTIONS, Subject.MATERIALS):
                key = (table.subject, record.get("name", "").casefold())
                definitions.setdefault(key, {}).update(record)
                continue
            if not (record.get("unique") or record.get("label")):
                problems.add(place, "it names no frame. Export the table again.")
                continue
            name = record.get("unique") or f"{record.get('story', '')}/{record['label']}"
            joined = frames.setdefault(name, {"place": place})
            for column, text in record.items():
                if not _agree(column, joined.setdefault(column, text), text):
                    problems.add(
                        place,
                        f'frame {name} has "{text}" here, and "{joined[column]}" in another row. '
                        "Export all the tables together, from one model.",
                    )
    taken = Counter(
        name.casefold()
        for record in frames.values()
        for name in {record.get("label", ""), record.get("unique", "")}
    )
    return [_frame(record, definitions, taken) for record in frames.values()]


def _agree(column: str, first: str, second: str) -> bool:
    if column != "length" or first == second:
        return column in ("type", "form") or first == second
    one, other = (parse_quantity(text, LENGTH).m_as("in") for text in (first, second))
    return abs(one - other) <= 0.005 * one  # each table rounds


def _frame(
    record: Mapping[str, str],
    definitions: Mapping[tuple[Subject, str], Mapping[str, str]],
    taken: Counter[str],
) -> Frame:
    story, unique = record.get("story", ""), record.get("unique", "")
    name = label = record.get("label", unique)
    if taken[label.casefold()] > 1 and story:
        name = f"{story}/{label}"
    analysed = record.get("analysis") or record.get("assigned", "")
    section = record.get("design", analysed)
    defined = definitions.get((Subject.SECTIONS, section.casefold()), {})
    material = record.get("material") or defined.get("material", "")
    return Frame(
        record["place"],
        name if len(name) <= LONGEST_MEMBER_ID else unique or name,
        label,
        story,
        record.get("type", ""),
        section,
        analysed,
        record.get("form") or defined.get("form", ""),
        material,
        definitions.get((Subject.MATERIALS, material.casefold()), {}).get("type", ""),
        record.get("length", ""),
        record.get("curved", "").casefold() == "yes",
    )


def _records(
    table: ModelTable, settings: Settings, problems: Problems
) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row's place, and its filled cells by our names for them."""
    grid, names, rows = table.grid, cells.names_of(table.header), table.rows
    indices = cells.indices_of(_COLUMNS[table.subject], names)
    units: list[str] = []
    if rows and not any(
        cells.unit_in(cells.at(rows[0][1], indices[c])) for c in indices if c != "length"
    ):
        units, rows = rows[0][1], rows[1:]
    unit = _length_unit(table, indices["length"], units, settings) if "length" in indices else ""
    lengths = [cells.at(row, indices["length"]) for _, row in rows] if unit else []
    decimals = Decimals(lengths, grid.delimiter, settings.decimal)
    bay = next((_BAYS[name] for name in names if name in _BAYS), "")
    for number, row in rows:
        record = {"type": bay} if bay else {}
        for column, index in indices.items():
            cell, place = cells.at(row, index), grid.cell(number, index)
            if cells.is_empty(cell) or cell.casefold() in _NONE:
                continue
            try:
                if isinstance(cell, cells.Unreadable):
                    raise ValueError(cell)
                if column == "length":
                    cell = f"{decimals.plain(cell, place)} {unit}"
                    parse_quantity(cell, LENGTH)
                record[column] = str(cell)
            except ValueError as error:
                problems.add(place, error)
        if any(row[len(table.header) :]):
            problems.add(f"{grid.place}: row {number}", NO_HEADER)
        yield f"{grid.place}: row {number}", record
    problems.warnings += decimals.guesses


def _length_unit(table: ModelTable, index: int, units: list[str], settings: Settings) -> str:
    title, mapping = table.header[index], settings.schedule_columns
    place = f'{table.grid.place}: column "{title}"'
    mapped = mapping.get(cells.entry_for(title, mapping) or "", "")
    try:
        unit = cells.agreed_unit(cells.name_and_unit(title)[1], cells.name_and_unit(mapped)[1])
        unit = cells.agreed_unit(unit, cells.unit_in(cells.at(units, index)))
    except ValueError as error:
        raise InputError(f"{place}: {error}") from None
    if unit and not cells.is_a_unit(unit):
        raise InputError(f'{place}: "{unit}" is not a unit of length. Write one such as "ft".')
    if not unit:
        raise InputError(
            f"{place}: it has no unit. Under [project], add the table's own, as "
            f'schedule_columns = {{ "{title}" = "length (ft)" }}.'
        )
    return unit
