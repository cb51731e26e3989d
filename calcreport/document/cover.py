"""The cover, the title block, and the lines to sign."""

import datetime

from calcreport.base.errors import InputError
from calcreport.base.suggestions import listed
from calcreport.document.blocks import Cover, Field, Sheet, Signer, SignOff, Text, TitleBlock
from calcreport.document.history import revision_table
from calcreport.document.summary import tally
from calcreport.inputs.images import Picture, read_picture
from calcreport.inputs.project import Project
from calcreport.inputs.settings import Settings
from calcreport.results.changes import History
from calcreport.results.model import ProjectResult
from calcreport.working.record.prose import Strong

_MOST_FAILING, _MOST_REVISIONS = 40, 5
# Each box's share of its row of the title block, through both rows.
_SHARES = (0.60, 0.19, 0.21, 0.16, 0.22, 0.22, 0.19, 0.21)
_SHARES_WITH_FIRM = (0.26, 0.38, 0.15, 0.21, 0.26, 0.12, 0.19, 0.19, 0.09, 0.15)


def title_block(project: Project, date: datetime.date) -> TitleBlock:
    settings = project.settings
    firm = settings.firm
    shares = iter(_SHARES_WITH_FIRM if firm else _SHARES)
    first = (
        *([Field(next(shares), "Firm", firm.name)] if firm else []),
        Field(next(shares), "Project", settings.name),
        Field(next(shares), "Project no.", settings.number),
        Field(next(shares), role="sheet"),
    )
    second = (
        *([Field(next(shares), "Address", firm.address)] if firm else []),
        Field(next(shares), "Member", role="member"),
        Field(next(shares), "Prepared by", settings.prepared_by.name),
        Field(next(shares), "Checked by", settings.checked_by.name),
        Field(next(shares), "Revision", settings.revision),
        Field(next(shares), "Date", date.isoformat()),
    )
    status = "FINAL" if settings.status == "final" else f"{settings.status.upper()} – NOT FINAL"
    logo = image_named_by(project, "logo")
    return TitleBlock(settings.name, date, (first, second), settings.purpose, status, logo)


def image_named_by(project: Project, key: str) -> Picture | None:
    typed = getattr(project.settings, key)
    try:
        return read_picture(project.files, typed) if typed else None
    except InputError as error:
        raise InputError(f'{project.file}: [project]: key "{key}": {error}') from error


def sign_off(settings: Settings, on_cover: bool) -> SignOff:
    people = (
        ("preparer", "Prepared by", settings.prepared_by),
        ("checker", "Checked by", settings.checked_by),
        ("approver", "Approved by", settings.approved_by),
    )
    signers = (
        Signer(role, title, ", ".join(filter(None, (person.name, person.credentials))))
        for role, title, person in people
    )
    return SignOff(tuple(signers), 44.0 if on_cover else 22.0)


def cover_sheet(
    project: Project, result: ProjectResult, history: History, date: datetime.date
) -> Sheet:
    settings, firm = project.settings, project.settings.firm
    facts = (
        ("Firm", ", ".join(filter(None, (firm.name, firm.address))) if firm else ""),
        ("Project number", settings.number),
        ("Client", settings.client),
        ("Location", settings.location),
        ("Status", ", ".join(filter(None, (settings.status.capitalize(), settings.purpose)))),
        ("Method", " and ".join(settings.methods)),
    )
    statement: Text = (tally(result),)
    if failing := [member.id for member in result.members if member.status == "NG"]:
        most = _MOST_FAILING if len("".join(failing[:_MOST_FAILING])) < 300 else 8
        statement += (" ", Strong(f"Not adequate: {listed(failing, most)}."))
    if result.not_checked:
        statement += (" ", Strong(f"Not checked: {listed([m.id for m in result.not_checked], 8)}."))
    cover = Cover(
        settings.name,
        "Structural calculations",
        settings.description,
        tuple(fact for fact in facts if fact[1]),
        statement,
        revision_table(settings, history, date, _MOST_REVISIONS),
        image_named_by(project, "seal"),
        settings.seal_wording,
        sign_off(settings, on_cover=True),
    )
    return Sheet("cover", "Cover", (cover,))
