"""Gathers the loads that reach a member from named area loads and from the members it carries."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.area_loads import AreaLoad
from calcreport.inputs.load_sources import AreaUse, Carried
from calcreport.inputs.loads import LinePart, LoadCase, PointLoad
from calcreport.loads import tributary
from calcreport.loads.cases import added, has_loads
from calcreport.loads.reaction import Reaction
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.printed import quantity
from calcreport.working.pads.scratch import in_kip_inches

_HEAVIEST = in_kip_inches(quantity(tributary.HEAVIEST_REDUCIBLE, "psf")) * 1.0005  # or 4.79 kPa


@dataclass(frozen=True)
class Sources:
    """What a member's `area` and `carries` can name."""

    area_loads: Mapping[str, AreaLoad] = field(default_factory=dict)
    reactions: Mapping[str, Sequence[Reaction]] = field(default_factory=dict)  # by member

    def area_load(self, use: AreaUse) -> AreaLoad:
        if use.load not in self.area_loads:
            remedy = did_you_mean(use.load, self.area_loads, f"Add [area_loads.{use.load}].")
            raise KeyValueError("area", f'there is no area load "{use.load}". {remedy}')
        return self.area_loads[use.load]

    def is_reducible(self, use: AreaUse) -> bool:
        load = self.area_load(use)
        return load.reducible and 0 < in_kip_inches(load.totals.get("L")) <= _HEAVIEST

    def reaction(self, carried: Carried) -> Reaction:
        name, number = carried.member, carried.support
        reactions = self.reactions.get(name, ())
        if not reactions:
            raise KeyValueError(
                "carries",
                f'"{name}" has no reactions by load case. A member has none if it has no loads, '
                "if its forces are typed or imported, or if it is tension_only. A calc gives "
                "them by the key reactions.",
            )
        first = reactions[0]
        axial = first if first.is_axial else first.axial
        if carried.part == "axial":
            if axial is None or number:
                problem = (
                    "has no axial load"
                    if axial is None
                    else "has one axial load, not one at each support"
                )
                raise KeyValueError(
                    "carries", f'"{name}" {problem}. Leave out {"support" if axial else "part"}.'
                )
            return axial
        if first.is_axial and (carried.part or (number and (number > 1 or first.is_loaded_across))):
            problem = f'"{name}" is a column, which passes on its axial load.'
            raise KeyValueError("carries", f"{problem} Leave out support and part.")
        if first.axial and not carried.part and (first.axial.is_from_gravity or not number):
            raise KeyValueError(
                "carries",
                f'"{name}" has an axial load and loads across it. Give part = "axial" for the '
                'first, as from a column, or part = "across" for the reaction at a support.',
            )
        if (number is None and reactions[1:]) or (number or 1) > len(reactions):
            problem = f'"{name}" has {len(reactions)} support{"s" if reactions[1:] else ""}.'
            raise KeyValueError("carries", f"{problem} Say which by support, counting from 1.")
        return reactions[(number or 1) - 1]


@dataclass
class Gathered:
    """As `MemberLoads` has them, except that `nominal` has every case."""

    cases: dict[str, LoadCase]
    nominal: dict[str, LoadCase]
    least: dict[str, LoadCase] = field(default_factory=dict)

    def add(
        self,
        case: str,
        load: LoadCase,
        least: LoadCase | None = None,
        nominal: LoadCase | None = None,
    ) -> None:
        self.cases[case] = added(self.cases.get(case), load)
        self.nominal[case] = added(self.nominal.get(case), nominal or load)
        if least and has_loads(least):
            self.least[case] = added(self.least.get(case), least)


def over_area(use: AreaUse, first: Value, last: Value = None) -> LoadCase:
    """`first` is a force, or a load per length that may run to `last`."""
    if use.area is not None:
        return at_places(first, () if use.at is None else (use.at,))
    if last is None and use.start is None and use.to is None:
        return LoadCase.model_construct(w=first)
    line: dict[str, Any] = {"start": use.start, "to": use.to, "w": first, "w_end": last}
    return LoadCase.model_construct(lines=(LinePart.model_construct(**line),))


def at_places(force: Value, places: Sequence[Value], bearing: Value = None) -> LoadCase:
    """With no place, it is axial."""
    if not places:
        return LoadCase.model_construct(P=force)
    points = (PointLoad.model_construct(P=force, at=at, bearing=bearing) for at in places if force)
    return LoadCase.model_construct(points=tuple(points))
