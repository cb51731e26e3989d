"""What the commands show in a terminal."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcreport.document.summary import all_conditions, all_warnings, not_checked, tally
from calcreport.project.progress import Progress
from calcreport.results.model import MemberResult, ProjectResult, strict_failures
from calcreport.steel.shapes import property_unit
from calcreport.working.measures.numbers import format_number, format_ratio
from calcreport.working.measures.quantities import Measure, unit_key
from calcreport.working.measures.unit_labels import measure_text

if TYPE_CHECKING:  # `check` must not wait for the typesetting libraries
    from calcreport.commands.build import Build

_ENGINE_NAMES = {"latex": "LaTeX", "typst": "Typst"}
_STATUS_STYLES = {"OK": "green", "NG": "bold red"}
_SECONDS_BETWEEN_LINES = 3
_GAP = "  "  # between columns
_Side = Literal["left", "right"]
_MAIN_PROPERTIES = ("weight", "A_g", "d", "I_x", "Z_x", "r_x", "I_y", "Z_y", "r_y")


@contextmanager
def progress() -> Iterator[Progress]:
    """A bar on a terminal. In a log, a line now and then once the work proves long."""
    console = Console(file=sys.stderr)
    if not console.is_terminal:
        yield _logged(console)
        return
    import rich.progress  # a log need not wait for it

    columns = rich.progress.SpinnerColumn("line"), "{task.description}", rich.progress.BarColumn()
    with rich.progress.Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("Reading the project", total=None)
        yield lambda stage, done, total: bar.update(
            task, description=stage, completed=done, total=total or None
        )


def show_results(result: ProjectResult, with_strengths: bool = False) -> None:
    methods = list(
        dict.fromkeys(m for each in result.members for m in (*each.methods, *each.ratio))
    )
    numeric = [f"{name} ratio" for name in methods]
    titles = ("Member", "Section", "Check", *numeric, "Status")
    sides: list[_Side] = ["right" if title in numeric else "left" for title in titles]
    rows = []
    for member in result.members:
        ratios = (format_ratio(member.ratio[m]) if m in member.ratio else "-" for m in methods)
        check = member.controlling.label if member.controlling else _available_strengths(member)
        style = "yellow" if member.conditions else _STATUS_STYLES.get(member.status, "")
        status = Text(member.qualified_status, style)
        rows.append((*map(Text, (member.id, member.subject, check, *ratios)), status))
    console = _console()
    if result.members:
        _show_table(console, titles, sides, rows)
    for member in result.members if with_strengths else ():
        if member.controlling:
            console.print(f"Available strength: {_available_strengths(member)}", soft_wrap=True)
    for warning in all_warnings(result):
        console.print(f"Note: {warning}", soft_wrap=True)
    show_outcome(result)


def show_outcome(result: ProjectResult) -> None:
    console = _console()
    for condition in all_conditions(result):
        console.print(f"Condition: {condition}", soft_wrap=True)
    for why, names in not_checked(result):
        console.print(Text(why, "bold yellow"), names, soft_wrap=True)
    console.print(tally(result))
    _show_objections(result)


def show_json(result: ProjectResult) -> None:
    typer.echo(result.to_json(), nl=False)
    _show_objections(result, err=True)


def show_build(built: "Build", opens_viewer: bool) -> None:
    show_results(built.result)
    for note in built.notes:
        _console().print(f"Note: {note}", soft_wrap=True)
    for path in built.documents:
        if path == built.pdf:
            _show_written(path, built.engine, built.engine_reason)
        else:
            _console().print(f"Wrote {path}.", soft_wrap=True)
    if opens_viewer:
        open_in_viewer(built.documents[0])


def _show_written(path: Path, engine: str, reason: str) -> None:
    because = f" ({reason})" if reason else ""
    _console().print(f"Wrote {path} with {_ENGINE_NAMES[engine]}{because}.", soft_wrap=True)


def show_shapes(shapes: dict[str, dict[str, float]]) -> None:
    """All the properties of one shape, or the main ones of several."""
    table = Table(box=None, pad_edge=False)
    if len(shapes) == 1:
        ((name, properties),) = shapes.items()
        table.add_column(name)
        table.add_column(justify="right")
        for symbol, value in properties.items():
            table.add_row(symbol, format_number(value), property_unit(symbol).replace("**", "^"))
    else:
        symbols = [s for s in _MAIN_PROPERTIES if all(s in found for found in shapes.values())]
        table.add_column("Shape")
        for symbol in symbols:
            table.add_column(
                f"{symbol}\n{property_unit(symbol).replace('**', '^')}", justify="right"
            )
        for name, properties in shapes.items():
            table.add_row(name, *(format_number(properties[symbol]) for symbol in symbols))
    _console().print(table)


def open_in_viewer(target: Path | str) -> None:
    """A file, or an address."""
    if typer.launch(str(target.resolve()) if isinstance(target, Path) else target) != 0:
        typer.echo(f"No viewer could be started. Open {target} yourself.", err=True)


def _show_table(
    console: Console, titles: Sequence[str], sides: Sequence[_Side], rows: Sequence[Sequence[Text]]
) -> None:
    """rich takes a millisecond a row to lay out a table, so it does only where cells must fold."""
    lines = [[Text(title, "table.header") for title in titles], *rows]
    widths = [max(cell.cell_len for cell in column) for column in zip(*lines, strict=True)]
    if sum(widths) + len(_GAP) * (len(widths) - 1) > console.width:
        table = Table(box=None, pad_edge=False)
        for title, side in zip(titles, sides, strict=True):
            table.add_column(title, justify=side, overflow="fold")
        for row in rows:
            table.add_row(*row)
        console.print(table)
        return
    for line in lines:
        for cell, side, width in zip(line, sides, widths, strict=True):
            cell.align(side, width)
    console.print(Text("\n").join(map(Text(_GAP).join, lines)), soft_wrap=True)


def _show_objections(result: ProjectResult, err: bool = False) -> None:
    for failure in strict_failures(result):
        typer.echo(failure, err=err)


def _available_strengths(member: MemberResult) -> str:
    texts = []
    for name, strength in member.strengths.items():
        unit = unit_key(strength.unit.replace("-", "*"))
        for method in member.methods:
            shown = member.system.shown(Measure(getattr(strength, method), unit))
            texts.append(f"{name} {measure_text(shown)} ({method})")
    return ", ".join(texts)


def _console() -> Console:
    # Users' text is never markup, and a pipe has no width to wrap at.
    width = None if sys.stdout.isatty() else 200
    return Console(markup=False, emoji=False, highlight=False, width=width)


def _logged(console: Console) -> Progress:
    last_time = time.monotonic()

    def report(stage: str, done: int, total: int) -> None:
        nonlocal last_time
        if time.monotonic() - last_time > _SECONDS_BETWEEN_LINES:
            last_time = time.monotonic()
            console.print(f"{stage}: {done} of {total}" if total else stage, highlight=False)

    return report
