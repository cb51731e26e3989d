"""The number that an answer gives, and whatever else it might have meant."""

import math
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.steps import step_spelling
from calcreport.inputs.classroom.submissions import Answer
from calcreport.inputs.classroom.units import HINT, other_units, unit_of
from calcreport.inputs.quantities import parse_quantity
from calcreport.inputs.tabular.decimals import Decimals
from calcreport.teaching.answers.figures import DIGITS, NOT_ONE_NUMBER, Numeral, figures_in
from calcreport.teaching.answers.text import tidied
from calcreport.working.measures.quantities import Measure, UnitKey, dimension_of

_LIMITS = (0, 0.2, 1, 2.25, 200, 300)  # what the Specification compares pure numbers with
_AT_LEAST_ONE = re.compile(r"B_[12]|C_b")
_OTHER_LABELS = {"slenderness": r"k?lc?[xy]?r[xy]?|lambda", "F_n": "fcr", "ratio": "dcr|dc|uc"}
_SAME = 0.01
_ALIKE_IN_SIZE = 10


@dataclass(frozen=True)
class Wanted:
    """A step, its value in the key, and the demands that a student may compare it with."""

    name: str
    key: Measure
    demands: Collection[Measure] = ()


@dataclass(frozen=True)
class ReadNumber:
    """In the key's unit. If `measure` is not right, a rival that is, or a doubt, holds it."""

    measure: Measure
    lacks_unit: bool = False
    has_wrong_unit: bool = False
    rivals: tuple[tuple[Measure, str], ...] = ()  # each with why it might be meant
    doubt: str = ""


def number_in(answer: Answer, wanted: Wanted) -> ReadNumber:
    return _Reader(answer, wanted).number()


def numbers_within(text: str, wanted: Wanted) -> list[Measure]:
    """Every number in a held answer, as guesses at what its later steps were worked from."""
    found = []
    for digits in re.findall(DIGITS, text)[:8]:
        with suppress(ValueError):
            found.append(Measure(_magnitudes(digits)[0], wanted.key.unit))
    return found


class _Reader:
    def __init__(self, answer: Answer, wanted: Wanted) -> None:
        self.answer, self.wanted, self.unit = answer, wanted, wanted.key.unit
        self.header_unit = answer.unit.removeprefix(HINT)
        self.column_unit = unit_of(self.header_unit, self.unit) if self.header_unit else None
        if self.column_unit and dimension_of(self.column_unit) != dimension_of(self.unit):
            self.column_unit = None

    def number(self) -> ReadNumber:
        figures = figures_in(tidied(self.answer.text), self.unit)
        main = self._main([figure for figure in figures if not figure.is_aside])
        first, *others = self._readings(main)
        if not main.fits(self.unit):
            return ReadNumber(first, has_wrong_unit=True)
        if any(self._is_second_answer(figure, main) for figure in figures):
            raise ValueError("it gives more than one number.")
        rivals = [(other, "its comma or point can be read two ways.") for other in others]
        rivals += self._rivals(main, first, figures)
        is_bare = bool(self.unit) and main.unit is None and self.column_unit is None
        if is_bare or (self.unit and main.unit is None and self.answer.unit.startswith(HINT)):
            size = first.to(self.column_unit or self.unit).magnitude
            guesses = (Measure(size, unit) for unit in (self.unit, *other_units(self.unit)))
            rivals += [
                (g.to(self.unit), "it has no unit, and is right in another.") for g in guesses
            ]
        return ReadNumber(first, is_bare, False, tuple(rivals), self._doubt(main))

    def _main(self, figures: list[Numeral]) -> Numeral:
        """The figure that is the answer, and not a limit, a demand or a step on the way."""
        final = [figure for figure in figures if not figure.is_passed_over]
        final = [figure for figure in final if figure.fits(self.unit)] or final
        concluded = [f for f in final if f.clause.is_conclusion and not f.is_compared]
        own = [f for f in final if self._is_own(f) or (f in concluded and not f.label)]
        if own and (own[-1] in concluded or self._agree(own)):
            return own[-1]
        stated = [f for f in final if not f.clause.is_reason] or final
        values = [f for f in stated if not self._is_limit(f)] or stated
        if len({f.clause for f in values}) > 1:
            values = [f for f in values if not f.label] or values
        if not values:
            raise ValueError(NOT_ONE_NUMBER)
        is_one_comparison = len({f.clause for f in values}) == 1 and values[0].is_compared
        if not (is_one_comparison or self._agree(values)):
            raise ValueError("it gives more than one number.")
        if values[0].is_bound and not self.wanted.name.endswith(("_max", "_min")):
            raise ValueError("it gives a limit, and no value.")
        return values[0]

    def _is_second_answer(self, figure: Numeral, main: Numeral) -> bool:
        """As in 539 (maybe 485). One of another size altogether is a factor, or the like."""
        if figure is main or not figure.fits(self.unit) or self._agree([main, figure]):
            return False
        if figure.is_aside:
            one, other = (abs(self._readings(each)[0].magnitude) for each in (main, figure))
            is_limit = self._is_limit(replace(figure, is_compared=True))
            return one / _ALIKE_IN_SIZE < other < one * _ALIKE_IN_SIZE and not is_limit
        # As in 485 k (φPn = 539 k).
        is_first = not (figure.is_remark or figure.label or figure.is_passed_over)
        return is_first and main.is_remark and not main.clause.is_conclusion

    def _rivals(
        self, main: Numeral, value: Measure, figures: list[Numeral]
    ) -> Iterator[tuple[Measure, str]]:
        yield Measure(-value.magnitude, value.unit), "it is right but for its sign."
        for figure in figures:
            if figure is main or not figure.fits(self.unit):
                continue
            other = self._readings(figure)[0]
            if self._is_limit(figure):
                # "0.95 < 1.0" may mean that B1 is taken as 1.0. "1.066 ≥ 1.0" cannot.
                is_met = _AT_LEAST_ONE.match(self.wanted.name) and value.magnitude > other.magnitude
                if is_met or other != self.wanted.key:
                    continue
            yield other, "it is not plain which of its numbers is the answer."

    def _doubt(self, main: Numeral) -> str:
        if main.is_unclear:
            return "what follows its number may be a unit."
        if self.unit and main.unit is None and self.answer.unit and self.column_unit is None:
            return f'"{self.header_unit}" is not known as a unit of this step.'
        below = main.digits.partition("/")[2]
        return "it may be two numbers." if below and int(below) not in (2, 4, 8, 16, 32) else ""

    def _readings(self, figure: Numeral) -> list[Measure]:
        """The likelier first. Only 1,200 and its like have two."""
        unit: UnitKey = figure.unit or self.column_unit or self.unit
        unit = unit if figure.fits(self.unit) else self.unit
        found = [Measure(size, unit).to(self.unit) for size in _magnitudes(figure.digits)]
        if not self.unit:  # no slip of units can put a pure number a thousand times out
            return [min(found, key=self._distance)]
        return {"point": found[:1], "comma": found[::-1]}.get(self.answer.decimal_mark or "", found)

    def _distance(self, reading: Measure) -> float:
        sizes = (abs(reading.magnitude), abs(self.wanted.key.magnitude))
        return abs(math.log(sizes[0]) - math.log(sizes[1])) if all(sizes) else 0

    def _is_own(self, figure: Numeral) -> bool:
        label, name = step_spelling(figure.label), self.wanted.name
        is_other_label = name in _OTHER_LABELS and re.fullmatch(_OTHER_LABELS[name], label)
        spellings = (step_spelling(name), step_spelling(name.removesuffix("x")))
        return bool(label) and (label in spellings or bool(is_other_label))

    def _is_limit(self, figure: Numeral) -> bool:
        if not figure.is_compared:
            return False
        value = self._readings(figure)[0].magnitude
        alike = (d for d in self.wanted.demands if dimension_of(d.unit) == dimension_of(self.unit))
        limits = [demand.to(self.unit).magnitude for demand in alike] if self.unit else _LIMITS
        rounding = 1e-3 if self.unit else 0.0
        return any(math.isclose(value, limit, rel_tol=rounding) for limit in limits)

    def _agree(self, figures: list[Numeral]) -> bool:
        """As 539 kips (2397 kN) do."""
        first, *others = (self._readings(figure)[0].magnitude for figure in figures)
        return all(math.isclose(first, other, rel_tol=_SAME) for other in others)


def _magnitudes(digits: str) -> list[float]:
    """With a decimal point, then with a decimal comma if that differs."""
    digits = re.sub(r"^([-+]? ?)(?=,)", r"\g<1>0", digits)
    try:
        plain = (Decimals((), "", mark).plain(digits) for mark in ("point", "comma"))
        return list(dict.fromkeys(float(parse_quantity(text)) for text in plain))
    except ValueError:
        raise ValueError(NOT_ONE_NUMBER) from None
