"""The keys of a shear connection."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from calcreport.inputs.fields import Length, LengthOrZero, Model, Name, Stress, one_of, text_of
from calcreport.inputs.supporting import BeamSupport
from calcreport.steel.aisc360.bolt_tables import group_of, size_of
from calcreport.working.measures.quantities import Value

MOST_ROWS = 12


def _tabulated(d: Value) -> Value:
    size_of(d)
    return d


def _in_millimeters(typed: object) -> object:
    """A metric bolt is named as M20."""
    return re.sub(r"^[Mm](\d+)$", r"\1 mm", typed) if isinstance(typed, str) else typed


def _grade(typed: object) -> str:
    return f"Group {group_of(typed)}"


class Cope(Model):
    length: Length
    depth: Length
    bottom_depth: Length = None


class Into(Model):
    """The supporting member: one of the project's, or a shape."""

    member: Annotated[str, text_of(40, required=True)] | None = None
    shape: Name | None = None
    steel: Name | None = None
    face: Annotated[str, one_of("web", "flange")] | None = None
    beams: Annotated[int, Field(ge=1, le=2)] | None = None  # that share its web there


class ShearConnection(BeamSupport):
    steel: Name | None = None
    Fy: Stress = None
    Fu: Stress = None

    rows: Annotated[int, Field(ge=2, le=100)] | None = None
    bolt_diameter: Annotated[
        Length, BeforeValidator(_in_millimeters), AfterValidator(_tabulated)
    ] = None
    bolt_grade: Annotated[str, BeforeValidator(_grade, json_schema_input_type=str | int)] = (
        "Group 120"
    )
    threads: Annotated[str, one_of("N", "X")] = "N"
    hole_type: Annotated[str, one_of("standard", "short slots", "oversized", "long slots")] = (
        "standard"
    )
    slip_class: Annotated[str, one_of("A", "B")] | None = None

    s: Length = None
    lev: Length = None
    leh: Length = None
    a: Length = None
    first_bolt: Length = None
    setback: LengthOrZero = None
    cope: Cope | None = None
    into: Into | None = None


class SinglePlate(ShearConnection):
    type: Literal["single_plate"]
    t: Length
    weld: Length = None
    FEXX: Stress = None
    e: LengthOrZero = None


class DoubleAngle(ShearConnection):
    type: Literal["double_angle"]
    angle: Name
    web_leg: Annotated[str, one_of("short", "long")] = "short"
    gage: Length = None
