"""`calcreport member`: one member, with no project file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calcreport.base.errors import InputError
from calcreport.commands.build import write_build
from calcreport.commands.outputs import make_outputs
from calcreport.inputs.defaults import with_defaults
from calcreport.inputs.files import InputFiles
from calcreport.inputs.members import LOAD_KEYS
from calcreport.inputs.project import Project
from calcreport.inputs.quantities import as_typed
from calcreport.own.nested import counted_in_calc
from calcreport.project.kinds import kind_for
from calcreport.project.progress import silent
from calcreport.project.reading import project_of
from calcreport.project.running import calculate
from calcreport.results.model import MemberResult
from calcreport.steel.grades import usual_grade
from calcreport.steel.shapes import find_shape, shapes_like
from calcreport.typeset.formats import PDF, format_named_by
from calcreport.working.running import runs

_SHARED = ("method", "combinations", "units", "S_DS", "specification")
_NEEDS_A_PROJECT = {
    "area": "a member on its own has no area loads to name. Give loads.D.w and the like",
    "carries": "a member on its own has no others to carry. Give their reactions in loads",
    "under": "a member on its own has no other to be under. Give its section and forces",
}
_FACTORED = {"Pu", "Mux", "Muy", "Vu", "Vuy", "Tu", "Ru"}


@counted_in_calc
def member(
    shape: str | None = None,
    *,
    out: str | Path | None = None,
    engine: str | None = None,
    units: str | None = None,
    **keys: Any,
) -> MemberResult:
    """Check one member from the keys of a [[member]]. With `out`, write its sheet to that file.

    The file is a PDF, unless its name ends in .html or .docx.
    With neither `steel` nor `Fy`, the grade is the usual one for the shape's family. A key takes
    a quantity as well as text. Called from a calc, it puts its working and checks on that sheet,
    and takes the project's specification, method, combinations, S_DS, units, area loads and
    [defaults]. Otherwise `units` is US.
    """
    table = {"id": "M1", "shape": shape, **keys}
    table = {key: as_typed(value) for key, value in table.items() if value is not None}
    host: Project | None = runs.HOST.get().project
    for key, remedy in _NEEDS_A_PROJECT.items():
        if table.get(key) and (key != "area" or not host):
            raise InputError(f'calcreport member: key "{key}": {remedy}, or use a project.')
    shared, defaults = _inherited(host.tables if host else {}, table)
    settings = {"name": "Member check", "units": "US"} | shared
    settings["units"] = units or settings["units"]
    kind = kind_for(table)
    known, _ = with_defaults(table, defaults if kind.takes_defaults else {})
    shape, takes_steel = known.get("shape"), "steel" in kind.model.model_fields
    if takes_steel and not known.keys() & {"steel", "Fy"} and (shape or "select" in known):
        like = find_shape(shape) if shape else shapes_like(str(known["select"]))[0]
        table["steel"] = usual_grade(like)
    elif takes_steel and not known.keys() & {"steel", "Fy"} and "bar" in known:
        table["steel"] = usual_grade(shapes_like("rod")[0])
    data = {"project": settings, "defaults": defaults, "member": [table]}
    data["area_loads"] = host.tables.get("area_loads", {}) if host else {}
    project = project_of(data, Path("calcreport member"), InputFiles(Path()))
    result = calculate(project)
    if host:
        host.used_defaults.update(project.used_defaults)
        host.used_area_loads.update(project.used_area_loads)
    if out is not None:
        formats = [format_named_by(Path(out)) or PDF]
        made = make_outputs(project, result, engine, silent, members_only=True, formats=formats)
        (sheet,) = made.files.values()
        write_build(project, Path(out).parent, {Path(out).name: sheet})
    return result.members[0]


def _inherited(
    tables: Mapping[str, Any], keys: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """What the member takes of a project's [project] and [defaults]. Pu alone can only be LRFD."""
    is_factored = keys.keys() & _FACTORED and not keys.keys() & {*LOAD_KEYS, "Ra"} - _FACTORED
    left = ("method", "combinations") if is_factored else ()
    settings = {
        k: v for k, v in tables.get("project", {}).items() if k in _SHARED and k not in left
    }
    return settings, {k: v for k, v in tables.get("defaults", {}).items() if k not in left}
