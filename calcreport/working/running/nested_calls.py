"""Carries out one calc's call of another, whose working joins the caller's."""

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Protocol

from calcreport.working.compiler.sites import CallSite, StepSite
from calcreport.working.compiler.source import Remark
from calcreport.working.measures.libraries import moved
from calcreport.working.measures.quantities import (
    Value,
)
from calcreport.working.record.entries import (
    Caution,
    Check,
    Entry,
    MemberPart,
    Part,
    Step,
)
from calcreport.working.record.result import Working
from calcreport.working.running import printed_units

if TYPE_CHECKING:
    from calcreport.working.running.recorder import Carry, Recorder


class Callee(Protocol):
    """A calc, as seen from another that calls it."""

    signature: inspect.Signature
    is_titled: bool

    def record(
        self, args: tuple[Any, ...], kwargs: dict[str, Any], carry: "Carry | None"
    ) -> Working: ...

    def as_returned(self, working: Working) -> Any: ...


@dataclass
class NestedCall:
    recorder: "Recorder"
    site: CallSite
    calc: Callee

    def __call__(self, /, *args: Any, **kwargs: Any) -> Value:
        recorder, site, calc = self.recorder, self.site, self.calc
        working = calc.record(args, kwargs, recorder.carry if site.worked_slot else None)
        if site.worked_slot is None:
            recorder.entries += _verdicts(working.entries)
        else:
            entries = (*self._bindings(working), *working.entries)
            part = Part(working.title, working.reference, entries)
            recorder.entries += [part] if calc.is_titled else entries
            recorder.slots[site.worked_slot] = ""
            if len(working.returned) == 1 and working.returned[0].value is working.value:
                recorder.results[site.worked_slot] = working.returned[0]
        value = moved(working.value, recorder.home)
        printed_units.hand_over(working.value, value)
        return calc.as_returned(replace(working, value=value))

    def _bindings(self, working: Working) -> list[Step]:
        """A line for each input that the called calc knows by another name."""
        recorder, site = self.recorder, self.site
        passed = site.by_parameter(self.calc.signature)
        steps = []
        for given in working.inputs:
            expression = passed.get(given.name)
            if isinstance(expression, tuple | dict):  # gathered by a star
                expression = None
            if getattr(expression, "symbol", None) != given.symbol:
                binding = StepSite(given.name, given.symbol, expression, Remark(), site.where)
                steps.append(
                    replace(recorder.new_step(binding, given.value), captured=given.captured)
                )
        return steps


def _verdicts(entries: Iterable[Entry]) -> Iterator[Entry]:
    """What must reach the sheet from a calc whose working is not printed."""
    for entry in entries:
        if isinstance(entry, Check | Caution | MemberPart):
            yield entry
        elif isinstance(entry, Part):
            yield from _verdicts(entry.entries)
