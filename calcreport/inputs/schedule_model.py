"""The frames of an analysis model as members. Those that are not steel are left out."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from calcreport.base.suggestions import listed
from calcreport.inputs.defaults import with_defaults
from calcreport.inputs.members import SECTION_KEYS
from calcreport.inputs.schedule_keys import ScheduleKeys
from calcreport.inputs.tabular.model_tables import Frame
from calcreport.inputs.validation import Problems

NOT_STEEL = re.compile(
    r"conc|precast|filled|encase|timber|wood|lumber|masonry|alumin|cold.?formed", re.IGNORECASE
)
_SOLID = re.compile(r"rectangular|circle", re.IGNORECASE)  # a concrete C12X30 is no channel
_NAMED_AS_STEEL = re.compile(
    r"(?:WT?|HP|HSS|2L|MC|PIPE|TUB[EO]|IPE|HE[ABM]?|UK?[BC]|[RSC]HS|IS[MH]B)[ -]?\d", re.IGNORECASE
)
_STEEL_MATERIAL = re.compile(r"steel|\b(?:A ?\d{2,4}|[SQ]\d{3}|Fe ?\d{3}|\d{3}W)", re.IGNORECASE)
_CONCRETE_MATERIAL = re.compile(r"\d{4} ?psi|C\d\d(?:/\d\d)?|M\d\d|f'?c.*", re.IGNORECASE)
_CHOSEN_BY = ("id", "label", "story", "type", "section", "material")
IsShape = Callable[[str], bool]


def is_of_other_material(frame: Frame) -> bool:
    if frame.material_type.casefold() == "steel":
        return bool(NOT_STEEL.search(frame.form))
    return bool(NOT_STEEL.search(f"{frame.material_type or frame.material} {frame.form}"))


def has_shape(frame: Frame, is_shape: IsShape) -> bool:
    return is_shape(frame.section) and not _SOLID.fullmatch(frame.form)


def is_surely_steel(frame: Frame) -> bool:
    is_declared = "steel" in f"{frame.material_type} {frame.form}".casefold()
    is_named = _NAMED_AS_STEEL.match(frame.section) or _STEEL_MATERIAL.search(frame.material)
    return is_declared or bool(is_named)


def seems_concrete(frame: Frame, is_shape: IsShape) -> bool:
    """Where no table gives the type of its material."""
    if has_shape(frame, is_shape) or is_surely_steel(frame):
        return False
    return bool(_SOLID.fullmatch(frame.form) or _CONCRETE_MATERIAL.fullmatch(frame.material))


def members_of(
    frames: Iterable[Frame], file: str, keys: ScheduleKeys, is_shape: IsShape, problems: Problems
) -> Iterator[tuple[str, dict[str, Any]]]:
    unknown: dict[str, list[Frame]] = {}
    resized = []
    for frame in frames:
        names = {name: getattr(frame, name) for name in _CHOSEN_BY}
        is_reshaped = any(
            isinstance(entry, dict) and not entry.keys().isdisjoint(SECTION_KEYS)
            for entry in keys.matching(names)
        )
        if is_of_other_material(frame) or (seems_concrete(frame, is_shape) and not is_reshaped):
            keys.leave_out(frame.id, frame.section, "they are not steel")
        elif not frame.section:
            keys.leave_out(frame.id, "", "no table assigns them a section")
        elif (given := keys.of(names)) is None:
            continue
        elif frame.is_curved:
            remedy = f'In schedule_keys, leave it out with "{frame.id}" = "ignore".'
            problems.add(
                f'{frame.place}: member "{frame.id}"',
                f"it is curved, which is not covered. {remedy}",
            )
        elif has_shape(frame, is_shape) or is_reshaped:
            own = {"id": frame.id, "description": frame.type, "shape": frame.section}
            own |= {"steel": frame.material, "length": frame.length}
            if frame.analysed_as not in ("", frame.section):
                resized.append(f"{frame.id} ({frame.section} for {frame.analysed_as})")
            yield frame.place, with_defaults(given, {k: v for k, v in own.items() if v})[0]
        elif is_surely_steel(frame):
            unknown.setdefault(frame.section, []).append(frame)
        else:
            keys.set_aside(frame.id, frame.section, is_chosen=False)
    for section, found in unknown.items():
        problems.add(
            found[0].place,
            f'"{section}", the section of {listed([frame.id for frame in found], 4)}, is not an '
            f'AISC shape. Under [project.schedule_keys], add "section {section}" = '
            '{ shape = "..." }, or = "ignore".',
        )
    if resized:
        problems.warnings.append(
            f"{file}: these are checked as their design sections, with the forces from an analysis "
            f"of other sections: {listed(resized, 60)}."
        )
