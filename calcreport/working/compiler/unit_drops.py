"""The places where a forallpeople quantity may lose its unit, or keep it though it seems not to."""

import ast
from typing import TYPE_CHECKING

from calcreport.working.compiler.sites import recorder_call
from calcreport.working.printer.expression import Choice, Expression, Operand, Operation

if TYPE_CHECKING:
    from calcreport.working.compiler.analysis import Analysed, Analyser

_KEEP_UNITS = ("min", "max", "sum", "hypot", "atan2")


def stripped(analyser: "Analyser", found: "Analysed", taker: str) -> "Analysed":
    """If the value loses a unit here, the formula divides it by that unit."""
    if not taker or not analyser.scope.may_meet_forallpeople:
        return found
    code, expression = found
    is_lost, unit_slot = analyser.sites.new_slot(), analyser.sites.new_slot()
    divided: Expression = Operation("/", (expression, Operand(unit_slot, "", given=True)))
    code = recorder_call("stripped", is_lost, code, ast.Constant(taker))
    return code, Choice(is_lost, divided, expression)


def taker_of(analyser: "Analyser", name: str, call: ast.Call) -> str:
    """How the mathematical function `name` takes a Physical, in the words of `bare_numbers`."""
    is_of_math = analyser.scope.is_of_math(call.func)
    if name in _KEEP_UNITS or (name == "abs" and not is_of_math):
        return ""
    if name in ("sqrt", "pow") and not is_of_math:
        return "power"
    return "sqrt" if name == "sqrt" and call not in analyser.given_units else "float"


def calls_given_units(analyser: "Analyser") -> set[ast.AST]:
    """sqrt(A) * mm is by an author who knows that the root will have no unit."""
    found: set[ast.AST] = set()
    for node in ast.walk(analyser.source.definition):
        match node:
            case ast.BinOp(left, ast.Mult(), right) if analyser.scope.unit_of(right):
                is_product = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult)
                found.add(left.right if isinstance(left, ast.BinOp) and is_product else left)
    return found
