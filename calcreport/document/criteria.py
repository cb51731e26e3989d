"""The design criteria sheet."""

from collections.abc import Iterator, Sequence

from calcreport.base.suggestions import listed
from calcreport.base.version import __version__
from calcreport.document.blocks import Block, Heading, Item, Paragraph, Sheet, Table, Text, Title
from calcreport.inputs.settings import Settings
from calcreport.results.model import MemberResult, ProjectResult
from calcreport.working.measures.systems import SYSTEMS, System
from calcreport.working.record.entries import Note, walk
from calcreport.working.record.prose import Given, prose, resolved

_METHODS = {
    "LRFD": "Load and resistance factor design (LRFD).",
    "ASD": "Allowable strength design (ASD).",
    "both": "Load and resistance factor design (LRFD) and allowable strength design (ASD), side "
    "by side. A member is OK only if it passes by each method for which it has a demand.",
}


def criteria_sheet(settings: Settings, result: ProjectResult) -> Sheet:
    system, members = SYSTEMS[settings.units or "US"], result.members
    references = dict.fromkeys(name for member in members for name in member.references)
    assumptions = [
        *(resolved(text, system) for text in result.assumptions),
        *_stated_in_calcs(members),
        *((text,) for text in settings.assumptions),
    ]
    blocks: list[Block] = [Title("Design criteria")]
    if references:
        blocks += [
            Heading("Standards and references"),
            *(Paragraph((name,)) for name in references),
        ]
    blocks += [Heading("Method"), Paragraph((_METHODS[settings.method],))]
    if others := [member.id for member in members if member.methods != settings.methods]:
        blocks.append(Paragraph((f"These members state a method of their own: {listed(others)}.",)))
    blocks += _materials(members, system)
    if assumptions:
        blocks.append(Heading("Assumptions"))
        blocks += [Item(text, 1, f"{n}.") for n, text in enumerate(assumptions, start=1)]
    blocks += [
        Heading("Software"),
        Paragraph(
            (
                f"calcreport {__version__}. Each equation is printed from the code that computed "
                "it. Results are shown to four significant figures, and nothing is rounded within "
                "a calculation. A concise sheet shortens what is far from governing, and the "
                "results.json attached to the PDF has every step. The engineer who signs this "
                "package is responsible for it.",
            )
        ),
    ]
    return Sheet("criteria", "Design criteria", tuple(blocks))


def _materials(members: Sequence[MemberResult], system: System) -> list[Block]:
    users: dict[tuple[Text, ...], list[str]] = {}
    for member in members:
        if material := member.material:
            stresses = (
                resolved((Given(stress),), system) if stress else ("not given",)
                for stress in (material.F_y, material.F_u)
            )
            users.setdefault(((material.name,), *stresses), []).append(member.id)
    header = tuple(resolved(prose(text), system) for text in ("Steel", "`F_y`", "`F_u`", "Members"))
    rows = tuple((*cells, (listed(ids),)) for cells, ids in users.items())
    return [Heading("Materials"), Table(header, rows)] if rows else []


def _stated_in_calcs(members: Sequence[MemberResult]) -> Iterator[Text]:
    users: dict[Text, dict[str, None]] = {}
    for member in members:
        for entry in walk(member.entries):
            if isinstance(entry, Note) and entry.is_assumption:
                users.setdefault(resolved(entry.text, member.system), {})[member.id] = None
    for text, ids in users.items():
        yield (f"For {listed(list(ids))}: ", *text)
