"""Working as Markdown and LaTeX for Jupyter."""

import re
from collections.abc import Iterable, Iterator

from calcreport.base.display import RENDERERS
from calcreport.working.measures.systems import System
from calcreport.working.notation.maths import text_latex
from calcreport.working.record.entries import (
    Brief,
    Check,
    Data,
    Decision,
    Entry,
    Figure,
    Heading,
    Introduction,
    Note,
    Part,
    Passes,
    SideBySide,
    Step,
    Table,
    walk,
)
from calcreport.working.record.grids import Grid, passes_grid, value_grid
from calcreport.working.record.lines import Line, input_latex, lines_of
from calcreport.working.record.prose import Maths, Prose, Strong, resolved


class DisplayedLatex(str):
    """What @handcalc returns beside its value: working that the sheet has already."""


def markdown(title: str, reference: str, entries: Iterable[Entry], system: System) -> str:
    return "\n\n".join(_paragraphs((Heading(title, reference), *entries), system))


def html(title: str, reference: str, entries: Iterable[Entry], system: System) -> str:
    return RENDERERS["working"]((Heading(title, reference), *entries), system)


def latex(entries: Iterable[Entry], system: System, remarks: Iterable[str] = ()) -> str:
    """The equations as one display, with no words but `remarks`."""
    entries = list(walk(entries))
    within_checks = {id(entry.working) for entry in entries if isinstance(entry, Check)}
    rows = [
        "& " + _line_latex(line, system)
        for entry in entries
        if isinstance(entry, Step | Decision | Check) and id(entry) not in within_checks
        for line in lines_of(entry, system)
    ]
    rows += ["& " + text_latex(remark) for remark in remarks]
    return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"


def _paragraphs(entries: Iterable[Entry], system: System) -> Iterator[str]:
    for entry in entries:
        match entry:
            case Step() | Decision() | Check():
                for line in lines_of(entry, system):
                    yield _text(line, system)
                    if isinstance(entry, Step):
                        yield from _grids(value_grid(entry.captured, system), system)
            case Passes():
                yield from _grids(passes_grid(entry, system), system)
            case Introduction(text):
                yield text
            case Heading(text, reference, lead):
                yield f"**{_escaped(text)}**{_cited(reference)} {_text(lead, system)}".strip()
            case Note(text, reference, is_assumption):
                lead_in = "Assumed: " if is_assumption else ""
                yield lead_in + _text(text, system) + _cited(reference)
            case Data(caption, inputs):
                values = ", ".join(f"${input_latex(given, system)}$" for given in inputs)
                yield f"{_escaped(caption)}: {values}"
            case Table(header, rows, caption):
                yield from [_escaped(caption)] if caption else []
                yield _table((header, *rows), system)
            case Figure(_, caption):
                yield f"*Figure, shown in the PDF: {_escaped(caption or 'untitled')}*"
            case Part(title, reference, inner):
                yield from _paragraphs((Heading(title, reference), *inner), system)
            case Brief(inner):
                yield from _paragraphs(inner, system)
            case SideBySide(columns):
                for title, inner in columns:
                    yield from _paragraphs((Heading(title), *inner), system)


def _grids(parts: Iterable[Grid | Line], system: System) -> Iterator[str]:
    for part in parts:
        yield (
            _text(part, system)
            if isinstance(part, Line)
            else _table((part.header, *part.rows), system)
        )


def _table(rows: Iterable[Iterable[Prose | Step | Line]], system: System) -> str:
    cells = [[_text(cell, system).replace("|", r"\vert ") for cell in row] for row in rows]
    cells.insert(1, ["---"] * len(cells[0]))
    return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def _line_latex(line: Line, system: System) -> str:
    def words(text: Prose) -> str:
        spans = resolved(text, system)
        return " ".join(
            span.latex if isinstance(span, Maths) else text_latex(getattr(span, "text", str(span)))
            for span in spans
        )

    parts = list(line.parts)
    if line.boxed:
        parts[-1] = rf"\boxed{{{parts[-1]}}}"
    reference = r"\qquad" + text_latex(f"({line.reference})") if line.reference else ""
    pieces = (words(line.before), " = ".join(parts), words(line.after), reference)
    return r"\ ".join(filter(None, pieces))


def _text(text: Prose | Step | Line, system: System) -> str:
    if isinstance(text, Line):
        return rf"$\displaystyle {_line_latex(text, system)}$"
    if isinstance(text, Step):
        return f"${text.printed(system).latex}$"
    written = []
    for span in resolved(text, system):
        if isinstance(span, Maths):
            written.append(f"${span.latex}$")
        else:
            words = _escaped(span if isinstance(span, str) else span.text)
            written.append(f"**{words}**" if isinstance(span, Strong) else words)
    return "".join(written)


def _cited(reference: str) -> str:
    return f" ({_escaped(reference)})" if reference else ""


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>#$|&~]", lambda found: f"&#{ord(found[0])};", text)
