"""`calcreport init --from`: a project for a model's exports, tried before it is written."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcreport.base.errors import InputError, KeyValueError
from calcreport.base.suggestions import listed
from calcreport.commands.init_text import Draft, Entry, text_of
from calcreport.inputs.files import InputFiles
from calcreport.inputs.project_file import parse_project_file
from calcreport.inputs.schedule import read_schedule
from calcreport.inputs.schedule_model import (
    has_shape,
    is_of_other_material,
    is_surely_steel,
    seems_concrete,
)
from calcreport.inputs.schedule_table import NoScheduleError, find_schedule
from calcreport.inputs.settings import Settings
from calcreport.inputs.tabular.force_cases import is_named_as_combination, named_for_service
from calcreport.inputs.tabular.force_table import NoForcesError, read_force_table
from calcreport.inputs.tabular.model_tables import Frame, frames_of
from calcreport.inputs.validation import Problems
from calcreport.project.reading import is_shape, project_of
from calcreport.project.running import calculate
from calcreport.steel.grades import find_grade, usual_grade
from calcreport.steel.shapes import find_shape

_REFUSED = re.compile(r': member "(.+?)": (.+)')


def project_from(exports: Sequence[Path], file: Path) -> tuple[dict[str, bytes], str]:
    """The files to write beside `file`, and any errors that only the engineer can mend."""
    folder = Path(os.path.abspath(file.parent))  # noqa: PTH100
    files, draft = InputFiles(file.parent), Draft(folder.name[:150] or "New project")
    copies = {}
    for path in exports:
        name, data = _name_within(folder, path), InputFiles(Path()).read(path)
        if name in files.contents or name == file.name:
            raise InputError(f"{path}: another of the project's files has that name. Rename it.")
        if not files.path(name).exists():
            copies[name] = data
        elif files.read(name) != data:
            raise InputError(f"{files.path(name)} exists already, and is not {path}. Move it.")
        files.contents[name] = data
        # Errors are to name the file that exists.
        source = InputFiles(path.parent)
        source.contents[path.name] = data
        roles = [_take_schedule(draft, name, source), _take_forces(draft, name, source)]
        if not any(roles):
            raise InputError(
                f"{path}: it has no schedule, frame assignments or force table in a known layout. "
                "Run `calcreport init` alone, then map it with schedule_columns or forces_columns."
            )
    if not draft.schedule:
        raise InputError(
            f"{exports[0]}: it has forces, but not the members' sections and lengths. Export the "
            "frame assignments and connectivity with it, or add a schedule with a second --from."
        )
    unsolved = _leave_out_refused(draft, file, files)
    return copies | {file.name: text_of(draft).encode()}, unsolved


def _name_within(folder: Path, path: Path) -> str:
    whole = Path(os.path.abspath(path))  # noqa: PTH100
    return whole.relative_to(folder).as_posix() if whole.is_relative_to(folder) else path.name


def _take_schedule(draft: Draft, name: str, source: InputFiles) -> bool:
    settings, problems = Settings(name="-", schedule=Path(name).name), Problems()
    try:
        found = find_schedule(settings, source, problems)
    except NoScheduleError:
        return False
    if draft.schedule:
        raise InputError(f"{draft.schedule} and {name} both have members. Put them in one file.")
    draft.schedule = name
    if isinstance(found, list):
        with suppress(InputError):  # the trial reports it
            _take_frames(draft, frames_of(found, settings, problems))
    else:
        with suppress(InputError):
            rows = read_schedule(settings, source, is_shape, problems)
            _take_rows(draft, [row for _, row in rows])
    return True


def _take_rows(draft: Draft, rows: Sequence[Mapping[str, Any]]) -> None:
    draft.is_metric = any(str(row.get("length")).endswith("m") for row in rows)
    by_section: dict[str, list[Mapping[str, Any]]] = {}
    for row in rows:
        if "calc" not in row and "id" in row:
            by_section.setdefault(row.get("shape", ""), []).append(row)
    for section, found in by_section.items():
        lacking = [row["id"] for row in found if row.keys().isdisjoint(("steel", "Fy"))]
        usual = usual_grade(find_shape(section)) if is_shape(section) else "A992"
        if lacking and usual == "A992":
            draft.steel = usual
        else:
            names = [f"section {section}"] if len(lacking) == len(found) else lacking
            draft.grades += [Entry(name, "", usual) for name in names]


def _take_frames(draft: Draft, frames: Sequence[Frame]) -> None:
    by_section: dict[str, list[Frame]] = {}
    for frame in frames:
        if frame.section and not (is_of_other_material(frame) or seems_concrete(frame, is_shape)):
            by_section.setdefault(frame.section, []).append(frame)
    draft.is_metric = any(frame.length.endswith("m") for frame in frames)
    for section, found in by_section.items():
        chooser = f"section {section}"
        if not has_shape(found[0], is_shape):
            if any(map(is_surely_steel, found)):
                why = 'It is not an AISC shape. Give { shape = "..." } or { plates = ... }.'
                draft.left_out.append(Entry(chooser, why))
            else:
                draft.other_sections.append(section)
            continue
        draft.types |= dict.fromkeys(frame.type for frame in found if frame.type)
        usual = usual_grade(shape := find_shape(section))
        lacking = [frame for frame in found if not _has_grade(frame)]
        draft.materials |= dict.fromkeys(frame.material for frame in found if _has_grade(frame))
        materials = sorted({frame.material for frame in lacking if frame.material})
        why = f"The model has {listed(materials)}, no grade of this shape." if materials else ""
        if shape.family == "C" and not any(frame.material or frame.form for frame in found):
            why = 'It is taken as a steel channel. If it is concrete, put "ignore".'
        if lacking and usual == "A992" and not materials:
            draft.steel = usual
        else:
            names = [chooser] if lacking == found else [frame.id for frame in lacking]
            draft.grades += [Entry(name, why, usual) for name in names]


def _has_grade(frame: Frame) -> bool:
    try:
        return bool(frame.material and find_grade(frame.material, find_shape(frame.section)))
    except KeyValueError:
        return False


def _take_forces(draft: Draft, name: str, source: InputFiles) -> bool:
    table = None
    try:
        table = read_force_table(Settings(name="-", forces=Path(name).name), source, Problems())
    except NoForcesError:
        return False
    except InputError:
        pass  # the trial reports it
    if draft.forces:
        raise InputError(f"{draft.forces} and {name} both have forces. Put them in one file.")
    draft.forces = name
    if table:
        sure = {station.combination: None for rows in table.elements.values() for station in rows}
        draft.combinations, draft.in_doubt = list(sure), list(table.in_doubt)
        draft.load_cases = [case for case in table.left_out if case not in table.in_doubt]
        # Beside a combination, a load case that is taken for one can only add to the checks.
        draft.takes_those_in_doubt = bool(sure) or any(map(is_named_as_combination, table.in_doubt))
        names = [*sure, *table.in_doubt]
        if names and len(named_for_service(names)) == len(names):
            draft.method = "ASD"
    return True


def _leave_out_refused(draft: Draft, file: Path, files: InputFiles) -> str:
    """Returns the errors that leaving out some of the members does not mend."""
    given, errors, first_errors = list(draft.left_out), "", ""
    while True:
        try:
            tables = parse_project_file(text_of(draft).encode(), file)
            if calculate(project_of(tables, file, files)).members:
                return ""
            errors = first_errors or f"{draft.schedule} has no steel member with an AISC shape."
            break
        except InputError as error:
            errors, first_errors = str(error), first_errors or str(error)
        refused = dict(_REFUSED.findall(errors))
        known = {entry.chooser for entry in draft.left_out}
        if not (new := [Entry(name, why) for name, why in refused.items() if name not in known]):
            errors = first_errors
            break
        draft.left_out += new
    draft.left_out = given
    return errors
