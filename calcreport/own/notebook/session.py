"""Runs a notebook's cells from first to last, as "Restart and run all" does."""

import ast
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import pint

from calcreport.base.errors import InputError
from calcreport.own.jupyter import Inert, new_namespace
from calcreport.own.notebook.asides import reaches_only_libraries
from calcreport.own.notebook.cells import Cell
from calcreport.own.notebook.parameters import Parameters, in_place_of
from calcreport.own.notebook.plots import Plots
from calcreport.own.statements import Statements, is_typed, names_read, names_set
from calcreport.working.compiler.skipping import makes_checks
from calcreport.working.measures import physical, quantities
from calcreport.working.measures.quantities import Measure, registry_of
from calcreport.working.notation.handcalcs_names import handcalcs_naming
from calcreport.working.notation.maths import text_latex
from calcreport.working.printer.expression import Captured, Fields, Listing
from calcreport.working.record.entries import Caution, Entry, Step, walk
from calcreport.working.running import runs
from calcreport.working.running.capture import capture
from calcreport.working.running.decorator import Calc
from calcreport.working.running.directives import Directive
from calcreport.working.running.handcalc_options import is_handcalc
from calcreport.working.running.printed_units import hand_over
from calcreport.working.running.recorder import Carry
from calcreport.working.safeguards.bare_numbers import noting_drops
from calcreport.working.safeguards.library_guards import guard_libraries

_DEFINITIONS = (ast.Import, ast.ImportFrom, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_IGNORED = re.compile(r"#.*\bignore\s*$")


class Session:
    """`replaced` has the statements of `parameters` whose values `inputs` replace."""

    def __init__(
        self,
        parameters: Parameters,
        inputs: Mapping[str, Any],
        replaced: Mapping[ast.stmt, str],
        carry: Carry | None,
    ) -> None:
        self.namespace = new_namespace()
        self.has_answer = False
        self.plots = Plots()
        self._inputs, self._replaced, self._carry = inputs, replaced, carry
        self._parameters = parameters
        self._assigned: dict[str, tuple[Cell, int]] = {}  # the line that last set each variable
        self._shown: dict[str, Captured] = {}  # what the sheet last said that it is
        self._computed: set[str] = set()
        self._owners: dict[str, str] = {}  # the name that has each symbol
        self._options = ""  # the calls of handcalcs' set_option so far

    def naming(self, name: str) -> str:
        """Where two names would have one symbol, in whatever cells, the later is as typed."""
        symbol = handcalcs_naming(self._options)(name)
        return symbol if self._owners.setdefault(symbol, name) == name else text_latex(name)

    @property
    def variables(self) -> dict[str, Any]:
        found = {name: self.namespace[name] for name in self._assigned if name in self.namespace}
        return {n: v for n, v in found.items() if not (callable(v) or isinstance(v, pint.Unit))}

    def run(self, cell: Cell, asides: Collection[ast.stmt]) -> Iterator[Entry]:
        """The safeguards of a calc do not hold in `asides`: a plot may drop any unit."""
        yield from map(Caution, cell.warnings)
        if cell.is_sympy:
            self._write_out_sympy(cell)
        waiting: list[ast.stmt] = []
        for statement in cell.statements:
            self.plots.listen()
            if statement in self._parameters:
                self._choose_system()
            name = self._replaced.get(statement)
            is_printed = bool(name) or self._is_printed(cell, statement)
            if name or not is_printed:
                yield from self._print(cell, waiting)
                waiting = []
            if name:
                yield from self._replace(cell, statement, name)
            elif is_printed:
                waiting.append(statement)
            elif statement in asides and reaches_only_libraries(statement, self.namespace):
                with runs.apart(runs.HOST.get()), noting_drops(self.plots.dropped_units):
                    self.run_unprinted(cell, statement)
            else:
                self.run_unprinted(cell, statement)
        yield from self._print(cell, waiting)

    def figures(self, cell: Cell) -> list[Entry]:
        """Those that the cell, which has just run, shows."""
        last = cell.statements[-1] if cell.statements else None
        figures = self.plots.take(
            self._resolved(last.value) if isinstance(last, ast.Expr) else None
        )
        return (
            [self.plots.drawn(figure, cell.file.name) for figure in figures]
            if cell.shows_plots
            else []
        )

    def run_unprinted(self, cell: Cell, statement: ast.stmt) -> None:
        homes = filter(None, map(registry_of, list(self.namespace.values())))
        for home in {quantities.registry, *homes}:
            guard_libraries(home)
        if isinstance(statement, ast.Expr) and "set_option" in (code := ast.unparse(statement)):
            self._options += code + "\n"
        module = ast.Module([statement], [])
        exec(compile(module, str(cell.file), "exec", dont_inherit=True), self.namespace)
        if not isinstance(statement, _DEFINITIONS):
            self._assigned |= dict.fromkeys(names_set([statement]), (cell, statement.lineno))

    def unshown(self, names: Collection[str]) -> Iterator[Step]:
        """A line for each of these whose value is not on the sheet, so that none is a surprise."""
        for name, value in self.variables.items():
            if name not in names or self._shown.get(name) == (captured := capture(value)):
                continue
            is_plain = isinstance(captured, Measure | Listing | Fields) or isinstance(
                value, str | bool
            )
            if is_plain and (name in self._shown or not physical.unit_named(name, value)):
                cell, line = self._assigned[name]
                is_changed = name in self._shown
                note = "as changed by unprinted code" if is_changed else f"from {cell.label}"
                self._shown[name] = captured
                where = cell.where(line)
                yield Step(name, value, "", note, self.naming(name), captured, where=where)

    def _choose_system(self) -> None:
        """Before the first given is printed, or that one would choose for the whole sheet."""
        if (run := runs.current()) and run.ledger.written_in is None:
            with runs.apart(run.ledger.host):
                system = self._parameters.system(self.namespace, self._inputs)
            if system:
                run.ledger.take_system(system)

    def _is_printed(self, cell: Cell, statement: ast.stmt) -> bool:
        if isinstance(statement, _DEFINITIONS):
            return False
        calls = (node for node in ast.walk(statement) if isinstance(node, ast.Call))
        callees = [self._resolved(call.func) for call in calls]
        if any(isinstance(c, Directive) or makes_checks(c) for c in callees):
            # Elsewhere a calc gives its record, on which the rest of the cell may rely.
            gives_record = any(isinstance(c, Calc) for c in callees) and cell.kind != "printed"
            return not gives_record or isinstance(statement, ast.Expr)
        value = getattr(statement, "value", None)
        callee = self._resolved(value.func) if isinstance(value, ast.Call) else None
        if cell.kind != "printed":
            is_shown = isinstance(callee, Calc) and isinstance(statement, ast.Expr)
            return is_shown or is_handcalc(callee)
        is_ignored = _IGNORED.search(cell.lines[statement.lineno - 1])
        return not (is_ignored or isinstance(value, ast.Lambda) or _only_shows(statement, callee))

    def _resolved(self, node: ast.expr) -> object:
        match node:
            case ast.Name(name):
                return self.namespace.get(name)
            case ast.Attribute(owner, name) if isinstance(
                module := self._resolved(owner), type(ast)
            ):
                return getattr(module, name, None)
        return None

    def _replace(self, cell: Cell, statement: ast.stmt, name: str) -> Iterator[Entry]:
        self.run_unprinted(cell, statement)
        value = in_place_of(self.namespace[name], self._inputs[name], f"inputs.{name}")
        hand_over(self._inputs[name], value)
        self.namespace[name], self._shown[name] = value, capture(value)
        self._computed.discard(name)
        (same,) = ast.parse(f"{name} = {name}").body
        for node in ast.walk(same):
            ast.copy_location(node, statement)
        for entry in self._print(cell, [same], statement):
            # Its clause was for the value that is gone.
            yield replace(entry, reference="") if isinstance(entry, Step) else entry
        self._computed.discard(name)

    def _print(
        self, cell: Cell, statements: Sequence[ast.stmt], replaced: ast.stmt | None = None
    ) -> Iterator[Entry]:
        if not statements:
            return
        first, last = replaced or statements[0], replaced or statements[-1]
        yield from self.unshown(_read_before_set(statements))
        printed = Statements(
            str(cell.file), _own_lines(cell, first, last), statements, self.namespace,
            self._shown.keys() & self.variables.keys(), self._computed, cell.display, self.naming,
        )  # fmt: skip
        working = printed.run(self._carry)
        self.has_answer |= working.has_answer
        stepped = {entry.name: entry for entry in walk(working.entries) if isinstance(entry, Step)}
        for statement in statements:
            for name in sorted(names_set([statement]) & self.namespace.keys()):
                self._assigned[name] = cell, statement.lineno
                if step := stepped.get(name):
                    self._shown[name] = capture(self.namespace[name])
                    (self._computed.discard if is_typed(step) else self._computed.add)(name)
        yield from working.entries

    def _write_out_sympy(self, cell: Cell) -> None:
        from handcalcs.sympy_kit import convert_sympy_cell_to_py_cell

        try:
            text = convert_sympy_cell_to_py_cell("".join(cell.lines), self.namespace)
        except ValueError as error:
            raise InputError(f"{cell.file.name}: {error}") from error
        cell.lines = text.splitlines(keepends=True)
        cell.parse()


def _only_shows(statement: ast.stmt, callee: object) -> bool:
    is_text = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return (
        is_text or callee is Inert or str(getattr(callee, "__module__", "")).startswith("IPython")
    )


def _read_before_set(statements: Sequence[ast.stmt]) -> set[str]:
    read, assigned = set[str](), set[str]()
    for statement in statements:
        read |= names_read([statement]) - assigned
        assigned |= names_set([statement]) if isinstance(statement, ast.Assign) else set()
    return read


def _own_lines(cell: Cell, first: ast.stmt, last: ast.stmt) -> list[str]:
    """The lines of these statements, with the comments that lead up to them. Others are blank."""
    index = cell.statements.index(first)
    before = (cell.statements[index - 1].end_lineno or 0) if index else 0
    end = len(cell.lines) if last is cell.statements[-1] else last.end_lineno or 0
    start = min(before, first.lineno - 1)
    return ["\n"] * start + cell.lines[start:end]
