"""Finds every force table on a sheet, and whatever looks like one and cannot be read."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile

from calcreport.base.classes import cached_property
from calcreport.inputs.tabular import cells, force_layouts
from calcreport.inputs.tabular.force_cases import is_named_as_combination
from calcreport.inputs.tabular.force_layouts import FORCES, Header
from calcreport.inputs.tabular.force_mapping import ForceMapping
from calcreport.inputs.tabular.grid import ROWS_ABOVE_HEADER, Grid, Row
from calcreport.inputs.tabular.workbook import Tab

Fault = tuple[str, str]  # its place, and the problem
_FORCES_TITLE = re.compile(
    r"Forces - (?:Frame|Column|Beam|Brace)|(?:Column|Beam|Brace) (?:Design )?Forces", re.IGNORECASE
)
NUMERIC = re.compile(r"[-+−(]?[.,]?\d")
_LARGE_SHEET = 200_000  # bytes, of about 500 rows
_SET_ASIDE = (
    "Mend it, map it with forces_columns, delete it, or choose one sheet with forces_sheet."
)
MAP_THEM = (
    "Export the element forces again, or under [project] map the table's headers: "
    'forces_columns = { "Bar" = "id", "Case" = "combination", "N" = "P" }.'
)


@dataclass
class Block:
    """The rows under one header, or under none: at the top of a sheet, or below a title."""

    grid: Grid
    title: str = ""  # as in TABLE: Element Forces - Columns
    heading: Row = field(default_factory=lambda: (0, []))
    header: Header | None = None
    lack: str = ""  # why the heading is not a header
    rows: list[Row] = field(default_factory=list)


@dataclass
class Known:
    """The tables of a file that are read, by which its other rows are judged."""

    tables: Sequence[tuple[Block, Header]]

    @cached_property
    def headers(self) -> list[Header]:
        return [header for _, header in self.tables]

    @cached_property
    def rows(self) -> dict[str, list[list[str]]]:
        """By label."""
        found: dict[str, list[list[str]]] = {}
        for block, header in self.tables:
            for _, row in block.rows:
                found.setdefault(_under(row, header, "label").casefold(), []).append(row)
        return found

    def is_repeated_by(self, block: Block) -> bool:
        """A summary: it has no cases, and no number that its members' own rows lack."""
        if not (block.lack and block.rows) or any(map(force_layouts.heads_cases, block.heading[1])):
            return False

        def sizes(row: list[str]) -> set[str]:
            return {cell.lstrip("-+−") for cell in row if NUMERIC.match(cell)}

        for _, row in block.rows:
            own = [known for cell in row if cell for known in self.rows.get(cell.casefold(), ())]
            if not sizes(row) <= set().union(*map(sizes, own)):
                return False
        return any(sizes(row) for _, row in block.rows)


def blocks_of(grid: Grid, mapping: ForceMapping) -> list[Block]:
    blocks, repeated_units = [Block(grid)], 0
    for position, (number, row) in enumerate(grid.rows):
        if number == repeated_units:
            continue
        block = blocks[-1]
        first = next(filter(None, row))
        if first[:6].upper() == "TABLE:":
            blocks.append(Block(grid, first))
            continue
        may_be_header = not any(map(NUMERIC.match, row)) or (
            block.header is None and position < ROWS_ABOVE_HEADER
        )
        header = mapping.recognise(row) if may_be_header else None
        lack = force_layouts.nearly(row) if may_be_header and not header else ""
        if not (header or lack):
            block.rows.append((number, row))
            continue
        has_caption = False
        while block.rows and _is_caption(block.rows[-1][1]):
            has_caption = bool(block.rows.pop())
        below = grid.rows[position + 1 : position + 2]
        has_units = bool(header and below and has_units_only(below[0][1], header))
        # The same header again, as on each printed page, goes on with the same table.
        # A printed report has its caption and units on each, and may break within a member.
        is_same = row == block.heading[1]
        if is_same and header and header.layout.blank_repeats:
            if not has_units:
                continue
            if block.rows and below[0][1] == block.rows[0][1]:
                repeated_units = below[0][0]
                continue
        if not is_same or has_caption or has_units:
            title = "" if block.heading[1] else block.title
            blocks.append(Block(grid, title, (number, row), header, lack))
    return blocks


def _is_caption(row: list[str]) -> bool:
    words = [cell.casefold() for cell in row if cell]
    return len(words) == 1 or set(words) <= {"axial", "shear", "torsion", "bending"}


def has_units_only(row: list[str], header: Header) -> bool:
    forces = [cells.at(row, index) for name, (index, _) in header.columns.items() if name in FORCES]
    is_data = any(isinstance(cell, cells.Unreadable) or re.search(r"\d", cell) for cell in forces)
    # Where the header has the units, a row under it may say only "Text" or "-".
    names = [cells.unit_in(_under(row, header, name)) for name in ("label", "case")]
    return not is_data and (any(map(cells.unit_in, forces)) or not any(names))


def may_have_forces(top: Grid, tab: Tab, mapping: ForceMapping) -> bool:
    """False of a large sheet that begins a table of something else, and has no second header."""
    if tab.size < _LARGE_SHEET:
        return True
    blocks = [
        block for block in blocks_of(top, mapping) if block.rows or block.lack or block.header
    ]
    first = next((row for _, row in top.rows if sum(map(bool, row)) > 2), ["0"])
    if any(map(NUMERIC.match, first)) or any(
        block.header or _is_titled_forces(block) or (block.lack and not _is_titled_otherwise(block))
        for block in blocks
    ):
        return True
    below = tab.words() - Counter(cell for _, row in top.rows for cell in row)
    return any(force_layouts.heads_forces(w) or cells.entry_for(w, mapping.columns) for w in below)


def _is_titled_forces(block: Block) -> bool:
    return bool(_FORCES_TITLE.search(block.title)) and "joint" not in block.title.casefold()


def _is_titled_otherwise(block: Block) -> bool:
    return bool(block.title) and "force" not in block.title.casefold()


def unread(blocks: Sequence[Block], known: Known) -> Iterator[Fault]:
    """Forces on members that are under no header of their own."""
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        numbered = next((n for n, row in block.rows if any(map(NUMERIC.match, row))), None)
        if block.header or numbered is None:
            continue
        place = f"{block.grid.place}: row "
        if block.lack and not _is_titled_otherwise(block):
            problem = f"{block.lack}, so the forces under it cannot be read."
            yield f"{place}{block.heading[0]}", f"{problem} {_SET_ASIDE}"
        elif _is_titled_forces(block):
            problem = f'"{block.title}" has no header that is known.'
            yield f"{place}{numbered}", f"{problem} {_SET_ASIDE}"
        elif _is_transposed(block):
            problem = "its headers run down a column. Put them in a row, with the forces below."
            yield f"{place}{block.rows[0][0]}", problem
        elif number := _stray_row(block, known, bool(following and following.header)):
            yield f"{place}{number}", "it has forces, but no header above it. Add one."


def _is_transposed(block: Block) -> bool:
    titles = [next(filter(None, row)) for _, row in block.rows]
    is_near = force_layouts.nearly(titles) and any(map(force_layouts.heads_cases, titles))
    return bool(is_near or force_layouts.recognise(titles))


def _stray_row(block: Block, known: Known, is_above_header: bool) -> int | None:
    """One that a sort has put above its header, or that runs on to another sheet or table."""
    titles = block.heading[1]
    for position, (number, row) in enumerate(block.rows):
        if not any(map(NUMERIC.match, row)):
            titles = max(titles, row, key=_width)
            continue
        for header in (header for header in known.headers if _fits(row, header)):
            if not block.heading[1] and (is_above_header or not position):
                return number
            is_misplaced = is_named_as_combination(_under(row, header, "case")) and not (
                force_layouts.heads_cases(_under(titles, header, "case"))
            )
            is_of_member = _under(row, header, "label").casefold() in known.rows
            if is_of_member and (is_misplaced or _width(row) > _width(titles)):
                return number
        # Pasted to one side, it lines up with no header.
        moved = list(dropwhile(lambda cell: not cell, row))
        for header in known.headers if moved != row and not block.heading[1] else ():
            is_of_member = _under(moved, header, "label").casefold() in known.rows
            if is_of_member and _fits(moved, header) and _width(moved) > _width(titles):
                return number
    return None


def _width(row: list[str]) -> int:
    return max((index + 1 for index, cell in enumerate(row) if cell), default=0)


def _under(row: list[str], header: Header, name: str) -> str:
    return cells.at(row, header.columns[name][0]) if name in header.columns else ""


def _fits(row: list[str], header: Header) -> bool:
    forces = [cell for name in FORCES if not cells.is_empty(cell := _under(row, header, name))]
    is_whole = header.layout.has_any_columns or len(forces) >= len(FORCES) - 1
    is_named = all(_under(row, header, name) for name in ("label", "case"))
    return is_named and is_whole and bool(forces) and all(map(cells.is_amount, forces))
