"""Numbers as they are printed: four significant figures, given values as given."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from typing import Self

from calcreport.base.errors import CalcError
from calcreport.working.measures.noise import settled

FIGURES = 4
MOST_FIGURES = 17
_MOST_GIVEN_FIGURES = 7
_NOISE_FIGURES = 14  # beyond these, a float holds only the noise of its arithmetic


class NotANumberError(CalcError):
    """A NaN was to be printed. A caller that knows the line raises it again with that."""

    def __init__(self, where: str = "a calc") -> None:
        super().__init__(where)

    def __str__(self) -> str:
        return (
            f"{self.args[0]}: a value is not a number (NaN), as an empty cell of a table is. "
            "Give it a value, or leave it out first."
        )


class Tabulated(float):
    """A number that prints as it was written, such as 32.0 or 0.90."""

    text: str

    def __new__(cls, text: str) -> Self:
        number = super().__new__(cls, text)
        number.text = text
        return number

    def __reduce__(self) -> tuple[type[Self], tuple[str]]:
        return type(self), (self.text,)


class Computed(float):
    """A result. It is rounded for print even where it is another calc's input."""


def format_number(value: float, figures: int = FIGURES, *, given: bool = False) -> str:
    """Round for print, as `93.20`, `29,000` or `1.234e-5`. An exact value is not padded."""
    if type(value) is float:
        return _format_float(value, figures, given)
    if isinstance(value, Tabulated):
        return _as_written(value.text)
    if isinstance(value, int) and _is_printed_whole(value):
        return _as_written(str(int(value)))
    return _format_float(float(value), figures, given and not isinstance(value, Computed))


@lru_cache(maxsize=4096)
def _as_written(text: str) -> str:
    return _positional(Decimal(text))


@lru_cache(maxsize=1024)
def _is_printed_whole(count: int) -> bool:
    """12,345,678 is, since a power of ten would drop its digits; 29,000,000 is not."""
    digits = str(abs(count)) if abs(count) < 10**_NOISE_FIGURES else ""
    return 0 < len(digits) <= _MOST_GIVEN_FIGURES or len(digits.rstrip("0")) > _MOST_GIVEN_FIGURES


@lru_cache(maxsize=4096)
def _format_float(value: float, figures: int, given: bool) -> str:
    if math.isnan(value):
        raise NotANumberError
    if math.isinf(value):
        return "inf" if value > 0 else "-inf"
    if value == 0:
        return "0"
    number = Decimal(f"{value:.{_NOISE_FIGURES}g}" if figures < _NOISE_FIGURES else repr(value))
    number = number.normalize()
    if len(number.as_tuple().digits) > max(figures, _MOST_GIVEN_FIGURES if given else 0):
        number = _half_up(figures).plus(number)
    if -4 <= number.adjusted() < 7:
        return _positional(number)
    return f"{number.scaleb(-number.adjusted()):f}e{number.adjusted()}"


def figures_for(value: float, figures: int, decimals: int | None) -> int:
    """At least `figures`, and enough to reach that decimal place."""
    if decimals is None or not value or not math.isfinite(value):
        return figures
    whole_figures = Decimal(f"{value:.{_NOISE_FIGURES}g}").adjusted() + 1
    return max(figures, min(whole_figures + decimals, _NOISE_FIGURES - 2))


def format_ratio(ratio: float) -> str:
    """Three decimals, or as many as it takes for a failing ratio to read above 1."""
    ratio = settled(ratio)
    for decimals in range(3, MOST_FIGURES):
        text = f"{ratio:.{decimals}f}"
        if (float(text) > 1) == (ratio > 1):
            break
    return text


@lru_cache(maxsize=4096)
def number_latex(text: str) -> str:
    """The LaTeX of a number that `format_number` wrote."""
    mantissa, _, exponent = text.partition("e")
    latex = mantissa.replace(",", "{,}").replace("inf", r"\infty")
    return rf"{latex} \times 10^{{{exponent}}}" if exponent else latex


@cache
def _half_up(figures: int) -> Context:
    """As on paper."""
    return Context(prec=figures, rounding=ROUND_HALF_UP)


def _positional(number: Decimal) -> str:
    return f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
