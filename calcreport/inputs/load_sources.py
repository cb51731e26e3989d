"""The keys that bring a member loads that are stated elsewhere: over an area, or on another."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from calcreport.inputs.fields import (
    Area,
    Count,
    Factor,
    Id,
    Length,
    LengthOrZero,
    Model,
    Name,
    number_of,
    one_of,
    within,
)
from calcreport.inputs.loads import Extent


class AreaUse(Extent):
    """A tributary width along the member; or an area, which is axial unless it has a place."""

    load: Name
    width: LengthOrZero = None
    width_end: LengthOrZero = None
    area: Area = None
    at: LengthOrZero = None
    axial: bool = False

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        given = {name for name, value in self if value is not None and value is not False}
        by_width = "width" in given and given <= {"load", "width", "width_end", "start", "to"}
        if not by_width and given - {"load"} not in ({"area"}, {"area", "at"}, {"area", "axial"}):
            raise ValueError(
                'give width = "6 ft" (with from, to and width_end if it varies), or '
                'area = "400 ft^2" (with at, for a point load).'
            )
        if by_width and not (self.width or self.width_end):
            raise ValueError("the width is zero. Give a positive one.")
        return self


def _as_list(typed: object) -> object:
    return typed if isinstance(typed, list | tuple) else [typed]


class Carried(Model):
    member: Id
    support: Annotated[int, Field(ge=1, strict=True)] | None = None
    at: Annotated[
        tuple[LengthOrZero, ...], BeforeValidator(_as_list, json_schema_input_type=str | list[str])
    ] = ()
    part: Annotated[str, one_of("axial", "across")] | None = None  # of a member that has both
    count: Count = 1
    factor: Annotated[float, number_of("any")] = 1.0  # for a slope, or a share
    bearing: Length = None
    moment: Annotated[str, one_of("x", "y", "none")] | None = None
    torque: Annotated[str, one_of("none")] | None = None
    axial: bool = False

    @model_validator(mode="after")
    def _across_or_along(self) -> Self:
        if self.at and self.axial:
            raise ValueError("at puts it across the member, and axial along it. Give one.")
        if self.bearing is not None and not self.at:
            raise ValueError("bearing is for a load across the member, so it needs at.")
        if self.at and self.moment in ("x", "y"):
            raise ValueError('a moment bends only a column that carries it. With at, only "none".')
        if not self.factor:
            raise ValueError("the factor is zero. Remove what is not carried.")
        return self


class LiveReduction(Model):
    K_LL: Annotated[Factor, AfterValidator(within(1, 4))]
    floors: Count = 1
    area: Area = None  # in place of the tributary area that the loads give
