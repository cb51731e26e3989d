"""The keys for what is welded to a beam's web, and drilled in its flanges."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from calcreport.inputs.fields import Count, Length, LengthOrZero, Model, Stress


class _Plates(Model):
    width: Length  # of one plate, out from the web
    thickness: Length
    Fy: Stress = None  # the member's, unless it is given

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if self.width <= self.thickness:
            raise ValueError("its width is no more than its thickness. Check the sizes and units.")
        return self


class Stiffeners(_Plates):
    """The transverse stiffeners between the panels of a web."""

    pair: bool  # or on one side only


class EndStiffener(_Plates):
    """The pair of plates that anchors the tension field of an end panel."""

    to_end: Length = None  # from their inside face. Without it, they are flush with the end

    @model_validator(mode="after")
    def _is_on_the_beam(self) -> Self:
        if self.to_end and self.to_end < self.thickness * (1 - 1e-9):
            raise ValueError("to_end is from its inside face, so it is at least its thickness.")
        return self


class FlangeHoles(Model):
    """Bolt holes across each flange. Without `at`, they may be anywhere along the member."""

    count: Count
    diameter: Length
    at: Annotated[tuple[LengthOrZero, ...], Field(max_length=50)] = ()
