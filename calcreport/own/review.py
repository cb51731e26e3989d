"""Slips of the calc's author that show only in the finished record."""

from collections import Counter
from collections.abc import Iterator

from calcreport.base.errors import CalcError
from calcreport.working.measures.quantities import Measure, dimension_of, unit_key
from calcreport.working.printer.expression import (
    Expression,
    Literal,
    Operand,
    Operation,
    Slots,
    leaves,
    taken,
)
from calcreport.working.record.entries import Step
from calcreport.working.record.result import Working
from calcreport.working.running.verdicts import ROOT_REMEDY
from calcreport.working.safeguards.mixing import COUNTS_RADIANS
from calcreport.working.safeguards.turns import is_turn

_TO_RADIANS = {("pi", 1), ("180", -1), ("degrees", 1)}
_SHARE_OF_ANGLE = {("degrees", 1), ("usual angle", -1)}


def refuse_false_conversions(working: Working) -> None:
    for step in working.steps:
        expression = step.expression and taken(step.expression, step.slots)
        products = list(_products(expression, step.slots)) if expression else []
        if any(_TO_RADIANS <= factors for factors in products):
            raise CalcError(
                f"{step.where}: this angle has its unit, so π/180 converts it a second time. "
                "Leave that factor out."
            )
        if any(_SHARE_OF_ANGLE <= factors for factors in products):
            raise CalcError(
                f"{step.where}: an angle in degrees is divided by a plain number that looks like "
                "degrees too. Give that number its unit, as 90 * deg, from calcreport.units."
            )
        if isinstance(expression, Operand):
            units = {
                getattr(value, "unit", ()) for value in (step.captured, step.slots[expression.slot])
            }
            if units == {unit_key("Hz"), unit_key("rad/s")}:
                raise CalcError(
                    f"{step.where}: converting between Hz and rad/s leaves out 2π. Write "
                    '(f * revolution).to("rad/s") or (omega / revolution).to("Hz"), with '
                    "revolution from calcreport.units."
                )


def warnings_of(working: Working, has_search_loop: bool) -> Iterator[str]:
    steps = working.steps
    for index, step in enumerate(steps):
        if isinstance(step.captured, Measure) and step.captured.has_root:
            is_answer = step.boxed or any(step is found for found in working.returned)
            if is_answer or not any(_reads(later, step) for later in steps[index + 1 :]):
                yield f"{step.where}: {step.name or 'a result'} is in {step.unit}. {ROOT_REMEDY}"
        if isinstance(step.captured, Measure) and _counts_radians(step.captured):
            yield f"{step.where}: {step.name or 'a result'} {COUNTS_RADIANS}"
    failed = {check.label for check in working.checks if not check.passed}
    last = {check.label: check.passed for check in working.checks}
    if has_search_loop and failed and all(last[label] for label in failed):
        yield "Every check in a loop counts. If the loop tries sizes, use sheet.first_passing."


def _counts_radians(measure: Measure) -> bool:
    """As rpm times a time does."""
    is_number = not any(dimension_of(measure.unit)) and len(measure.unit) > 1
    return is_number and bool(sum(p for n, p in measure.unit if is_turn(n)))


def _reads(later: Step, step: Step) -> bool:
    read = leaves(taken(later.expression, later.slots)) if later.expression else ()
    return any(later.slots.get(leaf.slot) == step.captured for leaf in read)


def _products(expression: Expression, slots: Slots) -> Iterator[set[tuple[str, int]]]:
    """For each run of * and /, the factors that have to do with angles, and their powers."""
    if isinstance(expression, Operation):
        factors = Counter[str]()
        for name, power in _factors(expression, slots, 1):
            factors[name] += power
        yield set(factors.items())
        for part in _beyond_product(expression):
            yield from _products(part, slots)


def _beyond_product(expression: Operation) -> Iterator[Expression]:
    for part in expression.operands:
        if isinstance(part, Operation) and {expression.operator, part.operator} <= {"*", "/"}:
            yield from _beyond_product(part)
        else:
            yield part


def _factors(expression: Expression, slots: Slots, power: int) -> Iterator[tuple[str, int]]:
    match expression:
        case Operation("*" | "/" as operator, (left, right)):
            yield from _factors(left, slots, power)
            yield from _factors(right, slots, power if operator == "*" else -power)
        case Operation("pi"):
            yield "pi", power
        case Literal(30 | 45 | 60 | 90 | 180 | 360 as value):
            yield from ((f"{value:g}", power), ("usual angle", power))
        case Literal(value) if 3.14 <= value <= 3.1416:
            yield "pi", power
        case Operand(slot) if getattr(slots[slot], "unit", ()) == unit_key("degree"):
            yield "degrees", power
