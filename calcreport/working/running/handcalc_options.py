"""What a function's `@handcalc` was told."""

import ast
import inspect
from collections.abc import Callable
from types import FunctionType
from typing import Any

from calcreport.working.compiler.source import Source
from calcreport.working.record.entries import Display

USUAL_PRECISION = 3


def options_of(decorated: Any) -> dict[str, Any]:
    if isinstance(decorated, FunctionType):
        return dict(inspect.getclosurevars(decorated).nonlocals)
    return {name.lstrip("_"): value for name, value in vars(decorated).items()}


def display_of(decorated: Any, source: Callable[[], Source]) -> Display:
    """handcalcs' own default of three decimals is no one's wish, unless it has been typed."""
    options = options_of(decorated)
    precision = options.get("precision")
    if precision == USUAL_PRECISION and not any(
        call.args[1:] or any(keyword.arg == "precision" for keyword in call.keywords)
        for call in source().definition.decorator_list
        if isinstance(call, ast.Call)
    ):
        precision = None
    return display_for(options.get("override"), precision)


def display_for(override: object, precision: object) -> Display:
    return Display(
        decimals=precision if isinstance(precision, int) and precision >= 0 else None,
        has_formula=override != "params",
        has_numbers=override not in ("params", "symbolic"),
    )


def is_handcalc(function: object) -> bool:
    if isinstance(function, FunctionType):
        return function.__globals__.get("__name__") == "handcalcs.decorator"
    return type(function).__module__ == "handcalcs.decorator"


def gives_latex(function: object) -> bool:
    """Whether it is under @handcalc, and returns its LaTeX and then its value."""
    return is_handcalc(function) and not options_of(function).get("jupyter_display")
