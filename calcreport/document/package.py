"""The package: cover, contents, changes, criteria, loads, summary, then the rest in order."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

from calcreport.base.memory import Memory, Same
from calcreport.document.blocks import Document, Link, Sheet, SheetNumber, Table, Text, Title
from calcreport.document.cover import cover_sheet, sign_off, title_block
from calcreport.document.criteria import criteria_sheet
from calcreport.document.design_loads import design_loads_sheets
from calcreport.document.history import change_note, history_sheets
from calcreport.document.load_path import carrier_notes
from calcreport.document.member_sheet import member_sheet
from calcreport.document.order import bands_of, order_of
from calcreport.document.sections import section_sheet
from calcreport.document.summary import summary_sheet
from calcreport.inputs.project import Project
from calcreport.results.changes import History
from calcreport.results.model import MemberResult, ProjectResult


class Draft:
    """What can be known of a package before its results. `ids` are the members with sheets."""

    def __init__(
        self, project: Project, ids: Sequence[str], date: datetime.date, memory: Memory
    ) -> None:
        self.keys = {name: f"member-{n}" for n, name in enumerate(ids, start=1)}
        self.loads = design_loads_sheets(project, self.keys)
        self.sections = {
            section.keys.id: section_sheet(section, f"section-{n}")
            for n, section in enumerate(project.sections, start=1)
        }
        self.document = Document(
            title_block(project, date),
            project.settings.paper,
            (),
            has_excerpts=True,
            cited=(*self.keys.items(), *(("", sheet.key) for sheet in self.loads)),
            memory=memory,
        )
        self._lines = sign_off(project.settings, on_cover=False)
        self._notes = carrier_notes(project.members)

    def sheet_of(
        self, member: MemberResult, change: Text = (), known: Sheet | None = None
    ) -> Sheet:
        """`known` is what a worker process made of this member."""
        given = (self.keys[member.id], self._lines, (*self._notes.get(member.id, ()), *change))
        memory = self.document.memory
        return memory.recall((Same(member), given), lambda: known or member_sheet(member, *given))


def package_document(
    project: Project, result: ProjectResult, history: History, date: datetime.date, memory: Memory
) -> Document:
    settings, changes = project.settings, history.changes
    changed = {each.id: change_note(changes, each) for each in changes.members} if changes else {}
    members = _in_detail(result.members, settings.detail)
    draft, order = Draft(project, [each.id for each in members], date, memory), order_of(project)
    keys, loads = draft.keys, draft.loads
    by_id = {each.id: draft.sheet_of(each, changed.get(each.id, ())) for each in members}
    by_id |= draft.sections
    front = [
        *history_sheets(project, history, date, keys),
        criteria_sheet(settings, result),
        *loads,
        summary_sheet(result, settings, keys, changes, order.divisions),
    ]
    sheets = [by_id[name] for name in order.after_contents]
    sheets += [replace(sheet, runs_on=bool(n) or not sheets) for n, sheet in enumerate(front)]
    sheets += [
        replace(by_id[name], division=division)
        for name, division in order.divisions.items()
        if name in by_id
    ]
    cover = cover_sheet(project, result, history, date)
    return replace(draft.document, sheets=(cover, _contents(sheets), *sheets))


def _in_detail(members: Sequence[MemberResult], detail: str) -> list[MemberResult]:
    """With "groups", the worst member of each group and size, and those in no group."""
    if detail != "groups":
        return list(members) if detail == "full" else []
    worst: dict[tuple[str, str], MemberResult] = {}
    for member in sorted(
        members, key=lambda m: (m.status == "NG", max(m.ratio.values(), default=-1))
    ):
        worst[member.group, member.subject if member.group else member.id] = member
    ids = {member.id for member in worst.values()}
    return [member for member in members if member.id in ids]


def _contents(sheets: Sequence[Sheet]) -> Sheet:
    rows = tuple(((Link(sheet.title, sheet.key),), (SheetNumber(sheet.key),)) for sheet in sheets)
    bands = bands_of([sheet.division for sheet in sheets])
    table = Table((("Item",), ("Sheet",)), rows, "lr", fills_width=True, bands=bands)
    return Sheet("contents", "Contents", (Title("Contents"), table))
