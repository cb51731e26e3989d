"""Steps, decisions and checks as the lines that a reader sees, on paper or in a notebook."""

from dataclasses import replace

from calcreport.base.classes import dataclass
from calcreport.working.measures.systems import System
from calcreport.working.printer.expression import UNNAMED
from calcreport.working.printer.printing import PrintedLine
from calcreport.working.printer.values import is_printable, value_latex
from calcreport.working.record.entries import Check, Decision, Input, Step
from calcreport.working.record.prose import Maths, Prose, Strong, prose, worded


@dataclass(frozen=True)
class Line:
    """Maths joined by equals signs, with words before and after and a clause in the margin."""

    parts: tuple[str, ...]
    before: Prose = ()
    after: Prose = ()
    reference: str = ""
    boxed: bool = False  # the last part


def lines_of(entry: Step | Decision | Check, system: System) -> list[Line]:
    if isinstance(entry, Step):
        is_shown = is_printable(entry.captured) and (entry.boxed or not entry.is_silent)
        return [_step_line(entry, system)] if is_shown else []
    if isinstance(entry, Decision):
        return _decision_lines(entry, system, worded(entry.consequence or "therefore:"))
    method = f" ({entry.method})" if entry.method and entry.method != entry.label else ""
    before = prose(f"{entry.label}{method}:") if entry.label else ()
    verdict = Strong("OK" if entry.passed else "NG")
    if isinstance(entry.working, Step):
        line = _step_line(entry.working, system)
        limit = Maths(r"\leq 1.0" if entry.passed else "> 1.0")
        after = (limit, "\u2003", verdict, *((" ", *line.after) if line.after else ()))
        return [replace(line, before=before, after=after, reference=entry.reference)]
    if entry.working is None:
        return [Line((), before, (verdict,), entry.reference)]
    *sides, last = _decision_lines(entry.working, system, (verdict,))
    return [*sides, replace(last, before=before, reference=entry.reference)]


def input_latex(given: Input, system: System) -> str:
    return f"{given.symbol} = {value_latex(given.captured, system, given=True)}"


def _step_line(step: Step, system: System) -> Line:
    equation = step.printed(system)
    after: Prose = ("\u2003", *worded(step.note)) if step.note else ()
    if step.controls:
        after = ("\u2003", Maths(r"\leftarrow"), " ", Strong("controls"), *after)
    after += without_working((*equation.unworked, *filter(None, [step.unworked])))
    return Line(equation.parts, after=after, reference=step.reference, boxed=step.boxed)


def _decision_lines(decision: Decision, system: System, consequence: Prose) -> list[Line]:
    findings = decision.printed(system)
    sides: list[PrintedLine] = [side for finding in findings for side in finding.sides]
    lines = [
        Line(side.parts, after=without_working(side.unworked)) for side in dict.fromkeys(sides)
    ]
    statement = r"\quad\text{and}\quad ".join(dict.fromkeys(finding.latex for finding in findings))
    unworked = tuple(code for finding in findings for code in finding.unworked)
    after = ("\u2002", Maths(r"\Rightarrow"), "\u2002", *consequence, *without_working(unworked))
    return [*lines, Line((statement,), after=after, reference=decision.reference)]


def without_working(causes: tuple[str, ...]) -> Prose:
    names = ", ".join(name for name in causes if name != UNNAMED)
    detail = f": {names}" if names else ""
    return (f"\u2003[computed without working{detail}]",) if causes else ()
