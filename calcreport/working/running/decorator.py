"""`@calc`: one plain function gives both the number and its printed working."""

import functools
import inspect
import opcode
from collections import OrderedDict
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from itertools import chain
from pathlib import Path
from types import FunctionType, MethodType
from typing import Any, cast, overload

from calcreport.base.errors import CalcError
from calcreport.working.compiler.instrument import Program, instrument, unrecorded
from calcreport.working.compiler.skipping import makes_checks
from calcreport.working.compiler.source import Source, read_lines
from calcreport.working.measures import physical, quantities
from calcreport.working.measures.libraries import holds_physical, moved
from calcreport.working.measures.quantities import (
    Measure,
    Value,
    adopt,
    measure_of,
    pint_unit,
    registry_of,
)
from calcreport.working.measures.systems import US, customary, system_told
from calcreport.working.notation.handcalcs_names import handcalcs_naming
from calcreport.working.notation.symbols import notation_latex, symbol_latex
from calcreport.working.record import notebook
from calcreport.working.record.entries import Check, Display, Entry, Input, Introduction, walk
from calcreport.working.record.result import Working
from calcreport.working.running import printed_units, runs
from calcreport.working.running.capture import capture
from calcreport.working.running.handcalc_options import display_of, gives_latex, is_handcalc
from calcreport.working.running.recorder import Carry, Recorder
from calcreport.working.running.runs import RECORDER
from calcreport.working.safeguards import library_guards


class Calc:
    """A calc function. Calling it gives a Working; inside another calc, just the value."""

    def __init__(
        self,
        function: Callable[..., Any],
        reference: str = "",
        symbols: Mapping[str, str] | None = None,
        units: Mapping[str, str] | None = None,
        has_own_notation: bool = False,
    ) -> None:
        """Without `has_own_notation`, names are printed as handcalcs prints them."""
        self._has_own_notation = has_own_notation and not is_handcalc(function)
        self._decorated = function if is_handcalc(function) else None
        if is_handcalc(function):
            function = inspect.unwrap(function, stop=lambda found: not is_handcalc(found))
        if not isinstance(function, FunctionType) or hasattr(function, "__wrapped__"):
            raise CalcError(
                f"{getattr(function, '__name__', function)} is not a plain function, so its "
                "working cannot be shown. Put @calc directly above its def."
            )
        functools.update_wrapper(self, function)
        self.function: Callable[..., Any] = function
        self.reference = reference
        self.is_titled = bool(reference or function.__doc__)
        self.signature = inspect.signature(function)
        self.parameters = tuple(self.signature.parameters)
        kinds = {parameter.kind for parameter in self.signature.parameters.values()}
        self._takes_any_by_name = kinds <= {inspect.Parameter.POSITIONAL_OR_KEYWORD}
        self._symbols = {name: notation_latex(text) for name, text in (symbols or {}).items()}
        self._units = dict(units or {})
        self._names: dict[str, str] = {}
        self._renaming: dict[str, str | tuple[str, str]] = {}
        self._lines = read_lines(function)
        self._is_built_in = runs.is_built_in(function)

    def __call__(self, *args: Any, **kwargs: Any) -> Working:
        working = self.record(args, kwargs)
        if working.checks and runs.current():
            raise runs.refusal(
                f"{self.function.__name__} has checks, but a plain function or a thread called "
                "it, so they would be lost. Call it from a function that has @calc above it."
            )
        return replace(working, value=_in_printed_unit(working))

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        return self if instance is None else MethodType(self, instance)

    @functools.cache  # noqa: B019 - calcs live as long as their module
    def renamed(self, **names: str | tuple[str, str]) -> "Calc":
        """The same formulas under other names, as for the other axis: L_c="L_cy".

        A pair gives the step's name and its printed symbol.
        """
        variant = Calc(self.function, self.reference, has_own_notation=self._has_own_notation)
        variant._symbols, variant._units = dict(self._symbols), dict(self._units)
        variant._renaming, variant._lines = names, self._lines
        for old, new in names.items():
            name, symbol = (new, new) if isinstance(new, str) else new
            variant._names[old], variant._symbols[old] = name, notation_latex(symbol)
            if old in self._units:
                variant._units[name] = self._units[old]
        return variant

    @functools.cached_property
    def plain(self) -> Callable[..., Any]:
        """The function with nothing recorded, nor in the calcs that it calls: for searches."""
        function: Any = self.function
        used = {name: function.__globals__.get(name) for name in function.__code__.co_names}
        inner = {name: found.plain for name, found in used.items() if isinstance(found, Calc)}
        if not inner and opcode.opmap["COMPARE_OP"] not in function.__code__.co_code[::2]:
            return self.function
        return unrecorded(function, self.source(), inner)

    @property
    def makes_checks(self) -> bool:
        """Whether it, or any calc that it names, has a check."""
        calcs = [self]
        for found in calcs:
            for call in found._program.check_calls:
                if not isinstance(call.callee, Calc):
                    if makes_checks(call.callee):
                        return True
                elif call.callee not in calcs:
                    calcs.append(call.callee)
        return False

    @functools.cached_property
    def place(self) -> str:
        code = self.function.__code__
        return f"{Path(code.co_filename).name}, line {code.co_firstlineno}"

    @functools.cached_property
    def display(self) -> Display:
        return display_of(self._decorated, self.source) if self._decorated else Display()

    @property
    def file_text(self) -> str:
        return "".join(self._lines)

    def source(self) -> Source:
        """Read afresh, since a reader may change the tree."""
        return Source(self.function, self._lines)

    def record(
        self, args: tuple[Any, ...], kwargs: dict[str, Any], carry: Carry | None = None
    ) -> Working:
        """Run the function, leaving its value exactly as it returned it."""
        program = self._program
        arguments = self._arguments(args, kwargs)
        home, is_users = self._home(arguments.values()), not self._is_built_in
        told = system_told(map(capture if is_users else measure_of, arguments.values()))
        if is_users:
            library_guards.guard_libraries(home)
            runs.follow_threads()
        recorded: list[Entry] = []
        with runs.running(recorded, self.place, told, is_users) as run:
            inputs = [self._take(arguments, name, home) for name in arguments]
            recorder = Recorder(
                program, run, inputs, home, told or US, self._units, self._callee, carry, is_users
            )
            recorder.display = self.display
            try:
                if self._takes_any_by_name:
                    value = program.run(recorder, *arguments.values())
                else:
                    bound = inspect.BoundArguments(self.signature, OrderedDict(arguments))
                    value = program.run(recorder, *bound.args, **bound.kwargs)
            except BaseException as error:
                if self.makes_checks or any(isinstance(e, Check) for e in walk(recorded)):
                    run.ledger.skipped.setdefault(error, self.place)
                raise
            recorder.finish()
        system = told or run.ledger.system
        if isinstance(value, dict):
            value.pop(RECORDER, None)  # from locals()
        entries = (*self._introduction, *recorded)
        return Working(
            value, program.title, self.reference, entries, tuple(inputs),
            tuple(recorder.returned.values()), system, recorder.has_answer, recorder.variables,
        )  # fmt: skip

    def _arguments(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Value]:
        """Each parameter's value, in their order."""
        if self._takes_any_by_name and len(args) + len(kwargs) == len(self.parameters):
            given = dict(zip(self.parameters, args, strict=False)) | kwargs
            if given.keys() == self.signature.parameters.keys():
                return {name: given[name] for name in self.parameters}
        bound = self.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        return bound.arguments

    def _home(self, arguments: Collection[Value]) -> Any:
        """What it computes in: forallpeople, or a Pint registry."""
        uses = False if self._is_built_in else self._program.uses_forallpeople
        if uses or (uses is None and any(map(holds_physical, arguments))):
            return physical.library()
        for found in chain([self._program.registry], map(registry_of, arguments)):
            if found is not None:
                return found
        return quantities.registry

    def _take(self, arguments: dict[str, Value], name: str, home: Any) -> Input:
        """Puts an argument in the function's own library."""
        value, program = arguments[name], self._program
        arguments[name] = moved(value, home)
        printed_units.hand_over(value, arguments[name])
        if name in self._units and not self._is_built_in:
            printed_units.obey(arguments[name], name, self._units[name], self.place)
        captured = capture(arguments[name] if name in self._units else value)
        symbol = program.symbol(name)
        return Input(name, symbol, value, captured, program.descriptions.get(name, ""))

    def as_returned(self, working: Working) -> Any:
        return working.value

    def _callee(self, function: Any) -> "Calc | _BoundCalc | None":
        """A calc without a title is printed as part of this one, so under this one's names."""
        callee = _as_callee(function)
        if self._renaming and isinstance(callee, Calc) and not callee.is_titled:
            return callee.renamed(**self._renaming)
        return callee

    @property
    def introduction_length(self) -> int:
        """How many of a run's first entries come from the docstring."""
        return len(self._introduction)

    @functools.cached_property
    def _introduction(self) -> tuple[Introduction, ...]:
        return (Introduction(text),) if (text := self._program.introduction) else ()

    @functools.cached_property
    def naming(self) -> Callable[[str], str]:
        return symbol_latex if self._has_own_notation else handcalcs_naming(self.file_text)

    @functools.cached_property
    def _program(self) -> Program:
        return instrument(self.function, self.source(), self._symbols, self._names, self.naming)


@overload
def calc(reference: Callable[..., Any], /) -> Calc: ...
@overload
def calc(
    reference: str = "",
    *,
    symbols: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> Callable[[Callable[..., Any]], Calc]: ...
def calc(
    reference: str | Callable[..., Any] = "",
    *,
    symbols: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
) -> Calc | Callable[[Callable[..., Any]], Calc]:
    """Make a function a calc, as `@calc` or `@calc("its reference")`.

    `symbols` says how a name is printed where the name cannot, as {"slenderness": "L_c/r"}.
    `units` converts a result as it is assigned, as {"L_p": "ft"}.
    """
    if callable(reference):
        return Calc(reference, has_own_notation=True)
    return lambda function: Calc(function, reference, symbols, units, has_own_notation=True)


def as_calc(function: Any) -> Calc:
    """A calc, a function under handcalcs' `@handcalc`, or a plain function, as a calc."""
    return function if isinstance(function, Calc) else _converted(function)


class _Handcalc(Calc):
    """Called from a calc, it returns what `@handcalc` would: (LaTeX, value), or the value."""

    def __init__(self, decorated: Any) -> None:
        super().__init__(decorated)
        self._gives_latex = gives_latex(decorated)

    def as_returned(self, working: Working) -> Any:
        if not self._gives_latex:
            return working.value
        latex = notebook.latex(working.entries, working.system).strip("$")
        return notebook.DisplayedLatex(latex), working.value


class _BoundCalc:
    """A calc that is a method, with its instance."""

    def __init__(self, method: MethodType) -> None:
        self._calc = cast(Calc, method.__func__)
        self._instance = method.__self__
        parameters = list(self._calc.signature.parameters.values())[1:]
        self.signature = self._calc.signature.replace(parameters=parameters)
        self.as_returned, self.is_titled = self._calc.as_returned, self._calc.is_titled

    def record(self, args: tuple[Any, ...], kwargs: dict[str, Any], carry: Carry | None) -> Working:
        working: Working = self._calc.record((self._instance, *args), kwargs, carry)
        return replace(working, inputs=working.inputs[1:])


@functools.lru_cache(maxsize=256)
def _converted(function: Any) -> Calc:
    return _Handcalc(function) if is_handcalc(function) else Calc(function)


def _as_callee(function: Any) -> Calc | _BoundCalc | None:
    if isinstance(function, MethodType) and isinstance(function.__func__, Calc):
        return _BoundCalc(function)
    return as_calc(function) if isinstance(function, Calc) or is_handcalc(function) else None


def _in_printed_unit(working: Working) -> Value:
    """kip rather than ksi·in², and a plain number rather than ft/in."""
    value, system = working.value, working.system
    measure, home = capture(value), registry_of(value)
    if home is None or not isinstance(measure, Measure):
        return value
    lines = (step.captured for step in working.returned if step.value is value)
    printed = next((found for found in lines if isinstance(found, Measure)), measure)
    is_kept = measure.unit in customary(system) and not printed.is_asked
    shown = system.shown(measure if is_kept else printed)
    if not shown.unit:
        return shown.magnitude
    return adopt(quantities.registry.Quantity(shown.magnitude, pint_unit(shown.unit)), home)
