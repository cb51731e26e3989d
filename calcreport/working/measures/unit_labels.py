"""Units as they are written on a sheet: kip-ft, in², kN·m."""

import re
from functools import cache

from calcreport.working.measures.numbers import FIGURES, format_number, number_latex
from calcreport.working.measures.quantities import Measure, UnitKey, combine, dimension_of, registry
from calcreport.working.notation.maths import text_latex

LABELS = {"force_pound": "lb", "pound": "lbm", "degree": "°", "psf": "psf", "pcf": "pcf"}
NAMES_BY_LABEL = {label: name for name, label in LABELS.items()}
_HYPHENATED = {"kip", "force_pound"}


@cache
def unit_text(unit: UnitKey) -> str:
    """For results.json and messages, such as `kip-ft` or `in^2`."""
    return _written(unit, latex=False)


@cache
def unit_latex(unit: UnitKey) -> str:
    return rf"\mathrm{{{_written(unit, latex=True)}}}" if unit else ""


def unit_of_text(text: str) -> UnitKey | None:
    """The reverse of `unit_text`. None for what it cannot have written."""
    parts = []
    for index, group in enumerate(text.split("/") if text else ()):
        for factor in re.split(r"·|(?<!\^)-", group):
            label, _, power = factor.partition("^")
            try:
                part = ((NAMES_BY_LABEL.get(label) or registry.get_name(label), float(power or 1)),)
            except (AttributeError, ValueError):  # Pint's error for an unknown unit is the first
                return None
            parts.append((part, -1 if index else 1))
    return combine(*parts)


@cache
def is_legible(unit: UnitKey) -> bool:
    """Whether its label reads back as the same unit."""
    return unit_of_text(unit_text(unit)) == combine((unit, 1))


def measure_latex(measure: Measure, figures: int = FIGURES, *, given: bool = False) -> str:
    number = number_latex(format_number(measure.magnitude, figures, given=given))
    if not measure.unit:
        return number
    return number + ("" if measure.unit == (("degree", 1),) else r"\,") + unit_latex(measure.unit)


def measure_text(measure: Measure, *, given: bool = False) -> str:
    return f"{format_number(measure.magnitude, given=given)} {unit_text(measure.unit)}".strip()


def _written(unit: UnitKey, *, latex: bool) -> str:
    if any(name in _HYPHENATED for name, _ in unit):
        times = r"\text{-}" if latex else "-"
    else:
        times = r"{\cdot}" if latex else "·"
    # Forces come before lengths.
    ordered = sorted(unit, key=lambda part: -dimension_of(((part[0], 1),))[1])
    above = [_factor(name, power, latex) for name, power in ordered if power > 0]
    if not above:
        return times.join(_factor(name, power, latex) for name, power in ordered)
    below = [_factor(name, -power, latex) for name, power in ordered if power < 0]
    return "/".join([times.join(above), *below])


def _factor(name: str, power: float, latex: bool) -> str:
    label: str = LABELS.get(name) or registry.get_symbol(name)
    if latex and not (label.isascii() and label.isalpha()):
        label = text_latex(label)
    if power == 1:
        return label
    return f"{label}^{{{power:.10g}}}" if latex else f"{label}^{power:.10g}"
