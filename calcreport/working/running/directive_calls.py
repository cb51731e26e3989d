"""Carries out one call of `sheet.check`, `sheet.note` or the like, for the calc that made it."""

import re
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcreport.working.compiler.sites import CallSite, StepSite
from calcreport.working.compiler.source import Remark
from calcreport.working.measures.quantities import Value
from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.printer.expression import Expression, Operand, Operation
from calcreport.working.record.entries import (
    Check,
    Decision,
    Display,
    Entry,
    Figure,
    Heading,
    Note,
    Step,
    Table,
    figures_for_ratio,
)
from calcreport.working.running import runs, trials
from calcreport.working.running.directives import (
    BoxedAnswer,
    Comparison,
    Directive,
    Requirement,
    Search,
)
from calcreport.working.running.verdicts import NoVerdict, ratio_of, truth_of
from calcreport.working.safeguards.operators import refuse_nan

if TYPE_CHECKING:
    from calcreport.working.running.recorder import Recorder

_CITED = (Heading, Note, Comparison, Requirement)


class DirectiveCall:
    def __init__(self, recorder: "Recorder", site: CallSite, directive: Directive) -> None:
        self._recorder, self._site, self._directive = recorder, site, directive
        self._entries = recorder.entries

    def __call__(self, /, *args: Any, **kwargs: Any) -> Value:
        if self._site.worked_slot is not None:
            self._recorder.slots[self._site.worked_slot] = ""
        try:
            request = self._directive.request(*args, **kwargs)
            if isinstance(request, Search):
                return self._search(request)
            self._carry_out(request, self._site.by_parameter(self._directive.signature))
        except Exception as error:
            if self._directive.makes_checks:
                runs.remembered(error)
            raise
        return NoVerdict() if self._directive.makes_checks else None

    def _carry_out(
        self, request: Entry | Comparison | Requirement | BoxedAnswer, passed: dict[str, Any]
    ) -> None:
        if isinstance(request, _CITED) and request.reference in ("", None):
            request = replace(request, reference=self._site.remark.reference)
        match request:
            case Comparison():
                self._entries.append(self._compare(request, passed))
            case Requirement():
                self._require(request, passed.get("condition"))
            case BoxedAnswer(value, text):
                self._answer(value, passed.get("value"))
                if text:
                    self._add(Note(text))
            case Figure(Path() as image):
                folder = Path(self._recorder.program.run.__code__.co_filename).parent
                self._entries.append(replace(request, content=folder / image))
            case _:
                self._add(request)

    def _add(self, entry: Entry) -> None:
        rows = (entry.header, *entry.rows) if isinstance(entry, Table) else ()
        texts = [entry.text] if isinstance(entry, Note) else [cell for row in rows for cell in row]
        spans = (span for text in texts if isinstance(text, tuple) for span in text)
        refuse_nan(*(getattr(span, "magnitude", None) for span in spans))
        self._entries.append(entry)

    def _compare(self, request: Comparison, passed: dict[str, Any]) -> Check:
        recorder, where = self._recorder, self._site.where
        demand, capacity, ratio = ratio_of(request, where)
        slots = recorder.slots if passed else {0: demand, 1: capacity}
        symbols = dict(self._site.symbols)
        operands = (
            passed.get(name) or Operand(n, symbols.get(name, symbol_latex(name)))
            for n, name in enumerate(("demand", "capacity"))
        )
        name = "_".join(
            ["ratio", *re.findall(r"\w+", request.label.lower()), *filter(None, [request.method])]
        )
        recorder.carried(name, ratio)
        site = StepSite(name, "", Operation("/", tuple(operands)), Remark(), where)
        step = replace(
            recorder.new_step(site, ratio),
            slots=slots,
            figures=figures_for_ratio(ratio),
            display=Display(),
        )
        return Check(request.label, ratio <= 1, ratio, request.method, request.reference, step)

    def _require(self, request: Requirement, condition: Expression | None) -> None:
        holds = truth_of(request.condition, request.reference, request.label, self._site.where)
        # Only a comparison that is the whole condition can stand as its working.
        is_whole = isinstance(condition, Operand) and condition.is_condition
        last = self._entries[-1] if self._entries else None
        shown = last if is_whole and isinstance(last, Decision) else None
        if shown:
            self._entries.pop()
        self._entries.append(Check(request.label, holds, None, None, request.reference, shown))

    def _search(self, request: Search) -> Value:
        """The chosen candidate is run again on the sheet, so the verdict is never a trial's."""
        recorder, site, name = self._recorder, self._site, request.name

        def run(call: CallSite, candidate: Value) -> None:
            function = recorder.callable_at(call, request.function)
            function(**deepcopy(request.inputs), **{name: deepcopy(candidate)})

        def attempt(candidate: Value) -> list[Entry]:
            start = len(self._entries)
            run(replace(site, arguments=None, worked_slot=None), candidate)
            tried, self._entries[start:] = self._entries[start:], []
            return tried

        made = trials.search(request, attempt, site.where)
        symbol = recorder.program.symbol(name)
        line = StepSite(name, symbol, None, Remark(trials.outcome(made)), site.where)
        choice = recorder.new_step(line, made[-1][0])
        self._entries += (*trials.rejected(symbol, made), choice)
        chosen = recorder.carried(name, choice.value)
        # The candidate has its line already, so the call is told that it is passed by that name.
        named = (argument for argument in site.arguments or () if argument[0])
        run(
            replace(site, arguments=site.arguments and (*named, (name, Operand(0, symbol)))), chosen
        )
        if site.worked_slot is not None:
            recorder.results[site.worked_slot] = choice
        return chosen

    def _answer(self, value: Value, expression: Expression | None) -> None:
        recorder, site = self._recorder, self._site
        symbol = expression.symbol if isinstance(expression, Operand) else ""
        last = self._entries[-1] if self._entries else None
        if isinstance(last, Step) and last.symbol == symbol and last.value is value:
            self._entries.pop()
        else:
            line = StepSite("answer", symbol, expression, site.remark, site.where)
            last = recorder.new_step(line, value)
        self._entries.append(boxed := replace(last, boxed=True))
        recorder.latest |= {name: boxed for name, step in recorder.latest.items() if step is last}
        recorder.has_answer = True
