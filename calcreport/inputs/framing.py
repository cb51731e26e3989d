"""The keys that say how a member is held: its ends, its braces, its frame and its story."""

from typing import Annotated, Any, Self

from pydantic import BeforeValidator, PlainValidator, WithJsonSchema, model_validator

from calcreport.inputs import quantities
from calcreport.inputs.fields import (
    AlsoAs,
    Count,
    Factor,
    Inertia,
    Length,
    LengthOrZero,
    Model,
    Name,
    PositiveForce,
    checked_quantity,
    number_of,
    one_of,
)
from calcreport.inputs.loads import is_case

_MOST_BRACES = 50

# Bottom, then top.
Ends = Annotated[
    str,
    one_of(
        *("pinned-pinned", "fixed-pinned", "pinned-fixed", "fixed-fixed"),
        *("fixed-guided", "fixed-free", "pinned-guided"),
    ),
]


class StatedSupport(Model):
    at: LengthOrZero  # from the bottom, or left, end
    type: Annotated[str, one_of("pinned", "fixed")] = "pinned"
    bearing: Length = None


def _braces(typed: object) -> object:
    """A count of equally spaced braces, or their distances from the bottom."""
    if isinstance(typed, list) and len(typed) <= _MOST_BRACES:
        return tuple(checked_quantity(place, quantities.LENGTH) for place in typed)
    if str(typed).isdecimal() and int(str(typed)) <= _MOST_BRACES:
        return int(str(typed))
    raise ValueError(f'write a count up to {_MOST_BRACES}, or positions such as ["10 ft"].')


Braces = Annotated[Any, PlainValidator(_braces), WithJsonSchema({"type": ["integer", "array"]})]


def _brace_offset(typed: object) -> object:
    """A distance from the shear center, or "flange" for the face or the tip of one."""
    if str(typed).strip().casefold() == "flange":
        return "flange"
    try:
        return checked_quantity(typed, quantities.LENGTH, "not negative")
    except ValueError as error:
        raise ValueError(f'{error} Or write "flange".') from None


BraceOffset = Annotated[Any, PlainValidator(_brace_offset), WithJsonSchema({"type": "string"})]


class FramingMember(Model):
    """A column with neither shape nor I is the same section as the member."""

    shape: Name | None = None
    I: Inertia = None
    length: Length
    count: Count = 1
    factor: Factor = 1.0  # on I/L, for the far end's condition


class Joint(Model):
    G: Annotated[float, number_of("not negative")] | None = None
    support: Annotated[str, one_of("pinned", "fixed")] | None = None
    columns: tuple[FramingMember, ...] = ()  # besides the member itself
    beams: tuple[FramingMember, ...] = ()

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        ways = (self.G is not None, self.support is not None, bool(self.beams))
        if sum(ways) != 1 or (self.columns and not self.beams):
            raise ValueError('give "pinned", "fixed", a number G, or the beams that frame in.')
        if any((beam.shape is None) == (beam.I is None) for beam in self.beams):
            raise ValueError("give each beam a shape or an I, and not both.")
        return self


def _joint(typed: object) -> object:
    if isinstance(typed, str):
        return {"support": typed}
    return {"G": typed} if isinstance(typed, int | float) else typed


StatedJoint = Annotated[Joint, BeforeValidator(_joint), AlsoAs("string", "number")]


class Frame(Model):
    sway: bool
    top: StatedJoint
    bottom: StatedJoint
    stiffness_reduction: bool = False


def _story_load(typed: object) -> dict[str, Any]:
    """By load case or by method; "" holds one value for every combination."""

    def force(value: object) -> Any:
        return checked_quantity(value, quantities.FORCE, "not negative")

    if not isinstance(typed, dict):
        return {"": force(typed)}
    if not typed or not (all(map(is_case, typed)) or set(typed) <= {"LRFD", "ASD"}):
        raise ValueError(
            'write a force, { D = "...", L = "..." }, or { LRFD = "...", ASD = "..." }.'
        )
    return {name: force(value) for name, value in typed.items()}


StoryLoad = Annotated[
    Any, PlainValidator(_story_load), WithJsonSchema({"type": ["string", "object"]})
]


class Story(Model):
    """What B2 is found from."""

    column_alone: bool = False
    P_story: StoryLoad = None
    Pe_story: PositiveForce = None
    H: PositiveForce = None
    drift: Length = None
    P_mf: StoryLoad = None

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        given = {name for name, value in self if value is not None and value is not False}
        by_drift = {"P_story", "H", "drift"}
        if given not in ({"column_alone"}, {"P_story", "Pe_story"}, by_drift, by_drift | {"P_mf"}):
            raise ValueError(
                "give P_story with Pe_story; or P_story with H and drift (and P_mf); or "
                "column_alone = true."
            )
        return self
