"""A record of working as blocks, in one system of units."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from calcreport.document import blocks
from calcreport.document.blocks import Block
from calcreport.document.markdown_blocks import docstring_blocks, passage_blocks
from calcreport.inputs.images import picture_of
from calcreport.inputs.text_files import read_bytes
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.systems import System
from calcreport.working.printer.values import value_latex
from calcreport.working.record import entries as record
from calcreport.working.record.concise import concise, in_full
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.grids import Grid, passes_grid, value_grid
from calcreport.working.record.lines import Line, input_latex, lines_of
from calcreport.working.record.prose import Maths, Prose, Strong, resolved, worded

_DEEPEST_INDENT = 3
_SCREEN_DPI = 96  # at which pictures are set, so a plot keeps the size that it was given


def blocks_of(entries: Iterable[record.Entry], system: System, depth: int = 0) -> tuple[Block, ...]:
    listed = list(entries)
    for n, entry in enumerate(listed):
        if isinstance(entry, record.Illustration):
            after = list(takewhile(_is_line, listed[n + 1 :]))
            lines = blocks_of([listed[n - 1], *after], system, depth)
            return (
                *blocks_of(listed[: n - 1], system, depth),
                blocks.Beside(lines, sketch_of(entry.drawing, system), True),
                *blocks_of(listed[n + 1 + len(after) :], system, depth),
            )
    return tuple(block for entry in listed for block in _blocks(entry, system, depth))


def working_blocks(
    entries: Iterable[record.Entry],
    system: System,
    is_concise: bool,
    is_wanted: Callable[[record.Entry], bool] = lambda _: False,
) -> tuple[Block, ...]:
    """In concise working, two short lines may stand side by side, as they would on paper."""
    if not is_concise:
        return blocks_of(in_full(entries), system)
    return _sharing_rows(blocks_of(concise(entries, system, is_wanted), system))


def _sharing_rows(content: Iterable[Block]) -> tuple[Block, ...]:
    def sharing(block: Block) -> Block:
        if isinstance(block, blocks.Beside):
            return replace(block, blocks=_sharing_rows(block.blocks))
        if isinstance(block, blocks.Columns):
            return blocks.Columns(
                tuple((title, _sharing_rows(each)) for title, each in block.columns)
            )
        if isinstance(block, blocks.Equation):
            return replace(block, may_share_row=True)
        return block

    return tuple(map(sharing, content))


def _is_line(entry: record.Entry) -> bool:
    return isinstance(entry, record.Step | record.Decision)


def sketch_of(drawing: Drawing, system: System) -> blocks.Sketch:
    labels = tuple(
        (*label.at, label.align, resolved(label.text, system)) for label in drawing.labels
    )
    return blocks.Sketch(drawing.width, drawing.height, drawing.strokes, labels, drawing.about)


def _blocks(entry: record.Entry, system: System, depth: int) -> Iterator[Block]:
    match entry:
        case record.Step() | record.Decision() | record.Check():
            for line in lines_of(entry, system):
                yield _equation(line, system)
                if isinstance(entry, record.Step):
                    yield from _grids(value_grid(entry.captured, system), system)
        case record.Passes():
            yield from _grids(passes_grid(entry, system), system)
        case record.Introduction(text):
            yield from docstring_blocks(text)
        case record.Heading(text, reference, lead):
            yield blocks.Heading(text, reference, resolved(lead, system))
        case record.Brief(entries):
            yield from blocks_of(entries, system, depth)
        case record.Note(text, reference, is_assumption):
            lead = (Strong("Assumed:"), " ") if is_assumption else ()
            yield blocks.Paragraph((*lead, *resolved(text, system)), reference)
        case record.Passage():
            yield from passage_blocks(entry)
        case record.Data():
            yield _data(entry, system)
            for given in entry.inputs:
                if grids := list(value_grid(given.captured, system, given=True)):
                    yield from _grids([Line((), (Maths(given.symbol), ":")), *grids], system)
        case record.Table(header, rows, caption):
            titles = tuple(resolved(title, system) for title in header)
            cells = tuple(tuple(_cell(cell, system) for cell in row) for row in rows)
            yield blocks.Table(titles, cells, caption=caption)
        case record.Figure(Path() as image, caption):
            yield blocks.Figure(picture_of(read_bytes(image), image), caption)
        case record.Figure(bytes() as data, caption):
            plot = picture_of(data, Path("A figure"))
            width, height = (
                max(side * _SCREEN_DPI // record.PLOT_DPI, 1) for side in (plot.width, plot.height)
            )
            yield blocks.Figure(replace(plot, width=width, height=height), caption)
        case record.Figure(Drawing() as drawing, caption):
            yield blocks.Figure(sketch_of(drawing, system), caption)
        case record.Part(title, reference, entries):
            cited = f" ({reference})" if reference else ""
            inner = (
                blocks.Paragraph((Strong(title), cited)),
                *blocks_of(entries, system, depth + 1),
            )
            yield from [blocks.Indented(inner)] if depth < _DEEPEST_INDENT else inner
        case record.SideBySide(columns):
            yield blocks.Columns(
                tuple(
                    (title, blocks_of(map(_unlabelled, inner), system)) for title, inner in columns
                )
            )


def _unlabelled(entry: record.Entry) -> record.Entry:
    """A column has no room for a check's label, and its title gives the method."""
    return replace(entry, label="") if isinstance(entry, record.Check) else entry


def _equation(line: Line, system: System) -> blocks.Equation:
    before, after = resolved(line.before, system), resolved(line.after, system)
    return blocks.Equation(line.parts, before, after, line.reference, line.boxed)


def _grids(parts: Iterable[Grid | Line], system: System) -> Iterator[Block]:
    for part in parts:
        if isinstance(part, Line) and part.parts:
            yield _equation(part, system)
        elif isinstance(part, Line):
            yield blocks.Paragraph(resolved((*part.before, *part.after), system), part.reference)
        else:
            header = tuple(resolved(title, system) for title in part.header)
            rows = tuple(tuple(_cell(cell, system) for cell in row) for row in part.rows)
            yield blocks.Indented((blocks.Table(header, rows),))


def _cell(cell: Prose | record.Step | Line, system: System) -> blocks.Text | blocks.Equation:
    if isinstance(cell, Line):
        return _equation(cell, system)
    if not isinstance(cell, record.Step):
        return resolved(cell, system)
    # The column's heading names the step.
    equation = replace(cell.printed(system), symbol="")
    return blocks.Equation((replace(equation, substitution="") if cell.brief else equation).parts)


def _data(data: record.Data, system: System) -> Block:
    is_short = all(isinstance(given.captured, Measure) for given in data.inputs)
    if is_short and len(data.inputs) <= 40 and not any(given.description for given in data.inputs):
        return blocks.Data(data.caption, tuple(input_latex(given, system) for given in data.inputs))
    rows = []
    for given in data.inputs:
        value: blocks.Text | blocks.Equation = (str(given.captured),)
        if not isinstance(given.captured, str):
            value = blocks.Equation((value_latex(given.captured, system, given=True),))
        rows.append(((Maths(given.symbol),), value, resolved(worded(given.description), system)))
    header = ((data.caption,), ("Value",), ("Description",))
    count = 3 if any(given.description for given in data.inputs) else 2
    return blocks.Table(header[:count], tuple(row[:count] for row in rows))
