"""The project.toml for a model's exports, with a comment on each thing left to decide."""

import json
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calcreport.base.suggestions import listed


class Entry(NamedTuple):
    """Of schedule_keys."""

    chooser: str
    why: str
    steel: str = ""  # with none, the members are left out


@dataclass
class Draft:
    name: str
    schedule: str = ""
    forces: str = ""
    method: str = "LRFD"
    is_metric: bool = False
    steel: str = ""  # the default
    materials: dict[str, None] = field(default_factory=dict)  # the model's, that are grades
    types: dict[str, None] = field(default_factory=dict)
    grades: list[Entry] = field(default_factory=list)
    left_out: list[Entry] = field(default_factory=list)
    other_sections: list[str] = field(default_factory=list)  # perhaps steel, and no AISC shapes
    combinations: list[str] = field(default_factory=list)
    in_doubt: list[str] = field(default_factory=list)
    takes_those_in_doubt: bool = False
    load_cases: list[str] = field(default_factory=list)


def text_of(draft: Draft) -> str:
    parts = (
        _project(draft),
        _combinations(draft),
        _grades(draft),
        _lengths(draft),
        _left_out(draft),
    )
    return "".join(f"{line}\n" for part in parts for line in part)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(
        text, 98, initial_indent="# ", subsequent_indent="# ", break_on_hyphens=False
    )


def _project(draft: Draft) -> Iterator[str]:
    yield f"""#:schema project.schema.json
# A calcreport project. To follow the model, export again over the files named below.
#   calcreport check    shows the results
#   calcreport build    writes the PDFs into output/
# Each DECIDE marks something that the export does not say. Settle them all before you sign.

[project]
name = {_quoted(draft.name)}
number = ""
revision = "0"
prepared_by = ""
checked_by = ""
approved_by = ""            # or {{ name = "", license = "", state = "" }}
status = "draft"            # "for review" or "final"
strict = true               # fail if an OK has conditions, forces are missing or a key is unused
detail = "full"             # "summary" checks every member, and prints no working"""
    if draft.is_metric:
        yield 'units = "SI"'
    yield f"schedule = {_quoted(draft.schedule)}"


def _combinations(draft: Draft) -> Iterator[str]:
    if not draft.forces:
        yield '# forces = "forces.xlsx"    # DECIDE: the export has no forces on its members'
        yield f'method = "{draft.method}"'
        return
    yield from (f"forces = {_quoted(draft.forces)}", "")
    text = "DECIDE which combinations. Each is checked as it stands, by this one method."
    if draft.in_doubt:
        text += f" These could be load cases or combinations: {listed(draft.in_doubt, 30)}."
    if draft.load_cases:
        text += f" These are load cases, and are left out: {listed(draft.load_cases, 30)}."
    yield from _comment(text)
    yield f'method = "{draft.method}"             # "LRFD" or "ASD"'
    is_needed = draft.in_doubt and draft.takes_those_in_doubt
    lines = _list("forces_combinations", [*draft.combinations, *draft.in_doubt])
    yield from lines if is_needed else (f"# {line}" for line in lines)
    yield ""
    yield "# DECIDE whether the analysis was second-order. With false, moments are amplified by B1."
    yield "forces_second_order = true"


def _list(key: str, names: Sequence[str]) -> list[str]:
    lines = [f"{key} = ["]
    for name in map(_quoted, names):
        if len(lines[-1]) + len(name) > 94:
            lines.append("   ")
        lines[-1] += f" {name},"
    return [*lines[:-1], lines[-1].removesuffix(",") + " ]"]


def _grades(draft: Draft) -> Iterator[str]:
    yield ""
    text = "DECIDE the grades."
    if draft.materials:
        text += f" Members have the model's materials: {listed(list(draft.materials))}."
    if draft.steel or draft.grades:
        text += " Where the export has no grade, the usual one for the shape is assumed below."
    yield from _comment(text)
    if draft.steel:
        yield from ("[defaults]", f'steel = "{draft.steel}"', "")
    yield from _comment(
        'An entry gives keys to the members that it matches: by id, or by "section", "material", '
        '"type" or "story", with * for any text. A later entry wins.'
    )
    yield "[project.schedule_keys]"
    yield from map(_entry, draft.grades)
    if not draft.grades:
        yield '# "section HSS*" = { steel = "A500 Gr. C" }'


def _lengths(draft: Draft) -> Iterator[str]:
    def chooser(kind: str, example: str) -> str:
        return _quoted(f"type {kind}" if kind in draft.types else f"section {example}")

    spacing = "2.5 m" if draft.is_metric else "8 ft"
    yield f"""
# DECIDE the bracing. Each member is taken as braced at both its ends and nowhere else. Where the
# model cuts a member at a joint that does not brace it, give its true Lcx, Lcy and Lb.
# {chooser("Beam", "W18*")} = {{ Lb = "{spacing}" }}

# DECIDE K. It is 1.0, which suits a braced frame or the direct analysis method.
# {chooser("Column", "W14*")} = {{ Kx = 1.5 }}"""


def _left_out(draft: Draft) -> Iterator[str]:
    if draft.other_sections:
        yield ""
        yield from _comment(
            "DECIDE whether these sections are steel. They are not AISC shapes, so they are not "
            'checked, and strict fails. In place of "undecided", put { shape = "..." } or "ignore".'
        )
        yield from (_entry(Entry(f"section {name}", "")) for name in draft.other_sections)
    if draft.left_out:
        yield ""
        yield from _comment(
            "DECIDE these. They cannot be checked as they stand, so the package lists them as not "
            'checked, and strict fails. In place of "undecided", put the keys that each needs, or '
            '"ignore" if it is designed elsewhere.'
        )
        yield from map(_entry, draft.left_out)


def _entry(entry: Entry) -> str:
    value = f'{{ steel = "{entry.steel}" }}' if entry.steel else '"undecided"'
    return "\n".join([*_comment(entry.why), f"{_quoted(entry.chooser)} = {value}"])
