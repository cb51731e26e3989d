"""The keys of [project], and of a [[comment]] from a plan check."""

import datetime
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from calcreport.inputs.dates import parse_date
from calcreport.inputs.fields import (
    AlsoAs,
    FilePath,
    Method,
    Model,
    Name,
    Paragraph,
    Working,
    methods_of,
    number_of,
    one_of,
    short_for,
    text_of,
    within,
)
from calcreport.inputs.loads import Combinations
from calcreport.inputs.quantities import (
    FORCE,
    LENGTH,
    MOMENT,
    Dimension,
    parse_quantity,
    parse_unit,
)

# The edition of ASCE 7 that building codes cite beside each specification.
LOAD_STANDARDS = {"AISC 360-22": "ASCE 7-22", "AISC 360-16": "ASCE 7-16"}
ShortName = Annotated[str, text_of(40)]
StatedSign = Annotated[str, one_of("positive", "negative")]
Date = Annotated[datetime.date, BeforeValidator(parse_date, json_schema_input_type=str)]

Acceleration = Annotated[  # in g
    float,
    number_of("not negative"),
    AfterValidator(within(0, 4)),
    WithJsonSchema({"type": "number"}),
]
SiteText = Annotated[str, text_of(200, required=True)]


class Person(Model):
    name: Name = ""
    license: ShortName = ""
    state: ShortName = ""

    @property
    def credentials(self) -> str:
        return " ".join(filter(None, (self.state, self.license and f"No. {self.license}")))


def _in_us_spelling(table: dict[str, Any]) -> dict[str, Any]:
    return {"license" if key == "licence" else key: value for key, value in table.items()}


# The last validator runs first.
Signer = Annotated[Person, BeforeValidator(_in_us_spelling), short_for("name"), AlsoAs("string")]


class Firm(Model):
    name: Annotated[str, text_of(80, required=True)]
    address: Annotated[str, text_of(120)] = ""


NamedFirm = Annotated[Firm, short_for("name"), AlsoAs("string")]


def _unit_of(kind: Dimension, example: str) -> AfterValidator:
    def check(unit: str) -> str:
        try:
            is_unit = parse_unit(unit) and parse_quantity(f"1 {unit}", kind)
        except ValueError:
            is_unit = False
        if not is_unit:
            raise ValueError(
                f'"{unit}" is not the unit of {kind.name}. Write one such as {example}.'
            )
        return unit

    return AfterValidator(check)


def _keys_or_ignore(typed: object) -> object:
    if isinstance(typed, dict) and "id" in typed:
        raise ValueError("the schedule gives each id. Remove it.")
    if not isinstance(typed, dict) and str(typed).casefold() not in ("ignore", "undecided"):
        raise ValueError('write member keys, as { Lb = "10 ft" }, "ignore" or "undecided".')
    return typed


KeysOrIgnore = Annotated[
    Any,
    AfterValidator(_keys_or_ignore),
    WithJsonSchema({"anyOf": [{"type": "object"}, {"enum": ["ignore", "undecided"]}]}),
]


class ForceUnits(Model):
    """For the columns of a force table that have none."""

    force: Annotated[ShortName, _unit_of(FORCE, '"kip" or "kN"')] = ""
    moment: Annotated[ShortName, _unit_of(MOMENT, '"kip-ft" or "kN-m"')] = ""
    length: Annotated[ShortName, _unit_of(LENGTH, '"ft" or "m"')] = ""


class Settings(Model):
    name: Annotated[str, text_of(150, required=True)]
    number: ShortName = ""
    client: Annotated[str, text_of(200)] = ""
    location: Annotated[str, text_of(200)] = ""
    description: Annotated[str, text_of(600)] = ""
    date: Date | None = None
    firm: NamedFirm | None = None

    revision: Annotated[str, text_of(16, required=True)] = "0"
    revision_note: Annotated[str, text_of(200)] = ""
    status: Annotated[str, one_of("draft", "for review", "final")] = "draft"
    purpose: Annotated[str, text_of(70)] = ""
    prepared_by: Signer = Person()
    checked_by: Signer = Person()
    approved_by: Signer = Person()
    seal: FilePath = ""
    seal_wording: Annotated[str, text_of(600)] = ""

    method: Method = "LRFD"
    specification: Annotated[str, one_of(*LOAD_STANDARDS)] = "AISC 360-22"
    combinations: Combinations = "ASCE 7-22"
    assumptions: tuple[Paragraph, ...] = ()
    strict: bool = False

    building_code: Annotated[str, text_of(200)] = ""
    risk_category: Annotated[str, one_of("I", "II", "III", "IV")] | None = None
    S_DS: Acceleration | None = None
    site: dict[Annotated[str, text_of(80, required=True)], SiteText] = Field(default_factory=dict)

    schedule: FilePath = ""
    schedule_sheet: Name = ""
    schedule_columns: dict[str, Name] = Field(default_factory=dict)
    schedule_keys: dict[str, KeysOrIgnore] = Field(default_factory=dict)
    forces: FilePath = ""
    forces_sheet: Name = ""
    forces_combinations: tuple[Name, ...] = ()
    forces_columns: dict[str, Name] = Field(default_factory=dict)
    forces_units: ForceUnits = ForceUnits()
    forces_compression: StatedSign | None = None
    forces_sagging: StatedSign | None = None
    forces_second_order: bool = True
    forces_Cb: bool = False
    decimal: Annotated[str, one_of("point", "comma")] | None = None

    units: Annotated[str, one_of("US", "SI")] | None = None
    paper: Annotated[str, one_of("letter", "A4")] = "letter"
    engine: Annotated[str, one_of("auto", "latex", "typst")] = "auto"
    detail: Annotated[str, one_of("full", "groups", "summary")] = "full"
    working: Working = "concise"
    figures: bool = True
    logo: FilePath = ""

    @property
    def methods(self) -> tuple[str, ...]:
        return methods_of(self.method)

    @model_validator(mode="after")
    def _combinations_follow_the_specification(self) -> Self:
        if "combinations" not in self.model_fields_set:
            vars(self)["combinations"] = LOAD_STANDARDS[self.specification]
        return self

    @model_validator(mode="after")
    def _forces_have_one_method(self) -> Self:
        if self.forces and self.method == "both":
            raise ValueError('key "forces": a force table is for one method. Use "LRFD" or "ASD".')
        return self


class Comment(Model):
    number: ShortName = ""
    text: Paragraph
    response: Paragraph
    members: tuple[ShortName, ...] = ()
