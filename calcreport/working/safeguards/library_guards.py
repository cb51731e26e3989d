"""Puts guards on the quantities' own class, so that they hold in a calc's plain helpers too.

Outside a calc they do nothing.
"""

import functools
import numbers
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import pint

from calcreport.working.measures import natural, physical
from calcreport.working.measures.libraries import is_forallpeople
from calcreport.working.measures.quantities import (
    UnitKey,
    Value,
    combine,
    is_physical,
    measure_of,
    registry,
)
from calcreport.working.running import printed_units, runs
from calcreport.working.safeguards import bare_numbers, hidden_units, mixing, turns

_SUMS = ("add", "radd", "iadd", "sub", "rsub", "isub", "mod", "floordiv")
_COMPARISONS = ("lt", "le", "gt", "ge", "eq")
_NUMPY_ALIKE = {
    *("add", "subtract", "minimum", "maximum", "fmin", "fmax", "clip", "isclose", "allclose"),
    *("less", "less_equal", "greater", "greater_equal", "equal", "not_equal", "interp"),
}
_NUMPY_ROUNDING = {"round", "around", "rint", "floor", "ceil", "trunc", "fix"}
_PRODUCTS = {
    **dict.fromkeys(("__mul__", "__rmul__", "__imul__"), (1, 1)),
    **{"__truediv__": (1, -1), "__itruediv__": (1, -1), "__rtruediv__": (-1, 1), "to": (1,)},
}


def guard_libraries(home: Any) -> None:
    """`home` is the registry or library that a calc computes in."""
    if not is_forallpeople(home):
        _guard_pint(home)
    _guard_pint(registry)
    guard_forallpeople()


@functools.cache
def _guard_pint(home: Any) -> None:
    for name in _SUMS:
        _guard(home.Quantity, f"__{name}__", mixing.vet)
    for name in _COMPARISONS:
        _guard(home.Quantity, f"__{name}__", mixing.vet_comparison)
    for name in ("__truediv__", "__rtruediv__", "__mul__", "__rmul__"):
        _guard(home.Quantity, name, _vet_one_library)
    for name in ("__truediv__", "__rtruediv__"):
        _guard(home.Quantity, name, mixing.vet_quotient)
    for name, powers in _PRODUCTS.items():
        _follow_pi(home.Quantity, name, powers)
    for name in ("to_base_units", "ito_base_units", "to_root_units"):
        _guard(home.Quantity, name, lambda quantity: mixing.vet_turns(quantity, None))
    _guard(home.Quantity, "__float__", mixing.note_ratios_of)
    _guard(home.Quantity, "_numpy_method_wrap", _vet_method)
    for name in ("__round__", "__array_ufunc__", "__array_function__"):
        _round_as_shown(home.Quantity, name)
    for name in ("to", "ito"):
        _guard(home.Quantity, name, mixing.vet_conversion)
    _guard(home.Quantity, "__array_ufunc__", lambda _, f, __, *args, **___: _vet_numpy(f, args))
    _guard(home.Quantity, "__array_function__", lambda _, f, __, args, ___: _vet_numpy(f, args))
    _obey(home.Quantity, "to")


def guard_forallpeople() -> None:
    if physical.library():
        _guard_physical(physical.library().Physical)


def _obey(owner: type, name: str) -> None:
    """What the user converts to a unit is printed in it."""
    method = getattr(owner, name)

    @functools.wraps(method)
    def obeyed(*args: Any, **kwargs: Any) -> Value:
        result, run = method(*args, **kwargs), runs.current()
        if run and run.ledger.is_users and runs.is_users(sys._getframe(1)):
            text = next((part for part in args[1:] if isinstance(part, str)), "")
            if unit := _asked_unit(result, text):
                printed_units.note_asked(result, unit)
        return result

    setattr(owner, name, obeyed)


def _asked_unit(result: Value, text: str) -> UnitKey | None:
    if is_physical(result):
        return physical.unit_asked(result, text)
    if (measure := measure_of(result)) is None:
        return None
    with suppress(pint.UndefinedUnitError):  # one of the user's own registry
        if "/" in text and combine((written := natural.written_unit(text), 1)) == measure.unit:
            return written
    return measure.unit


def _guard(owner: type, name: str, check: Callable[..., None], always: bool = False) -> None:
    method = getattr(owner, name)

    @functools.wraps(method)
    def guarded(*args: Any, **kwargs: Any) -> Value:
        if always or runs.current():
            check(*args, **kwargs)
        return method(*args, **kwargs)

    setattr(owner, name, guarded)


def _follow_pi(owner: type, name: str, powers: tuple[int, ...]) -> None:
    method = getattr(owner, name)

    @functools.wraps(method)
    def followed(*args: Any, **kwargs: Any) -> Value:
        result = method(*args, **kwargs)
        if runs.current():
            turns.follow(result, *zip(args, powers, strict=False))
        return result

    setattr(owner, name, followed)


def _round_as_shown(owner: type, name: str) -> None:
    """For plain helpers, whose calls are not rewritten."""
    method, shown = getattr(owner, name), hidden_units.as_shown

    @functools.wraps(method)
    def rounded(quantity: Value, /, *args: Any, **kwargs: Any) -> Value:
        if name == "__round__":
            return method(shown(quantity), *args, **kwargs)
        if args[0].__name__ in _NUMPY_ROUNDING:
            first = shown(args[2]) if name == "__array_ufunc__" else tuple(map(shown, args[2]))
            args = (*args[:2], first, *args[3:])
        return method(quantity, *args, **kwargs)

    setattr(owner, name, rounded)


def _vet_method(quantity: Value, method: Any, *_: Any, **__: Any) -> None:
    if method.__name__ == "round" and hidden_units.as_shown(quantity) is not quantity:
        raise runs.refusal(f"this would be rounded in {quantity.units:~}. Write round(x).")


def _vet_numpy(function: Any, arguments: tuple[Value, ...]) -> None:
    if function.__name__ in _NUMPY_ALIKE:
        mixing.vet(*arguments[: 3 if function.__name__ == "clip" else 2])
    elif function.__name__ == "divide":
        mixing.vet_frequencies(*arguments)
    elif function.__name__ in ("sin", "cos", "tan"):
        mixing.note_ratios_of(arguments[0])


@functools.cache
def _guard_physical(owner: type) -> None:
    _guard(owner, "__float__", bare_numbers.vet_float)
    _guard(owner, "__float__", bare_numbers.note_drop, always=True)
    _guard(owner, "__round__", bare_numbers.vet_rounding)
    for name in ("add", "radd", "sub", "rsub", *_COMPARISONS):
        _guard(owner, f"__{name}__", _vet_physical_sum)
    for name in ("__mul__", "__rmul__", "__truediv__", "__rtruediv__"):
        _guard(owner, name, _vet_one_library)
    _guard(owner, "__bool__", bare_numbers.vet_truth)
    for name in ("__iadd__", "__isub__", "__imul__", "__itruediv__"):
        _allow_update(owner, name)
    for name in ("to", "prefix"):
        _obey(owner, name)
    # One file's environment would delete the units that another member's file still needs.
    physical.library().environment.del_vars = lambda *_: None


def _allow_update(owner: type, name: str) -> None:
    """forallpeople refuses `a += b`, which in a calc means `a = a + b`."""
    method = getattr(owner, name)
    setattr(owner, name, lambda *sides: NotImplemented if runs.current() else method(*sides))


def _vet_physical_sum(quantity: Value, other: Value) -> None:
    _vet_one_library(quantity, other)
    if isinstance(other, numbers.Real) and other != 0:
        raise runs.refusal(
            f"a forallpeople quantity is added to or compared with the plain number {other:g}, "
            "whose unit it would guess. Give the number its unit."
        )


def _vet_one_library(*values: Value) -> None:
    found = [value for value in values if isinstance(value, pint.Quantity | pint.Unit)]
    if found and any(map(is_physical, values)):
        remedy = "Use one library in a calc and its plain functions."
        if mixing.is_angle(found[0]):
            remedy = "forallpeople has no angles: write float(x) for this one in radians."
        raise runs.refusal(f"a forallpeople quantity is combined with a Pint one. {remedy}")
