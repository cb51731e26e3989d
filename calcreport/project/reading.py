"""Reads a project: its project.toml, its schedule and its force table."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from calcreport.base.errors import InputError, KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs import project_file
from calcreport.inputs.area_loads import read_area_loads
from calcreport.inputs.defaults import checked_defaults, with_defaults
from calcreport.inputs.files import InputFiles
from calcreport.inputs.homework import member_keys
from calcreport.inputs.package_sections import read_sections
from calcreport.inputs.project import Placed, Project
from calcreport.inputs.settings import Comment, Settings
from calcreport.inputs.validation import Problems, unknown_key
from calcreport.project.kinds import kind_for, kind_of
from calcreport.steel.shapes import find_shape

FILE_NAME = "project.toml"
MOST_MEMBERS = 20_000
TABLES: tuple[str, ...] = ("project", "defaults", "area_loads", "member", "section", "comment")
TABLES += ("homework", "problem", "slip")


def project_file_at(location: str | Path) -> Path:
    file = Path(location) / FILE_NAME if Path(location).is_dir() else Path(location)
    if not file.is_file():
        raise InputError(
            f"{file}: there is no such file. `calcreport init FOLDER` makes a project."
        )
    return file


def read_project(
    location: str | Path,
    files: InputFiles | None = None,
    for_homework: bool = False,
    strict: bool = False,
) -> Project:
    """`strict` stands for strict = true in [project]."""
    file = project_file_at(location)
    files = files or InputFiles(file.parent)
    tables = project_file.parse_project_file(files.read(file.name, project_file.LARGEST_FILE), file)
    if not for_homework and "member" not in tables and "problem" in tables:
        # A problem set builds as a package too, which shows an instructor every check.
        problems = project_file.list_of_tables(tables, "problem", file)
        tables["member"] = list(map(member_keys, problems))
    project = project_of(tables, file, files)
    if strict:
        project = replace(project, settings=project.settings.model_copy(update={"strict": True}))
    return project


def project_of(data: dict[str, Any], file: Path, files: InputFiles) -> Project:
    problems = Problems()
    for key in data:
        if key not in TABLES:
            remedy = "move it under [project]." if key in Settings.model_fields else ""
            problems.add(str(file), f'key "{key}": {remedy or unknown_key(key, TABLES)}')
    settings = None
    if isinstance(data.get("project"), dict):
        settings = problems.validate(Settings, data["project"], f"{file}: [project]")
    else:
        problems.add(str(file), 'there is no [project] table. Add one, with name = "...".')
    defaults = checked_defaults(data.get("defaults", {}), f"{file}: [defaults]", problems)
    area_loads = read_area_loads(data.get("area_loads", {}), str(file), problems)
    listed = project_file.list_of_tables(data, "member", file)
    tables = [(str(file), f"member number {n}", table) for n, table in enumerate(listed, start=1)]
    if settings and settings.schedule:
        from calcreport.inputs.schedule import read_schedule  # openpyxl is slow to import

        with problems.gathering(f'{file}: [project]: key "schedule"'):
            rows = read_schedule(settings, files, is_shape, problems)
            tables += [(place, place.rpartition(": ")[2], table) for place, table in rows]
    if len(tables) > MOST_MEMBERS:
        raise InputError(f"{file}: it is over the limit of {MOST_MEMBERS:,} members. Split it.")
    members = _members(tables, defaults, problems)
    listed = project_file.list_of_tables(data, "section", file)
    sections = read_sections(listed, [each.member for each in members], files, str(file), problems)
    comments = [
        problems.validate(Comment, table, f"{file}: comment number {number}")
        for number, table in enumerate(project_file.list_of_tables(data, "comment", file), start=1)
    ]
    if not problems:  # a member at fault is not among them, and is reported already
        _refuse_unknown_members(comments, [each.member.id for each in members], file, problems)
    if settings is None:
        problems.raise_if_any()
    assert settings is not None
    project = Project(file, files, data, settings, members, problems, tuple(filter(None, comments)))
    project = replace(project, area_loads=area_loads, sections=sections)
    _note_keys_without_a_table(settings, problems)
    if settings.forces:
        with problems.gathering(f'{file}: [project]: key "forces"'):
            project = _with_forces(project)
    return project


def _refuse_unknown_members(
    comments: list[Comment | None], ids: list[str], file: Path, problems: Problems
) -> None:
    for number, comment in enumerate(comments, start=1):
        for name in comment.members if comment else ():
            if name not in ids:
                place = f'{file}: comment number {number}: key "members"'
                remedy = did_you_mean(name, ids, "Check the id.")
                problems.add(place, f'there is no member "{name}". {remedy}')


@cache
def is_shape(name: str) -> bool:
    try:
        return bool(find_shape(name))
    except KeyValueError:
        return False


def placed_member(
    table: dict[str, Any], defaults: dict[str, Any], place: str, problems: Problems
) -> Placed[Any] | None:
    try:
        kind = kind_for(table)
    except KeyValueError as error:
        problems.add(place, error)
        return None
    table, inherited = with_defaults(table, defaults if kind.takes_defaults else {})
    member = problems.validate(kind.model, table, place)
    if member is None:
        return None
    return Placed(member, place, project_file.flattened(table), inherited=inherited)


def _members(
    tables: Iterable[tuple[str, str, dict[str, Any]]], defaults: dict[str, Any], problems: Problems
) -> tuple[Placed[Any], ...]:
    """Each table comes with its file or row, and the words that tell it from another."""
    members = []
    seen: dict[str, str] = {}
    for source, position, table in tables:
        name = " ".join(str(table.get("id", "")).split())[:60]
        place = (
            f'{source}: member "{name}"'
            if name
            else f"{source.removesuffix(f': {position}')}: {position}"
        )
        # Ids name files, and Windows and macOS do not tell letter cases apart.
        if name and (first := seen.setdefault(name.casefold(), position)) != position:
            problems.add(place, f'key "id": {first} has the same id. Give each its own.')
        members.append(placed_member(table, defaults, place, problems))
    return tuple(filter(None, members))


def _note_keys_without_a_table(settings: Settings, problems: Problems) -> None:
    for key in sorted(settings.model_fields_set):
        table, is_of_table, _ = key.partition("_")
        if is_of_table and table in ("schedule", "forces") and not getattr(settings, table):
            problems.note_unused(key, f"[project] has no {table} key.")


def _with_forces(project: Project) -> Project:
    from calcreport.inputs.tabular.force_matching import ForceMatcher
    from calcreport.inputs.tabular.force_table import read_force_table

    problems, members = project.problems, []
    matcher = ForceMatcher(
        read_force_table(project.settings, project.files, problems), project.settings
    )
    for placed in project.members:
        try:
            if kind_of(placed.member).takes_force_table:
                placed = replace(placed, imported=matcher.forces_of(placed.member))
            members.append(placed)
        except KeyValueError as error:
            problems.add(placed.place, error)
    if members and not problems:  # a member that was left out would have taken its rows
        matcher.refuse_lost_forces()
    problems.warnings += matcher.warnings(problems.left_out)
    return replace(project, members=tuple(members), criteria=tuple(matcher.criteria()))
