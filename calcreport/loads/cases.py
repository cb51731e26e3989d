"""A member's load cases, and how they are added."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from calcreport.base.classes import cached_property
from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import REVERSIBLE, LoadCase, family_of
from calcreport.inputs.members import SteelMember
from calcreport.loads.supports import Supports
from calcreport.working.measures.numbers import Computed
from calcreport.working.measures.quantities import Value, as_result

AXES = ("x", "y")
SUBSCRIPT = {"LRFD": "u", "ASD": "a"}
UNIFORM_KEY = {"x": "w", "y": "wy"}
SCALAR_KEYS = tuple(key for key, field in LoadCase.model_fields.items() if field.default is None)
# The lists of a case, each with the keys of its items that hold a size.
LIST_KEYS = {"points": ("P",), "lines": ("w", "w_end"), "moments": ("M",)}
NO_LOAD = LoadCase()
Cases: TypeAlias = Mapping[str, LoadCase]


@dataclass(frozen=True, eq=False)
class MemberLoads:
    """`cases` has each live or snow load at its greatest, and `least` at its least.

    A case that is not in `least` may be absent. `nominal` has every span loaded, upstream too.
    """

    cases: Cases
    supports: Mapping[str, Supports]  # by axis, as the loads are analysed on them
    least: Cases = field(default_factory=dict)
    nominal: Cases = field(default_factory=dict)  # where that differs from `cases`
    is_patterned: bool = False
    cache: dict[Any, Any] = field(default_factory=dict, init=False)  # of sums that patterns share

    @cached_property
    def given(self) -> frozenset[str]:
        """The keys that some case has, even as zero. The others need not be summed."""
        return frozenset(
            key
            for case in (*self.cases.values(), *self.least.values())
            for key, value in vars(case).items()
            if value is not None and (key in SCALAR_KEYS or value)
        )

    def may_bend(self, axis: str) -> bool:
        return not self.given <= _NOT_ABOUT[axis]


def is_variable(case: str) -> bool:
    """Whether it may be on some spans and not on others."""
    return family_of(case) in ("L", "Lr", "S")


def list_key(key: str, axis: str) -> str:
    return key if axis == "x" else f"{key}_y"


def listed(case: LoadCase, key: str, axis: str) -> tuple[Any, ...]:
    return getattr(case, list_key(key, axis))


def _keys_about(axis: str) -> set[str]:
    ends = {f"{kind}{axis}_{end}" for kind in ("M", "Mlt") for end in ("bottom", "top")}
    return {UNIFORM_KEY[axis], *ends, *(list_key(key, axis) for key in LIST_KEYS)}


# By exclusion, so that a new key is never passed over.
_NOT_ABOUT = {axis: {"P", "Plt", "T", *_keys_about(other)} for axis, other in ("xy", "yx")}


def is_loaded_between_ends(case: LoadCase, axis: str) -> bool:
    return bool(getattr(case, UNIFORM_KEY[axis]) or any(_sizes(case, axis)))


def has_gravity_across(cases: Cases) -> bool:
    """Which makes a member a beam."""
    gravity = (case for name, case in cases.items() if family_of(name) not in REVERSIBLE)
    return any(case.w or case.lines or any(point.P for point in case.points) for case in gravity)


def acts_one_way(case: LoadCase) -> bool:
    """It has no moment, and its loads about each axis have one sign."""
    if case.moments or case.moments_y or any(getattr(case, k) for k in SCALAR_KEYS if k[0] == "M"):
        return False
    sizes = ((getattr(case, UNIFORM_KEY[axis]), *_sizes(case, axis)) for axis in AXES)
    return all(len({size.magnitude > 0 for size in each if size}) < 2 for each in sizes)


def has_loads(case: LoadCase) -> bool:
    scalars = (getattr(case, key) for key in SCALAR_KEYS)
    return any(scalars) or any(is_loaded_between_ends(case, axis) for axis in AXES)


def stated_cases(member: SteelMember) -> dict[str, LoadCase]:
    """Those under `loads`, with a service total split into dead and live."""
    cases = {name: case for name, case in member.loads if case is not None}
    if service := cases.pop("service", None):
        if member.percent_dead is None:
            raise KeyValueError("percent_dead", "loads.service needs it. Add percent_dead = 40.")
        dead = member.percent_dead / 100
        for name, share in (("D", dead), ("L", 1 - dead)):
            cases[name] = added(cases.get(name), service, share)
    return cases


def added(case: LoadCase | None, other: LoadCase, factor: float = 1) -> LoadCase:
    case = case or NO_LOAD
    changes = {
        key: _plus(getattr(case, key), factor, value)
        for key in SCALAR_KEYS
        if (value := getattr(other, key)) is not None
    }
    for stem, sizes in LIST_KEYS.items():
        for key in (stem, f"{stem}_y"):
            if items := getattr(other, key):
                changes[key] = (*getattr(case, key), *(_times(i, sizes, factor) for i in items))
    return case.model_copy(update=changes)


def _plus(own: Value, factor: float, value: Value) -> Value:
    """A sum of given values is printed in full, as they are. One with a computed part is not."""
    total = factor * value if own is None else own + factor * value
    is_computed = any(isinstance(getattr(v, "magnitude", None), Computed) for v in (own, value))
    return as_result(total) if is_computed else total


def _times(item: Any, sizes: tuple[str, ...], factor: float) -> Any:
    changes = {key: factor * size for key in sizes if (size := getattr(item, key)) is not None}
    return item if factor == 1 else item.model_copy(update=changes)


def _sizes(case: LoadCase, axis: str) -> Iterator[Any]:
    for key, sizes in LIST_KEYS.items():
        yield from (getattr(item, size) for item in listed(case, key, axis) for size in sizes)
