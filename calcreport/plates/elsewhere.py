"""Forces that leave a plate by a path not checked here, and the keys that say where it is."""

from collections.abc import Iterator

from calcreport.base.errors import KeyValueError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.project import Project
from calcreport.plates.keys import PlateKeys
from calcreport.working.pads.pad import Pad
from calcreport.working.record.entries import Condition

# What each key says is checked elsewhere.
SUBJECTS = {"anchorage": "anchorage in concrete", "shear_transfer": "the transfer of shear"}


def places(keys: PlateKeys) -> dict[str, str]:
    return {key: getattr(keys, key) for key in SUBJECTS if getattr(keys, key)}


def members_named(keys: PlateKeys, project: Project) -> Iterator[tuple[str, str]]:
    """Each calc's id, with what it checks. One word must be an id, so a slip is not a title."""
    for key, place in places(keys).items():
        members = {placed.member.id: placed.member for placed in project.members}
        if hasattr(members.get(place), "calc"):
            yield place, SUBJECTS[key]
        elif place in members:
            problem = f'"{place}" does not check {SUBJECTS[key]}. Name a calc of your own.'
            raise KeyValueError(key, problem)
        elif " " not in place or place.casefold() in map(str.casefold, members):
            problem = f'there is no member "{place}". {did_you_mean(place, members)}'.strip()
            raise KeyValueError(key, f'{problem} Name a document in words, as "Drawing S-501".')


def hand_over(pad: Pad, keys: PlateKeys, key: str, needed: str, unchecked: str) -> None:
    """`needed` must hold for an OK. It is a condition unless `key` says where it is checked."""
    if place := getattr(keys, key):
        pad.note(f"{needed}. For that, see {place.rstrip('.')}.", assumed=True)
    else:
        pad.add(
            Condition(f"OK only if {needed}{unchecked} Give {key}, to say where it is checked.")
        )
