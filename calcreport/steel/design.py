"""One member with one section, on one pad: what every check reads and runs its calcs through."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, TypeVar

from calcreport.base.classes import cached_property
from calcreport.base.errors import KeyValueError
from calcreport.loads.cases import MemberLoads
from calcreport.loads.combinations import Combination
from calcreport.loads.demands import Demand
from calcreport.loads.gathering import gather, with_weight
from calcreport.steel.aisc360 import appendix_8
from calcreport.steel.editions import LATEST
from calcreport.steel.job import Job
from calcreport.steel.sections.nominal_wall import with_nominal_wall
from calcreport.steel.shapes import Shape, ShapeKind, property_unit
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.pad import Names, Pad
from calcreport.working.pads.printed import as_input, quantity
from calcreport.working.pads.scratch import SCRATCH
from calcreport.working.record.entries import Input
from calcreport.working.running.decorator import Calc

OTHER_AXIS = {"x": "y", "y": "x"}
E_KSI, G_KSI = 29_000, 11_200
ALPHA = {method: Tabulated(text) for method, text in appendix_8.ALPHA.items()}
_Result = TypeVar("_Result")


class _Quantities(dict[str, Value]):
    """Tabulated properties and G, with units. It holds those that were read, for the sheet."""

    def __init__(self, tabulated: Mapping[str, float]) -> None:
        self.tabulated = tabulated

    def __missing__(self, name: str) -> Value:
        value, unit = self.tabulated[name], "ksi" if name == "G" else property_unit(name)
        self[name] = quantity(value, unit) if unit else value
        return self[name]


class Design:
    def __init__(self, job: Job, shape: Shape, pad: Pad) -> None:
        self.job, self.member, self.pad, self.edition = job, job.member, pad, job.edition
        self.steel = job.steel(shape)
        self.shape = with_nominal_wall(shape) if self.steel.has_nominal_wall else shape
        self.shape_as_tabulated, self.kind = shape, shape.kind
        self.centroid = (0.0, 0.0)  # in inches, from the origin of a built-up section's parts
        self.weight = shape.properties.get("weight", 0.0)
        self.limit_states: dict[str, None] = {}  # those checked, for the sheet to list
        self.is_analysed = False  # whether another analysis of the beam may be given by its results
        self.detailing = 0.0  # the ratio of a detailing rule that is broken
        self.refactored: dict[Combination, Combination] = {}  # with a student's seismic factors
        self._done: dict[Hashable, Any] = {}
        properties = {**self.shape.properties, "G": G_KSI}
        # By the Specification's symbols: the section's properties and the steel's.
        self.known: dict[str, Value] = (_Quantities if pad.is_printed else dict)(properties)
        self.known.update(E=pad.make(E_KSI, "ksi"), F_y=pad.use(self.steel.F_y))

    def __getitem__(self, symbol: str) -> Value:
        return self.known[symbol]

    @cached_property
    def plain(self) -> "Design":
        """The same member on plain numbers, to find what a line further down will come to."""
        return Design(self.job, self.shape_as_tabulated, SCRATCH)

    @cached_property
    def loads(self) -> MemberLoads:
        """On a sheet, this prints how they are gathered."""
        if not self.pad.is_printed:
            return self.job.loads(self.weight)
        gathered = gather(self.pad, self.member, self.job.sources)
        return with_weight(self.pad, self.member, gathered, self.weight)

    @cached_property
    def demands(self) -> tuple[Demand, ...]:
        return self.job.demands(self.weight)

    def run(self, function: Calc, names: Names = None, /, **inputs: Value) -> Value:
        """Run a calc. An input that is not passed is the known value of the same symbol."""
        if self.edition is not LATEST:
            function = self.edition.instead.get(function, function)
            inputs = {name: inputs[name] for name in function.parameters if name in inputs}
            names = self.edition.names_for(function, names)
        for symbol in function.parameters:
            if symbol not in inputs:
                inputs[symbol] = self.known[symbol]
        return self.pad.run(function, names, **inputs)

    def once(self, work: Callable[..., _Result], *arguments: Hashable) -> _Result:
        """`work(self, *arguments)`, which is done and printed only the first time."""
        key = (work, *arguments)
        if key not in self._done:
            self._done[key] = work(self, *arguments)
        return self._done[key]

    def table_axis(self, axis: str) -> str:
        """The member's axis in the shapes table, which has an angle's long leg vertical."""
        is_turned = self.kind is ShapeKind.ANGLE and self.member.vertical_leg == "short"
        return OTHER_AXIS[axis] if is_turned else axis

    def checked(self, limit_state: str) -> None:
        self.limit_states[limit_state] = None

    def needed(self, key: str, by: str, example: str) -> Any:
        """A key of the member that is optional until a check needs it."""
        value = getattr(self.member, key)
        if value is None:
            raise KeyValueError(key, f"it is missing, and {by} needs it. Add {key} = {example}.")
        return self.pad.use(value) if hasattr(value, "units") else value

    def properties_read(self) -> tuple[Input, ...]:
        return tuple(as_input(n, self.known[n]) for n in self.shape.properties if n in self.known)
