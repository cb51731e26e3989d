"""Quantities as engineers type them: 36', 12'-6", 1,200 kips, 250 k-ft, 345 MPa."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.suggestions import did_you_mean
from calcreport.working.measures.natural import is_per_width, over
from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    Value,
    combine,
    dimension_of,
    is_physical,
    measure_of,
    unit_key,
    value_of,
)
from calcreport.working.measures.systems import system_of
from calcreport.working.measures.unit_labels import unit_text


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity: its name in messages, a unit of it, and examples."""

    name: str
    unit: str
    examples: str


LENGTH = Dimension("a length", "ft", '"14 ft" or "4.2 m"')
FORCE = Dimension("a force", "kip", '"400 kip" or "1800 kN"')
MOMENT = Dimension("a moment", "kip*ft", '"250 kip-ft" or "340 kN-m"')
LINE_LOAD = Dimension("a load per length", "kip/ft", '"1.2 kip/ft" or "18 kN/m"')
PRESSURE = Dimension("a load per area", "lbf/ft**2", '"50 psf" or "2.4 kPa"')
AREA = Dimension("an area", "in**2", '"11.8 in^2" or "7600 mm^2"')
INERTIA = Dimension("a moment of inertia", "in**4", '"273 in^4" or "114e6 mm^4"')
STRESS = Dimension("a stress", "ksi", '"50 ksi" or "345 MPa"')

# Letter case is free, so these override Pint, to which k is Boltzmann's constant and lb a mass.
_SPELLINGS = {
    "inch": 'in inch inches "',
    "foot": "ft foot feet '",
    "millimeter": "mm",
    "centimeter": "cm",
    "meter": "m meter meters metre metres",
    "kip": "k kip kips",
    "force_pound": "lb lbs lbf pound pounds #",
    "newton": "n newton newtons",
    "kilonewton": "kn",
    "meganewton": "mn",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "foot**2": "sf sqft",
    "kilonewton*meter": "knm",
    "newton*meter": "nm",
    "newton*millimeter": "nmm",
    "kip*foot": "kft kipft k'",
    "kip*inch": 'kipin k"',
    "force_kilogram": "kgf",
    "force_metric_ton": "tonf mton",  # as ETABS and STAAD write it
    "pound": "lbm",
    "degree": "deg degree degrees °",
    "percent": "% percent",
    **{name: name for name in ("ksi", "psi", "psf", "ksf", "plf", "klf", "pcf", "kcf")},
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_AMBIGUOUS = dict.fromkeys(("ton", "tons", "t", "tonne", "tonnes"), "kip or kN") | {
    **{"f": "degF", "c": "degC", "g": "gram or standard_gravity"},
}
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("’‘′´", "'") | dict.fromkeys("”“″", '"') | dict.fromkeys("−–‐‑", "-")
    | {"⁄": "/", "·": "*", "⋅": "*"}
)  # fmt: skip
_DECIMAL = r"(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d+)(?:\.\d*)?|\.\d+"
_MIXED = rf"(?:\d+[ -])?\d+/\d+|(?:{_DECIMAL})(?:e[-+]?\d+)?"
_NUMBER_AND_UNIT = re.compile(rf"([-+]?) ?({_MIXED}) ?(\D.*)?", re.IGNORECASE)
_FEET_AND_INCHES = re.compile(
    rf"""([-+]?)({_DECIMAL}) ?(?:'|ft\.?|feet|foot)[ ,]*-? ?({_MIXED}) ?(?:"|in\.?|inch|inches)?""",
    re.IGNORECASE,
)
_FACTOR = re.compile(r"""([^\W\d]+['"]?|['"#°%][CF]?)\.?(?:\^?(\d+)|\^(-\d+))?""")


def parse_quantity(typed: object, kind: Dimension | None = None) -> Value:
    """Raises ValueError, with a remedy, for anything but a finite quantity of this kind."""
    examples = f"such as {kind.examples}" if kind else 'such as "18 in"'
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise ValueError(f"write {kind.name if kind else 'a quantity'} in quotes, {examples}.")
    text = normalised(str(typed))
    if re.match(r"[-+]?(?:nan|inf)", text, re.IGNORECASE):
        raise ValueError(f'"{typed}" is not a finite number. Write a value {examples}.')
    magnitude, unit = _split(text, str(typed), examples)
    if not math.isfinite(magnitude):
        raise ValueError(f'"{typed}" is not a finite number. Write a value {examples}.')
    if kind and not unit:
        raise ValueError(f"{typed} has no unit. Write {kind.name} in quotes, {examples}.")
    if kind and dimension_of(unit) != dimension_of(unit_key(kind.unit)):
        raise ValueError(f'"{typed}" is not {kind.name}. Write a value {examples}.')
    return value_of(Measure(magnitude, unit))


def as_typed(value: Any) -> Any:
    """Quantities that a program passes, as a project file would have them."""
    if isinstance(value, dict):
        return {key: as_typed(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(as_typed, value))
    measure = measure_of(value) if hasattr(value, "units") or is_physical(value) else None
    if measure is None:
        return value
    shown = system_of([measure]).shown(measure)
    return f"{float(shown.magnitude)!r} {unit_text(shown.unit)}" if shown.unit else shown.magnitude


def uncancelled_unit(text: str) -> UnitKey | None:
    """Of "12 kip-ft/ft", which as a quantity is only 12 kip."""
    above, _, width = normalised(text).replace(" per ", "/").rpartition("/")
    try:
        unit = over(_split(above.strip(), text, "")[1], parse_unit(width))
    except ValueError:
        return None
    return unit if is_per_width(unit) else None


def looks_like_quantity(text: str) -> bool:
    """True of "18 in" and of the slip "18 inn"; false of "A992", "2x4" and "2L4x4x1/2"."""
    text = normalised(text)
    is_size = re.search(r"\d ?[x×] ?\d", text, re.IGNORECASE)
    return bool(re.match(r"[-+]? ?\.?\d|[-+]?(?:nan|inf)\b", text)) and not is_size


def normalised(text: str) -> str:
    if not text.isascii():
        text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.translate(_TYPOGRAPHY))
        text = re.sub(r"(?<=\d)(?=[²³¹⁰-⁹])", "^", text)  # or 10³ would become 103
        text = unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY)
    return " ".join(text.replace("''", '"').split())


@lru_cache(maxsize=512)
def parse_unit(text: str) -> UnitKey:
    parts = []
    text = re.sub(r" ?(?:\*\*|\^) ?", "^", normalised(text))
    text = re.sub(r"^(?:1 ?/|per )", "/", text)
    for index, group in enumerate(re.split(r"/| per ", text)):
        if index == 0 and text.startswith("/"):
            continue
        words = re.split(r"[ *]+|(?<!\^)-|\.(?=\w)", group.strip(" ()"))
        for word in filter(None, words) if any(words) else [""]:
            found = _FACTOR.fullmatch(word)
            if not found:
                raise ValueError(f'"{text}" is not a unit.')
            power = int(found[2] or found[3] or 1)
            power = -power if index else power
            # Nothing is per kip, so there K is a kelvin.
            is_kelvin = found[1] == "K" and power < 0
            parts.append((unit_key("kelvin") if is_kelvin else _named_unit(found[1]), power))
    unit = combine(*parts)
    if len(unit) == 1 and unit[0][1] == 1:
        return unit
    # In a compound unit, a degree is a difference of temperature.
    return tuple(sorted((re.sub("^degree_", "delta_degree_", name), n) for name, n in unit))


def is_structural_unit(word: str) -> bool:
    return word.lower() in _UNITS


def _named_unit(word: str) -> UnitKey:
    if word.lower() in _UNITS:
        return unit_key(_UNITS[word.lower()])
    if word.lower() in _AMBIGUOUS:
        raise ValueError(f'"{word}" can mean several units. Use {_AMBIGUOUS[word.lower()]}.')
    try:
        return unit_key(word)
    except Exception as error:  # Pint's parser raises errors of many kinds
        raise ValueError(f'"{word}" is not a unit. {did_you_mean(word, _UNITS)}'.strip()) from error


def _split(text: str, typed: str, examples: str) -> tuple[float, UnitKey]:
    if found := _FEET_AND_INCHES.fullmatch(text):
        feet, inches = _number(found[2]), _number(found[3])
        if feet and inches >= 12:
            raise ValueError(f'"{typed}" has 12 or more inches beside its feet. Check it.')
        return (-1 if found[1] == "-" else 1) * (feet + inches / 12), unit_key("ft")
    found = _NUMBER_AND_UNIT.fullmatch(re.sub(r" 1 ?/(?= ?\D)", " /", text))
    if found and (found[3] or "").startswith(","):
        raise ValueError(
            f'"{typed}" has a comma that does not mark thousands. Use a decimal point.'
        )
    if not found:
        raise ValueError(f'"{typed}" is not a number with a unit. Write a value {examples}.')
    try:
        unit = parse_unit(found[3]) if found[3] else ()
    except ValueError as error:
        raise ValueError(f'in "{typed}", {error} Write a value {examples}.') from error
    return (-1 if found[1] == "-" else 1) * _number(found[2]) + 0.0, unit


def _number(text: str) -> float:
    if fraction := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        whole, above, below = (float(part or 0) for part in fraction.groups())
        return whole + above / below if below else math.inf
    return float(text.replace(",", "").replace(" ", ""))
