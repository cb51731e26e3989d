"""Decides which unit conversions a line must show, so that a calculator reproduces it."""

import math
from collections.abc import Iterator, Mapping

from calcreport.working.measures.quantities import (
    TEMPERATURE_SCALES,
    Measure,
    UnitKey,
    combine,
    conversion_factor,
    scale_of,
    unit_key,
)
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex
from calcreport.working.printer import forms
from calcreport.working.printer.expression import (
    ALIKE,
    Expression,
    Leaf,
    Literal,
    Operand,
    Operation,
    leaves,
)
from calcreport.working.printer.rendering import Binding, Piece, number_piece

_ZERO = Literal(0)
_TRIGONOMETRIC = ("sin", "cos", "tan")
# Each unit of temperature, and the unit of a difference on its scale.
_DEGREES = {name: name for name in ("kelvin", "degree_Rankine")} | {
    f"{kind}degree_{scale}": f"delta_degree_{scale}"
    for kind in ("", "delta_")
    for scale in ("Celsius", "Fahrenheit")
}


class _MixedUnitsError(Exception):
    pass


def calculator_scale(expression: Expression, shown: Mapping[int, Measure]) -> float | None:
    """The size of the unit that results from keying in the bare numbers; None if none does."""
    try:
        return _scale(expression, shown)
    except _MixedUnitsError:
        return None


def needing_conversion(expression: Expression, shown: Mapping[int, Measure]) -> set[int]:
    """The slots that are not within a part whose units cancel as they stand."""
    if not isinstance(expression, Operation):
        return {leaf.slot for leaf in leaves(expression)}
    units = {shown[leaf.slot].unit for leaf in leaves(expression)} - {()}
    # With any unit but the metre in its place, a scale of 1 means that it cancels.
    feet = {slot: Measure(m.magnitude, m.unit and unit_key("ft")) for slot, m in shown.items()}
    if len(units) == 1 and math.isclose(calculator_scale(expression, feet) or 0, 1):
        return set()
    operands = expression.operands
    match expression:
        case Operation("/", (Operation("*", (*factors, last)), below)):  # a b / c, with b / c such
            if not needing_conversion(Operation("/", (last, below)), shown):
                operands = tuple(factors)
    return {slot for operand in operands for slot in needing_conversion(operand, shown)}


def with_factors_last(
    expression: Expression, shown: dict[int, Measure], system: System
) -> tuple[Expression, dict[int, Measure]] | None:
    """A line that is sound in its own units, times (12 in/ft)³ or the like. None if it is not."""
    scale, slots = calculator_scale(expression, shown), dict(shown)
    line = expression
    for name in dict.fromkeys(name for measure in shown.values() for name, _ in measure.unit):
        unit: UnitKey = ((name, 1),)
        coherent = system.coherent_unit(unit)
        if math.isclose(size := conversion_factor(unit, coherent), 1):
            continue
        swapped = {slot: _with_unit(m, name, coherent) for slot, m in shown.items()}
        if scale is None or (other := calculator_scale(expression, swapped)) is None:
            return None
        power = round(math.log(scale / other, size), 6)
        if power:
            slots[slot := max(slots) + 1] = Measure(size, combine((coherent, 1), (unit, -1)))
            factor: Expression = Operand(slot, "", given=True)
            if abs(power) != 1:
                factor = Operation("**", (factor, Literal(abs(power))))
            line = Operation("*" if power > 0 else "/", (line, factor))
    return line, slots


def _with_unit(measure: Measure, name: str, other: UnitKey) -> Measure:
    parts = ((other if own == name else ((own, 1),), power) for own, power in measure.unit)
    return Measure(measure.magnitude, combine(*parts))


def factor_piece(source: UnitKey, target: UnitKey, figures: int) -> Piece:
    """The factor that turns one unit into another, such as 12 in/ft."""
    factor, unit = conversion_factor(source, target), combine((target, 1), (source, -1))
    inverse = 1 / factor
    if factor > 1 or not math.isclose(inverse, round(inverse)):
        return number_piece(measure_latex(Measure(factor, unit), figures, given=True))
    above = Measure(1, tuple(part for part in unit if part[1] > 0))
    below = Measure(round(inverse), tuple((name, -power) for name, power in unit if power < 0))
    return Piece(forms.infix("/", measure_latex(above), measure_latex(below)), Binding.FRACTION)


def degrees_as_factors(expression: Expression, shown: Mapping[int, Measure]) -> Iterator[int]:
    """The slots of angles in degrees that no sine, cosine or tangent takes."""
    if isinstance(expression, Operation) and expression.operator not in _TRIGONOMETRIC:
        for operand in expression.operands:
            yield from degrees_as_factors(operand, shown)
    elif isinstance(expression, Leaf):
        is_degrees = shown[expression.slot].unit == unit_key("degree")
        yield from [expression.slot] if is_degrees else []


def on_one_scale(shown: dict[int, Measure], result: Measure) -> Iterator[dict[int, Measure]]:
    """No factor turns °C into °F, so temperatures are converted before they are substituted.

    Several ways are offered, because a value in kelvins may be a temperature or a rise.
    """
    names = [n for measure in (result, *shown.values()) for n, _ in measure.unit if n in _DEGREES]
    scales = dict.fromkeys(name.removeprefix("delta_") for name in names) if names else {}
    for scale in (*scales, "kelvin") if len(scales) > 1 else ():
        for is_rise in (False, True):
            yield {slot: _on_scale(measure, scale, is_rise) for slot, measure in shown.items()}
    yield shown


def _on_scale(measure: Measure, scale: str, kelvin_is_rise: bool) -> Measure:
    if measure.has_offset or (measure.unit in TEMPERATURE_SCALES and not kelvin_is_rise):
        return measure.to(unit_key(scale))
    step = _DEGREES[scale]
    parts = (
        (((step if _DEGREES.get(name, step) != step else name, 1),), power)
        for name, power in measure.unit
    )
    unit = combine(*parts)
    is_same_size = math.isclose(scale_of(unit), scale_of(measure.unit))
    return measure if is_same_size else measure.to(unit)


def _scale(expression: Expression, shown: Mapping[int, Measure]) -> float:
    if isinstance(expression, Leaf):
        return scale_of(shown[expression.slot].unit)
    if not isinstance(expression, Operation):
        return 1.0
    operator, operands = expression.operator, expression.operands
    if operator in ALIKE:
        # Zero is zero in any unit.
        operands = tuple(part for part in operands if part != _ZERO) or operands
    scales = [_scale(operand, shown) for operand in operands]
    if operator == "*":
        return math.prod(scales)
    if operator == "/":
        return scales[0] / scales[1]
    if operator == "sqrt":
        return math.sqrt(scales[0])
    if operator == "**":
        _require(scales[1], 1)
        return 1.0 if math.isclose(scales[0], 1) else scales[0] ** _constant(operands[1], shown)
    if operator in (*ALIKE, "atan2"):
        for scale in scales:
            _require(scale, scales[0])
        return 1.0 if operator == "atan2" else scales[0]
    if not (operator in _TRIGONOMETRIC and math.isclose(scales[0], scale_of(unit_key("degree")))):
        for scale in scales:
            _require(scale, 1)
    return 1.0


def _constant(exponent: Expression, shown: Mapping[int, Measure]) -> float:
    match exponent:
        case Literal(value):
            return value
        case Operand(slot):
            return shown[slot].magnitude
        case Operation("neg", (inner,)):
            return -_constant(inner, shown)
        case Operation("/", (above, below)):
            return _constant(above, shown) / _constant(below, shown)
    raise _MixedUnitsError


def _require(scale: float, wanted: float) -> None:
    if not math.isclose(scale, wanted):
        raise _MixedUnitsError
