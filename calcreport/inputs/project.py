"""A project as it was read."""

from collections.abc import Mapping
from dataclasses import field
from pathlib import Path
from typing import Any, Generic, TypeVar

from calcreport.base.classes import dataclass
from calcreport.inputs.area_loads import AreaLoad
from calcreport.inputs.defaults import Inherited
from calcreport.inputs.files import InputFiles
from calcreport.inputs.forces import ImportedForces
from calcreport.inputs.members import Member
from calcreport.inputs.package_sections import Section
from calcreport.inputs.settings import Comment, Settings
from calcreport.inputs.validation import Problems
from calcreport.working.record.prose import Prose

AnyMember = TypeVar("AnyMember", bound=Member)


@dataclass(frozen=True)
class Placed(Generic[AnyMember]):
    """A member, where it was written, and its keys as they were typed."""

    member: AnyMember
    place: str
    typed: Mapping[str, str] = field(default_factory=dict)
    imported: ImportedForces = field(default_factory=ImportedForces)
    inherited: Inherited = field(default_factory=Inherited)


@dataclass(frozen=True)
class Project:
    """`problems` holds the faults of members that were left out, for the caller to add to."""

    file: Path
    files: InputFiles
    tables: Mapping[str, Any]
    settings: Settings
    members: tuple[Placed[Any], ...]
    problems: Problems
    comments: tuple[Comment, ...] = ()
    criteria: tuple[Prose, ...] = ()  # how the force table was read
    used_defaults: set[str] = field(default_factory=set)  # filled as the members are checked
    area_loads: Mapping[str, AreaLoad] = field(default_factory=dict)
    used_area_loads: set[str] = field(default_factory=set)  # filled as the members are checked
    sections: tuple[Section, ...] = ()

    def is_concise(self, member: Member) -> bool:
        return (member.working or self.settings.working) == "concise"

    @property
    def folder(self) -> Path:
        return self.file.parent
