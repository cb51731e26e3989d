"""A condition as it is printed: what was found to be so, with enough figures to show it."""

import operator
from itertools import pairwise

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcError
from calcreport.working.measures.numbers import (
    FIGURES,
    MOST_FIGURES,
    NotANumberError,
    format_number,
)
from calcreport.working.measures.quantities import TEMPERATURE_SCALES, Measure, dimension_of
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex, unit_text
from calcreport.working.printer import forms
from calcreport.working.printer.expression import Fields, Frame, Slots, Test
from calcreport.working.printer.itemised import keyed_latex, print_line
from calcreport.working.printer.printing import PrintedLine

_OPPOSITES = {"<": ">=", ">": "<=", "==": "!=", "in": "not in", "is": "is not"}
_OPPOSITES |= {opposite: relation for relation, opposite in _OPPOSITES.items()}
_HOLDS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


@dataclass(frozen=True)
class Statement:
    """One true statement, after the lines that work out its sides."""

    sides: tuple[PrintedLine, ...]
    latex: str
    unworked: tuple[str, ...]


def print_test(
    test: Test, slots: Slots, system: System, where: str, in_numbers: bool = False
) -> Statement:
    """`in_numbers` is for a table, whose heading has the formulas."""
    try:
        return _finding(test, slots, system, where, in_numbers)
    except NotANumberError:
        raise NotANumberError(where) from None


def _finding(test: Test, slots: Slots, system: System, where: str, in_numbers: bool) -> Statement:
    values = [slots[slot] for slot in test.operand_slots if slot in slots]
    operands, relations = test.operands[: len(values)], list(test.relations[: len(values) - 1])
    if relations and not slots[test.outcome_slot]:
        # A chain stops at its first false link, which alone is printed, as its opposite.
        values, operands, relations = values[-2:], operands[-2:], [_OPPOSITES[relations[-1]]]
    measures = [system.shown(value) for value in values if isinstance(value, Measure)]
    figures, alike = FIGURES, None
    if len(measures) == len(values) > 1 and all(relation in _HOLDS for relation in relations):
        alike = _in_one_unit(measures, where)
        figures, relations = distinguishing_figures([m.magnitude for m in alike], relations)
    sides, terms = [], []
    unworked: tuple[str, ...] = ()
    for index, value in enumerate(values):
        side = print_line("", operands[index], slots, value, system, where, figures)
        if in_numbers:
            parts = [
                side.substitution or side.result,
                side.intermediate or side.result,
                side.result,
            ]
        elif side.substitution:
            sides.append(side)
            parts = [side.result]
        else:
            parts = [keyed_latex(operands[index], slots), side.result]
            parts = parts[:1] if isinstance(value, Fields | Frame) else parts  # its name will do
            unworked += side.unworked
        if alike and alike[index].unit != measures[index].unit and not _is_nothing(alike[index]):
            parts.append(measure_latex(alike[index], figures))
        terms.append(" = ".join(dict.fromkeys(parts)))
    latex = terms[0]
    for relation, term in zip(relations, terms[1:], strict=True):
        is_same = relation in ("==", "is") and latex.endswith(f" = {term}")
        if not is_same or len(measures) == len(values):  # grade = A992 says it once
            latex = forms.relation(relation, latex, term)
    return Statement(tuple(sides), latex, unworked)


def distinguishing_figures(values: list[float], relations: list[str]) -> tuple[int, list[str]]:
    """The fewest figures at which the relations hold between the printed values."""
    for figures in range(FIGURES, MOST_FIGURES + 1):
        # A side may be printed in full if it was given, so both spellings must agree.
        spellings = [
            {
                float(format_number(value, figures, given=given).replace(",", ""))
                for given in (True, False)
            }
            for value in values
        ]
        if all(
            _HOLDS[relation](left, right)
            for relation, (lefts, rights) in zip(relations, pairwise(spellings), strict=True)
            for left in lefts
            for right in rights
        ):
            return figures, relations
    # The sides differ only by the noise of a unit conversion.
    return FIGURES, [{"<": "<=", ">": ">=", "!=": "=="}.get(found, found) for found in relations]


def _in_one_unit(measures: list[Measure], where: str) -> list[Measure]:
    sized = [measure for measure in measures if not _is_nothing(measure)] or measures[:1]
    unit = sized[0].unit
    for measure in sized:
        if dimension_of(measure.unit) != dimension_of(unit):
            first, second = (unit_text(key) or "a plain number" for key in (unit, measure.unit))
            raise CalcError(f"{where}: {first} is compared with {second}. Compare like with like.")
    return [Measure(0, unit) if _is_nothing(m) else m.to(unit) for m in measures]


def _is_nothing(measure: Measure) -> bool:
    """Zero is zero in any unit, but 0 °C is 32 °F."""
    return measure.magnitude == 0 and measure.unit not in TEMPERATURE_SCALES
