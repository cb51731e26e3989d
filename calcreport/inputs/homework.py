"""The keys of [homework], of a [[slip]], and those that a [[problem]] has beyond a member's."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from calcreport.inputs.fields import (
    AlsoAs,
    Factor,
    FilePath,
    Model,
    Name,
    Paragraph,
    one_of,
    short_for,
    text_of,
)
from calcreport.inputs.settings import Date


def _fraction(typed: Any) -> Any:
    return float(typed.strip("% ")) / 100 if isinstance(typed, str) and "%" in typed else typed


# 0.01 or "1%".
Fraction = Annotated[
    float, Field(ge=0, lt=1), BeforeValidator(_fraction, json_schema_input_type=float | str)
]


class Course(Model):
    course: Name = ""
    instructor: Name = ""
    due: Date | None = None
    instructions: Paragraph = ""
    student: Name = ""  # whose own solutions these are
    roster: FilePath = ""
    seed: Annotated[str, text_of(80)] = "0"
    branch_margin: Fraction = 0.02
    tolerance: Fraction = 0.01
    missing_unit: Annotated[str, one_of("accept", "half", "wrong", "review")] = "accept"
    overrides: FilePath = ""


class Ask(Model):
    points: Annotated[float, Field(ge=0, le=1000)]
    tolerance: Fraction | None = None
    label: Name = ""


StatedAsk = Annotated[Ask, short_for("points"), AlsoAs("number")]


class ProblemKeys(Model):
    statement: Annotated[str, Field(max_length=5000)] = ""
    figure: FilePath = ""
    ask: dict[str, StatedAsk] = Field(default_factory=dict)
    vary: dict[str, Any] = Field(default_factory=dict)
    conditions: tuple[Annotated[str, text_of(200)], ...] = ()


class StatedSlip(Model):
    name: Annotated[str, text_of(200, required=True)]
    step: Name
    factor: Factor | None = None
    calc: Annotated[str, Field(pattern=r"^[\w.-]+:\w+$")] | None = None
    problem: Name = ""

    @model_validator(mode="after")
    def _one_rule(self) -> Self:
        if (self.factor is None) == (self.calc is None):
            raise ValueError(
                'give a factor on the step, or calc = "module:function", and not both.'
            )
        return self


def member_keys(problem: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in problem.items() if key not in ProblemKeys.model_fields}
