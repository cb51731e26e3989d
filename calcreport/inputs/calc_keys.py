"""The keys of a member that the user's own function or notebook calculates."""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    ValidationError,
    model_validator,
)

from calcreport.inputs.fields import AlsoAs, LengthOrZero, Model, Name, one_of, text_of
from calcreport.inputs.loads import CASES, is_case
from calcreport.inputs.quantities import looks_like_quantity, parse_quantity, parse_unit
from calcreport.working.measures.quantities import Value

_LONGEST_FORMULA = 500
_STEP = re.compile(r"(.+)\.([^\W\d]\w*)")


def is_notebook(calc: str) -> bool:
    return calc.casefold().endswith(".ipynb")


def _calc_name(text: str) -> str:
    if not (is_notebook(text) or re.fullmatch(r"[\w.-]+:\w+", text)):
        raise ValueError(
            f'"{text}" is not of the form "module:function", as "calcs:base_plate", nor a '
            'notebook, as "footing.ipynb".'
        )
    return text


def _known_unit(text: str) -> str:
    parse_unit(text)
    return text


class Borrowed(Model):
    """An input that is another member's step or reaction."""

    source: Annotated[str, text_of(200)] = Field(alias="from")
    which: Annotated[int, Field(ge=1, strict=True)] | None = None
    number_in: Annotated[Name, AfterValidator(_known_unit)] = Field("", alias="in")
    unit: Annotated[Name, AfterValidator(_known_unit)] = ""

    @property
    def member(self) -> str:
        return self.source.rpartition(".")[0]

    @property
    def step(self) -> str:
        return self.source.rpartition(".")[2]


def _is_borrowed(table: dict[str, Any]) -> bool:
    """Not so { from = "2 ft", to = "6 ft" }, nor { from = "A.north", to = "B.south" }."""
    source = table.get("from")
    if not isinstance(source, str) or "to" in table:
        return False
    if _STEP.fullmatch(source):
        return True
    if len(table) == 1 and not looks_like_quantity(source):
        raise ValueError(f'"{source}" is not a member and its step. Write it as "B1.M_u".')
    return False


def _borrowed(table: dict[str, Any]) -> Borrowed:
    try:
        return Borrowed.model_validate(table)
    except ValidationError as error:
        found = error.errors()[0]
        problem = found["msg"].removeprefix("Value error, ").rstrip(".")
        if found["type"] == "extra_forbidden":
            problem = "there is no such key. Beside from there can be which, in and unit"
        raise ValueError(f"{found['loc'][0]}: {problem}.") from None


def _calc_input(typed: object) -> object:
    """Text that starts with a number is a quantity, unless it is written { text = "..." }."""
    if isinstance(typed, float) or (isinstance(typed, str) and looks_like_quantity(typed)):
        try:
            return parse_quantity(typed)
        except ValueError as error:
            if isinstance(typed, float):
                raise
            raise ValueError(f'{error} If it is words, write {{ text = "{typed}" }}.') from None
    if isinstance(typed, list):
        return list(map(_calc_input, typed))
    if isinstance(typed, dict):
        if list(typed) == ["text"]:
            return str(typed["text"])
        if _is_borrowed(typed):
            return _borrowed(typed)
        return {name: _calc_input(item) for name, item in typed.items()}
    return typed


def borrowed_in(value: Any, key: str = "inputs") -> Iterator[tuple[str, Borrowed]]:
    """Each with its key."""
    if isinstance(value, Borrowed):
        yield key, value
    elif isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value, start=1):
            yield from borrowed_in(item, f"{key}.{name}")


def _formula(typed: object) -> ast.expr | Value:
    """A variable's name, an expression in such names, or a value."""
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise ValueError('write the name of a variable in quotes, as "M_u".')
    text = " ".join(str(typed).split())
    if len(text) <= _LONGEST_FORMULA:
        with suppress(SyntaxError, ValueError, RecursionError):
            return ast.parse(text, mode="eval").body
    if looks_like_quantity(text):
        return parse_quantity(text)
    raise ValueError(
        f'"{text[:60]}" is not a variable, a formula or a quantity. Write it as "M_u", '
        '"L / 360" or "0.5 in".'
    )


Formula = Annotated[Any, PlainValidator(_formula, json_schema_input_type=str | float)]


class StatedCheck(Model):
    label: Name = ""
    demand: Formula = None
    capacity: Formula = None
    flag: Formula = None
    method: Annotated[str, one_of("LRFD", "ASD")] | None = None
    reference: Name = ""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        given = self.model_fields_set - {"label", "reference"}
        if given != {"flag"} and given - {"method"} != {"demand", "capacity"}:
            raise ValueError("give a demand and a capacity, and a method if need be; or a flag.")
        return self


def _by_case(table: dict[str, Any]) -> dict[str, Any]:
    for case in table:
        if not is_case(case):
            raise ValueError(f'"{case}" is not a load case. The cases are {", ".join(CASES)}.')
    return table


class StatedReaction(Model):
    at: LengthOrZero = None
    R: Annotated[dict[str, Formula], Field(min_length=1), AfterValidator(_by_case)]
    M: Annotated[dict[str, Formula], AfterValidator(_by_case)] = Field(default_factory=dict)


def _as_list(typed: object) -> object:
    return [typed] if isinstance(typed, dict) else typed


CalcName = Annotated[str, text_of(200), AfterValidator(_calc_name)]
CalcInput = Annotated[Any, PlainValidator(_calc_input)]
StatedChecks = Annotated[tuple[StatedCheck, ...], BeforeValidator(_as_list), AlsoAs("item")]
StatedReactions = Annotated[tuple[StatedReaction, ...], BeforeValidator(_as_list), AlsoAs("item")]
