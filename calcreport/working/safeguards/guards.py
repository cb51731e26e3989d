"""Standard functions that go wrong in a calc, and what it calls in their place."""

import math
from collections.abc import Callable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import partial
from typing import Any

import numpy
import pint

from calcreport.working.measures.libraries import holds_physical, moved
from calcreport.working.measures.noise import CANCELLED, trigonometric, whole_if_near
from calcreport.working.measures.physical import library
from calcreport.working.measures.quantities import (
    DIMENSIONLESS,
    Value,
    dimension_of,
    is_physical,
    measure_of,
    registry,
    sqrt,
)
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.running import runs
from calcreport.working.safeguards import bare_numbers, lookups, mixing, operators
from calcreport.working.safeguards.cautions import warn
from calcreport.working.safeguards.hidden_units import as_shown

_Function = Callable[..., Value]
_EXACT = Context(prec=400)


def guarded(function: Any) -> _Function | None:
    if guard := _GUARDS.get(id(function)):
        return partial(guard, function)
    return lookups.guarded(function)


def _root(_: _Function, value: Value) -> Value:
    """math.sqrt, extended to quantities that have a dimension."""
    measure = measure_of(value)
    if is_physical(value) and bare_numbers.has_whole_root(value):
        return sqrt(bare_numbers.stripped(value, "sqrt")[0])
    if is_physical(value):
        return math.sqrt(value)
    has_dimension = measure is not None and dimension_of(measure.unit) != DIMENSIONLESS
    return sqrt(value) if has_dimension else math.sqrt(value)


def _radians(function: _Function, value: Value) -> Value:
    if mixing.is_angle(value):
        raise ValueError(
            "this angle has its unit, so math.radians would convert it twice. Leave that out"
        )
    return _angle(function, value)


def _angle(function: _Function, *args: Any, **kwargs: Any) -> Value:
    """Its result is in radians, and so may be set against an angle in degrees."""
    result = function(*args, **kwargs)
    if isinstance(result, float) and (run := runs.current()):
        run.ledger.radians.update(abs(result) * factor for factor in (0.5, 1, 2))
    return result


def _of_sides(function: _Function, *sides: Value, **kwargs: Any) -> Value:
    """atan2 and hypot, whose arguments may have any one dimension."""
    measures = [measure for side in sides if (measure := measure_of(side)) is not None]
    sized = [measure for measure in measures if measure.magnitude or measure.unit]
    if len({dimension_of(measure.unit) for measure in sized}) > 1:
        units = " and ".join(unit_text(measure.unit) or "no unit" for measure in sized)
        raise ValueError(
            f"{function.__name__} takes the sides of a triangle, such as a rise and a run or two "
            f"forces, and these have {units}. Give them units of one kind"
        )
    if physicals := list(filter(is_physical, sides)):
        size = function(*(getattr(side, "value", side) for side in sides))
        if function.__name__ == "hypot":
            return library().Physical(size, physicals[0].dimensions, physicals[0].factor)
        return _angle(float, size)
    like = next((side for side in sides if isinstance(side, pint.Quantity)), None)
    if like is not None and not _is_numpys(function):
        sides = tuple((side + 0 * like).m_as(like.units) for side in sides)
        if function is math.hypot:
            length = type(like)(function(*sides), like.units)
            return float(length) if length.dimensionless else length
    is_length = function.__name__ == "hypot"
    return function(*sides, **kwargs) if is_length else _angle(function, *sides, **kwargs)


def _float(function: _Function, *args: Any) -> Value:
    return _angle(function, *args) if args and mixing.is_angle(args[0]) else function(*args)


def _close(function: _Function, *args: Any, **kwargs: Any) -> Value:
    mixing.vet(*args)
    if len(args) == 2 and all(map(is_physical, args)) and "abs_tol" not in kwargs:
        return args[0].dimensions == args[1].dimensions and function(
            *(side.value for side in args), **kwargs
        )
    return function(*args, **kwargs)


def _of_angle(function: _Function, angle: Value, *args: Any, **kwargs: Any) -> Value:
    result, name = function(angle, *args, **kwargs), function.__name__
    sizes: Value = getattr(result, "magnitude", result)
    if numpy.ndim(sizes) and name != "tan":
        radians = numpy.abs(angle.m_as("rad") if isinstance(angle, pint.Quantity) else angle)
        return result * (abs(sizes) >= CANCELLED * numpy.minimum(radians, 100)) + 0.0
    if measure_of(result) is None or not math.isfinite(angle):
        return result
    is_like_degrees = isinstance(angle, int | float) and mixing.FULL_TURN < abs(angle) <= 360
    if is_like_degrees and float(4 * angle).is_integer():
        warn(f"{name} takes {angle:g} as radians. If it is in degrees, give it that unit.")
    return result if trigonometric(name, float(angle)) else abs(result * 0)


def _whole(function: _Function, *args: Any, **kwargs: Any) -> Value:
    """floor, ceil, int and their like."""
    if not args:
        return function(**kwargs)
    value = _as_number(args[0])
    if mixing.is_in_degrees(value) and not isinstance(function, numpy.ufunc):
        raise runs.refusal(
            f'{function.__name__} would take this angle in radians. Pass it as x.m_as("deg").'
        )
    if isinstance(value, pint.Quantity) and value.dimensionality and not _is_numpys(function):
        raise ValueError(
            f"{function.__name__} takes a plain number. Divide by the step that you want, as in "
            "math.ceil(x / inch) * inch"
        )
    return function(_each(whole_if_near, value), *args[1:], **kwargs)


def _is_numpys(function: _Function) -> bool:
    return function is numpy.fix or isinstance(function, numpy.ufunc)


def _nearest(function: _Function, *args: Any, **kwargs: Any) -> Value:
    """A half goes up, as on paper. Python sends it to the even neighbour, or as noise has it."""
    if not args:
        return function(**kwargs)
    given = () if function is numpy.rint else args[1:2]
    places = next(iter(given), kwargs.get("ndigits", kwargs.get("decimals"))) or 0

    def half_up(number: float) -> float:
        if not math.isfinite(number) or abs(number) * 10.0**places > 1e12:
            return number
        step = Decimal(1).scaleb(-int(places))
        return float(Decimal(f"{number:.13g}").quantize(step, ROUND_HALF_UP, _EXACT))

    return function(_each(half_up, _as_number(args[0])), *args[1:], **kwargs)


def _as_number(value: Value) -> Value:
    """Pint would round 2.70 ft/in to 3 ft/in, which is 36, where 32 is meant."""
    is_ratio = getattr(value, "dimensionless", False) and not mixing.is_angle(value)
    return value.to("") if is_ratio else as_shown(value)


def _each(change: Callable[[float], float], value: Value) -> Value:
    if hasattr(value, "units") and hasattr(value, "magnitude"):
        return type(value)(_each(change, value.magnitude), value.units)
    if isinstance(value, numpy.ndarray) and value.dtype.kind == "f":
        return numpy.vectorize(change, otypes=[value.dtype])(value)
    if isinstance(value, float):
        return (numpy.float64 if isinstance(value, numpy.float64) else float)(change(value))
    return value


def _extreme(function: _Function, *args: Any, **kwargs: Any) -> Value:
    """min and max keep or drop a NaN according to its place in the list."""
    if len(args) == 1 and isinstance(args[0], Iterator):
        args = (list(args[0]),)
    if key := kwargs.get("key"):

        def vetted(item: Any) -> Any:
            operators.refuse_nan(found := key(item))
            return found

        return function(*args, **kwargs | {"key": vetted})
    operators.refuse_nan(*(args[0] if len(args) == 1 else args))
    return function(*args, **kwargs)


def _interpolated(function: _Function, *args: Any, **kwargs: Any) -> Value:
    """NumPy would take each forallpeople quantity at its own prefix."""
    if not holds_physical([*args, *kwargs.values()]):
        return function(*args, **kwargs)
    named = {name: _in_pint(value) for name, value in kwargs.items()}
    return moved(function(*map(_in_pint, args), **named), library())


def _in_pint(value: Value) -> Value:
    if not holds_physical(value) or is_physical(value):
        return moved(value, registry)
    like = moved(next(filter(is_physical, value)), registry)
    return registry.Quantity.from_list([moved(item, registry) + 0 * like for item in value])


def _divided(_: _Function, value: Value, divisor: Value) -> tuple[Value, Value]:
    return operators.apply("floordiv", value, divisor), operators.apply("mod", value, divisor)


_GUARDED: dict[_Function, tuple[Any, ...]] = {
    _root: (math.sqrt,),
    _float: (float,),
    _close: (math.isclose,),
    _radians: (math.radians,),
    _angle: (
        *(math.asin, math.acos, math.atan),
        *(numpy.arcsin, numpy.arccos, numpy.arctan, numpy.radians, numpy.deg2rad),
    ),
    _of_sides: (math.atan2, numpy.arctan2, math.hypot, numpy.hypot),
    _of_angle: (math.sin, math.cos, math.tan, numpy.sin, numpy.cos, numpy.tan),
    _whole: (
        int,
        math.floor,
        math.ceil,
        math.trunc,
        numpy.floor,
        numpy.ceil,
        numpy.trunc,
        numpy.fix,
    ),
    _nearest: (round, numpy.round, numpy.around, numpy.rint),
    _extreme: (min, max),
    _divided: (divmod,),
    _interpolated: (numpy.interp,),
}
_GUARDS = {id(function): guard for guard, functions in _GUARDED.items() for function in functions}
