"""`calcreport schema`: the project file, described for editors."""

from functools import reduce
from operator import or_
from types import GenericAlias
from typing import Any

from pydantic import create_model

from calcreport.inputs.area_loads import AreaLoadKeys
from calcreport.inputs.fields import Model
from calcreport.inputs.homework import Course, ProblemKeys, StatedSlip
from calcreport.inputs.members import SteelMember
from calcreport.inputs.package_sections import SectionKeys
from calcreport.inputs.settings import Comment, Settings
from calcreport.project.kinds import every_kind


class Defaults(SteelMember):
    id: str = ""


def schema() -> dict[str, Any]:
    """The JSON Schema of project.toml."""
    members = [kind.model for kind in every_kind()]
    problems = [
        create_model(f"{m.__name__.removesuffix('Member')}Problem", __base__=(ProblemKeys, m))
        for m in members
    ]
    file = create_model(
        "ProjectFile",
        __base__=Model,
        __doc__="A calcreport project.",
        project=(Settings, ...),
        defaults=(Defaults | None, None),
        area_loads=(dict[str, AreaLoadKeys], {}),
        member=_list_of(*members),
        section=_list_of(SectionKeys),
        comment=_list_of(Comment),
        homework=(Course | None, None),
        problem=_list_of(*problems),
        slip=_list_of(StatedSlip),
    )
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **file.model_json_schema()}


def _list_of(*models: type[Model]) -> Any:
    return GenericAlias(tuple, (reduce(or_, models), ...)), ()
