"""The member end forces in STAAD's output file (.anl), as the table that its spreadsheet has."""

import re
from collections.abc import Iterator
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.inputs.tabular.cells import Row, Stored
from calcreport.inputs.tabular.grid import Grid

_TABLE = re.compile(r"MEMBER END FORCES +STRUCTURE TYPE")
_END = re.compile(r"END OF LATEST ANALYSIS|STRUCTURE TYPE|^ *\d+\. +[A-Z*]")
_UNITS = re.compile(r"ALL UNITS ARE *-+ *([A-Z]+) +([A-Z]+)")
_HEADER = ["MEMBER", "LOAD", "JT", "AXIAL", "SHEAR-Y", "SHEAR-Z", "TORSION", "MOM-Y", "MOM-Z"]
_FORCE = r"-?\d*\.\d+(?:E[-+]?\d+)?"
# A minus sign may be all that separates two wide numbers.
_ROW = re.compile(r"\s*(\d+(?: +\d+){0,2})" + rf"(?: +|(?=-))({_FORCE})" * 6 + r"\s*")
_LIKE_A_ROW = re.compile(r"\s*\d(?:[-+\d\s.*E]|NaN|Infinity)*", re.IGNORECASE)
_LOAD = re.compile(r" *\d+\. +LOAD\w* +(COMB\w* +(?:SRSS +|ABS +)?)?(\d+)\b(.*)")
_REPEAT = re.compile(r" *\d+\. +REPE\w* +LOAD")
_FORCE_UNITS = {"KIP": "kip", "KIPS": "kip", "POUN": "lb", "KN": "kN", "KNS": "kN", "NEWT": "N"}
_FORCE_UNITS |= {"KG": "kgf", "MTON": "tonf", "MN": "MN", "MNS": "MN"}
_LENGTH_UNITS = {"FEET": "ft", "INCH": "in", "METE": "m", "CM": "cm", "MM": "mm", "MMS": "mm"}


def staad_output(data: bytes, path: Path) -> Grid | None:
    """None for any other kind of file. Its rows are numbered as its lines are."""
    if data.startswith(b"PK\x03\x04"):
        return None
    text = (
        re.sub(rb"\xc2?\xa0", b" ", data.replace(b"\0", b""))
        .lstrip(b"\xef\xbb\xbf\xfe\xff")
        .decode("latin-1")
    )
    if not _TABLE.search(text):
        if path.suffix.lower() != ".anl":
            return None
        raise InputError(
            f"{path}: it has no table of MEMBER END FORCES. Add PRINT MEMBER FORCES after the "
            "analysis, and run it again."
        )
    lines = re.split(r"\r*\n|\r", text.replace("\f", ""))
    return Grid(str(path), list(_rows(lines, _cases(lines), path)), " ")


def _cases(lines: list[str]) -> dict[str, tuple[str, str]]:
    """The name and type of each, from the input that the file repeats."""
    cases, number = {}, ""
    for line in lines:
        if found := _LOAD.match(line):
            number, title = found[2], re.sub(r"LOADTYPE|\bNONE\b|\bTITLE\b", "", found[3])
            name = " ".join((number, *title.split()))
            cases[number] = (name, "Combination" if found[1] else "")
        elif number and _REPEAT.match(line):  # how a combination is given a P-delta analysis
            cases[number] = (cases[number][0], "Combination")
    return cases


def _table_lines(lines: list[str]) -> Iterator[tuple[int, str]]:
    is_inside = False
    for number, line in enumerate(lines, start=1):
        if _TABLE.search(line):
            is_inside = True
        elif _END.search(line):
            is_inside = False
        if is_inside and "PAGE NO" not in line:
            yield number, line


def _rows(lines: list[str], cases: dict[str, tuple[str, str]], path: Path) -> Iterator[Row]:
    units: tuple[str, str] | None = None
    header: list[str] = []
    key: list[str] = []  # member, load and joint
    printed: dict[tuple[str, ...], object] = {}
    for number, line in _table_lines(lines):
        place, words = f"{path}: line {number}", line.split()
        if "(GLOBAL" in line or (words[:3] == _HEADER[:3] and words != _HEADER):
            raise InputError(
                f"{place}: these forces are not in the members' own axes. Use PRINT MEMBER FORCES "
                "without GLOBAL."
            )
        if found := _UNITS.search(line):
            units = _units(found[1], found[2], place)
        elif found := _ROW.fullmatch(line):
            given, forces = found[1].split(), found.groups()[1:]
            key = key[: 3 - len(given)] + given
            if units is None or len(key) < 3:
                raise InputError(f"{place}: the top of its table is missing. Use the whole file.")
            if header != (header := _header(*units)):
                yield number - 1, header
            if tuple(key) not in printed:
                name, kind = cases.get(key[1], (key[1], ""))
                yield number, [key[0], name, key[2], *map(Stored, forces), kind]
            if printed.setdefault(tuple(key), (units, forces)) != (units, forces):
                raise InputError(
                    f"{place}: member {key[0]} is printed again for load {key[1]}, with other "
                    "forces or units. Print the forces once, after the last analysis."
                )
        elif _LIKE_A_ROW.fullmatch(line) or len(re.findall(_FORCE, line)) > 3:
            raise InputError(
                f"{place}: it does not have six forces that can be read. If they overflow their "
                "columns, print them in larger units."
            )


def _units(force: str, length: str, place: str) -> tuple[str, str]:
    if force[:4] not in _FORCE_UNITS or length[:4] not in _LENGTH_UNITS:
        raise InputError(
            f"{place}: the units {force} {length} are not known. Put UNIT KIP FEET or "
            "UNIT KN METER before PRINT MEMBER FORCES."
        )
    return _FORCE_UNITS[force[:4]], _LENGTH_UNITS[length[:4]]


def _header(force: str, length: str) -> list[str]:
    forces = [f"F{axis} ({force})" for axis in "xyz"]
    moments = [f"M{axis} ({force}-{length})" for axis in "xyz"]
    return ["Beam", "L/C", "Node", *forces, *moments, "Case Type"]
