"""What Revit puts in an exported schedule: its own headers, and rows that head or sum a group."""

import re
from collections.abc import Sequence

from calcreport.inputs.schedule_columns import SECTION, Column
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.grid import Row

_SHAPES = ("type", "familyandtype")
_OF_NO_USE = (
    *("family", "count", "structuralusage", "volume", "weight", "columnlocationmark", "cutlength"),
    *("baselevel", "toplevel", "baseoffset", "topoffset", "referencelevel"),
)
_ONLY_REVIT = {"familyandtype", "structuralmaterial", "structuralusage", "columnlocationmark"}
_FOOTER = re.compile(r".*: \d+")


def revit_columns(
    titles: list[str], rows: Sequence[Row], known: Sequence[Column]
) -> dict[str, str]:
    """As schedule_columns would map them. Empty unless Revit seems to have written the table."""
    names = {cells.name_of(title): title for title in titles}
    keys = {column.key for column in known}
    mapping = {names[name]: cells.IGNORE for name in _OF_NO_USE if name in names}
    if "structuralmaterial" in names and ("steel",) not in keys:
        mapping[names["structuralmaterial"]] = "steel"
    if "cutlength" in names and ("length",) not in keys:
        del mapping[names["cutlength"]]  # shorter than the span, so the user must choose it
    is_revit = not _ONLY_REVIT.isdisjoint(names)
    needs_shape = keys.isdisjoint({("shape",), ("select",)})
    for title in (names[name] for name in _SHAPES if name in names):
        index = titles.index(title)
        if any(SECTION.fullmatch(without_family(row[index])) for _, row in rows):
            is_revit |= needs_shape or any(c.index == index and c.key == ("shape",) for c in known)
            mapping[title], needs_shape = "shape" if needs_shape else cells.IGNORE, False
    return mapping if is_revit else {}


def without_family(cell: str) -> str:
    """From "W Shapes: W10X49"."""
    return cell.rpartition(": ")[2] if ": " in cell else cell


def is_group_row(row: list[str], id_cell: str, shape_cell: str) -> bool:
    """Every element has a type, so a row with one cell is a heading."""
    if not any(row[1:]) or not (id_cell or shape_cell):
        return True
    return bool(_FOOTER.fullmatch(row[0])) and {id_cell, shape_cell} <= {"", row[0]}
