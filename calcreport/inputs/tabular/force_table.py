"""Gathers the combinations of a force table by element, and accounts for all else in its file."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.base.suggestions import did_you_mean, listed
from calcreport.inputs.files import InputFiles
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular import cells, force_blocks, force_faults
from calcreport.inputs.tabular.force_blocks import Block
from calcreport.inputs.tabular.force_cases import LIST_THEM, CaseChooser, CaseRole
from calcreport.inputs.tabular.force_layouts import RISA, STAAD, STAAD_SECTIONS, Header, Layout
from calcreport.inputs.tabular.force_mapping import ForceMapping
from calcreport.inputs.tabular.force_rows import Element, ForceRow, RowReader, Station
from calcreport.inputs.tabular.grid import Grid, read_grids
from calcreport.inputs.tabular.staad_output import staad_output
from calcreport.inputs.validation import Problems


class NoForcesError(InputError):
    """The file has no force table in a known layout."""


@dataclass
class ForceTable:
    name: str
    layouts: dict[str, Layout] = field(default_factory=dict)
    elements: dict[Element, list[Station]] = field(default_factory=dict)
    left_out: dict[str, None] = field(default_factory=dict)  # cases that are not combinations
    # The cases that are combinations only because the plain layout says so.
    presumed: dict[Element, dict[str, None]] = field(default_factory=dict)
    in_doubt: dict[str, None] = field(default_factory=dict)  # cases that could be either
    sections: int = 0  # on each member, where stations are numbered and equally spaced

    def stations_of(self, element: Element, length: float) -> list[Station]:
        """With a distance for each numbered section."""
        if self.sections < 2 or not length:
            return self.elements[element]
        step = length / (self.sections - 1)
        return [
            station._replace(distance=(station.section - 1) * step) if station.section else station
            for station in self.elements[element]
        ]


def read_force_table(settings: Settings, files: InputFiles, problems: Problems) -> ForceTable:
    path = files.path(settings.forces)
    data, sheet = files.read(settings.forces), settings.forces_sheet
    gatherer = _Gatherer(path, settings, problems)
    is_needed = partial(force_blocks.may_have_forces, mapping=gatherer.mapping)
    printed = staad_output(data, path)
    grids = [printed] if printed else read_grids(data, path, sheet, True, is_needed, True)
    if sheet and grids[0].delimiter:
        problems.note_unused("forces_sheet", f"{path.name} has no sheets.")
    table = gatherer.gather([grid for grid in grids if not grid.is_hidden])
    for grid in grids:
        if grid.is_hidden:
            _account_for_hidden(grid, table, path, settings, problems)
    if not table.layouts:
        raise NoForcesError(
            f"{path}: no row is the header of an ETABS, SAP2000, STAAD or RISA-3D force table, nor "
            f"of the plain layout (id, combination, P, Mx, My, V, Vy). {force_blocks.MAP_THEM}"
        )
    gatherer.account_for_keys()
    for problem in gatherer.chooser.unmatched():
        problems.add(str(path), problem)
    if taken := list(gatherer.chooser.load_cases_taken):
        problems.warnings.append(
            f"{path.name}: a wildcard in forces_combinations takes these load cases as "
            f"combinations, with no factors: {listed(taken, 60)}."
        )
    if not any(table.elements.values()) and not problems:
        cases = ", ".join(list(table.left_out)[:8])
        found_cases = f" It has only {cases}." if table.left_out else ""
        raise InputError(
            f"{path}: it has no load combination, and unfactored load cases are never taken for "
            f"one.{found_cases} Export the combinations, or list them in forces_combinations."
        )
    return table


def _account_for_hidden(
    grid: Grid, table: ForceTable, path: Path, settings: Settings, problems: Problems
) -> None:
    """A hidden sheet may be an old copy, but not the only source of a combination."""
    faults = Problems()
    gatherer = _Gatherer(path, settings, faults)
    with suppress(InputError):
        gatherer.gather([grid])
    if only_there := sorted(_combinations(gatherer.table) - _combinations(table)):
        problems.add(
            grid.place,
            f"it is hidden, and has forces that no other sheet has: {listed(only_there, 4)}. "
            "Unhide it, delete it, or choose one sheet with forces_sheet.",
        )
    elif gatherer.table.layouts or faults:
        problems.warnings.append(f"{grid.name} is hidden, and its forces are not read.")


def _combinations(table: ForceTable) -> set[str]:
    elements = table.elements.items()
    return {f"{element} under {s.combination}" for element, stations in elements for s in stations}


class _Gatherer:
    def __init__(self, path: Path, settings: Settings, problems: Problems) -> None:
        self.path, self.settings, self.problems = path, settings, problems
        self.table, self.chooser = ForceTable(path.name), CaseChooser(settings)
        self.mapping = ForceMapping(settings)
        self._titles: dict[str, None] = {}
        self._units_taken: set[str] = set()
        self._units_lacking: dict[str, None] = {}
        self._questions: dict[str, dict[str, str]] = {}  # each case's place, by the reason
        self._likely_load_cases: list[tuple[Grid, ForceRow]] = []

    def gather(self, grids: Sequence[Grid]) -> ForceTable:
        sheets = [force_blocks.blocks_of(grid, self.mapping) for grid in grids]
        found = [(block, block.header) for blocks in sheets for block in blocks if block.header]
        known = force_blocks.Known(found)
        for blocks in sheets:
            for block in filter(known.is_repeated_by, list(blocks)):
                blocks.remove(block)
                self.problems.warnings.append(
                    f"{block.grid.name}: the table at row {block.heading[0]} names no combination "
                    "and only repeats numbers of the forces, so it is not read."
                )
            for fault in force_blocks.unread(blocks, known):
                self.problems.add(*fault)
        for block, header in found:
            try:
                header = self.mapping.signed(header)
            except ValueError as error:
                self.problems.add(block.grid.place, error)
            self._titles |= dict.fromkeys(filter(None, block.heading[1]))
            self.table.layouts[header.layout.program] = header.layout
            for fault in force_faults.header_faults(block, header):
                self.problems.add(*fault)
            if titles := force_faults.passed_over(block, header):
                note = f"{block.grid.name}: columns of words that are not read: {listed(titles)}."
                self.problems.warnings.append(note)
            self._add(block, header)
        self._ask_about_larger_load_cases()
        for reason, asked in self._questions.items():
            (case, place), *others = asked.items()
            more = f"So could {listed([name for name, _ in others], 30)}. " if others else ""
            problem = f'"{case}" could be a load case or a combination. {more}{reason}{LIST_THEM}'
            self.problems.add(place, problem)
        return self.table

    def account_for_keys(self) -> None:
        name, problems = self.path.name, self.problems
        if self._units_lacking:
            problems.add(
                str(self.path),
                f"no unit is given for {listed(list(self._units_lacking))}. Under [project], add "
                'the table\'s own, as forces_units = { force = "kip", moment = "kip-ft", '
                'length = "ft" }.',
            )
        for key in sorted(self.settings.forces_units.model_fields_set - self._units_taken):
            problems.note_unused(f"forces_units.{key}", f"no column of {name} needs it.")
        used = {cells.entry_for(title, self.mapping.columns) for title in self._titles}
        for entry in self.mapping.columns:
            if entry not in used:
                reason = f"it is no header of {name}. {did_you_mean(entry, self._titles)}"
                problems.note_unused(f'"{entry}" in forces_columns', reason.strip())

    def _add(self, block: Block, header: Header) -> None:
        grid, is_plain = block.grid, header.layout.is_plain
        has_spans = header.layout in (STAAD, STAAD_SECTIONS, RISA)
        readings: dict[tuple[str, str], CaseRole] = {}
        used, unknown_steps = [], set()
        reader = RowReader(block, header, self.settings.forces_units, self.problems)
        for row in reader.read(self.settings.decimal):
            stations = self.table.elements.setdefault(row.element, [])
            name, key = row.station.combination, (row.case, row.case_type)
            if key not in readings:
                readings[key] = self.chooser.reading(row.case, name, row.case_type, is_plain)
                if readings[key] is CaseRole.EITHER and name:
                    self._ask(grid, row, f"Its type is {row.case_type}. " if row.case_type else "")
            if readings[key] is not CaseRole.COMBINATION:
                self.table.left_out[row.case] = None
                if readings[key] is CaseRole.LIKELY_LOAD_CASE:
                    self._likely_load_cases.append((grid, row))
                continue
            if row.unknown_step and row.unknown_step not in unknown_steps:
                unknown_steps.add(row.unknown_step)
                self.problems.add(
                    grid.cell(row.number, header.columns["step"][0]),
                    f'"{row.unknown_step}" is not an envelope word. Write Max or Min, or leave it '
                    "empty for forces that act together.",
                )
            stations.append(row.station)
            if is_plain and not self.settings.forces_combinations:
                self.table.presumed.setdefault(row.element, {})[name] = None
            if has_spans:
                used.append(row)
        self._units_taken |= reader.units_taken
        self._units_lacking |= dict.fromkeys(reader.units_lacking)
        self.table.sections = max([self.table.sections, *(row.station.section for row in used)])
        for number, problem in (_unpaired_ends if header.layout is STAAD else _missed_peak)(used):
            self.problems.add(f"{grid.place}: row {number}", problem)

    def _ask(self, grid: Grid, row: ForceRow, reason: str) -> None:
        self.table.in_doubt[row.case] = None
        place = f"{grid.place}: row {row.number}"
        self._questions.setdefault(reason, {}).setdefault(row.case, place)

    def _ask_about_larger_load_cases(self) -> None:
        largest: dict[Element, list[float]] = {}
        asked = set()
        for grid, row in self._likely_load_cases:
            if row.element not in largest:
                forces = [station.forces for station in self.table.elements[row.element]]
                largest[row.element] = [
                    max((abs(f[n]) for f in forces), default=0) for n in range(5)
                ]
            pairs = zip(row.station.forces, largest[row.element], strict=False)
            if row.case not in asked and any(abs(force) > most for force, most in pairs):
                asked.add(row.case)
                self._ask(
                    grid, row, f"It has a larger force on {row.element} than any combination. "
                )


def _by_case(rows: Sequence[ForceRow]) -> dict[tuple[Element, str], list[ForceRow]]:
    found: dict[tuple[Element, str], list[ForceRow]] = {}
    for row in rows:
        found.setdefault((row.element, row.case), []).append(row)
    return found


def _missed_peak(rows: Sequence[ForceRow]) -> Iterator[tuple[int, str]]:
    """The first span that has its ends alone, and a moment that peaks between them."""
    for (element, case), found in _by_case(rows).items():
        first, last = found[0].station.forces, found[-1].station.forces
        if len(found) == 2 and any(first[n] * last[n] < 0 for n in (3, 4)):
            problem = f"{element} has two sections for {case}, and its moment peaks between them."
            yield found[0].number, f"{problem} Export more sections."
            return


def _unpaired_ends(rows: Sequence[ForceRow]) -> Iterator[tuple[int, str]]:
    """Only the order of STAAD's rows tells the start node from the end, and so the signs."""
    orders: dict[Element, list[str]] = {}
    for (element, case), pair in _by_case(rows).items():
        nodes = [row.station.location for row in pair]
        if len(nodes) != 2 or nodes[0] == nodes[1] or orders.setdefault(element, nodes) != nodes:
            problem = f"beam {element} needs two rows for {case}: its start node, then its end."
            yield pair[0].number, f"{problem} Do not sort."
