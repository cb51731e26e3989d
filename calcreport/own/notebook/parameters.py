"""The statements of a notebook that a member's inputs replace."""

import ast
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean, listed
from calcreport.own.notebook.cells import Cell
from calcreport.own.statements import names_read, names_set
from calcreport.working.measures import physical
from calcreport.working.measures.libraries import moved
from calcreport.working.measures.quantities import (
    Measure,
    dimension_of,
    is_physical,
    is_quantity_constructor,
    measure_of,
    registry_of,
)
from calcreport.working.measures.systems import System, system_told
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.printer.expression import Captured
from calcreport.working.record.entries import Unused
from calcreport.working.running.capture import capture
from calcreport.working.safeguards import words


class Parameters:
    """What its params cells set. If it has none, each value that is typed in a line of its own."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self._statements = [statement for cell in cells for statement in cell.statements]
        stated = [cell for cell in cells if cell.override == "params"]
        self.places: dict[str, list[tuple[Cell, ast.Assign]]] = {}
        self._is_stated = bool(stated)
        worked: set[str] = set()
        for cell in stated or cells:
            for statement in () if cell.is_sympy else cell.statements:  # those are written anew
                match statement:
                    case ast.Assign([ast.Name(name)], value):
                        if stated or _is_typed(value, worked):
                            self.places.setdefault(name, []).append((cell, statement))
                        if name in self.places or names_read([value]) & worked:
                            worked.add(name)

    def __contains__(self, statement: ast.stmt) -> bool:
        return any(statement is own for places in self.places.values() for _, own in places)

    def replaced_by(self, names: Collection[str]) -> dict[ast.stmt, str]:
        for name in names:
            places = self.places.get(name, [])
            if not places:
                known = listed(list(self.places), 30) or "none"
                problem = f"no params cell sets {name}."
                if not self._is_stated:
                    problem = f"the notebook has no params cell, nor a line such as {name} = 1.5."
                remedy = did_you_mean(name, self.places, f"It takes {known}.")
                raise KeyValueError(f"inputs.{name}", f"{problem} {remedy}")
            if places[1:]:
                first, second, *_ = (cell.where(line.lineno) for cell, line in places)
                problem = f"it is set in {first}, and again in {second}. Give each its own name."
                raise KeyValueError(f"inputs.{name}", problem)
        return {self.places[name][0][1]: name for name in names}

    def system(self, namespace: Mapping[str, Any], inputs: Mapping[str, Any]) -> System | None:
        """That of most of them, with the inputs in place. A tie goes to the notebook's own."""
        own = {
            name: _foreseen(places[0][1].value, namespace) for name, places in self.places.items()
        }
        written_in = system_told(own.values())
        values = (capture(inputs[name]) if name in inputs else own[name] for name in own)
        return written_in and system_told(values, on_a_tie=written_in)

    def unused(self, replaced: Mapping[ast.stmt, str], wanted: Collection[str]) -> Iterator[Unused]:
        """`wanted` are read after the last cell."""
        nodes = (node for statement in self._statements for node in ast.walk(statement))
        in_functions = names_read(n for n in nodes if isinstance(n, ast.FunctionDef | ast.Lambda))
        for statement, name in replaced.items():
            reason = "" if name in wanted else "the notebook never uses it."
            for later in self._statements[self._statements.index(statement) + 1 :]:
                if names_read([later]) & {name, "locals", "globals", "eval", "exec"}:
                    reason = ""
                    break
                if isinstance(later, ast.Assign) and name in names_set([later]):
                    reason = "the notebook replaces it before using it."
                    break
            if reason and name not in in_functions:
                yield Unused(f"inputs.{name}", reason)


def _is_typed(value: ast.expr, worked: Collection[str]) -> bool:
    nodes = list(ast.walk(value))
    has_value = any(isinstance(node, ast.Constant) for node in nodes)
    has_call = any(isinstance(node, ast.Call | ast.Lambda) for node in nodes)
    return has_value and not has_call and names_read([value]).isdisjoint(worked)


def _foreseen(value: ast.expr, namespace: Mapping[str, Any]) -> Captured | None:
    """Before its line has run. None if that could have an effect, or needs an earlier line."""
    if any(isinstance(node, ast.comprehension | ast.Starred) for node in ast.walk(value)):
        return None  # it may use up an iterator
    calls = (node.func for node in ast.walk(value) if isinstance(node, ast.Call))
    with suppress(Exception):  # its own run will report any fault
        names = dict(namespace)
        if all(_makes_quantities(callee, names) for callee in calls):
            return capture(eval(ast.unparse(value), names))
    return None


def _makes_quantities(callee: ast.expr, names: dict[str, Any]) -> bool:
    is_named = not any(isinstance(node, ast.Call) for node in ast.walk(callee))
    return is_named and is_quantity_constructor(eval(ast.unparse(callee), names))


def in_place_of(original: Any, value: Any, key: str) -> Any:
    """The input as the notebook has its own value: of that kind, and in that library."""
    if isinstance(original, list | tuple) and isinstance(value, list) and original:
        models = original if len(original) == len(value) else [original[0]] * len(value)
        return [in_place_of(*pair, key) for pair in zip(models, value, strict=True)]
    if isinstance(original, dict) and isinstance(value, dict):
        return {k: in_place_of(original.get(k), v, f"{key}.{k}") for k, v in value.items()}
    if getattr(original, "ndim", 0) and isinstance(value, list):
        items = [in_place_of(original[0], item, key) for item in value]
        home = registry_of(original)
        return home.Quantity.from_list(items) if home else numpy.array(items)
    if isinstance(original, bool):
        meaning = words.meaning_of(value) if isinstance(value, str) else value
        if meaning not in (True, False):
            raise KeyValueError(key, "the notebook has True or False here. Write true or false.")
        return bool(meaning)
    was, now = measure_of(original), measure_of(value)
    if was is None:
        if isinstance(original, str) and not isinstance(value, str):
            raise KeyValueError(key, 'the notebook has text here. Write { text = "..." }.')
        return value
    if now is not None and not now.unit and now.magnitude == 0:
        return 0 * original
    if now is None or _kind(now) != _kind(was):
        has = f"a value in {unit_text(was.unit)}" if was.unit else "a plain number"
        remedy = "Give a like unit." if was.unit else "Write a number, in the unit that it means."
        raise KeyValueError(key, f"the notebook has {has} here. {remedy}")
    home = physical.library() if is_physical(original) else registry_of(original)
    return moved(value, home) if home else value


def _kind(measure: Measure) -> object:
    """30 degrees is not the plain number 30."""
    return dimension_of(measure.unit), bool(measure.unit)
