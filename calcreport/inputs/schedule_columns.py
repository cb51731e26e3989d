"""Which member key, and which unit, each header of a schedule stands for."""

import re
from collections.abc import Mapping
from functools import cache

from pydantic import BaseModel

from calcreport.base.classes import dataclass
from calcreport.inputs.loads import NUMBERED, LoadCase, Loads, family_of
from calcreport.inputs.members import SteelMember
from calcreport.inputs.phrases import takes_phrases
from calcreport.inputs.tabular import cells
from calcreport.inputs.tabular.cells import IGNORE, entry_for
from calcreport.inputs.validation import inner_model

Key = tuple[str, ...]
_OTHER_SPELLINGS = {
    "id": "mark, member, member id, member mark, name, piece mark",
    "shape": "size, section, profile, section size, member size",
    "steel": "grade, material, steel grade",
    "length": "height, span, l",
    "description": "notes, note, remarks, comments, comment",
    "story": "storey, level, floor",
    "area": "area load, area loads",
    "area.width": "area.width, width, trib width, tributary width",
    "area.area": "area.area, trib area, tributary area",
    "live_reduction.K_LL": "live_reduction, K_LL",
}
_WORDS = (
    "id",
    "description",
    "group",
    "division",
    "story",
    "label",
    "shape",
    "select",
    "steel",
    "calc",
)
SECTION = re.compile(r"(?:[WMS]T?|HP|M?C|2?L|HSS|Pipe) ?\d\S*", re.IGNORECASE)
# It follows a separator, so that Pe1 is not taken for a load.
_NUMBERED = re.compile(rf"(?<=[\W_]){NUMBERED.pattern}(?![^\W_])", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    name: str
    unit: str
    key: Key | None  # None if it is no key of a steel member

    @property
    def holds_words(self) -> bool:
        return self.key is not None and self.key[0] in _WORDS


def column_of(index: int, header: str, mapping: Mapping[str, str]) -> Column | None:
    """None for a column that is to be ignored."""
    name, unit = _name_and_unit(header)
    entry = entry_for(header, mapping)
    mapped = "" if entry is None else mapping[entry]
    if mapped and mapped.casefold() == IGNORE:
        return None
    if mapped:
        name, mapped_unit = _name_and_unit(mapped)
        unit = mapped_unit or unit
    if name.casefold().startswith("inputs."):
        return Column(index, header, name[7:], unit, ("inputs", name[7:]))
    stem, _, last = name.rpartition("_")
    if not _key_named(name) and not unit and cells.is_a_unit(last) and _key_named(stem):
        name, unit = stem, last  # length_ft
    return Column(index, header, name, unit, _key_named(name))


def _name_and_unit(header: str) -> tuple[str, str]:
    """The W1 of "w W1" is a case, and not a watt."""
    name, unit = cells.name_and_unit(header)
    return (f"{name} {unit}", "") if NUMBERED.fullmatch(unit.upper()) else (name, unit)


def _key_named(name: str) -> Key | None:
    """A numbered case has the keys of its family."""
    if found := _NUMBERED.search(name):
        case = found[0].upper()
        key = known_keys().get(cells.plain_name(name.replace(found[0], family_of(case), 1)))
        if key and key[:2] == ("loads", family_of(case)):
            return ("loads", case, key[2])
    return known_keys().get(cells.plain_name(name))


@cache
def known_keys() -> dict[str, Key]:
    """Every key that one cell can hold, by its plain name. A load's case comes last: P_D."""
    keys: dict[str, Key] = {"calc": ("calc",)}
    for name, field in SteelMember.model_fields.items():
        model: type[BaseModel] | None = inner_model(field.annotation)
        if model is None or takes_phrases((name,)):
            keys[name] = (name,)
        elif name not in ("loads", "parts"):
            keys |= {f"{name}.{inner}": (name, inner) for inner in model.model_fields}
    for case in Loads.model_fields:
        for load in LoadCase.model_fields:
            keys[f"{load}_{case}"] = keys[f"loads.{case}.{load}"] = ("loads", case, load)
    for name, spellings in _OTHER_SPELLINGS.items():
        keys |= dict.fromkeys(spellings.split(", "), tuple(name.split(".")))
    return {cells.plain_name(name): key for name, key in keys.items()}
