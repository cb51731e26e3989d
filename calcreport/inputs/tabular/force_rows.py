"""Reads the rows under one header into forces, in kips and inches and in our signs."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from calcreport.base.errors import InputError
from calcreport.base.suggestions import listed
from calcreport.inputs.quantities import (
    FORCE,
    LENGTH,
    MOMENT,
    Dimension,
    normalised,
    parse_quantity,
)
from calcreport.inputs.settings import ForceUnits
from calcreport.inputs.tabular import cells, force_blocks, force_faults, stray_separators
from calcreport.inputs.tabular.decimals import Decimals
from calcreport.inputs.tabular.force_blocks import Block
from calcreport.inputs.tabular.force_layouts import FORCES, RISA, STAAD, Header
from calcreport.inputs.tabular.grid import Row
from calcreport.inputs.validation import Problems

_UNIT_KEYS = {name: "force" if name[0] in "PV" else "moment" for name in FORCES}
_UNIT_KEYS["station"] = "length"
_NOISE = 1e-6  # kips or kip-inches: what a solver leaves where there is no force
_BOUND_IN_NAME = re.compile(r"(.+?)( |[-_.] ?| ?\()(max|min)(?:imum)?\)?", re.IGNORECASE)
_NAMED_ENVELOPE = re.compile(r"(?<![A-Z])ENV(?!IR)|ENVELOPE", re.IGNORECASE)
_BOUNDS = {"": "", "max": "max", "maximum": "max", "min": "min", "minimum": "min"}
# CSI's steps whose forces act together. "Max M3" is the step at which M3 is largest.
_ONE_STEP = re.compile(
    r"(?:step|stepbystep|laststep|time|mode|stage|singlevalue)\d*|(?:max|min)(?:[pt]|[vm][23])"
)


class Element(NamedTuple):
    story: str
    label: str
    unique: str

    def __str__(self) -> str:
        return f"{self.story}/{self.label}" if self.story else self.label


class Station(NamedTuple):
    """`forces` follows FORCES, with P positive in compression."""

    combination: str
    location: str
    bound: str  # in an envelope, "max", "min", or "either" where the table does not say
    forces: Sequence[float]
    distance: float | None = None  # in inches, where the station is a length
    is_end: bool = False  # one of STAAD's pairs of end forces
    signed: Sequence[float] = ()  # where `forces` has a bound on M_x: its extreme of each sign
    section: int = 0  # from 1, where stations are numbered and equally spaced

    @property
    def place(self) -> tuple[str, str | float]:
        """The same for the Max and the Min of an envelope, however each was typed."""
        where = self.location.casefold() if self.distance is None else round(self.distance, 2)
        return self.combination.casefold(), where


class ForceRow(NamedTuple):
    number: int
    element: Element
    case: str  # as typed, with any Max or Min
    case_type: str
    station: Station
    unknown_step: str = ""


class RowReader:
    def __init__(
        self, block: Block, header: Header, stated: ForceUnits, problems: Problems
    ) -> None:
        self.grid, self.layout, self.problems = block.grid, header.layout, problems
        self.index = {name: index for name, (index, _) in header.columns.items()}
        self.units = {name: unit for name, (_, unit) in header.columns.items()}
        last = max(self.index.values())
        self.titles, self.rows = block.heading[1], self.grid.padded(block.rows, last + 1)
        # forces_columns may give a unit too. What follows another program's header may be no unit.
        self._take_units(self.titles, _unit_of_header)
        if self.rows and force_blocks.has_units_only(self.rows[0][1], header):
            self._take_units(self.rows[0][1], cells.unit_in)
            self.rows = self.rows[1:]
        self.units_taken: set[str] = set()  # keys of forces_units
        self.units_lacking: list[str] = []  # headers
        for name, key in _UNIT_KEYS.items():
            if self.units.get(name) == "" and getattr(stated, key) and self._has_lengths(name):
                self.units[name] = getattr(stated, key)
                self.units_taken.add(key)
        self.rows = [row for row in self.rows if not self._is_total(row[1])]
        for fault in force_faults.row_faults(block, header, self.rows):
            problems.add(*fault)
        if short := stray_separators.short_rows(self.grid, self.rows, last):
            problems.warnings.append(
                f"{self.grid.name}: rows with fewer cells than headers, whose last columns are "
                f"taken as empty: {listed(list(map(str, short)))}."
            )

    def read(self, decimal: str | None) -> Iterable[ForceRow]:
        cases = {self._text(row, "case") for _, row in self.rows}
        rows = self._rows(decimal, _bounds_in_names(cases))
        envelopes = set() if "step" in self.index else set(filter(_NAMED_ENVELOPE.search, cases))
        return _with_unmarked_envelopes(list(rows), envelopes) if envelopes else rows

    def _rows(self, decimal: str | None, bounds: dict[str, tuple[str, str]]) -> Iterator[ForceRow]:
        rows, forces = self.rows, [name for name in FORCES if name in self.index]
        numbers = (row[self.index[name]] for _, row in rows for name in forces)
        decimals = Decimals(numbers, self.grid.delimiter, decimal)
        columns = [self._numbers(name, self.titles, rows, decimals) for name in FORCES]
        self.problems.warnings += decimals.guesses[:5]
        distances = self._distances(rows, decimals)
        ends: Counter[tuple[Element, str]] = Counter()
        node = ""
        for (number, row), (element, case), values in zip(
            rows, self._keys(), zip(*columns, strict=True), strict=True
        ):
            P, M_x, M_y, V_x, V_y, T = values
            at = self._text(row, "station")
            location = (
                f"station {at} {self.units['station']}".strip() if "station" in self.index else ""
            )
            if self.layout is STAAD:
                ends[element, case] += 1
                # From forces on the member's ends to those within it, so that dM/dx = V.
                side = 1 if ends[element, case] == 1 else -1
                P, M_x, M_y, V_x, V_y = side * P, -side * M_x, -side * M_y, side * V_x, -side * V_y
                node = at or node  # the printed report gives all cases at one node, then the next
                location = f"node {node}"
            elif self.layout is RISA:
                location = f"section {at}"
            M_x = (self.layout.sagging or 1) * M_x + 0.0
            values = (self.layout.compression * P + 0.0, M_x, M_y, V_x, V_y, T)
            step = self._text(row, "step")
            name, bound = bounds.get(case, (case, ""))
            stated = self._bound(step) if step else ""
            if stated and stated != bound:
                name, bound = case, stated
            station = Station(
                name,
                location,
                bound,
                values,
                distances.get(at),
                self.layout is STAAD,
                (M_x, -M_x) if M_x and not self.layout.sagging else (),
                int(at) if self.layout is RISA and at.isdecimal() else 0,
            )
            unknown_step = step if stated is None else ""
            yield ForceRow(number, element, case, self._text(row, "type"), station, unknown_step)

    def _take_units(self, row: list[str], unit_of: Callable[[str], str]) -> None:
        for name, index in self.index.items():
            try:
                self.units[name] = cells.agreed_unit(self.units[name], unit_of(row[index]))
            except ValueError as error:
                self.problems.add(f'{self.grid.place}: column "{self.titles[index]}"', error)

    def _bound(self, step: str) -> str | None:
        """None for a word that is not known."""
        word = re.sub(r"[\s._]", "", "" if cells.is_empty(step) else step.casefold())
        return "" if not self.layout.is_plain and _ONE_STEP.fullmatch(word) else _BOUNDS.get(word)

    def _is_total(self, row: list[str]) -> bool:
        """A remark may begin with the word too."""
        if row[self.index["case"]] or not cells.is_total(row):
            return False
        return next(n for n, cell in enumerate(row) if cell) in self.index.values()

    def _has_lengths(self, name: str) -> bool:
        """False of stations that are STAAD's nodes or RISA's sections."""
        return name in self.index and (name != "station" or self.layout not in (STAAD, RISA))

    def _distances(self, rows: list[Row], decimals: Decimals) -> dict[str, float]:
        """Of the stations that are lengths. Others are words, such as "top"."""
        if not self._has_lengths("station"):
            return {}
        found = {}
        for cell, row in {row[self.index["station"]]: row for _, row in rows}.items():
            with suppress(ValueError):
                text = normalised(decimals.plain(cell))
                typed = f"{text} {self.units['station']}" if text[-1:].isdigit() else text
                found[self._text(row, "station")] = parse_quantity(typed, LENGTH).m_as("in")
        return found

    def _text(self, row: list[str], name: str) -> str:
        text = row[self.index[name]] if name in self.index else ""
        return text if text.isascii() and "  " not in text else normalised(text)

    def _keys(self) -> Iterator[tuple[Element, str]]:
        label = case = story = ""
        sound: set[tuple[Element, str]] = set()
        for number, row in self.rows:
            if not self.layout.blank_repeats:
                label = case = ""
            label, case = self._text(row, "label") or label, self._text(row, "case") or case
            is_continued = self.layout.blank_repeats and not self._text(row, "label")
            story = self._text(row, "story") or (story if is_continued else "")
            unique = self._text(row, "unique")
            key = Element(story, label, unique), case
            if key not in sound and self._has_names(number, *key):
                sound.add(key)
            yield key

    def _has_names(self, number: int, element: Element, case: str) -> bool:
        is_sound = True
        for name, text in (*element._asdict().items(), ("case", case)):
            problem = text if isinstance(text, cells.Unreadable) else ""
            if name in ("label", "case") and cells.is_empty(text):
                problem = f"it is empty, and must name the {name.replace('label', 'member')}."
            if problem:
                self.problems.add(self.grid.cell(number, self.index[name]), problem)
                is_sound = False
        return is_sound

    def _numbers(
        self, name: str, header: list[str], rows: list[Row], decimals: Decimals
    ) -> list[float]:
        if name not in self.index:
            return [0.0] * len(rows)
        index, unit = self.index[name], self.units[name]
        kind, wanted = (FORCE, "kip") if name[0] in "PV" else (MOMENT, "kip*in")
        try:
            factor = parse_quantity(f"1 {unit}", kind).m_as(wanted) if unit else math.nan
        except ValueError:
            problem = (
                f'its unit "{unit}" is not that of {kind.name}. Write one as in {kind.examples}.'
            )
            raise InputError(f'{self.grid.place}: column "{header[index]}": {problem}') from None
        if not unit and _are_bare(row[index] for _, row in rows):
            self.units_lacking.append(header[index])
            return [0.0] * len(rows)
        is_plain = decimals.mark == "point" or (
            decimals.mark is None and self.grid.delimiter == ","
        )
        values = []
        for number, row in rows:
            cell = row[index]
            try:
                value = float(cell) * factor if is_plain or type(cell) is cells.Stored else math.nan
            except ValueError:
                value = math.nan
            if not math.isfinite(value):
                try:
                    text = self._cleaned(cell, decimals, number, index)
                    value = _force_in(text, unit, factor, kind, wanted)
                except ValueError as error:
                    self.problems.add(self.grid.cell(number, index), error)
                    value = 0.0
            values.append(value if abs(value) > _NOISE else 0.0)
        return values

    def _cleaned(self, cell: str, decimals: Decimals, number: int, index: int) -> str:
        if not cells.is_empty(cell):
            return normalised(decimals.plain(cell, self.grid.cell(number, index)))
        if not self.layout.is_plain:
            raise ValueError("it is empty, and the program writes every force. Export it again.")
        return "0"


def _unit_of_header(title: str) -> str:
    unit = cells.name_and_unit(title)[1]
    return unit if cells.is_a_unit(unit) else ""


def _are_bare(column: Iterable[str]) -> bool:
    """Some number needs a unit, and no cell has one."""
    filled = {cell for cell in column if not cells.is_empty(cell)}
    return all(map(cells.is_number, filled)) and any(re.search("[1-9]", cell) for cell in filled)


def _force_in(text: str, unit: str, factor: float, kind: Dimension, wanted: str) -> float:
    """A cell may have a unit of its own. Otherwise `factor` turns its column's into `wanted`."""
    is_bare = re.fullmatch(r"[-+]?[\d.]+(?:e[-+]?\d+)?", text, re.IGNORECASE)
    if is_bare and (unit or not float(text)) and math.isfinite(value := float(text) * factor):
        return value
    typed = f"{text} {unit}".strip() if text[-1:].isdigit() else text
    return 0.0 if text == "0" else parse_quantity(typed, kind).m_as(wanted)


def _bounds_in_names(cases: set[str]) -> dict[str, tuple[str, str]]:
    """ENV Max is a bound of ENV. So is ENV_max, if there is an ENV_min."""
    found = [match for case in cases if (match := _BOUND_IN_NAME.fullmatch(case))]
    pairs = {(match[1].casefold(), match[3].casefold()) for match in found}
    return {
        match[0]: (match[1], match[3].casefold())
        for match in found
        if match[2] == " " or {(match[1].casefold(), b) for b in ("max", "min")} <= pairs
    }


def _with_unmarked_envelopes(rows: list[ForceRow], names: set[str]) -> list[ForceRow]:
    """With its step column gone, an envelope is two rows at one station under a name like ENV."""
    counts = Counter((row.element, row.station.place) for row in rows if row.case in names)
    return [
        row._replace(station=row.station._replace(bound="either"))
        if row.case in names
        and not row.station.bound
        and counts[row.element, row.station.place] > 1
        else row
        for row in rows
    ]
