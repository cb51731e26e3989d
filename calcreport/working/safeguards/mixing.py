"""Values that a units library would combine without complaint, and wrongly.

Pint takes 30 beside 45° for 30 radians, and 600 rpm for 62.8 Hz.
"""

import functools
import math
import numbers
import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import permutations
from typing import Any

import pint

from calcreport.working.measures.quantities import Value
from calcreport.working.running import runs
from calcreport.working.safeguards import hidden_units, turns
from calcreport.working.safeguards.cautions import warn

_SINE_OF_ONE_TERM = re.compile(r"\b(?:sin|cos|tan)\([^()+-]*\)")
COUNTS_RADIANS = (
    "counts 2π for each turn. For a number of turns, put speed / revolution in the speed's place."
)
FULL_TURN = 6.3  # in radians, and a little over
_NUMERAL = re.compile(r"\s*[-+]?\.?\d")


class _Sort(Enum):
    PLAIN = auto()
    DEGREES = auto()  # or any angle that is not in radians
    TURNS_PER_TIME = auto()
    RADIANS_PER_TIME = auto()
    HERTZ = auto()
    PER_TIME = auto()  # 1/s, which may be cycles or radians
    TIME_PER_TURN = auto()  # 1/rpm, which Pint takes for the time of one radian
    LENGTH_BY_TURNS = auto()  # ft·rpm
    TEMPERATURE = auto()  # on a scale with an offset
    TEMPERATURE_DIFFERENCE = auto()


_WITH_TURNS = (_Sort.TURNS_PER_TIME, _Sort.TIME_PER_TURN, _Sort.LENGTH_BY_TURNS)
# Each sort of rate, and the power of π by which a user makes it the other sort.
_RATES: dict[_Sort | None, int] = {
    **{_Sort.HERTZ: 1, _Sort.PER_TIME: 1},
    **{_Sort.RADIANS_PER_TIME: -1, _Sort.TURNS_PER_TIME: -1},
}


def vet(*values: Value) -> None:
    """Refuse values that are about to be added or compared, if they only seem alike."""
    for first, second in permutations(values, 2):
        if _sort(first) is _Sort.DEGREES and _sort(second) is _Sort.PLAIN and _is_bare(second):
            raise runs.refusal(
                "an angle in degrees is added to or compared with a plain number, which would "
                "count as radians. Give the number its unit, as 30 * deg or x * radian, from "
                "calcreport.units."
            )
        if isinstance(second, pint.Quantity):
            vet_turns(first, second)
    vet_frequencies(*values)


def vet_compared(first: Value, second: Value) -> None:
    vet(first, second)
    vet_radians(first, second)


def vet_radians(first: Value, second: Value) -> None:
    """atan(rise / run) < 30 is always true."""
    run = runs.current()
    for angle, limit in ((first, second), (second, first)):
        if run and isinstance(limit, int | float) and FULL_TURN < abs(limit) <= 360:
            is_known = isinstance(angle, float) and angle and abs(angle) in run.ledger.radians
            if (is_known or is_angle(angle)) and abs(float(angle)) < FULL_TURN:
                raise runs.refusal(
                    f"an angle in radians is compared with {limit:g}, which looks like degrees. "
                    f"Give each its unit, as x * radian and {limit:g} * deg, from calcreport.units."
                )


def vet_text(value: Value, text: object) -> None:
    """Other words, such as "auto", may stand for a quantity; these would never match."""
    if isinstance(text, str) and _NUMERAL.match(text):
        raise runs.refusal(
            f"the {'quantity' if hasattr(value, 'units') else 'number'} {value} is compared with "
            f'the text "{text}", which it can never equal. {how_to_write_text(text)}'
        )


def how_to_write_text(text: str) -> str:
    return (
        f'An input that starts with a digit is a quantity: write {{ text = "{text}" }}, or in a '
        "schedule put (text) after the column's name."
    )


def is_angle(value: Value) -> bool:
    is_quantity = isinstance(value, pint.Quantity)
    return is_quantity and value.dimensionless and bool(_angle_power(value._REGISTRY, value._units))


def is_in_degrees(value: Value) -> bool:
    return _sort(value) is _Sort.DEGREES


def note_ratios_of(angle: Value) -> None:
    """The sine of an angle may be set against that angle, as in θ - sin θ."""
    run = runs.current()
    if run and is_in_degrees(angle) and isinstance(angle.magnitude, numbers.Real):
        radians = angle.m_as("radian")
        if math.isfinite(radians):
            sine, cosine = math.sin(radians), math.cos(radians)
            ratios = (sine, cosine, math.tan(radians), sine * cosine)
            run.ledger.radians.update(abs(x) * factor for x in ratios for factor in (0.5, 1, 2))


def vet_turns(value: Value, other: Value) -> None:
    """`value` is about to be put in the unit of `other`, where a revolution will count as 2π."""
    sort, power = _sort(value), turns.power_of_pi(value)
    if sort is _sort(other):
        return
    if sort is _Sort.TIME_PER_TURN and power != 1:
        raise runs.refusal(
            "1/rpm would be taken for the time of one radian, which is wrong by 2π. For the time "
            "of one turn, write revolution / speed, with revolution from calcreport.units."
        )
    if sort in (_Sort.TURNS_PER_TIME, _Sort.LENGTH_BY_TURNS) and power == 1:
        raise runs.refusal(
            "a speed in rpm is multiplied by π, and its conversion brings in 2π again. Put "
            "speed / revolution in its place, with revolution from calcreport.units."
        )


def vet_comparison(quantity: Value, other: Value) -> None:
    vet_text(quantity, other)
    vet_compared(quantity, other)
    if {_sort(quantity), _sort(other)} == {_Sort.TEMPERATURE, _Sort.TEMPERATURE_DIFFERENCE}:
        raise runs.refusal(
            "a temperature is compared with a difference of temperatures. Write a difference in "
            'delta_degC or delta_degF, as "30 delta_degC".'
        )


def vet_frequencies(*values: Value) -> None:
    sorts = set(map(_sort, values))
    if len(sorts & _RATES.keys()) < 2 or any(
        turns.power_of_pi(value) == _RATES.get(_sort(value)) for value in values
    ):
        return
    has_cycles = sorts & {_Sort.HERTZ, _Sort.PER_TIME}
    if _Sort.TURNS_PER_TIME in sorts and has_cycles:
        raise runs.refusal(
            "rpm is mixed with Hz or 1/s, which would be wrong by 2π. Turn the speed into cycles "
            'first, as (speed / revolution).to("Hz"), with revolution from calcreport.units.'
        )
    if {_Sort.RADIANS_PER_TIME, _Sort.HERTZ} <= sorts:
        raise runs.refusal(
            "rad/s is mixed with Hz, which may be wrong by 2π. Convert one first, as "
            '(omega / revolution).to("Hz") or (f * revolution).to("rad/s"), with revolution from '
            "calcreport.units."
        )


def vet_quotient(quantity: Value, other: Value) -> None:
    # In f / omega * 2 * pi, the 2π is yet to come.
    is_pair = {_sort(quantity), _sort(other)} == {_Sort.HERTZ, _Sort.RADIANS_PER_TIME}
    if not (is_pair and turns.line_has_pi()):
        vet_frequencies(quantity, other)


def vet_conversion(quantity: Value, unit: Any = None, *_: Any, **__: Any) -> None:
    hidden_units.note_named(quantity, unit)
    is_count = is_angle(quantity) and len(quantity._units) > 1 and _has_turns(quantity._units)
    if is_count and isinstance(unit, str | pint.Unit) and not is_angle(type(quantity)(1, unit)):
        warn(f"this {COUNTS_RADIANS}")
    if unit is not None and _sort(quantity) in _WITH_TURNS:
        vet_turns(quantity, type(quantity)(1, unit))
    if unit is not None and _sort(quantity) in (_Sort.TURNS_PER_TIME, _Sort.HERTZ, _Sort.PER_TIME):
        target = type(quantity)(1, unit)
        # (2 * pi * f).to("rad/s") is sound, and so is sqrt(k / m).to("rpm").
        if _Sort.RADIANS_PER_TIME is not _sort(target) and _sort(quantity) is not _Sort.PER_TIME:
            vet_frequencies(quantity, target)


def _sort(value: Value) -> _Sort | None:
    if isinstance(value, pint.Quantity):
        return _sort_of_unit(value._REGISTRY, value._units)
    is_number = isinstance(value, numbers.Real | list | tuple) or hasattr(value, "dtype")
    return _Sort.PLAIN if is_number else None


@functools.cache
def _sort_of_unit(home: Any, units: Any) -> _Sort | None:
    dimensions, angle = dict(home.get_dimensionality(units)), _angle_power(home, units)
    is_radian = "radian" in units
    if not dimensions:
        return _Sort.PLAIN if not angle else None if is_radian else _Sort.DEGREES
    if dimensions == {"[time]": -1} and angle:
        return _Sort.RADIANS_PER_TIME if is_radian else _Sort.TURNS_PER_TIME
    has_turns = _has_turns(units)
    if has_turns and (dimensions, angle) == ({"[time]": 1}, -1):
        return _Sort.TIME_PER_TURN
    if has_turns and (dimensions, angle) == ({"[length]": 1, "[time]": -1}, 1):
        return _Sort.LENGTH_BY_TURNS
    if dimensions == {"[time]": -1}:
        return _Sort.HERTZ if any("hertz" in name for name in units) else _Sort.PER_TIME
    if dimensions == {"[temperature]": 1} and any(name.startswith("delta_") for name in units):
        return _Sort.TEMPERATURE_DIFFERENCE
    return None if home.Quantity(1, units)._is_multiplicative else _Sort.TEMPERATURE


def _has_turns(units: Any) -> bool:
    return any(map(turns.is_turn, units))


def _angle_power(home: Any, units: Any) -> float:
    return home.get_root_units(units, check_nonmult=False)[1]._units.get("radian", 0)


def _is_bare(value: Value) -> bool:
    """False of zero, of π/4 and of what atan gave, which are right as radians."""
    run = runs.current()
    known = run.ledger.radians if run else ()
    for number in _numbers(getattr(value, "magnitude", value)):
        degrees = math.degrees(number)
        is_of_pi = abs(degrees) <= 720 and abs(degrees - round(degrees, 2)) < 1e-11
        if (
            math.isfinite(number)
            and not is_of_pi
            and abs(number) not in known
            and not _is_from_sines(number)
        ):
            return True
    return False


def _is_from_sines(number: float) -> bool:
    """As in 3θ - 4 sin θ cos³θ. Nobody types an angle to a dozen figures."""
    is_computed = abs(number) < FULL_TURN and not math.isclose(
        number, round(number, 8), rel_tol=1e-13
    )
    return is_computed and bool(_SINE_OF_ONE_TERM.search(runs.code_of_line()))


def _numbers(value: Value) -> Iterator[float]:
    items = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(items, list | tuple):
        for item in items:
            yield from () if isinstance(item, pint.Quantity) else _numbers(item)
    elif isinstance(items, numbers.Real):
        yield float(items)
