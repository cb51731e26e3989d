"""Moves quantities to where a calc computes: its home, a Pint registry or forallpeople."""

from operator import is_
from typing import Any

import numpy
import pint

from calcreport.base.errors import CalcError
from calcreport.working.measures import physical
from calcreport.working.measures.quantities import (
    Value,
    adopt,
    dimension_of,
    is_physical,
    measure_of,
    unit_key,
    value_of,
)
from calcreport.working.measures.shortcuts import REALS

_DEEPEST = 4  # of lists in lists, since one may hold itself


def is_forallpeople(home: Any) -> bool:
    return home is not None and home is physical.library()


def taken_in(value: Value, home: Any) -> Value:
    """A value that a formula reads. A Physical stays one, since the line may use its methods."""
    return _as_physical(value) if is_forallpeople(home) else adopt(value, home)


def moved(value: Value, home: Any, depth: int = 0) -> Value:
    """An input or a result, with its items. A list that needs no change is the same list."""
    if type(value) in REALS or getattr(type(value), "_REGISTRY", None) is home is not None:
        return value
    if type(value) in (tuple, list) and depth < _DEEPEST:
        items = [moved(item, home, depth + 1) for item in value]
        return value if all(map(is_, items, value)) else type(value)(items)
    if type(value) is dict and depth < _DEEPEST:
        items = [moved(item, home, depth + 1) for item in value.values()]
        is_same = all(map(is_, items, value.values()))
        return value if is_same else dict(zip(value, items, strict=True))
    if is_physical(value) and not is_forallpeople(home):
        value = value_of(physical.measure_of_physical(value))
    return taken_in(value, home)


def holds_physical(value: object, depth: int = 0) -> bool:
    if isinstance(value, dict | list | tuple) and depth < _DEEPEST:
        items = value.values() if isinstance(value, dict) else value
        return any(holds_physical(item, depth + 1) for item in items)
    if isinstance(value, numpy.ndarray) and value.dtype == object:
        return any(map(is_physical, value.flat))
    return is_physical(value)


def _as_physical(value: Value) -> Value:
    return _from_pint(value) if isinstance(value, pint.Quantity | pint.Unit) else value


def _from_pint(value: Value) -> Value:
    measure = measure_of(value)
    if measure is None:
        is_array = getattr(value, "ndim", 0) and not value.dimensionless
        return numpy.array(list(map(_as_physical, value))) if is_array else value
    if measure.has_offset:
        raise CalcError(
            f"forallpeople has no scale of temperature with an offset, as {value:~} has. Give it "
            "in kelvin, or a difference in delta_degC."
        )
    if any(dimension_of(measure.unit)):
        return physical.physical_of(measure)
    # It has no angles either, so one in degrees keeps its Pint unit, for sin and cos.
    is_angle = "radian" in str(value._REGISTRY.get_root_units(getattr(value, "units", value))[1])
    return value if is_angle and measure.unit != unit_key("radian") else measure.to(()).magnitude
