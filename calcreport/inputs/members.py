"""The keys of a [[member]]."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field, PlainValidator, TypeAdapter

from calcreport.inputs.calc_keys import CalcInput, CalcName, StatedChecks, StatedReactions
from calcreport.inputs.fields import (
    Factor,
    Force,
    Id,
    Length,
    LengthOrZero,
    Method,
    Model,
    Moment,
    Name,
    Paragraph,
    Stress,
    Working,
    number_of,
    one_of,
    within,
)
from calcreport.inputs.framing import BraceOffset, Braces, Ends, Frame, StatedSupport, Story
from calcreport.inputs.girders import EndStiffener, FlangeHoles, Stiffeners
from calcreport.inputs.load_sources import AreaUse, Carried, LiveReduction
from calcreport.inputs.loads import Combinations, DeflectionLimits, Loads
from calcreport.inputs.sections import Bar, Connection, Eccentricity, Plates, SectionPart

_FLAG = TypeAdapter(bool)
CHECKS = ("compression", "tension", "flexure_x", "flexure_y", "shear", "shear_minor", "torsion")
SECTION_KEYS = ("shape", "select", "bar", "plates", "parts")
LOAD_KEYS = (
    "loads",
    "area",
    "carries",
    "Pu",
    "Mux",
    "Muy",
    "Vu",
    "Vuy",
    "Tu",
    "Pa",
    "Max",
    "May",
    "Va",
    "Vay",
    "Ta",
)


def _own_weight(typed: object) -> object:
    if str(typed).strip().casefold() == "axial":
        return "axial"
    try:
        return _FLAG.validate_python(typed)
    except ValueError:
        raise ValueError('write true or false, or "axial" for a column.') from None


class Member(Model):
    id: Id
    description: Paragraph = ""
    group: Name = ""
    division: Name = ""
    working: Working | None = None


class SteelMember(Member):
    # Where a force table has the member, if not under its id.
    label: Name = ""
    story: Name = ""

    # The section: one of these five.
    shape: Name | None = None
    select: Name | None = None
    bar: Bar | None = None
    plates: Plates | None = None
    parts: Annotated[tuple[SectionPart, ...], Field(min_length=1, max_length=20)] | None = None
    closed: bool | None = None  # of parts whose outlines do not show it
    steel: Name | None = None
    Fy: Stress = None
    Fu: Stress = None

    length: Length = None
    supports: tuple[StatedSupport, ...] = ()
    Kx: Factor | None = None
    Ky: Factor | None = None
    Kz: Factor | None = None
    Lcx: LengthOrZero = None
    Lcy: LengthOrZero = None
    Lcz: LengthOrZero = None
    Lb: LengthOrZero = None
    Lb_negative: LengthOrZero = None
    Cb: Annotated[Factor, AfterValidator(within(1, 5))] | None = None
    ends_x: Ends | None = None
    ends_y: Ends | None = None
    frame_x: Frame | None = None
    frame_y: Frame | None = None
    braces_x: Braces = None
    braces_y: Braces = None
    braces_stop_twist: bool = False
    brace_offset_x: BraceOffset = None
    brace_offset_y: BraceOffset = None
    braces_top: Braces = None
    braces_bottom: Braces = None

    method: Method | None = None
    Pu: Force = None
    Mux: Moment = None
    Muy: Moment = None
    Vu: Force = None
    Vuy: Force = None
    Tu: Moment = None
    Pa: Force = None
    Max: Moment = None
    May: Moment = None
    Va: Force = None
    Vay: Force = None
    Ta: Moment = None
    loads: Loads = Loads()
    load_offset: Length = None
    percent_dead: (
        Annotated[float, number_of("not negative"), AfterValidator(within(0, 100))] | None
    ) = None
    combinations: Combinations | None = None
    overstrength: Annotated[Factor, AfterValidator(within(1, 5))] | None = None
    self_weight: Annotated[
        bool | Literal["axial"],
        PlainValidator(_own_weight, json_schema_input_type=bool | Literal["axial"]),
    ] = False
    area: tuple[AreaUse, ...] = ()
    carries: tuple[Carried, ...] = ()
    live_reduction: LiveReduction | None = None
    pattern_live: bool = True
    tension_only: bool = False
    axial_only: bool = False

    amplify: bool = True
    stability: Annotated[str, one_of("effective length", "direct analysis")] = "effective length"
    Cmx: Annotated[Factor, AfterValidator(within(0.2, 1))] | None = None
    Cmy: Annotated[Factor, AfterValidator(within(0.2, 1))] | None = None
    K1x: Factor | None = None
    K1y: Factor | None = None
    story_x: Story | None = None
    story_y: Story | None = None

    checks: tuple[Annotated[str, one_of(*CHECKS)], ...] = ()
    cross_checks: tuple[Annotated[str, one_of("lambda_c", "table")], ...] = ()
    deflection: DeflectionLimits | None = None
    camber: Length = None
    connection: Connection | None = None
    connector_spacing: Length = None
    connectors: Annotated[str, one_of("welded", "pretensioned", "snug-tight")] | None = None
    connected_leg: Annotated[str, one_of("long", "short", "both")] | None = None
    truss: Annotated[str, one_of("planar", "space")] | None = None
    stem: Annotated[str, one_of("tension", "compression")] | None = None
    vertical_leg: Annotated[str, one_of("long", "short")] | None = None
    toe_x: Annotated[str, one_of("tension", "compression")] | None = None
    toe_y: Annotated[str, one_of("tension", "compression")] | None = None
    restrained_at_peak: bool = False
    relief: Annotated[str, one_of("whole", "elastic")] | None = None
    eccentricity: Eccentricity | None = None
    interaction: Annotated[str, one_of("H1", "H2")] | None = None
    stiffener_spacing: Length = None
    end_panel: Length = None
    tension_field: bool = False
    stiffeners: Stiffeners | None = None
    end_stiffener: EndStiffener | None = None
    flange_holes: FlangeHoles | None = None
    Lv: Length = None
    flange_restrained: bool = False

    find: Annotated[str, one_of("service_load", "uniform_load")] | None = None
    target_ratio: Annotated[Factor, AfterValidator(within(0.01, 1))] | None = None
    max_depth: Length = None


class CalcMember(Member):
    calc: CalcName
    inputs: dict[str, CalcInput] = Field(default_factory=dict)
    checks: StatedChecks = ()
    reactions: StatedReactions = ()
