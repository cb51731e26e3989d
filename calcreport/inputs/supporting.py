"""The keys of what holds a member: that member's id, or else its section and its forces."""

from typing import Annotated

from pydantic import Field

from calcreport.inputs.fields import Force, Id, Method, Model, Moment, Name
from calcreport.inputs.loads import ByCase, Combinations
from calcreport.inputs.members import Member


class Supporting(Member):
    under: Id | None = None
    support: Annotated[int, Field(ge=1, strict=True)] | None = None
    method: Method | None = None
    combinations: Combinations | None = None


class EndLoad(Model):
    R: Force  # positive where the beam presses down


class EndLoads(ByCase):
    __pydantic_extra__: dict[str, EndLoad | None] = Field(init=False)
    D: EndLoad | None = None
    L: EndLoad | None = None
    Lr: EndLoad | None = None
    S: EndLoad | None = None
    R: EndLoad | None = None
    W: EndLoad | None = None
    E: EndLoad | None = None


class BeamSupport(Supporting):
    beam: Name | None = None
    beam_steel: Name | None = None
    Ru: Force = None
    Ra: Force = None
    loads: EndLoads = EndLoads()


class BaseLoad(Model):
    P: Force = None  # positive in compression
    Mx: Moment = None
    My: Moment = None
    V: Force = None


class BaseLoads(ByCase):
    __pydantic_extra__: dict[str, BaseLoad | None] = Field(init=False)
    D: BaseLoad | None = None
    L: BaseLoad | None = None
    Lr: BaseLoad | None = None
    S: BaseLoad | None = None
    R: BaseLoad | None = None
    W: BaseLoad | None = None
    E: BaseLoad | None = None


class ColumnSupport(Supporting):
    column: Name | None = None
    column_steel: Name | None = None
    Pu: Force = None
    Mux: Moment = None
    Muy: Moment = None
    Vu: Force = None
    Pa: Force = None
    Max: Moment = None
    May: Moment = None
    Va: Force = None
    loads: BaseLoads = BaseLoads()
