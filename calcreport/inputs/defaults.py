"""[defaults]: keys for every steel member that does not give its own."""

from typing import Any

from calcreport.base.classes import dataclass
from calcreport.inputs.members import LOAD_KEYS, SECTION_KEYS, SteelMember
from calcreport.inputs.validation import Problems

# A member that gives one key of a set takes no default from that set.
_ALTERNATIVES = (
    SECTION_KEYS,
    ("Lcx", "Kx", "ends_x", "frame_x"),
    ("Lcy", "Ky", "ends_y", "frame_y"),
    ("Lcz", "Kz"),
    ("supports", "ends_x"),
    ("Lb", "braces_top"),
    ("Lb_negative", "braces_bottom"),
)
_DISPLACED = {"steel": ("Fy", "Fu"), "Fy": ("steel",), "Lcx": ("braces_x",), "Lcy": ("braces_y",)}
# With no default load, an empty load cell can only mean that there is none. A column that took
# tension_only from the defaults would lose its load.
_OWN = ("id", "label", "tension_only", *LOAD_KEYS)
_OF_PLATES = ("type", "under", "N", "B", "t", "fc", "A2", "pier", "rods", "anchorage", "bolts")


@dataclass(frozen=True)
class Inherited:
    """The keys that a member took from [defaults], and the method that is stated there."""

    keys: frozenset[str] = frozenset()
    method: str | None = None
    # Each table that the member replaced: its key, the two merged, and the keys that were lost.
    replaced: tuple[tuple[str, dict[str, Any], tuple[str, ...]], ...] = ()


def checked_defaults(table: object, place: str, problems: Problems) -> dict[str, Any]:
    """Empty if they are unsound, so that the fault is reported once and not for each member."""
    if not isinstance(table, dict):
        problems.add(place, "write it as [defaults], in single brackets.")
        return {}
    if keys := [key for key in _OF_PLATES if key in table]:
        problem = "plates and connections take nothing from [defaults]. Give it for each."
        problems.add(place, f'key "{keys[0]}": {problem}')
        return {}
    for key in _OWN:
        if key in table:
            problems.add(place, f'key "{key}": it can have no default. Give it for each member.')
    return table if problems.validate(SteelMember, {"id": "-", **table}, place) else {}


def with_defaults(
    table: dict[str, Any], defaults: dict[str, Any]
) -> tuple[dict[str, Any], Inherited]:
    displaced = {key for keys in _ALTERNATIVES if table.keys() & keys for key in keys}
    displaced.update(key for given in table for key in _DISPLACED.get(given, ()))
    taken = {k: v for k, v in defaults.items() if k not in table and k not in displaced}
    method = str(defaults.get("method", "")).strip().upper() or None
    replaced = tuple(
        (key, default | own, lost)
        for key, default in defaults.items()
        if isinstance(default, dict) and isinstance(own := table.get(key), dict)
        if key != "combinations" and (lost := tuple(inner for inner in default if inner not in own))
    )
    return table | taken, Inherited(frozenset(taken), method, replaced)
