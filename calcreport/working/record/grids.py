"""The passes of a loop, and values with rows and columns, laid out as tables."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.measures.systems import System
from calcreport.working.notation.symbols import is_wordy, label_latex
from calcreport.working.printer.comparisons import print_test
from calcreport.working.printer.expression import UNNAMED, Captured, Fields, Frame
from calcreport.working.printer.printing import PrintedLine
from calcreport.working.printer.values import is_printable, is_tabular, value_latex
from calcreport.working.record.entries import Decision, Pass, Passes, Step
from calcreport.working.record.lines import Line, lines_of, without_working
from calcreport.working.record.prose import Maths, Prose, worded

_MOST_WORKED_COLUMNS, _MOST_COLUMNS = 4, 9
_LONGEST_WORKED_ROW = 420  # characters of LaTeX, which is about the width of a sheet
_DECISION_LENGTH = 50
_Key = tuple[str, int]  # a symbol, and how often the pass has set it before


@dataclass(frozen=True)
class Grid:
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose | Line, ...], ...]


def value_grid(value: Captured, system: System, given: bool = False) -> Iterator[Grid | Line]:
    """Nothing, for a value that fits in its line."""

    def cell(item: Captured) -> Prose | Line:
        is_words = isinstance(item, str) and "\\" not in item
        return (str(item),) if is_words else Line((value_latex(item, system, given=given),))

    if isinstance(value, Fields) and is_tabular(value):
        keys = tuple(key for key, _ in value.items)
        value = Frame(("Value",), keys, tuple((item,) for item in value.values), value.length, 1)
    if not isinstance(value, Frame) or not (value.rows and value.header):
        return
    header = tuple(map(_heading, (value.corner, *value.header)))
    rows = [
        ((label,), *map(cell, row)) for label, row in zip(value.labels, value.rows, strict=True)
    ]
    first = 0 if any(value.labels) else 1
    yield Grid(header[first:], tuple(row[first:] for row in rows))
    sizes = ((len(rows), value.length, "rows"), (len(value.header), value.width, "columns"))
    if cut := [f"{shown} of {all_} {kind}" for shown, all_, kind in sizes if shown < all_]:
        yield Line((), (f"The first {' and '.join(cut)} are shown.",))


def _heading(label: str) -> Prose:
    if not label.isidentifier() or "_" not in label:
        return worded(label)
    return (label.replace("_", " "),) if is_wordy(label) else (Maths(label_latex(label)),)


def passes_grid(passes: Passes, system: System) -> list[Grid | Line]:
    """A few short formulas are worked in every row. Of more, the first pass shows the working."""
    try:
        if not passes.is_long:
            return list(_laid_out(passes, system))
    except CalcError:
        pass  # a line that cannot be shown truly
    return [Line((), (passes.notice,), reference=passes.reference)]


def is_shown(passes: Passes, system: System) -> bool:
    return any(isinstance(part, Grid) for part in passes_grid(passes, system))


def _laid_out(passes: Passes, system: System) -> Iterator[Grid | Line]:
    rows = [_keyed(row) for row in passes.rows]
    columns: dict[_Key, list[Pass]] = {}
    for key, cell in sorted(
        (pair for row in rows for pair in row.items()), key=lambda p: p[1].site
    ):
        columns.setdefault(key, []).append(cell)
    worked = [key for key, cells in columns.items() if not all(map(_is_counter, cells))]
    note = ("\u2003", *worded(passes.note)) if passes.note else ()
    lead = Line((), passes.lead, reference=passes.reference)
    if not rows:
        yield replace(lead, after=(": no pass is made.",))
    if not worked:
        return
    cells = [cell for column in columns.values() for cell in column]
    has_remarks = any(_remark(cell) for cell in cells)
    longest = sum(max(_length(cell, system) for cell in columns[key]) for key in worked)
    is_full = len(worked) <= _MOST_WORKED_COLUMNS and longest <= _LONGEST_WORKED_ROW
    first = {} if is_full and not has_remarks else rows[0]
    ending = ", with the first pass in full:" if first else ":"
    yield replace(lead, before=(*passes.lead, ending, *note))
    if first:
        for cell in first.values():
            yield from _first_lines(cell, system)
        yield Line((), ("Every pass:",))
    heads: dict[_Key, Prose] = {}
    body: list[dict[_Key, Prose | Line]] = [{} for _ in rows]
    unworked: list[str] = []
    for key, column in columns.items():
        formulas = {_formula(cell, system) for cell in column}
        common = formulas.pop() if len(formulas) == 1 and is_full else ""
        is_tall = r"\frac" in common  # too much so for a heading
        if is_tall and key not in first:
            yield Line((key[0], common))
        head = key[0] if is_tall or not common else f"{key[0]} = {common}"
        heads[key] = (Maths(head), "?") if isinstance(column[0].entry, Decision) else (Maths(head),)
        for row, written in zip(rows, body, strict=True):
            if cell_ := row.get(key):
                is_known = bool(common) or (key in first and first[key].site == cell_.site)
                written[key] = _cell(cell_, system, is_full, is_known)
                unworked += _unworked(cell_, system)
    keys = list(columns)
    for start in range(0, len(keys), _MOST_COLUMNS):
        part = keys[start : start + _MOST_COLUMNS]
        yield Grid(
            (("Pass",), *(heads[key] for key in part)),
            tuple(
                ((str(number),), *(row.get(key, ()) for key in part))
                for number, row in enumerate(body, start=1)
            ),
        )
    if unworked:
        yield Line((), without_working(tuple(dict.fromkeys(unworked))))


def _keyed(row: list[Pass]) -> dict[_Key, Pass]:
    """Branches that set the same variable share its column."""
    seen = Counter[str]()
    keyed = {}
    for cell in row:
        if isinstance(cell.entry, Decision) or is_printable(cell.entry.captured):
            keyed[cell.symbol, seen[cell.symbol]] = cell
            seen[cell.symbol] += 1
    return keyed


def _cell(cell: Pass, system: System, has_numbers: bool, is_formula_known: bool) -> Prose | Line:
    if isinstance(cell.entry, Decision):
        answer, test = "yes" if cell.holds else "no", cell.entry
        found = (print_test(each, test.slots, system, test.where, True) for each in test.tests)
        latex = r",\ ".join(statement.latex for statement in found)
        return Line((latex,), after=(f", {answer}",)) if has_numbers else (answer,)
    line = replace(cell.entry.printed(system), symbol="", keyed="")
    if is_formula_known or line.formula == cell.symbol:
        line = replace(line, formula="")
    elif not has_numbers:
        return Line(line.parts)  # a branch that the first pass did not take
    return Line(line.parts if has_numbers else (line.result,))


def _first_lines(cell: Pass, system: System) -> list[Line]:
    entry = cell.entry
    if isinstance(entry, Decision) and not cell.holds:
        entry = replace(entry, consequence="", reference="")
    return lines_of(entry, system)


def _printed(cell: Pass, system: System) -> PrintedLine:
    return cell.entry.printed(system) if isinstance(cell.entry, Step) else PrintedLine()


def _formula(cell: Pass, system: System) -> str:
    line = _printed(cell, system)
    return "" if line.formula == line.result else line.formula


def _length(cell: Pass, system: System) -> int:
    if isinstance(cell.entry, Decision):
        return _DECISION_LENGTH
    return len(_printed(cell, system).substitution)


def _unworked(cell: Pass, system: System) -> tuple[str, ...]:
    if isinstance(cell.entry, Step):
        return cell.entry.printed(system).unworked
    found = cell.entry.printed(system)
    sides = (name for each in found for side in each.sides for name in side.unworked)
    return (*sides, *(name for each in found for name in each.unworked))


def _remark(cell: Pass) -> str:
    entry = cell.entry
    return entry.reference or (entry.note if isinstance(entry, Step) else entry.consequence)


def _is_counter(cell: Pass) -> bool:
    formula = getattr(cell.entry, "expression", None)
    is_itself = getattr(formula, "symbol", None) == cell.symbol
    return is_itself and getattr(formula, "unworked", "") != UNNAMED
