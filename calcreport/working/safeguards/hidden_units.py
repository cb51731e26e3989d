"""Pint keeps M/S in kip-ft/in³, where the sheet shows ksi. Rounding must not see that unit."""

import math
import re

import pint

from calcreport.working.measures.quantities import UnitKey, Value, measure_of, pint_unit, scale_of
from calcreport.working.measures.systems import SYSTEMS
from calcreport.working.measures.unit_labels import unit_text
from calcreport.working.running import runs
from calcreport.working.running.printed_units import printed_measure
from calcreport.working.safeguards.cautions import warn

_ROUNDED_AS_IT_IS = re.compile(r"\b(?:round|ceil|floor|int)\(.*\.m(?:agnitude)?\s*[,)]")


def as_shown(value: Value) -> Value:
    """In the sheet's unit, if its own is a leftover of arithmetic that nobody has named."""
    shown = _shown_instead(value)
    return value if shown is None else value.to(pint_unit(shown, value._REGISTRY))


def vet_magnitude(value: Value) -> Value:
    """The number is left as it is: the function may go on to convert it by hand."""
    if (shown := _shown_instead(value)) is not None:
        problem = (
            f"this takes the number of {unit_text(_unit_of(value))}, where the sheet shows "
            f"{unit_text(shown) or 'a plain ratio'}. Name the unit, with .m_as()."
        )
        if _ROUNDED_AS_IT_IS.search(runs.code_of_line()):
            raise runs.refusal(problem)
        warn(problem)
    return value


def note_named(quantity: Value, unit: object) -> None:
    if isinstance(unit, str | pint.Unit) and (run := runs.current()):
        run.ledger.named_units.add(_unit_of(type(quantity)(1, unit)))


def _shown_instead(value: Value) -> UnitKey | None:
    run = runs.current()
    if not run or not isinstance(value, pint.Quantity) or len(value._units) < 2:
        return None
    one = measure_of(value.units)
    if one is None or one.unit in run.ledger.named_units or one.unit != _unit_of(value):
        return None
    if any(system.shown(one).unit == one.unit for system in SYSTEMS.values()):
        return None
    shown = run.ledger.system.shown(printed_measure(value) or one).unit
    return None if math.isclose(scale_of(shown), scale_of(one.unit)) else shown


def _unit_of(quantity: Value) -> UnitKey:
    return tuple(sorted(quantity.unit_items()))
