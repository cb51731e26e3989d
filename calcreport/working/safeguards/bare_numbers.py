"""Where forallpeople drops a unit, the line shows which, or the calc is refused.

Its float() gives the number as it would be printed: 1.5 for 1500 kN, but 800 for 800 kN.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from calcreport.working.measures import physical
from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    Value,
    dimension_of,
    is_physical,
    scale_of,
)
from calcreport.working.measures.unit_labels import measure_text, unit_text
from calcreport.working.running import runs
from calcreport.working.running.printed_units import printed_measure
from calcreport.working.safeguards.cautions import warn

_DROPPED: ContextVar[set[str] | None] = ContextVar("dropped", default=None)


class _Rooted(float):
    """The number of a quantity with a prefix, whose `.sqrt()` is a plain number too."""

    def sqrt(self, degree: float = 2) -> float:
        return math.pow(self, 1 / degree)


def stripped(value: Value, taker: str) -> tuple[Value, UnitKey | None]:
    """What `taker` is to be given, and the unit that the value loses by it, if any."""
    if not is_physical(value):
        return value, None
    if taker == "value":
        return value, physical.base_unit(value)
    if taker in ("power", "root") and not value.prefixed:
        return value, None
    if taker == "sqrt" and has_whole_root(value):
        return value.si() if value.prefixed else value, None
    unit = _vetted_unit(value)
    number = physical.in_unit(value, unit).magnitude
    return _Rooted(number) if taker == "root" else number, unit


def has_whole_root(value: Value) -> bool:
    """An area has, and keeps its unit in math.sqrt. The root of a stress is empirical."""
    return all((power / 2).is_integer() for power in dimension_of(physical.base_unit(value)))


def vet_float(value: Value) -> None:
    """In a plain function or a loop, which has no line to show it."""
    unit = unit_text(_vetted_unit(value))
    warn(f"a forallpeople quantity loses its unit here, and is taken as a number of {unit}.")


@contextmanager
def noting_drops(units: set[str]) -> Iterator[None]:
    """Where no safeguard holds, as in a plot, `units` gains those that float() drops."""
    token = _DROPPED.set(units)
    try:
        yield
    finally:
        _DROPPED.reset(token)


def note_drop(value: Value) -> None:
    if (units := _DROPPED.get()) is not None and value.value:
        unit = physical.float_unit(value)
        units.add(unit_text(unit) if unit else "a unit with no name")


def vet_rounding(value: Value, places: object = 0) -> None:
    if not places:
        warn(
            "round() changes only how forallpeople displays a quantity, and the calc goes on with "
            "the unrounded value. To round it, write round(x / mm) * mm, or the like."
        )


def vet_truth(value: Value) -> None:
    if not value.value:
        warn("a forallpeople quantity counts as true even when it is zero. Compare it with 0.")


def _vetted_unit(value: Value) -> UnitKey:
    """Unless the user set it, it is the same throughout the calc; and a prefix is the sheet's."""
    unit, measure, run = physical.float_unit(value), printed_measure(value), runs.current()
    assert measure is not None and run is not None
    shown = run.ledger.system.shown(measure)
    lead = "a forallpeople quantity is turned into a plain number here, as float() and math do"
    remedy = f"Divide it by the unit that you mean, as in x / {_as_code(shown.unit)}."
    if unit is None:
        raise runs.refusal(f"{lead}, in a unit that its arithmetic has left. {remedy}")
    is_asked = measure.is_asked and physical.has_set_unit(value)
    if value.prefixed or is_asked:
        return unit
    if not value.value:
        return shown.unit
    if not physical.has_set_unit(value) and not math.isclose(scale_of(unit), scale_of(shown.unit)):
        number = measure_text(Measure(physical.as_float(value)))
        raise runs.refusal(
            f"{lead}, and loses its prefix: {measure_text(shown)} becomes {number}. {remedy}"
        )
    earlier = run.ledger.bare_units.setdefault(dimension_of(unit), unit)
    if earlier != unit:
        raise runs.refusal(
            f"{lead}. It gives {unit_text(unit)}, where an earlier one gave {unit_text(earlier)}, "
            f"so their numbers do not agree. {remedy}"
        )
    return unit


def _as_code(unit: UnitKey) -> str:
    text = re.sub(r"\bin\b", "inch", unit_text(unit)).replace("^", "**")
    return text if len(unit) == 1 else "(" + re.sub(r"·|(?<!\*)-", " * ", text) + ")"
