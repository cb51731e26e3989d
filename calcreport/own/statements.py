"""Statements that stand in no function, run and printed as a calc's are."""

import ast
import functools
import symtable
import sys
from collections.abc import Callable, Collection, Iterable, Sequence
from copy import deepcopy
from typing import Any

from calcreport.working.compiler.instrument import Program, instrument
from calcreport.working.compiler.source import Source
from calcreport.working.notation.handcalcs_names import handcalcs_naming
from calcreport.working.printer.expression import Literal, Operand, Operation
from calcreport.working.record.entries import Display, Step
from calcreport.working.record.result import Working
from calcreport.working.running.decorator import Calc
from calcreport.working.running.recorder import Carry

_NAME = "_calcreport_statements"


class Statements(Calc):
    """They read and set the names of `namespace`, so a function that they call sees each change.

    Of those names, `variables` print as symbols whatever they hold, and `computed` are rounded.
    """

    def __init__(
        self,
        file: str,
        lines: Sequence[str],
        statements: Sequence[ast.stmt],
        namespace: dict[str, Any],
        variables: Collection[str],
        computed: Collection[str] = (),
        display: Display | None = None,
        naming: Callable[[str], str] | None = None,
    ) -> None:
        self._text, self._statements, self._computed = list(lines), list(statements), computed
        self._own = sorted(names_set(statements))
        self._read = sorted(n for n in names_read(statements) if n in variables and n in namespace)
        # The compiler learns a calc's variables, units and file from its function.
        body = f"{' = '.join((*self._own, 'None'))}; [{', '.join(sorted(names_read(statements)))}]"
        made: dict[str, Any] = {}
        exec(
            compile(f"def {_NAME}({', '.join(self._read)}): {body}", file, "exec"), namespace, made
        )
        namespace["locals"] = _locals
        super().__init__(made[_NAME])
        self.display, self.naming = display or Display(), naming or handcalcs_naming()

    def run(self, carry: Carry | None) -> Working:
        return self.record(tuple(self.function.__globals__[n] for n in self._read), {}, carry)

    def source(self) -> Source:
        statements = deepcopy(self._statements)
        return Source.of_statements(self.function.__code__.co_filename, self._text, statements)

    @functools.cached_property
    def _program(self) -> Program:
        return instrument(
            self.function, self.source(), self._symbols, {}, self.naming, self._computed, self._own
        )


def names_set(statements: Iterable[ast.stmt]) -> set[str]:
    """Outside any function or class."""
    table = symtable.symtable(ast.unparse(ast.Module(list(statements), [])), "", "exec")
    return {s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()}


def names_read(nodes: Iterable[ast.AST]) -> set[str]:
    found = set()
    for node in (inner for outer in nodes for inner in ast.walk(outer)):
        match node:
            case ast.Name(name, ast.Load()) | ast.AugAssign(ast.Name(name)):
                found.add(name)
    return found


def is_typed(step: Step) -> bool:
    """Whether it only gives a name to a value."""
    found = step.expression
    if isinstance(found, Operation) and found.operator == "neg":
        (found,) = found.operands
    if isinstance(found, Operand):
        return found.given and found.symbol in ("", step.symbol)
    return isinstance(found, Literal)


def _locals() -> dict[str, Any]:
    """Outside a function, the locals are the globals."""
    frame = sys._getframe(1)
    return frame.f_globals if frame.f_code.co_name == _NAME else dict(frame.f_locals)
