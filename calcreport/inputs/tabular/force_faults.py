"""What is wrong with the header and the rows of a force table whose layout is known."""

import re
from collections.abc import Iterator

from calcreport.base.suggestions import listed
from calcreport.inputs.tabular import cells, force_layouts, stray_separators
from calcreport.inputs.tabular.force_blocks import NUMERIC, Block, Fault
from calcreport.inputs.tabular.force_layouts import FORCES, PLAIN_COLUMNS, PLAIN_NAMES, RISA, Header
from calcreport.inputs.tabular.grid import Row

_REMARKS = re.compile(r"(?:remark|note|comment|description|source|ref|reference)s?")
_MEANINGFUL = re.compile(
    r"(?:max|min)(?:imum)?\.?|[ct]|tens\w*\.?|comp(?:r\w*)?\.?|asd|lrfd|service|(?:un)?factored"
    r"|lin ?static|load case",
    re.IGNORECASE,
)


def header_faults(block: Block, header: Header) -> Iterator[Fault]:
    number, titles = block.heading
    place = f"{block.grid.place}: row {number}"
    again = force_layouts.repeated(titles, header)
    if header.layout is RISA and set(again) == {"LC"}:
        yield place, "it is RISA-3D's envelope. Export the section forces by combination."
    elif again:
        remedy = "Keep one column for each, and put a second table under the first."
        yield place, f"headers are repeated: {listed(again)}. {remedy}"
    elif header.layout.has_any_columns:
        unknown = [t for n, t in header.unused.items() if not _is_remark(t, n, block.rows)]
        for title in unknown:
            yield (
                f'{block.grid.place}: column "{title}"',
                f"the columns are {', '.join(PLAIN_COLUMNS)}, once each. Rename it, or under "
                f'[project] add forces_columns = {{ "{title}" = "{cells.IGNORE}" }}, or a column.',
            )
        if not unknown and header.columns.keys().isdisjoint(FORCES):
            yield place, "no header is a force. Add any of P, Mx, My, V and Vy."


def passed_over(block: Block, header: Header) -> list[str]:
    """The columns of words that are not read, and whose headers do not call them remarks."""
    titles = header.unused.values() if header.layout.has_any_columns else ()
    return [title for title in titles if not _REMARKS.fullmatch(cells.plain_name(title))]


def _is_remark(title: str, index: int, rows: list[Row]) -> bool:
    """Words that cannot change what the numbers mean."""
    name = cells.name_of(title)
    if _REMARKS.fullmatch(name):
        return True
    return name not in PLAIN_NAMES and not any(
        isinstance(cell, cells.Unreadable)
        or NUMERIC.match(cell)
        or _MEANINGFUL.fullmatch(cell)
        or cells.is_a_unit(cell)
        for cell in {cells.at(row, index) for _, row in rows}
    )


def row_faults(block: Block, header: Header, rows: list[Row]) -> Iterator[Fault]:
    """Rows with more cells than headers, or with fewer because the file was cut short."""
    grid, titles = block.grid, block.heading[1]
    headed = [index for index, title in enumerate(titles) if title]
    # Left of the table there may be row numbers. A program's own columns are all accounted for.
    first = headed[0] if header.layout.has_any_columns else headed[-1]
    for number, row in rows:
        for index in range(first, len(row)):
            if row[index] and not cells.at(titles, index):
                yield grid.cell(number, index), stray_separators.NO_HEADER
    numeric = {header.columns[name][0] for name in (*FORCES, "station") if name in header.columns}
    yield from stray_separators.split_numbers(
        grid, block.heading, rows, numeric, stray_separators.THOUSANDS_OR_DECIMALS
    )
    if stray_separators.is_cut_off(grid, block.heading, rows):
        problem = "the file ends in the middle of this row. Complete it, or export it again."
        yield f"{grid.place}: row {rows[-1][0]}", problem
