"""Chooses the unit in which each value of a user's calc is printed, and keeps to it afterwards.

The values themselves are never changed. Our own calcs leave the choice to the system.
"""

from dataclasses import replace

import pint

from calcreport.base.errors import CalcError
from calcreport.working.measures import natural, physical
from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    Value,
    combine,
    dimension_of,
    is_physical,
    is_static,
    measure_of,
    unit_key,
)
from calcreport.working.measures.systems import SYSTEMS, system_of_unit
from calcreport.working.measures.unit_labels import is_legible, measure_text
from calcreport.working.printer.expression import (
    ALIKE,
    Expression,
    Invocation,
    Literal,
    Operand,
    Operation,
    Slots,
    leaves,
    taken,
)
from calcreport.working.running import runs
from calcreport.working.safeguards.cautions import warn

WRITTEN = "written_unit"  # an attribute of an input, for a unit that Pint would cancel


def printed_measure(value: object) -> Measure | None:
    """As `measure_of`, in the unit that has been chosen for this value."""
    measure = measure_of(value)
    if measure is None or not measure.unit or (ledger := _ledger()) is None:
        return measure
    _, was, printed = ledger.printed.get(id(value), (None, None, measure))
    if was == measure:  # or it has been changed in place
        return printed
    if ledger.written_in is None and (system := system_of_unit(measure.unit)):
        ledger.take_system(system)
    written = getattr(value, "__dict__", {}).get(WRITTEN)
    if written and combine((written, 1)) == measure.unit:
        measure = Measure(measure.magnitude, written)
    unit = natural.natural_unit(measure, ledger.system)
    return measure if unit is None else replace(measure.to(unit), kept_in=(ledger.system.name,))


def hand_over(source: Value, target: Value) -> None:
    """`target` is `source` in another library, and is printed as it would be."""
    if source is target:
        return
    if isinstance(source, dict) and isinstance(target, dict):
        source, target = list(source.values()), list(target.values())
    if isinstance(source, list | tuple) and isinstance(target, list | tuple):
        for pair in zip(source, target, strict=False):
            hand_over(*pair)
    elif (measure := printed_measure(source)) is not None:
        _remember(target, measure)


def recall(value: Value, printed: object) -> None:
    """A value that an earlier run has printed so."""
    if isinstance(printed, Measure) and _in_unit(value, printed.unit) == printed:
        _remember(value, printed)


def note_written(value: Value, unit: UnitKey) -> None:
    """A constant, as 1200 * mm is."""
    if (ledger := _ledger()) and (measure := _in_unit(value, unit)):
        printed_measure(value)  # it may tell the system
        if natural.is_per_width(unit) and (own := natural.natural_unit(measure, ledger.system)):
            measure = replace(measure.to(own), kept_in=(ledger.system.name,))
        _remember(value, measure)


def note_asked(value: Value, unit: UnitKey) -> bool:
    """Whether the value can be printed so."""
    ledger, measure = _ledger(), _in_unit(value, unit)
    if ledger is None or measure is None:
        return False
    printed_measure(value)  # it may tell the system
    if system_of_unit(unit) is ledger.written_in not in (ledger.system, None):
        note_written(value, unit)  # the project has the whole calc printed in the other system
    elif is_legible(unit):
        _remember(value, replace(measure, kept_in=tuple(SYSTEMS)))
    return True


def obey(value: Value, name: str, text: str, where: str) -> None:
    """For `units=`."""
    if isinstance(value, list | tuple):
        for item in value:
            obey(item, name, text, where)
        return
    measure = measure_of(value)
    if measure is None or (not measure.unit and not measure.magnitude):
        return
    if not measure.unit:
        warn(f'{name} is a plain number, so units= cannot print it in "{text}".')
        return
    try:
        unit = natural.written_unit(text)
    except pint.UndefinedUnitError:
        if is_physical(value):
            raise
        return  # it is of the user's own registry
    if not note_asked(value, unit) and _ledger():
        raise CalcError(
            f'{where}: units= asks for {name} in "{text}", but it comes to {measure_text(measure)}.'
        )


def note_carried(old: Value, new: Value) -> None:
    """A student's value in a step's place is printed in that step's unit."""
    printed = printed_measure(old)
    if printed and printed.kept_in and (measure := _in_unit(new, printed.unit)):
        _remember(new, replace(measure, kept_in=printed.kept_in))


def note_result(value: Value, name: str, expression: Expression | None, slots: Slots) -> None:
    """A line's result, or one side of a comparison."""
    ledger, measure = _ledger(), measure_of(value)
    if ledger is None or measure is None or not measure.unit or not any(dimension_of(measure.unit)):
        return
    printed, system = printed_measure(value) or measure, ledger.system
    if printed.is_asked:
        return
    formula = expression and taken(expression, slots)
    if not isinstance(formula, Operation) or id(value) in ledger.printed:
        _remember(value, replace(system.shown(printed), kept_in=printed.kept_in or (system.name,)))
        return
    operands = [m for leaf in leaves(formula) if (m := _shown(leaf, slots)) and m.unit]
    left = _left_by(formula, slots)
    is_followed = is_physical(value) or any(m.kept_in for m in operands)
    if is_followed and left and _follows(value, measure.unit, left):
        measure = _in_unit(value, left) or measure
    if any(m.unit == measure.unit and m.is_asked for m in operands):
        _remember(value, replace(measure, kept_in=tuple(SYSTEMS)))
        return
    units = [m.unit for m in operands if any(dimension_of(m.unit))]
    unit = natural.result_unit(measure, system, name, units, _has_square(formula))
    _remember(value, replace(measure.to(unit), kept_in=(system.name,)))


def _follows(value: Value, own: UnitKey, left: UnitKey) -> bool:
    """Outside statics, and for angles, the library's own unit is the better."""
    has_ratio = any(not any(dimension_of(((name, 1),))) for name, _ in (*own, *left))
    return not has_ratio and (
        is_static(dimension_of(own)) or (is_physical(value) and len(left) == 1)
    )


def _ledger() -> runs.Ledger | None:
    run = runs.current()
    return run.ledger if run and run.ledger.is_users else None


def _remember(value: Value, printed: Measure) -> None:
    ledger, measure = _ledger(), measure_of(value)
    if ledger and measure and measure.unit:
        ledger.printed[id(value)] = (value, measure, printed)  # held, so its id is not reused


def _in_unit(value: Value, unit: UnitKey) -> Measure | None:
    measure = measure_of(value)
    if measure is None or not measure.unit or dimension_of(measure.unit) != dimension_of(unit):
        return None
    if is_physical(value):
        return physical.in_unit(value, unit)
    return (
        Measure(measure.magnitude, unit) if combine((unit, 1)) == measure.unit else measure.to(unit)
    )


def _shown(leaf: Operand | Invocation, slots: Slots) -> Measure | None:
    measure, ledger = slots.get(leaf.slot), _ledger()
    return ledger.system.shown(measure) if ledger and isinstance(measure, Measure) else None


def _left_by(formula: Expression, slots: Slots) -> UnitKey:
    """The unit that comes of multiplying out the printed units. Its caller checks the dimension."""
    if isinstance(formula, Operand | Invocation):
        measure = _shown(formula, slots)
        return measure.unit if measure and measure.unit != unit_key("percent") else ()
    if not isinstance(formula, Operation):
        return ()
    units = [_left_by(operand, slots) for operand in formula.operands]
    match formula.operator, units:
        case ("*", [unit, ()] | [(), unit]) | ("/", [unit, ()]):
            return unit
        case "*", _:
            return combine(*((unit, 1) for unit in units))
        case "/", [above, below]:
            unit = combine((above, 1), (below, -1))
            return unit if any(dimension_of(unit)) else ()
        case "sqrt", [unit]:
            return _raised(unit, 0.5)
        case "**", [unit, _]:
            return _raised(unit, _number(formula.operands[1], slots))
    return next(filter(None, units), ()) if formula.operator in ALIKE else ()


def _raised(unit: UnitKey, power: float) -> UnitKey:
    return tuple((name, round(own, 9)) for name, own in combine((unit, power)))


def _number(exponent: Expression, slots: Slots) -> float:
    match exponent:
        case Literal(value):
            return value
        case Operand(slot):
            return getattr(slots.get(slot), "magnitude", 0)
        case Operation("neg", (inner,)):
            return -_number(inner, slots)
        case Operation("/", (above, below)):
            return _number(above, slots) / (_number(below, slots) or 1)
    return 0


def _has_square(formula: Expression) -> bool:
    if not isinstance(formula, Operation):
        return False
    return formula.operator == "**" or any(map(_has_square, formula.operands))
