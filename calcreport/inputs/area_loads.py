"""[area_loads.NAME]: pressures by load case, which members name in `area`."""

from typing import Annotated, Any, Self, TypeAlias

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from calcreport.base.classes import dataclass
from calcreport.inputs.fields import Paragraph, checked_quantity, checked_text
from calcreport.inputs.loads import ByCase
from calcreport.inputs.quantities import PRESSURE
from calcreport.inputs.validation import Problems
from calcreport.working.measures.quantities import Value

BuildUp: TypeAlias = tuple[tuple[str, Value], ...]  # each layer's name and pressure


@dataclass(frozen=True)
class AreaLoad:
    """A case that is one value has one layer, with no name."""

    cases: tuple[tuple[str, BuildUp], ...]
    reducible: bool = True  # false for a use whose live load may not be reduced
    description: str = ""

    @property
    def totals(self) -> dict[str, Value]:
        return {case: sum((q for _, q in rest), first) for case, ((_, first), *rest) in self.cases}


def _pressure(typed: object) -> Value:
    return checked_quantity(typed, PRESSURE, "any")


def _name(typed: object) -> str:
    return checked_text(typed, 80, required=True)


def _build_up(typed: object) -> BuildUp:
    if not isinstance(typed, dict):
        return (("", _pressure(typed)),)
    if not typed:
        raise ValueError('it is empty. Write "50 psf", or { deck = "3 psf", slab = "42 psf" }.')
    layers = []
    for name, pressure in typed.items():
        try:
            layers.append((_name(name), _pressure(pressure)))
        except ValueError as error:
            raise ValueError(f'layer "{name}": {error}') from None
    return tuple(layers)


_LAYERS = {"type": ["string", "object"], "additionalProperties": {"type": "string"}}
Layers = Annotated[Any, PlainValidator(_build_up), WithJsonSchema(_LAYERS)]


class AreaLoadKeys(ByCase):
    __pydantic_extra__: dict[str, Layers] = Field(init=False)
    D: Layers = None
    L: Layers = None
    Lr: Layers = None
    S: Layers = None
    R: Layers = None
    W: Layers = None
    E: Layers = None
    reducible: bool = True
    description: Paragraph = ""

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if not self.unfactored:
            raise ValueError('it has no load. Add one, as L = "50 psf".')
        return self


def read_area_loads(tables: Any, file: str, problems: Problems) -> dict[str, AreaLoad]:
    """One that is unsound has no cases, so that the members which name it are not blamed."""
    if not isinstance(tables, dict) or not all(isinstance(t, dict) for t in tables.values()):
        remedy = "give each a name, as [area_loads.floor], in single brackets."
        problems.add(file, f'key "area_loads": {remedy}')
        return {}
    found: dict[str, AreaLoad] = {}
    for typed, table in tables.items():
        place = f"{file}: [area_loads.{typed}]"
        try:
            name = _name(typed)
        except ValueError as error:
            problems.add(place, f"its name: {error}")
            continue
        if name in found:
            problems.add(place, "another has the same name. Give each its own.")
        found[name] = AreaLoad(())
        if keys := problems.validate(AreaLoadKeys, table, place):
            found[name] = AreaLoad(tuple(keys.unfactored.items()), keys.reducible, keys.description)
    return found
