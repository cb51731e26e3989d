"""The kinds of value that a key can hold, each with its checks."""

import datetime
import math
import unicodedata
from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    PlainValidator,
    WithJsonSchema,
)

from calcreport.base.suggestions import did_you_mean
from calcreport.inputs import quantities
from calcreport.inputs.quantities import Dimension, parse_quantity
from calcreport.working.measures.quantities import Value

# Far beyond any structure, and well short of where arithmetic overflows.
_SMALLEST, _LARGEST = 1e-9, 1e9
LONGEST_MEMBER_ID = 40
Sign = Literal["positive", "not negative", "any"]


class Model(BaseModel):
    """A table of the project file. A key that it does not know is an error."""

    # A validator is built when first used: most tables are absent, or are read as part of another.
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def checked_text(typed: object, longest: int, *, required: bool = False) -> str:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float | datetime.date):
        raise ValueError("write text in quotes.")
    text = unicodedata.normalize("NFC", " ".join(str(typed).split()))
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs"):
            raise ValueError(
                f"the control character U+{ord(character):04X} cannot be printed. For a "
                "backslash, put the text in 'single quotes'."
            )
    if required and not text:
        raise ValueError("it is empty. Give it some text.")
    if len(text) > longest:
        raise ValueError(f"it has {len(text)} characters, and there is room for {longest}.")
    return text


def text_of(longest: int, *, required: bool = False) -> BeforeValidator:
    return BeforeValidator(
        lambda typed: checked_text(typed, longest, required=required),
        json_schema_input_type=str | int | float,
    )


def one_of(*choices: str) -> BeforeValidator:
    """A word from a list, in any letter case. The list goes into the JSON Schema too."""

    def check(typed: object) -> str:
        for choice in choices:
            if str(typed).strip().casefold() == choice.casefold():
                return choice
        listed = ", ".join(f'"{choice}"' for choice in choices)
        raise ValueError(f'"{typed}" is not one of {listed}. {did_you_mean(str(typed), choices)}')

    offered = tuple(int(choice) if choice.isdecimal() else choice for choice in choices)
    return BeforeValidator(check, json_schema_input_type=Literal[offered])


def checked_quantity(typed: object, kind: Dimension, sign: Sign = "positive") -> Value:
    value = parse_quantity(typed, kind)
    _check_range(value.m_as(kind.unit), typed, sign)
    return value


def quantity_of(kind: Dimension, sign: Sign = "positive") -> PlainValidator:
    return PlainValidator(lambda typed: checked_quantity(typed, kind, sign))


def checked_number(typed: object, sign: Sign = "positive") -> float:
    try:
        value = float(str(typed))
    except ValueError:
        raise ValueError(f"{typed!r} is not a number. Write it without a unit, as 1.0.") from None
    if not math.isfinite(value):
        raise ValueError(f"{typed} is not a finite number. Write one such as 1.0.")
    _check_range(value, typed, sign)
    return value


def number_of(sign: Sign = "positive") -> PlainValidator:
    return PlainValidator(lambda typed: checked_number(typed, sign))


def short_for(key: str) -> BeforeValidator:
    """A table may be written as the value of this one key."""
    return BeforeValidator(lambda typed: typed if isinstance(typed, dict) else {key: typed})


class AlsoAs:
    """Adds JSON types to the schema of a table. "item" is one table in place of a list of them.

    Some releases of pydantic lose a model that is named in `json_schema_input_type`.
    """

    def __init__(self, *types: str) -> None:
        self._types = types

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        own = handler(schema)
        others = (own["items"] if name == "item" else {"type": name} for name in self._types)
        return {"anyOf": [own, *others]}


def within(lowest: float, highest: float) -> Callable[[float], float]:
    def check(value: float) -> float:
        if not lowest <= value <= highest:
            raise ValueError(f"{value:g} is out of range. Give a value from {lowest} to {highest}.")
        return value

    return check


def _check_range(value: float, typed: object, sign: Sign) -> None:
    if value < 0 and sign != "any":
        raise ValueError(f'"{typed}" is negative. Give a positive value.')
    if value == 0 and sign == "positive":
        raise ValueError(f'"{typed}" is zero. Give a positive value.')
    if value and not _SMALLEST <= abs(value) <= _LARGEST:
        raise ValueError(f'"{typed}" is out of any real range. Check its number and unit.')


QUANTITY_SCHEMA = WithJsonSchema({"type": "string"})
Id = Annotated[str, text_of(LONGEST_MEMBER_ID, required=True)]
Name = Annotated[str, text_of(80)]
FilePath = Annotated[str, Field(max_length=1000, pattern=r"^[^\x00]*$")]
Paragraph = Annotated[str, text_of(2000)]
Factor = Annotated[float, number_of(), WithJsonSchema({"type": "number"})]
Length = Annotated[Any, quantity_of(quantities.LENGTH), QUANTITY_SCHEMA]
LengthOrZero = Annotated[Any, quantity_of(quantities.LENGTH, "not negative"), QUANTITY_SCHEMA]
Stress = Annotated[Any, quantity_of(quantities.STRESS), QUANTITY_SCHEMA]
Offset = Annotated[Any, quantity_of(quantities.LENGTH, "any"), QUANTITY_SCHEMA]
Area = Annotated[Any, quantity_of(quantities.AREA), QUANTITY_SCHEMA]
Inertia = Annotated[Any, quantity_of(quantities.INERTIA), QUANTITY_SCHEMA]
Force = Annotated[Any, quantity_of(quantities.FORCE, "any"), QUANTITY_SCHEMA]
PositiveForce = Annotated[Any, quantity_of(quantities.FORCE), QUANTITY_SCHEMA]
Moment = Annotated[Any, quantity_of(quantities.MOMENT, "any"), QUANTITY_SCHEMA]
LineLoad = Annotated[Any, quantity_of(quantities.LINE_LOAD, "any"), QUANTITY_SCHEMA]
Count = Annotated[int, Field(ge=1, le=100)]
Working = Annotated[str, one_of("concise", "full")]
Method = Annotated[str, one_of("LRFD", "ASD", "both")]


def methods_of(method: str) -> tuple[str, ...]:
    return ("LRFD", "ASD") if method == "both" else (method,)
