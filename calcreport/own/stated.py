"""The checks and reactions that the project file states in terms of a calc's variables."""

import ast
import builtins
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy

from calcreport import sheet, units
from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean, listed
from calcreport.inputs.calc_keys import StatedCheck, StatedReaction
from calcreport.inputs.members import CalcMember
from calcreport.loads.reaction import Reaction
from calcreport.own.loading import describe
from calcreport.own.outcome import Outcome
from calcreport.own.statements import Statements, is_typed, names_read
from calcreport.working.measures.libraries import moved
from calcreport.working.measures.quantities import (
    Measure,
    dimension_of,
    measure_of,
    unit_key,
)
from calcreport.working.measures.unit_labels import measure_text, unit_text
from calcreport.working.record.entries import Entry, Heading, Input, Step
from calcreport.working.record.result import Working
from calcreport.working.running import printed_units, runs
from calcreport.working.running.capture import capture
from calcreport.working.running.recorder import Carry

_FILE = "the project file"
_OURS = {"_check": sheet.check, "_require": sheet.require, "_Quantity": units.Quantity}
_LIMIT = "capacity"
_EFFECTS = {"R": ("kip", "a force"), "M": ("kip*ft", "a moment")}
# Only these, since Pint has a unit for nearly every letter.
_UNITS = frozenset(
    "inch ft lb kip psi ksi psf ksf plf klf pcf mm cm m N kN MN Pa kPa MPa GPa deg".split()  # noqa: SIM905
)


def names_stated(member: CalcMember) -> set[str]:
    formulas = [side for c in member.checks for side in (c.demand, c.capacity, c.flag)]
    formulas += [f for each in member.reactions for f in (*each.R.values(), *each.M.values())]
    return names_read(formula for formula in formulas if isinstance(formula, ast.AST))


def with_stated(
    member: CalcMember, outcome: Outcome, carry: Carry | None
) -> tuple[Working, list[Reaction]]:
    working = outcome.working
    if not (member.checks or member.reactions):
        return working, []
    beside = (
        Input(n, outcome.naming(n), value, capture(value)) for n, value in outcome.beside.items()
    )
    inputs = (*working.inputs, *beside)
    returned = {step.name: step.value for step in working.returned}
    if isinstance(working.value, dict):
        returned |= {name: value for name, value in working.value.items() if isinstance(name, str)}
    for name in returned.keys() & outcome.beside.keys() - working.variables.keys():
        raise KeyValueError(f"inputs.{name}", f"the function returns {name}, so it is no input.")
    variables = {**returned, **outcome.beside, **working.variables}
    typed = {g.name for g in inputs if capture(g.value) == capture(variables.get(g.name))}
    typed |= {name for name, step in {s.name: s for s in working.steps}.items() if is_typed(step)}
    stated = _Stated(variables, outcome.around, frozenset(typed), carry, outcome.naming)
    with runs.running([], _FILE, working.system, is_users=True):
        lines: list[Input | Step] = [*inputs, *working.steps]
        for line in lines:
            printed_units.recall(line.value, line.captured)
        entries, reactions = stated.reactions(member.reactions)
        entries += stated.checks(member.checks)
    return replace(working, inputs=inputs, entries=(*working.entries, *entries)), reactions


@dataclass
class _Stated:
    """`variables` are as the calc left them, and `around` has the other names that it could use."""

    variables: Mapping[str, Any]
    around: Mapping[str, Any]
    given: frozenset[str]
    carry: Carry | None
    naming: Callable[[str], str]

    def checks(self, checks: tuple[StatedCheck, ...]) -> Iterator[Entry]:
        if checks:
            yield Heading("Checks" if checks[1:] else "Check")
        for n, check in enumerate(checks, start=1):
            key, names = f"checks.{n}", dict[str, Any]()
            usual = "Capacity" if check.flag is None else "Requirement"
            label = check.label or (f"{usual} {n}" if checks[1:] else usual)
            if check.flag is None:
                demand, capacity = (
                    self._code(f"{key}.{side}", getattr(check, side), names)
                    for side in ("demand", "capacity")
                )
                # A formula such as L / 360 has a line of its own.
                if isinstance(check.capacity, ast.BinOp) and _LIMIT not in self.variables:
                    yield from self._run(key, f"{_LIMIT} = {capacity}", names)
                    capacity = _LIMIT
                code = f"_check({label!r}, {demand}, {capacity}, {check.method!r}"
            else:
                condition = self._code(f"{key}.flag", check.flag, names)
                self._vet_flag(f"{key}.flag", ast.parse(condition, mode="eval").body, names)
                code = f"_require({label!r}, not not ({condition})"  # so that its value is shown
            if not names.keys() & self.variables.keys():
                raise KeyValueError(key, "it names none of the calc's variables.")
            yield from self._run(key, f"{code}, reference={check.reference!r})", names)

    def reactions(self, stated: tuple[StatedReaction, ...]) -> tuple[list[Entry], list[Reaction]]:
        entries: list[Entry] = [Heading("Reactions, unfactored")] if stated else []
        reactions = []
        for n, reaction in enumerate(stated, start=1):
            values: dict[str, dict[str, float]] = {"R": {}, "M": {}}
            for effect, by_case in values.items():
                for case, formula in getattr(reaction, effect).items():
                    key, step = f"reactions.{n}.{effect}.{case}", f"{effect}_{n}_{case}"
                    names: dict[str, Any] = {}
                    entries += self._run(key, f"{step} = {self._code(key, formula, names)}", names)
                    by_case[case] = _in_kip_feet(key, names[step], *_EFFECTS[effect])
            at = 0.0 if reaction.at is None else reaction.at.m_as("ft")
            reactions.append(Reaction(at, values["R"], values["M"]))
        return entries, reactions

    def _code(self, key: str, formula: Any, names: dict[str, Any]) -> str:
        """Adds to `names` what the code needs."""
        if not isinstance(formula, ast.AST):
            return f"_Quantity({formula.magnitude!r}, {str(formula.units)!r})"
        parents = {child: n for n in ast.walk(formula) for child in ast.iter_child_nodes(n)}
        own = {n.id for n in parents if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
        for node in ast.walk(formula):
            if isinstance(node, ast.Name) and node.id not in own:
                names[node.id] = self._meaning(key, node, parents)
        return ast.unparse(formula)

    def _meaning(self, key: str, node: ast.Name, parents: Mapping[ast.AST, ast.AST]) -> Any:
        """A mistyped V or N must not be taken for a volt or a newton."""
        name, parent = node.id, parents.get(node)
        if name in self.variables:
            return _in_pint(self.variables[name])
        found = self.around.get(name, getattr(builtins, name, None))
        is_called = isinstance(parent, ast.Call) and parent.func is node
        if found is not None and (is_called or isinstance(parent, ast.Attribute)):
            return found
        if isinstance(found, int | float) and parent:
            return found  # a constant of its module
        whole: ast.AST = node
        if isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Pow) and parent.left is node:
            whole, parent = parent, parents.get(parent)
        match parent:
            case ast.BinOp(_, ast.Mult() | ast.Div(), right) if right is whole:
                if name in _UNITS:
                    return getattr(units, name)
        numbers = [n for n, value in self.variables.items() if not callable(value)]
        remedy = did_you_mean(name, numbers, f"It has {listed(numbers, 30) or 'none'}.")
        raise KeyValueError(key, f'the calc has set no variable "{name}". {remedy}')

    def _vet_flag(self, key: str, node: ast.expr, names: dict[str, Any]) -> None:
        """To Python, the text "NG" is true."""
        match node:
            case ast.BoolOp(_, parts):
                for part in parts:
                    self._vet_flag(key, part, names)
            case ast.UnaryOp(ast.Not(), part):
                self._vet_flag(key, part, names)
            case ast.Compare():
                pass
            case _:
                code = ast.unparse(node)
                try:
                    value = eval(code, _OURS | names)
                except Exception as error:
                    raise KeyValueError(key, describe(error)) from error
                if not isinstance(value, bool | numpy.bool_):
                    raise KeyValueError(key, _not_a_flag(code, value))

    def _run(self, key: str, code: str, names: dict[str, Any]) -> tuple[Entry, ...]:
        variables = names.keys() & self.variables.keys()
        names |= _OURS
        computed = {*variables, _LIMIT} - self.given
        try:
            body = ast.parse(code).body
            line = Statements(
                _FILE, [code + "\n"], body, names, variables, computed, naming=self.naming
            )
            return line.run(self.carry).entries
        except Exception as error:
            if run := runs.current():
                run.ledger.refusals.clear()  # it is raised here, with its key
            problem = re.sub(rf"(?:CalcError: )?{_FILE}, line 1: ", "", describe(error))
            raise KeyValueError(key, problem.replace("sheet.require", "a flag").strip()) from error


def _not_a_flag(code: str, value: Any) -> str:
    found, run = capture(value), runs.current()
    if isinstance(found, Measure):
        shown = measure_text(run.ledger.system.shown(found) if run else found)
    else:
        shown = found[:40] if isinstance(found, str) else f"of type {type(value).__name__}"
    problem = f"{code} is {shown}, which is neither True nor False."
    if isinstance(found, Measure) and any(dimension_of(found.unit)):
        return f"{problem} Give it as a demand, with a capacity."
    test = '== "OK"' if isinstance(value, str) else "<= 1"
    return f"{problem} Compare it with what passes, as flag = '{code} {test}'."


def _in_pint(value: Any) -> Any:
    """The library of the project file's own units."""
    printed_units.hand_over(value, found := moved(value, units.registry))
    return found


def _in_kip_feet(key: str, value: Any, unit: str, wanted: str) -> float:
    measure = measure_of(value)
    if measure == Measure(0):
        return 0.0
    if measure is None or dimension_of(measure.unit) != dimension_of(unit_key(unit)):
        found = unit_text(measure.unit) or "no unit" if measure else "no number"
        raise KeyValueError(
            key,
            f"it must be {wanted}, and has {found}. Give a plain number its unit, as "
            f'"x * {unit.replace("*", " * ")}".',
        )
    return float(measure.to(unit_key(unit)).magnitude)
