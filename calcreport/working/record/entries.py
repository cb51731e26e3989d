"""What a run of a calc function leaves behind: its value, and the entries of its sheet."""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import field, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from calcreport.base.classes import dataclass
from calcreport.working.measures.numbers import FIGURES, NotANumberError
from calcreport.working.measures.quantities import Measure, Value
from calcreport.working.measures.systems import US, System
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.printer.comparisons import Statement, distinguishing_figures, print_test
from calcreport.working.printer.expression import Captured, Expression, Slots, Test
from calcreport.working.printer.itemised import print_line
from calcreport.working.printer.printing import PrintedLine
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.prose import Prose

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

PLOT_DPI = 200


@dataclass(frozen=True)
class Display:
    """How the author asked handcalcs to show a line."""

    decimals: int | None = None  # a least
    has_formula: bool = True
    has_numbers: bool = True


@dataclass(frozen=True)
class Step:
    """One assignment that ran. `formula`, `substitution`, `result` and `latex` are LaTeX."""

    name: str
    value: Value
    reference: str = ""
    note: str = ""
    symbol: str = field(default="", repr=False)
    captured: Captured = field(default="", repr=False)
    expression: Expression | None = field(default=None, repr=False)
    slots: Slots = field(default_factory=dict, repr=False)
    where: str = field(default="", repr=False)
    system: System = field(default=US, repr=False)
    unworked: str = field(default="", repr=False)  # why there is no formula
    boxed: bool = field(default=False, repr=False)
    controls: bool = field(default=False, repr=False)
    brief: bool = field(default=False, repr=False)  # in a table, printed without its numbers
    figures: int = field(default=FIGURES, repr=False)
    display: Display = field(default=Display(), repr=False)
    is_silent: bool = field(default=False, repr=False)  # a repeat, or part of a plot
    _printed: dict[System, PrintedLine] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def printed(self, system: System | None = None) -> PrintedLine:
        system = system or self.system
        if system not in self._printed:
            try:
                line = print_line(
                    self.symbol, self.expression, self.slots, self.captured, system, self.where,
                    self.figures, self.display.decimals,
                )  # fmt: skip
            except NotANumberError:
                raise NotANumberError(self.where) from None
            if not self.display.has_numbers:
                line = replace(line, substitution="", intermediate="")
            if not self.display.has_formula and line.symbol:
                line = PrintedLine(line.symbol, result=line.result)
            self._printed[system] = line
        return self._printed[system]

    @property
    def formula(self) -> str:
        return self.printed().formula

    @property
    def substitution(self) -> str:
        return self.printed().substitution

    @property
    def result(self) -> str:
        return self.printed().result

    @property
    def unit(self) -> str:
        """The unit of the printed result."""
        if not isinstance(self.captured, Measure):
            return ""
        return unit_text(self.system.shown(self.captured).unit)

    @property
    def latex(self) -> str:
        return self.printed().latex


@dataclass(frozen=True)
class Decision:
    """The comparisons that led into a branch, and what follows from them."""

    consequence: str
    reference: str = ""
    tests: tuple[Test, ...] = field(default=(), repr=False)
    slots: Slots = field(default_factory=dict, repr=False)
    where: str = field(default="", repr=False)
    system: System = field(default=US, repr=False)
    _printed: dict[System, tuple[Statement, ...]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def printed(self, system: System | None = None) -> tuple[Statement, ...]:
        system = system or self.system
        if system not in self._printed:
            findings = (print_test(test, self.slots, system, self.where) for test in self.tests)
            self._printed[system] = tuple(findings)
        return self._printed[system]

    @property
    def latex(self) -> str:
        return r",\ ".join(finding.latex for finding in self.printed())


@dataclass(frozen=True)
class Check:
    """A demand against a capacity or, with no ratio, a condition that must hold."""

    label: str
    passed: bool
    ratio: float | None = None
    method: str | None = None  # "LRFD" or "ASD"; None for a check that holds for either
    reference: str = ""
    working: Step | Decision | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Condition:
    """An assumption without which the member fails. It is printed with the verdict."""

    text: str


@dataclass(frozen=True)
class Unused:
    """A key that was given and changes nothing. It is printed with the verdict."""

    key: str
    reason: str

    @property
    def text(self) -> str:
        return f"{self.key} is not used: {self.reason}"


@dataclass(frozen=True)
class Heading:
    text: str
    reference: str = ""
    lead: Prose = ()  # a sentence that says what the next lines are for


@dataclass(frozen=True)
class Note:
    text: Prose
    reference: str = ""
    is_assumption: bool = False


@dataclass(frozen=True)
class Passage:
    """Markdown that has been read. `levels` are the tags of the headings around it, h1 first."""

    tree: "SyntaxTreeNode"
    levels: tuple[str, ...]


@dataclass(frozen=True)
class Input:
    name: str
    symbol: str
    value: Value
    captured: Captured
    description: str = ""


@dataclass(frozen=True)
class Data:
    """Given values, with where they come from."""

    caption: str
    inputs: tuple[Input, ...]
    repeats_keys: bool = False  # some may be the member's own keys, which a handout states


@dataclass(frozen=True)
class Table:
    header: tuple[Prose, ...]
    rows: tuple[tuple[Prose | Step, ...], ...]
    caption: str = ""


@dataclass(frozen=True)
class Pass:
    """One statement in one pass of a loop. `site` gives its order in the code."""

    site: int
    symbol: str
    entry: Step | Decision
    holds: bool = False


@dataclass
class Passes:
    """A loop, filled in as it runs. Its lines are not steps: the values that it leaves are."""

    lead: Prose
    notice: str  # printed in its place, if it cannot be
    note: str = ""
    reference: str = ""
    rows: list[list[Pass]] = field(default_factory=list)
    is_long: bool = False


@dataclass(frozen=True)
class Introduction:
    """A docstring after its title, in Markdown."""

    text: str


@dataclass(frozen=True)
class Figure:
    content: Drawing | Path | bytes  # the last two are a PNG or JPEG
    caption: str = ""


@dataclass(frozen=True)
class Part:
    """The working of a calc that another calc called."""

    title: str
    reference: str
    entries: tuple["Entry", ...]


@dataclass(frozen=True)
class MemberPart(Part):
    """The working of a member that a calc checked."""

    standards: tuple[str, ...] = ()


@dataclass(frozen=True)
class Caution:
    """One of a member's warnings, which is printed with its verdict."""

    text: str


@dataclass(frozen=True)
class SideBySide:
    """Titled columns of working, as for LRFD and ASD."""

    columns: tuple[tuple[str, tuple["Entry", ...]], ...]


@dataclass(frozen=True)
class Illustration:
    """A drawing of the step before it. It stands beside that step and the lines that follow."""

    drawing: Drawing


@dataclass(frozen=True)
class Brief:
    """Working that a concise sheet replaces by its summary. Its steps are still results."""

    entries: tuple["Entry", ...]
    summary: tuple["Entry", ...] = ()
    repeats_keys: bool = False  # so a page that has stated the keys can leave it out


Entry: TypeAlias = (
    Step
    | Decision
    | Check
    | Condition
    | Unused
    | Heading
    | Note
    | Passage
    | Data
    | Table
    | Passes
    | Introduction
    | Figure
    | Part
    | SideBySide
    | Illustration
    | Brief
    | Caution
)
_HOLDERS = (Check, Part, Brief, Table, SideBySide)


def walk(entries: Iterable[Entry]) -> Iterator[Entry]:
    """Every entry in the order printed, those inside others too."""
    for entry in entries:
        if not isinstance(entry, _HOLDERS):
            yield entry
            continue
        if isinstance(entry, Check) and entry.working:
            yield entry.working
        yield entry
        if isinstance(entry, (Part, Brief)):
            yield from walk(entry.entries)
        elif isinstance(entry, Table):
            yield from (cell for row in entry.rows for cell in row if isinstance(cell, Step))
        elif isinstance(entry, SideBySide):
            for _, column in entry.columns:
                yield from walk(column)


def rewritten(entries: Iterable[Entry], change: Callable[[Entry], Entry]) -> tuple[Entry, ...]:
    """The entries with `change` made to each, those in parts and columns too."""

    def within(entry: Entry) -> Entry:
        if isinstance(entry, Part):
            return change(replace(entry, entries=rewritten(entry.entries, change)))
        if isinstance(entry, Brief):
            whole, summary = rewritten(entry.entries, change), rewritten(entry.summary, change)
            return replace(entry, entries=whole, summary=summary)
        if isinstance(entry, SideBySide):
            return SideBySide(
                tuple((title, rewritten(rows, change)) for title, rows in entry.columns)
            )
        return change(entry)

    return tuple(map(within, entries))


def png_of(plot: Value) -> bytes:
    """A Matplotlib figure, with all its labels."""
    saved = io.BytesIO()
    plot.savefig(saved, format="png", dpi=PLOT_DPI, bbox_inches="tight")
    return saved.getvalue()


def figures_for_ratio(ratio: float) -> int:
    """Enough figures that a failing ratio never reads as 1.000."""
    return distinguishing_figures([ratio, 1], [">" if ratio > 1 else "<="])[0]
