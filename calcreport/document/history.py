"""The revision table, the changes since the last revision, and responses to a plan check."""

import datetime
from collections.abc import Mapping

from calcreport.document.blocks import Block, Heading, Link, Paragraph, Sheet, Table, Text, Title
from calcreport.inputs.project import Project
from calcreport.inputs.settings import Settings
from calcreport.results.changes import Changes, History, MemberChange, Revision
from calcreport.working.record.prose import Strong

_MOST_DETAILS = 30


def revision_table(settings: Settings, history: History, date: datetime.date, most: int) -> Table:
    """The latest `most` revisions, this one last."""
    this = Revision(settings.revision, date.isoformat(), settings.status, settings.revision_note)
    rows = tuple(((r.name,), (r.date,), (r.status,), (r.note,)) for r in (*history.earlier, this))
    return Table((("Revision",), ("Date",), ("Status",), ("Description",)), rows[-most:])


def change_note(changes: Changes | None, change: MemberChange | None) -> Text:
    if changes is None or change is None:
        return ()
    lead = f"{change.kind.capitalize()} since revision {changes.since}"
    return (
        (Strong(f"{lead}:"), f" {_details(change)}.")
        if change.kind == "changed"
        else (Strong(f"{lead}."),)
    )


def history_sheets(
    project: Project, history: History, date: datetime.date, keys: Mapping[str, str]
) -> list[Sheet]:
    changes, responses = history.changes, _responses(project, keys)
    if changes is None:
        title = "Responses to comments"
        return [Sheet("changes", title, (Title(title), *responses))] if responses else []
    title = f"Changes since revision {changes.since}"
    blocks: list[Block] = [Title(title), *(Paragraph((f"Project: {t}",)) for t in changes.project)]
    rows = tuple(
        (_linked(m.id, keys), (Strong("now NG") if m.now_fails else m.kind,), (_details(m),))
        for m in changes.members
    )
    header = (("Member",), ("Change",), ("Details",))
    blocks.append(
        Table(header, rows, fills_width=True) if rows else Paragraph(("No member has changed.",))
    )
    blocks += [Heading("Revisions"), revision_table(project.settings, history, date, 1000)]
    return [Sheet("changes", title, (*blocks, *responses))]


def _details(change: MemberChange) -> str:
    more = len(change.details) - _MOST_DETAILS
    shown = (
        text if len(text) < 160 else text[:157] + "..." for text in change.details[:_MOST_DETAILS]
    )
    return "; ".join(shown) + (f"; and {more} more" if more > 0 else "")


def _linked(name: str, keys: Mapping[str, str]) -> Text:
    return (Link(name, keys[name]) if name in keys else name,)


def _responses(project: Project, keys: Mapping[str, str]) -> list[Block]:
    blocks: list[Block] = []
    for number, comment in enumerate(project.comments, start=1):
        links = [part for name in comment.members for part in (", ", *_linked(name, keys))][1:]
        blocks += [
            Heading(f"Plan-check comment {comment.number or number}"),
            Paragraph((comment.text,)),
            Paragraph(
                (
                    Strong("Response:"),
                    f" {comment.response}",
                    *([" See ", *links, "."] if links else []),
                )
            ),
        ]
    return blocks
