"""The layouts of force tables: which column is which, and each program's signs and axes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.base.classes import dataclass
from calcreport.inputs.tabular import cells

FORCES = ("P", "M_x", "M_y", "V_x", "V_y", "T")


@dataclass(frozen=True)
class Layout:
    """`headers` gives the plain names that each of our columns can have."""

    program: str
    headers: Mapping[str, str]
    required: Mapping[str, str]  # with the header that a message asks for
    compression: int  # the sign of P in compression
    convention: str
    sagging: int = 1  # the sign of a sagging M_x (at the end node, of end forces); 0 if not known
    blank_repeats: bool = False  # an empty member or case is that of the row above
    is_plain: bool = False  # typed by hand: each row is a combination, and an empty force is zero

    @property
    def has_any_columns(self) -> bool:
        """The user chooses them, so one that is not known may be a force."""
        return self.headers is PLAIN.headers


_CSI = {
    **{"P": "p", "M_x": "m3", "M_y": "m2", "V_x": "v2", "V_y": "v3", "T": "t"},
    "case": "outputcase loadcasecombo loadcase load combo",
    **{"type": "casetype", "step": "steptype", "station": "station loc"},
}
_CSI_SIGNS = (
    "P is negative in compression. M3 and V2 are taken as the major axis (x), M2 and V3 as the "
    "minor axis (y), and T as torsion."
)
_CSI_FORCES = {"P": "P", "V_x": "V2", "V_y": "V3", "M_y": "M2", "M_x": "M3"}
ETABS = Layout(
    "ETABS",
    _CSI | {"label": "column beam brace label", "story": "story", "unique": "uniquename"},
    {"story": "Story", "label": "Column, Beam or Brace", "case": "Output Case"} | _CSI_FORCES,
    -1,
    _CSI_SIGNS,
)
SAP2000 = Layout(
    "SAP2000",
    _CSI | {"label": "frame"},
    {"label": "Frame", "case": "OutputCase"} | _CSI_FORCES,
    -1,
    _CSI_SIGNS,
)
_STAAD = {
    **{"label": "beam", "case": "lc", "type": "casetype"},
    **{"P": "fx axialforce", "V_x": "fy sheary", "V_y": "fz shearz"},
    **{"T": "mx torsion", "M_y": "my momenty", "M_x": "mz momentz"},
}
_STAAD_FORCES = {"P": "Fx", "V_x": "Fy", "V_y": "Fz", "M_y": "My", "M_x": "Mz"}
STAAD = Layout(
    "STAAD",
    _STAAD | {"station": "node"},
    {"label": "Beam", "case": "L/C", "station": "Node"} | _STAAD_FORCES,
    1,
    "These are end forces, the first row of each pair being taken as the start node. "
    "Fx is positive in compression at the start node, and negative at the "
    "end node. Mz and Fy are taken as the major axis (x), My and Fz as the minor axis (y), and Mx "
    "as torsion. Where the shear changes sign, the moment within the span is bounded from above "
    "by that of one point load.",
    blank_repeats=True,
)
STAAD_SECTIONS = Layout(
    "STAAD's section forces",
    _STAAD | {"station": "dist distance d"},
    {"label": "Beam", "case": "L/C", "station": "Dist"} | _STAAD_FORCES,
    1,
    "Fx is positive in compression. Mz and Fy are taken as the major axis (x), My and Fz as the "
    "minor axis (y), and Mx as torsion. Mz is negative when sagging.",
    sagging=-1,
    blank_repeats=True,
)
RISA = Layout(
    "RISA-3D",
    {"label": "memberlabel member", "case": "lc", "station": "sec", "P": "axial", "T": "torque"}
    | {"V_x": "yshear", "V_y": "zshear", "M_y": "yymoment", "M_x": "zzmoment"},
    {"label": "Member Label", "case": "LC", "station": "Sec", "P": "Axial"}
    | {"V_x": "y Shear", "V_y": "z Shear", "M_y": "y-y Moment", "M_x": "z-z Moment"},
    1,
    "Axial is positive in compression. The z-z moment and y shear are taken as the major axis (x), "
    "and the y-y moment and z shear as the minor axis (y). The z-z moment is negative when "
    "sagging. The sections are equally spaced, from end to end.",
    sagging=-1,
    blank_repeats=True,
)
PLAIN = Layout(
    "the plain layout",
    {"label": "id member mark", "case": "combination", "station": "station", "story": "story"}
    | {"P": "p", "M_x": "mx", "M_y": "my", "V_x": "v", "V_y": "vy", "T": "t", "step": "envelope"},
    {"label": "id", "case": "combination"},
    1,
    "P is positive in compression. Mx and V are the major axis, My and Vy the minor axis.",
    is_plain=True,
)
PLAIN_NAMES = tuple(" ".join(PLAIN.headers.values()).split())
PLAIN_COLUMNS = (
    "id",
    "story",
    "combination",
    "station",
    "envelope",
    "P",
    "Mx",
    "My",
    "V",
    "Vy",
    "T",
)

_LAYOUTS = (ETABS, SAP2000, STAAD, STAAD_SECTIONS, RISA, PLAIN)


def _set_of(*names: str) -> set[str]:
    return set(" ".join(names).split())


def _spellings(*columns: str) -> set[str]:
    return _set_of(*(layout.headers[column] for layout in _LAYOUTS for column in columns))


# What marks a table of member forces that is in none of the layouts.
_LABELS = _spellings("label") | _set_of(
    "uniquename element memberlabel memberid frameid frameelem bar name tag"
)
_CASES = _spellings("case") | _set_of("case comb loadcombination loadcombo loadcomb")
_OTHER_FORCES = _set_of("axial axialforce moment shear n m vx vz pu mu mux muy vu pa ma va")
_FORCES = _spellings(*FORCES[:5]) - _OTHER_FORCES
# ...and what marks the results for other things, which share a model's workbook.
_OTHER_THINGS = _set_of("joint point pier spandrel link sectioncut area shell wall f1")
_SCHEDULE = _set_of("shape size section select calc")


class Header(NamedTuple):
    layout: Layout
    columns: dict[str, tuple[int, str]]  # each one's index and unit
    unused: dict[int, str]


def recognise(row: list[str], layouts: Sequence[Layout] = _LAYOUTS) -> Header | None:
    names = cells.names_of(row)
    for layout in layouts:
        indices = cells.indices_of(layout.headers, names)
        if indices.keys() >= set(layout.required):
            columns = {
                c: (index, cells.name_and_unit(row[index])[1]) for c, index in indices.items()
            }
            unused = {n: h for n, h in enumerate(row) if h and n not in indices.values()}
            return Header(layout, columns, unused)
    return None


def repeated(row: list[str], header: Header) -> list[str]:
    """The headers that stand twice, or that begin a second table beside the first."""
    used = {cells.name_of(row[index]) for index, _ in header.columns.values()}
    unused = list(header.unused.values())
    again = [h for h, name in zip(unused, cells.names_of(unused), strict=True) if name in used]
    return again or (unused if recognise(unused) or nearly(unused) else [])


def nearly(row: list[str]) -> str:
    """If the row heads forces on members, what it lacks to have a layout. Otherwise empty."""
    names = cells.names_of(row)
    found = set(names)
    has_label, has_case, forces = found & _LABELS, found & _CASES, found & _FORCES
    is_reactions = {"outputcase", "fx"} <= found or {"loadcasecombo", "fx"} <= found
    if has_label and has_case:
        is_near = bool(forces or found & _OTHER_FORCES) and not is_reactions
    elif has_label:
        is_near = bool(forces) and not is_reactions and not found & _SCHEDULE
    else:
        is_near = bool(has_case) and bool(found & {"v2", "m3", "v"} or forces == {"p"})
    if not is_near or found & _OTHER_THINGS:
        return ""

    def fit(layout: Layout) -> tuple[int, int]:
        indices = cells.indices_of(layout.headers, names)
        return len(indices), -len(set(layout.required) - indices.keys())

    layout = max(_LAYOUTS, key=fit)
    indices = cells.indices_of(layout.headers, names)
    missing = [column for column in layout.required if column not in indices]
    if len(missing) > 3:
        return "it is the header of no layout that is known"
    lacks = " and no ".join(layout.required[column] for column in missing)
    return f"it is nearly a header of {layout.program}, but has no {lacks}"


def heads_forces(title: str) -> bool:
    return cells.name_of(title) in _FORCES | _OTHER_FORCES


def heads_cases(title: str) -> bool:
    name = cells.name_of(title)
    return name in _CASES or "comb" in name or "case" in name
