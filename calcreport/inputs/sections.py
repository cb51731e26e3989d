"""The keys that describe a built-up section, and a tension member's end connection."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calcreport.inputs.fields import (
    Area,
    Factor,
    Inertia,
    Length,
    LengthOrZero,
    Model,
    Name,
    Offset,
    one_of,
)


class Plates(Model):
    """An I-shape welded from three plates. The bottom flange is as the top unless it is given."""

    bf: Length
    tf: Length
    h: Length
    tw: Length
    bf_bottom: Length = None
    tf_bottom: Length = None

    @model_validator(mode="after")
    def _is_an_i_shape(self) -> Self:
        flanges = ((self.bf, self.tf), (self.bf_bottom or self.bf, self.tf_bottom or self.tf))
        if self.tw >= self.h or any(width <= max(thick, self.tw) for width, thick in flanges):
            raise ValueError("these plates do not make an I-shape. Check the sizes and units.")
        return self


class Bar(Model):
    """A solid round, or a rectangle whose depth is vertical."""

    diameter: Length = None
    threaded: bool = False
    depth: Length = None
    width: Length = None

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        given = {key for key in ("diameter", "depth", "width") if getattr(self, key) is not None}
        if given not in ({"diameter"}, {"depth", "width"}):
            raise ValueError("give a rod's diameter, or a bar's depth and width.")
        if self.threaded and self.diameter is None:
            raise ValueError("threaded is for a rod. Remove it, or give a diameter.")
        return self


class SectionPart(Model):
    """A rolled shape, a plate, or given properties, with its centroid at (x, y)."""

    shape: Name | None = None
    turn: Annotated[int, one_of("0", "90", "180", "270")] = 0  # degrees, anticlockwise
    width: Length = None
    height: Length = None
    held: Annotated[str, one_of("both edges", "one edge", "middle")] | None = None
    A: Area = None
    Ix: Inertia = None
    Iy: Inertia = None
    name: Name = ""
    x: Offset = None
    y: Offset = None

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        keys = ("shape", "width", "height", "held", "A", "Ix", "Iy")
        given = {key for key in keys if getattr(self, key) is not None}
        if given not in ({"shape"}, {"width", "height", "held"}, {"A", "Ix", "Iy"}):
            raise ValueError("give a shape; or a plate's width, height and held; or A, Ix and Iy.")
        if self.turn and self.shape is None:
            raise ValueError("turn is for a shape. State this part as it lies in the section.")
        return self


class Eccentricity(Model):
    """Where the axial load of a single angle acts, by its connected leg."""

    outside: Offset = None  # from the back of that leg
    from_heel: LengthOrZero = None


class Stagger(Model):
    s: Length
    g: Length


class Connection(Model):
    """What takes area from a tension member, and its case in Table D3.1."""

    holes: Annotated[int, Field(ge=0, le=100)] = 0
    hole_diameter: Length = None
    hole_thickness: Length = None
    staggers: tuple[Stagger, ...] = ()
    case: Annotated[int, one_of("1", "2", "4", "5", "6")] | None = None
    U: Factor | None = None
    length: Length = None
    x_bar: LengthOrZero = None
    width: Length = None
    gusset: Length = None
    gusset_side: Annotated[str, one_of("long", "short")] = "long"

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if (self.case is None) == (self.U is None):
            raise ValueError("give its case in Table D3.1, or U, and not both.")
        if self.U is not None and self.U > 1:
            raise ValueError("U cannot exceed 1.0.")
        wanted = {2: {"length", "x_bar"}, 4: {"length", "x_bar", "width"}, 5: {"length", "gusset"}}
        needed = (wanted | {6: {"length"}}).get(self.case or 0, set())
        if self.holes:
            needed = needed | {"hole_diameter", "hole_thickness"}
        sizes = ("length", "x_bar", "width", "gusset", "hole_diameter", "hole_thickness")
        given = {key for key in sizes if getattr(self, key) is not None}
        if missing := needed - given - {"hole_thickness"}:
            raise ValueError(f"it needs {' and '.join(sorted(missing))}. Add that.")
        if given - needed:
            raise ValueError(
                f"{' and '.join(sorted(given - needed))} would not be used. Remove that."
            )
        if len(self.staggers) >= max(self.holes, 1):
            raise ValueError("a chain of holes has at most one stagger between each two.")
        return self
