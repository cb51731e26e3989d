"""The frames of an analysis model as members. Those that are not steel are left out."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from calcreport.base.suggestions import listed
from calcreport.inputs.defaults import with_defaults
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
_SECTION_KEYS = ("shape", "select", "plates", "parts", "bar")
IsShape = Callable[[str], bool]


def is_of_other_material(frame: Frame) -> bool:
    if frame.material_type.casefold() == "steel":
        return bool(NOT_STEEL.search(frame.form))
    return bool(NOT_STEEL.search(f"{frame.material_type or frame.material} {frame.form}"))


def has_shape(frame: Frame, is_shape: IsShape) -> bool:
    return is_shape(frame.section) and not _SOLID.fullmatch(frame.form)


def is_surely_steel(frame: Frame) -> bool:
    is_declared = "steel" in f"{frame.material_type} {frame.form}".casefold()
    return is_declared or bool(_NAMED_AS_STEEL.match(frame.section))


def members_of(
    frames: Iterable[Frame], file: str, keys: ScheduleKeys, is_shape: IsShape, problems: Problems
) -> Iterator[tuple[str, dict[str, Any]]]:
    unknown: dict[str, list[Frame]] = {}
    resized = []
    for frame in frames:
        names = ("id", "label", "story", "type", "section", "material")
        given = keys.of({name: getattr(frame, name) for name in names})
        if given is None:
            continue
        if is_of_other_material(frame):
            keys.leave_out(f"{frame.id} ({frame.section})", "they are not steel")
        elif not frame.section:
            keys.leave_out(frame.id, "no table assigns them a section")
        elif frame.is_curved:
            remedy = f'In schedule_keys, leave it out with "{frame.id}" = "ignore".'
            problems.add(
                f'{frame.place}: member "{frame.id}"',
                f"it is curved, which is not covered. {remedy}",
            )
        elif has_shape(frame, is_shape) or not given.keys().isdisjoint(_SECTION_KEYS):
            own = {"id": frame.id, "description": frame.type, "shape": frame.section}
            own |= {"steel": frame.material, "length": frame.length}
            if frame.analysed_as not in ("", frame.section):
                resized.append(f"{frame.id} ({frame.section} for {frame.analysed_as})")
            yield frame.place, with_defaults(given, {k: v for k, v in own.items() if v})[0]
        elif is_surely_steel(frame):
            unknown.setdefault(frame.section, []).append(frame)
        else:
            keys.leave_out(f"{frame.id} ({frame.section})", "their sections are not AISC shapes")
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
