"""The table of the kinds of calculation. A member that tells of no other kind is of the first."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pkgutil import resolve_name
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.members import Member
from calcreport.kinds.member_kind import MemberKind
from calcreport.steel.kind import SteelKind

_STEEL = SteelKind()
# Those that are listed by name are not imported for a project of steel members alone.
KINDS: list[MemberKind[Any] | str] = [
    _STEEL,
    "calcreport.own.kind:OwnKind",
    "calcreport.plates.kinds:BasePlateKind",
    "calcreport.plates.kinds:BearingPlateKind",
    "calcreport.connections.kind:SinglePlateKind",
    "calcreport.connections.kind:DoubleAngleKind",
]


def every_kind() -> Iterator[MemberKind[Any]]:
    return (_imported(kind) if isinstance(kind, str) else kind for kind in KINDS)


def kind_for(table: Mapping[str, Any]) -> MemberKind[Any]:
    """By the keys of a [[member]], as they were typed."""
    if table.keys() <= _STEEL.model.model_fields.keys():
        return _STEEL
    kinds = list(every_kind())  # now, before a project's own Python is importable
    if "type" not in table:
        return next((kind for kind in kinds if table.keys() & kind.telling_keys), _STEEL)
    named = {kind.type_name: kind for kind in kinds if kind.type_name}
    if (name := str(table["type"])) not in named:
        remedy = did_you_mean(name, named, f"The types are {', '.join(named)}.")
        raise KeyValueError("type", f'"{name}" is not a type of member. {remedy}')
    return named[name]


def kind_of(member: Member) -> MemberKind[Any]:
    return next(kind for kind in every_kind() if kind.model is type(member))


def kinds_reached_by(members: Iterable[Member]) -> Iterable[MemberKind[Any]]:
    """A calc can check a member of any kind, but a steel member leads to no other."""
    return [_STEEL] if all(kind_of(each) is _STEEL for each in members) else every_kind()


def keys_of_every_kind() -> list[str]:
    return [key for kind in every_kind() for key in kind.model.model_fields]


@cache
def _imported(name: str) -> MemberKind[Any]:
    return resolve_name(name)()
