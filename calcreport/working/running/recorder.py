"""Collects the entries of one run of a calc function. The rewritten function calls it."""

import inspect
import math
import sys
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from types import GeneratorType
from typing import Any, NamedTuple

from calcreport.base.errors import CalcError
from calcreport.working.compiler.instrument import Program
from calcreport.working.compiler.sites import CallSite, DecisionSite, StepSite
from calcreport.working.compiler.skipping import (
    Watch,
    makes_checks,
    on_caught,
    on_check,
    run_watched,
)
from calcreport.working.compiler.source import Remark
from calcreport.working.measures.libraries import moved
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import (
    Measure,
    Value,
)
from calcreport.working.measures.systems import System
from calcreport.working.printer.expression import (
    Captured,
    Choice,
    Invocation,
    Literal,
    Operand,
    Operation,
    Test,
    taken,
)
from calcreport.working.record.entries import (
    Caution,
    Decision,
    Display,
    Input,
    Note,
    Step,
)
from calcreport.working.record.notebook import DisplayedLatex
from calcreport.working.record.prose import worded
from calcreport.working.running import printed_units, runs
from calcreport.working.running.capture import capture
from calcreport.working.running.directive_calls import DirectiveCall
from calcreport.working.running.directives import Directive
from calcreport.working.running.nested_calls import Callee, NestedCall
from calcreport.working.running.runs import Run
from calcreport.working.running.slots import SlotKeeper
from calcreport.working.running.verdicts import NoVerdict
from calcreport.working.safeguards import hidden_units, lookups, operators
from calcreport.working.safeguards.guards import guarded

# Given a step's name and its result, returns the value that later steps go on with. A grader
# uses it to carry a student's number forward; each recorded step is still true of its operands.
Carry = Callable[[str, Value], Value]
_AS_USUAL = Display()
_NEVER_RUN = "this is never run, since nothing reads its items. Write it as a for loop."


class Branch(NamedTuple):
    """What a Carry is given at a decision. `otherwise` is None where an elif follows."""

    holds: bool
    then: str
    otherwise: str | None
    calc: tuple[str, str] = ("", "")  # its module and name
    number: int = 0  # among that calc's decisions, from 0
    where: str = ""


class Recorder(SlotKeeper):
    operators, lookups, hidden_units = operators, lookups, hidden_units

    def __init__(
        self,
        program: Program,
        run: Run,
        inputs: Iterable[Input],
        home: Any,
        system: System,
        units: Mapping[str, str],
        as_calc: Callable[[Any], Callee | None],
        carry: Carry | None,
        is_users: bool,
    ) -> None:
        super().__init__(home)
        self._is_users = is_users
        self.program, self._own_system = program, system
        self._sites: tuple[Any, ...] = program.sites
        self._units, self._as_calc, self.carry = units, as_calc, carry
        self._undecided: tuple[Any, ...] = ()
        # For each variable, its latest line, and what it held after that.
        self.latest: dict[str, Step] = {}
        self._held = {given.name: given.captured for given in inputs}
        self._changed: dict[str, Captured] = {}  # in place, since then
        self.results: dict[int, Step] = {}  # by a call's slot, the line that gave its value
        self._generators: list[tuple[str, Any]] = []
        self._ledger, self.entries, self._where = run.ledger, run.entries, run.where
        self.returned: dict[str, Step] = {}
        self.has_answer = False
        self.display = _AS_USUAL
        self.variables: dict[str, Value] = {}

    @property
    def _system(self) -> System:
        return self._ledger.system if self._ledger.is_users else self._own_system

    def begin_loop(self, index: int) -> None:
        self.entries.append(self._repeats.begin_loop(self._sites[index]))

    def next_pass(self, index: int) -> bool:
        self._repeats.next_pass(self._sites[index])
        return True

    def cell(self, index: int, value: Value) -> Value:
        site = self._sites[index]
        if site.loop not in self._repeats.ignored:
            self._choose_units(site.tests)
            if self._is_users and not site.tests:
                printed_units.note_result(value, site.name, site.expression, self.slots)
            self._repeats.cell(index, site, value, self._system, self.display)
        return value

    def truth(self, slot: int, value: Value) -> bool:
        """`words.Typed` knows a test that this module makes for one of the calc's own."""
        outcome = self.slots[slot] = bool(value)
        return outcome

    def emit(self, index: int) -> None:
        self.entries.append(self._sites[index])

    def step(self, index: int, value: Value) -> Value:
        site: StepSite = self._sites[index]
        if site.is_returned and isinstance(value, NoVerdict):
            value = None
        if isinstance(value, GeneratorType):
            self._generators.append((site.where, value))
        typed = site.expression
        if isinstance(typed, Choice):
            typed = taken(typed, self.slots)
        if isinstance(typed, Literal) and isinstance(typed.value, Tabulated):
            value = typed.value  # so that 0.90 is still 0.90 where it is used
        if site.name in self._units and hasattr(value, "units"):
            value = value.to(self._units[site.name])
        step, call = None, site.expression
        if isinstance(call, Invocation) and call.worked_slot in self.slots:
            result = self.results.get(call.worked_slot)
            site = replace(site, expression=Operand(call.slot, result.symbol) if result else None)
            if result and result.symbol == site.symbol and site.remark == Remark():
                step = result  # that line says it already
        if step is None:
            self.entries.append(step := self.new_step(site, value))
        self.latest[site.name], self._held[site.name] = step, step.captured
        self._changed.pop(site.name, None)
        if site.is_returned:
            self.returned[site.name] = step
        return self.carried(site.name, value)

    def carried(self, name: str, value: Value) -> Value:
        if self.carry:
            old, value = value, moved(self.carry(name, value), self.home)
            if value is not old:
                printed_units.note_carried(old, value)
            self._held[name] = capture(value)
        return value

    def decide(self, index: int, value: Value) -> Value:
        site = self._sites[index]
        if getattr(value, "ndim", 0) and value.size != 1:
            return value  # arrays were compared, for all() or any() to decide on
        self._undecided += tuple(test for test in site.tests if test.outcome_slot in self.slots)
        if self.carry:
            notes, run = (site.then.note, site.otherwise and site.otherwise.note), self.program.run
            number = sum(isinstance(each, DecisionSite) for each in self._sites[:index])
            calc = (run.__module__, run.__qualname__)
            branch = Branch(bool(value), *notes, calc, number, site.where)
            holds = self.carry("", branch).holds
            value = value if holds == branch.holds else holds
        remark = site.then if value else site.otherwise
        if remark is not None:
            tests, self._undecided = self._undecided, ()
            self._choose_units(tests)
            self.entries.append(
                Decision(remark.note, remark.reference, tests, self.slots, site.where, self._system)
            )
        return value

    def _choose_units(self, tests: Iterable[Test]) -> None:
        for test in tests if self._is_users else ():
            for side, slot in zip(test.operands, test.operand_slots, strict=True):
                if isinstance(side, Operation) and isinstance(self.slots.get(slot), Measure):
                    printed_units.note_result(self._seen[slot], "", side, self.slots)
                    self.slots[slot] = capture(self._seen[slot])

    def name_result(self, index: int, value: Value) -> Value:
        """A variable is returned. If it has changed since its last line, it gets another."""
        site = self._sites[index]
        if type(value) is dict and value:  # one that was filled an item at a time
            lines = {key: self.latest.get(f"{site.name}[{key!r}]") for key in value}
            if all(line and line.value is value[key] for key, line in lines.items()):
                self.returned |= {line.name: line for line in lines.values() if line}
                return value
        is_changed = site.name in self._held and self._held[site.name] != capture(value)
        if is_changed:
            last = self.entries[-1] if self.entries else None
            if isinstance(last, Step) and last.name == f"changed {site.name}":
                self.entries.pop()
            self._record(site, value)
        if site.name in self.latest:
            self.returned[site.name] = self.latest[site.name]
        return value

    def report(self, index: int, variables: Mapping[str, Value]) -> None:
        site = self._sites[index]
        is_worked = site.worked_slot in self.slots or self._repeats.is_shown(
            site.worked_slot, self._system
        )
        result = self.results.get(site.worked_slot)
        for step in site.steps:
            if step.name in variables and not isinstance(variables[step.name], DisplayedLatex):
                if is_worked:
                    is_spent = step.name in site.spent and step.name not in self._held
                    is_said = is_spent or bool(
                        result and result.symbol == step.symbol and step.remark == Remark()
                    )
                    step = replace(step, unworked="", is_silent=is_said)
                self._record(step, variables[step.name])

    def effect(self, index: int, value: Value, variables: Mapping[str, Value]) -> None:
        """A call whose result is not kept. Only what it changes is printed."""
        site = self._sites[index]
        if isinstance(value, map | GeneratorType):
            raise runs.refusal(_NEVER_RUN)
        if site.worked_slot in self.slots:
            return
        if site.remark != Remark():
            self.entries.append(Note(worded(site.remark.note), site.remark.reference))
        for step in site.steps:
            before = self._changed.get(step.name, self._held.get(step.name))
            is_held = before is not None and step.name in variables
            if is_held and (now := capture(variables[step.name])) != before:
                self._changed[step.name] = now
                renamed = replace(step, name=f"changed {step.name}")
                self.entries.append(self.new_step(renamed, variables[step.name]))

    def callee(self, index: int, function: Any) -> Any:
        if (safer := guarded(function)) is not None:
            return safer
        return self.callable_at(self._sites[index], function)

    def watch(self, index: int) -> Watch:
        return Watch(self._sites[index], self._ledger, self.entries)

    def watched(self, index: int, body: Callable[[], Value]) -> Value:
        return run_watched(self._sites[index], body, self._ledger)

    def caught(self, index: int) -> None:
        if error := sys.exception():
            on_caught(self._sites[index], error, self._ledger, self.entries)

    def leave(self, _: int, variables: Mapping[str, Value]) -> None:
        self.variables = {name: value for name, value in variables.items() if name != runs.RECORDER}

    def finish(self) -> None:
        for name in self._units if self._is_users else ():
            code = self.program.run.__code__
            is_step = any(getattr(site, "name", "") == name for site in self._sites)
            if not is_step and name not in (*code.co_varnames, *code.co_cellvars):
                problem = f"units= names {name}, which the function does not have."
                self.entries.append(Caution(f"{self._where}: {problem}"))
        for where, generator in self._generators:
            is_unread = inspect.getgeneratorstate(generator) == inspect.GEN_CREATED
            if is_unread and any(call.repeats for call in self.program.check_calls):
                raise runs.remembered(CalcError(f"{where}: {_NEVER_RUN}"))

    def callable_at(self, site: CallSite, function: Any) -> Any:
        if self._ledger.awaited and makes_checks(function):
            on_check(site.where, self._ledger)
        if isinstance(function, Directive):
            return DirectiveCall(self, site, function)
        if (calc := self._as_calc(function)) is not None:
            return NestedCall(self, site, calc)
        if site.worked_slot is not None and makes_checks(function):
            self.slots[site.worked_slot] = ""  # a member, which brings its own working
        return function

    def _record(self, site: StepSite, value: Value) -> None:
        self.entries.append(step := self.new_step(site, value))
        self.latest[site.name], self._held[site.name] = step, step.captured

    def new_step(self, site: StepSite, value: Value) -> Step:
        if self._is_users:
            printed_units.note_result(value, site.name, site.expression, self.slots)
            if site.name in self._units:
                printed_units.obey(value, site.name, self._units[site.name], site.where)
        captured = capture(value)
        magnitude = getattr(value, "magnitude", value)
        is_unusable = isinstance(magnitude, complex) or (
            isinstance(captured, Measure)
            and not math.isfinite(magnitude := captured.magnitude)
            and (math.isnan(magnitude) or isinstance(site.expression, Operation))
        )
        if is_unusable:
            raise CalcError(
                f"{site.where}: {site.name or 'the result'} comes to {magnitude}, which is not a "
                "finite real number. Check the inputs of this line."
            )
        return Step(
            site.name, value, site.remark.reference, site.remark.note, site.symbol, captured,
            site.expression, self.slots, site.where, self._system, site.unworked,
            display=self.display,
            is_silent=site.is_silent,
        )  # fmt: skip
