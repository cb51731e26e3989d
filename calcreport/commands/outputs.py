"""The files of a build, made in memory."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from hashlib import sha256
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import TypesetError
from calcreport.base.memory import Memory
from calcreport.document.blocks import Document
from calcreport.document.cover import image_named_by
from calcreport.document.package import package_document
from calcreport.files.storage import json_bytes
from calcreport.inputs.project import Placed, Project
from calcreport.inputs.project_file import flattened
from calcreport.project.progress import Progress
from calcreport.results.changes import History, Revision, Snapshot
from calcreport.results.model import ProjectResult
from calcreport.results.take_off import result_files
from calcreport.signoff.archive import INPUTS
from calcreport.signoff.origin import PACKAGE, PEOPLE, digest_of, fingerprints, hash_of, member_file
from calcreport.signoff.preparation import BLANK_DIGEST, prepare, with_digest
from calcreport.signoff.revisions import Standing, standing_of
from calcreport.typeset.engines import typeset
from calcreport.typeset.formats import PDF, copies, excerpt
from calcreport.typeset.latex import latex_files
from calcreport.typeset.pages import Excerpt, Pages, pdf_bytes
from calcreport.typeset.templates import template_overrides, unused_templates


@dataclass(frozen=True)
class Outputs:
    files: dict[str, bytes]
    records: dict[str, bytes]  # the inputs and results, as they are attached to the package
    digest: str
    date: datetime.date
    revision: Revision
    standing: Standing
    engine: str
    engine_reason: str
    notes: tuple[str, ...]


def read_standing(project: Project, members_only: bool = False) -> Standing:
    """For a project that has been calculated. It reads the inputs that only the pages need."""
    template_overrides(project.files)
    for key in ("logo", "seal"):
        image_named_by(project, key)
    return standing_of(project, members_only)


def snapshot_of(project: Project, result: ProjectResult) -> Snapshot:
    members = {placed.member.id: _inputs_of(placed) for placed in project.members}
    shared = flattened(project.tables["project"])
    shared |= flattened(project.tables.get("area_loads", {}), "area_loads.")
    inputs = {"format": 1, "project": shared, "members": members}
    if project.sections:
        inputs["sections"] = {section.keys.id: section.recorded for section in project.sections}
        inputs["section_order"] = [section.keys.id for section in project.sections]
    return Snapshot(result.to_dict(), inputs)


def make_outputs(
    project: Project,
    result: ProjectResult,
    engine: str | None,
    progress: Progress,
    members_only: bool = False,
    day: datetime.date | None = None,
    formats: Sequence[str] = (PDF,),
    preview: Callable[[Document], None] | None = None,
    memory: Memory | None = None,
) -> Outputs:
    """With no `date` in the project, the date is `day`, or that of its issue, or today.

    `preview` is given the document before anything is typeset.
    """
    progress("Typesetting", 0, 0)
    overrides, snapshot = template_overrides(project.files), snapshot_of(project, result)
    standing, settings = read_standing(project, members_only), project.settings
    issued_on = standing.current.date if standing.current else None
    date = settings.date or day or issued_on or datetime.date.today()
    digest = digest_of(standing.inputs)
    revision = Revision(
        settings.revision, date.isoformat(), settings.status, settings.revision_note
    )
    record: dict[str, Any] = {
        "number": settings.number,
        "revision": asdict(revision),
        "people": {role: getattr(settings, key).name for role, key in PEOPLE.items()},
    }
    if members_only and not standing.current:
        record["inputs"] = fingerprints(standing.inputs)
    history = History() if members_only else standing.history(snapshot)
    if members_only:
        in_full = project.settings.model_copy(update={"detail": "full"})
        project = replace(project, settings=in_full, sections=())
    package = package_document(project, result, history, date, memory or Memory())
    package = replace(package, has_whole=not members_only)
    if preview:
        preview(package)
    unsigned, files = _copies(package, formats, digest), dict[str, bytes]()
    if PDF not in formats:
        files = unsigned | ({} if members_only else _results(result))
        unused = [f"The engine {engine} is not used, since no PDF is written."] if engine else []
        notes = (*standing.notes(snapshot), *unused)
        return Outputs(files, {}, digest, date, revision, standing, "", "", notes)

    def write_all_but_the_package(documents: Sequence[Pages]) -> None:
        if not members_only:
            files.update(latex_files(package, overrides))
            files.update(_results(result))
        ids = [sheet.member for sheet in package.sheets if sheet.member]
        by_id, recorded = {member.id: member for member in result.members}, json_bytes(record)
        for done, (name, part) in enumerate(zip(ids, documents[0].excerpts(), strict=True)):
            progress("Writing members", done, len(ids))
            alone = ProjectResult(result.name, (by_id[name],))
            pdf = _member_pdf(part, alone.to_json().encode(), recorded, date, package.memory)
            files[member_file(name)] = with_digest(pdf, digest)

    try:
        made = typeset([package], engine or settings.engine, overrides, write_all_but_the_package)
    except TypesetError as error:
        raise TypesetError(f"{project.file}: {error}") from error
    records = {INPUTS + name: data for name, data in standing.inputs.items()}
    if not members_only:
        records |= {
            "results.json": files["results.json"],
            "inputs.json": json_bytes(snapshot.inputs),
        }
        # So that whoever signs the package vouches for all that is archived with it.
        record |= {
            "engine": made.engine,
            "files": {name: hash_of(data) for name, data in sorted(files.items())},
            "earlier": {
                each.revision.name: {"inputs": each.digest, "package": each.package}
                for each in standing.earlier
            },
        }
        prepare(whole := made.documents[0].whole(), records, digest, json_bytes(record), date)
        files[PACKAGE] = pdf_bytes(whole)
    notes = (*standing.notes(snapshot), *unused_templates(project.files, made.engine))
    return Outputs(
        files | unsigned, records, digest, date, revision, standing, made.engine, made.reason, notes
    )


def _member_pdf(
    part: Excerpt, results: bytes, record: bytes, date: datetime.date, memory: Memory
) -> bytes:
    """Without the digest, which is all that an edit changes in most members' files."""

    def write() -> bytes:
        prepare(pdf := part.cut(), {"results.json": results}, BLANK_DIGEST, record, date)
        return pdf_bytes(pdf)

    return memory.recall((part.origin, results, record, date), write)


def _results(result: ProjectResult) -> dict[str, bytes]:
    return {**result_files(result), "results.json": result.to_json().encode()}


def _copies(package: Document, formats: Sequence[str], digest: str) -> dict[str, bytes]:
    if package.has_whole:
        return copies(package, PACKAGE.removesuffix(".pdf"), formats, digest)
    files: dict[str, bytes] = {}
    for sheet in package.sheets:
        if sheet.member:
            stem = member_file(sheet.member).removesuffix(".pdf")
            files |= copies(excerpt(package, sheet), stem, formats, digest)
    return files


def _inputs_of(placed: Placed[Any]) -> dict[str, str]:
    if not (rows := placed.imported.recorded):
        return dict(placed.typed)
    forces = [[f"{force:.9g}" for force in row] for row in rows]
    digest = sha256(repr(forces).encode()).hexdigest()
    return {**placed.typed, "forces": f"{len(rows)} rows ({digest[:8]})"}
