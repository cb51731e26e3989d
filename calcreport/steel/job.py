"""One member as it was stated, with its demands: everything but the choice of section."""

from dataclasses import field, replace
from typing import Any, TypeVar

from calcreport.base.classes import cached_property, dataclass
from calcreport.base.errors import KeyValueError
from calcreport.inputs.defaults import Inherited
from calcreport.inputs.fields import methods_of
from calcreport.inputs.forces import Forces, ImportedForces
from calcreport.inputs.loads import OwnCombinations, is_case
from calcreport.inputs.members import SteelMember
from calcreport.inputs.settings import Settings
from calcreport.loads.cases import Cases, MemberLoads
from calcreport.loads.combinations import tied_to_a_method
from calcreport.loads.demands import (
    REQUIRED_KEYS,
    Demand,
    given_forces,
    loadings,
    service_loadings,
    torque_alone,
)
from calcreport.loads.gathering import gather, with_weight
from calcreport.loads.loading import Loading
from calcreport.loads.seismic import Seismic
from calcreport.loads.sources import Sources
from calcreport.steel import conflicts
from calcreport.steel.editions import Edition, edition_of
from calcreport.steel.grades import STRESS_KEYS, Steel, steel_of
from calcreport.steel.shapes import SOLIDS, Shape, printed_name
from calcreport.working.measures.systems import SYSTEMS, System
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches

_ANY_WEIGHT = 1.0
_Demand = TypeVar("_Demand", bound=Demand)
_SECTION_KEYS = ("shape", "select", "bar", "plates", "parts")


@dataclass(frozen=True)
class Job:
    member: SteelMember
    settings: Settings
    imported: ImportedForces = field(default_factory=ImportedForces)
    inherited: Inherited = field(default_factory=Inherited)
    sources: Sources = field(default_factory=Sources)
    governing: list[int | None] = field(default_factory=list, init=False, repr=False)
    _steels: dict[str, Steel] = field(default_factory=dict, init=False, repr=False)
    _weighed: dict[float, "_Weighed"] = field(default_factory=dict, init=False, repr=False)
    _service: dict[str, list[Loading]] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        given = [key for key in _SECTION_KEYS if getattr(self.member, key) is not None]
        if len(given) != 1:
            problem = f"{given[0]} is given too" if given else "it is missing"
            remedy = 'Give one of shape = "W14x109", select = "W", bar, plates and parts.'
            raise KeyValueError(given[1] if given else "shape", f"{problem}. {remedy}")

    @cached_property
    def methods(self) -> tuple[str, ...]:
        return methods_of(self.member.method or self.settings.method)

    @cached_property
    def edition(self) -> Edition:
        return edition_of(self.settings)

    @property
    def system(self) -> System:
        return SYSTEMS[self.settings.units or "US"]

    @cached_property
    def combinations(self) -> str | OwnCombinations:
        member, settings = self.member, self.settings
        source: str | OwnCombinations = member.combinations or settings.combinations
        if isinstance(source, str):
            return source
        stated = settings.method if "method" in settings.model_fields_set else None
        if "combinations" in self.inherited.keys:
            stated = self.inherited.method or stated
        elif member.combinations:
            stated = member.method or stated
        return tied_to_a_method(source, stated)

    @property
    def seismic(self) -> Seismic:
        if getattr(self.member.combinations, "is_final", False):
            return Seismic()
        return Seismic(self.settings.S_DS or 0.0, self.member.overstrength or 1.0)

    def changed(self, **keys: Any) -> "Job":
        """With other values for some of the member's keys."""
        return replace(self, member=self.member.model_copy(update=keys))

    def steel(self, shape: Shape, stress_keys: tuple[str, ...] = STRESS_KEYS) -> Steel:
        if shape.family not in self._steels:
            self._steels[shape.family] = steel_of(
                self.member, shape, self.edition.is_2016, stress_keys
            )
            if plates := self.member.plates:
                thickest = max(map(in_kip_inches, (plates.tf, plates.tf_bottom, plates.tw)))
                self._steels[shape.family].refuse_thicker(thickest, is_plate=True)
        steel, table = self._steels[shape.family], shape.properties
        steel.refuse_thicker(table.get("t_f") or table.get("t", 0), is_plate=False)
        if shape.kind in SOLIDS:
            steel.refuse_thicker(table.get("D") or min(table["b"], table["d"]), is_plate=True)
        return steel

    def name_of(self, shape: Shape) -> str:
        """As the sheet prints it."""
        return printed_name(shape, self.settings.units == "SI", self.member.shape or "")

    def loads(self, weight: float) -> MemberLoads:
        """`weight` is the section's, in pounds per foot."""
        return self._at(weight).loads

    def cases(self, weight: float) -> Cases:
        return self.loads(weight).cases

    def demands(self, weight: float) -> tuple[Demand, ...]:
        weighed = self._at(weight)
        if weighed.demands is None:
            weighed.demands = tuple(_under(weighed.loads, each) for each in self._demands)
        return weighed.demands

    def service_loadings(self, kind: str, weight: float) -> list[Loading]:
        """Only the total changes with the section."""
        if kind not in self._service:
            factor = self.member.deflection.wind_factor if self.member.deflection else 1.0
            self._service[kind] = service_loadings(self._typical, kind, factor)
        found = self._service[kind]
        return [_under(self.loads(weight), each) for each in found] if kind == "total" else found

    @cached_property
    def weightless(self) -> MemberLoads:
        return gather(SCRATCH, self.member, self.sources)

    @cached_property
    def _typical(self) -> MemberLoads:
        """Enough to choose the combinations and patterns, which no section's weight alters."""
        return with_weight(SCRATCH, self.member, self.weightless, _ANY_WEIGHT)

    def _at(self, weight: float) -> "_Weighed":
        weight = weight if self.member.self_weight else _ANY_WEIGHT
        if weight not in self._weighed:
            self._weighed.clear()
            self._weighed[weight] = _Weighed(
                with_weight(SCRATCH, self.member, self.weightless, weight)
            )
            if self.member.self_weight and (self.imported.rows or self._typed):
                self._refuse_conflicts(
                    [_under(self.loads(weight), each) for each in self._combined]
                )
        return self._weighed[weight]

    @cached_property
    def _typed(self) -> list[Forces]:
        return [forces for method in self.methods if (forces := given_forces(self.member, method))]

    @cached_property
    def _combined(self) -> list[Loading]:
        cases = self._typical.cases
        if any(map(is_case, cases)) and cases.keys() & REQUIRED_KEYS.keys():
            problem = "there are both load cases and combined loads, which would not be added."
            raise KeyValueError("loads", f"{problem} Give one kind.")
        return loadings(self._typical, self.combinations, self.methods, self.seismic)

    @cached_property
    def _demands(self) -> tuple[Demand, ...]:
        rows = self.imported.rows
        if rows and rows[0].method not in self.methods:
            raise KeyValueError("method", "the force table is for the project's method. Remove it.")
        self._refuse_conflicts(self._combined)
        found: tuple[Demand, ...] = (*self._combined, *self._typed, *rows)
        conflicts.refuse_lost_torque(self.member, found, self.methods)
        bare = (method for method in self.methods if all(d.method != method for d in found))
        return (*found, *filter(None, (torque_alone(self.member, method) for method in bare)))

    def _refuse_conflicts(self, combined: list[Loading]) -> None:
        member, rows = self.member, self.imported.rows
        conflicts.refuse_uncombined(member, combined, self._typed, rows)
        conflicts.refuse_split_between_methods(
            member, (*combined, *self._typed, *rows), self.methods
        )
        conflicts.refuse_unamplified_sway(member, combined)


@dataclass
class _Weighed:
    loads: MemberLoads
    demands: tuple[Demand, ...] | None = None


def _under(loads: MemberLoads, demand: _Demand) -> _Demand:
    if isinstance(demand, Loading) and demand.loads is not loads:
        return replace(demand, loads=loads)
    return demand
