"""The table of the kinds of calculation. A member that tells of no other kind is of the first."""

from collections.abc import Mapping
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.connections.kind import DoubleAngleKind, SinglePlateKind
from calcreport.inputs.members import Member
from calcreport.kinds.member_kind import MemberKind
from calcreport.own.kind import OwnKind
from calcreport.plates.kinds import BasePlateKind, BearingPlateKind
from calcreport.steel.kind import SteelKind

KINDS: list[MemberKind[Any]] = [
    SteelKind(),
    OwnKind(),
    BasePlateKind(),
    BearingPlateKind(),
    SinglePlateKind(),
    DoubleAngleKind(),
]


def kind_for(table: Mapping[str, Any]) -> MemberKind[Any]:
    """By the keys of a [[member]], as they were typed."""
    named = {kind.type_name: kind for kind in KINDS if kind.type_name}
    if not named or "type" not in table:
        return next((kind for kind in KINDS if table.keys() & kind.telling_keys), KINDS[0])
    if (name := str(table["type"])) not in named:
        remedy = did_you_mean(name, named, f"The types are {', '.join(named)}.")
        raise KeyValueError("type", f'"{name}" is not a type of member. {remedy}')
    return named[name]


def kind_of(member: Member) -> MemberKind[Any]:
    return next(kind for kind in KINDS if kind.model is type(member))


def keys_of_every_kind() -> list[str]:
    return [key for kind in KINDS for key in kind.model.model_fields]
