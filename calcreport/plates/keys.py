"""The keys of a base plate and of a bearing plate."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from calcreport.inputs.fields import Area, Length, Model, Name, Stress, text_of
from calcreport.inputs.supporting import BeamSupport, ColumnSupport, Supporting


class Pier(Model):
    N: Length
    B: Length


class Rods(Model):
    """Two equal rows, each across B."""

    diameter: Length
    steel: Name | None = None
    Fu: Stress = None
    count: Annotated[int, Field(ge=4, le=24, multiple_of=2)] = 4
    spacing: Length = None  # between the rows, along N
    gage: Length = None  # between the outer rods of a row

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        if self.steel and self.Fu is not None:
            raise ValueError("steel sets Fu already. Give one of the two.")
        return self


class PlateKeys(Supporting):
    N: Length  # along the column's depth, or along the beam
    B: Length
    t: Length = None
    steel: Name | None = None
    Fy: Stress = None
    fc: Stress
    A2: Area = None
    pier: Pier | None = None
    # Where each is checked: a calc's id, or words.
    anchorage: Annotated[str, text_of(200, required=True)] | None = None
    shear_transfer: Annotated[str, text_of(200, required=True)] | None = None


class BasePlate(ColumnSupport, PlateKeys):
    type: Literal["base_plate"]
    rods: Rods | None = None
    weld: Length = None
    FEXX: Stress = None


class BearingPlate(BeamSupport, PlateKeys):
    type: Literal["bearing_plate"]
