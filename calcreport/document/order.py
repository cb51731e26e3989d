"""The order of a package's members and sections, and the division that each falls in."""

from collections.abc import Sequence

from calcreport.base.classes import dataclass
from calcreport.inputs.package_sections import CONTENTS
from calcreport.inputs.project import Project


@dataclass(frozen=True)
class Order:
    """Ids of members and sections."""

    after_contents: tuple[str, ...]
    divisions: dict[str, str]  # of all the rest, in order


def bands_of(divisions: Sequence[str]) -> tuple[tuple[int, str], ...]:
    """From the division of each row of a table, the rows at which one starts."""
    pairs = enumerate(zip(("", *divisions), divisions, strict=False))
    return tuple((index, name) for index, (before, name) in pairs if name not in ("", before))


def order_of(project: Project) -> Order:
    """What has no division comes first, so that it stands under no division's title."""
    members = [placed.member for placed in project.members]
    divisions: dict[str, tuple[str, list[str]]] = {"": ("", [])}
    for name in (*(m.division for m in members), *(s.keys.division for s in project.sections)):
        divisions.setdefault(name.casefold(), (name, []))
    following: dict[str, list[str]] = {}
    for section in project.sections:
        if section.keys.after:
            following.setdefault(section.keys.after, []).append(section.keys.id)
        else:
            divisions[section.keys.division.casefold()][1].append(section.keys.id)
    for member in members:
        divisions[member.division.casefold()][1].extend((member.id, *following.pop(member.id, ())))
    body = {item: name for name, items in divisions.values() for item in items}
    return Order(tuple(following.get(CONTENTS, ())), body)
