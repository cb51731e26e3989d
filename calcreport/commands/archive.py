"""`calcreport archive` and `calcreport issue`: a project frozen in one zip."""

import json
import platform
from collections.abc import Sequence
from dataclasses import asdict
from importlib import metadata
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.base.suggestions import listed
from calcreport.base.version import __version__
from calcreport.commands.outputs import Outputs, make_outputs, read_standing
from calcreport.files.storage import write_together
from calcreport.inputs.project import Project
from calcreport.project.progress import Progress, silent
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from calcreport.results.changes import differing_numbers
from calcreport.results.model import ProjectResult
from calcreport.signoff import intake, revisions
from calcreport.signoff.archive import (
    DamagedArchiveError,
    has_other_signatures,
    open_archive,
    pack,
    signed_in_zip,
)
from calcreport.signoff.intake import Found, SignedPdf
from calcreport.signoff.origin import PACKAGE, Inputs, origin_of
from calcreport.signoff.signatures import read_signatures
from calcreport.steel.editions import edition_of
from calcreport.steel.shapes import DATABASE
from calcreport.typeset import pdflatex

_LIBRARIES = ("handcalcs", "jinja2", "pandas", "pikepdf", "pint", "pyhanko", "pylatex", "typst")


@dataclass(frozen=True)
class Frozen:
    path: Path
    result: ProjectResult
    signed: tuple[Path, ...]  # the signed PDFs that were taken in as they are
    left_out: tuple[Path, ...]  # signed PDFs that were built from other inputs
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return self.result.passed


def archive(
    project: str | Path,
    out: str | Path,
    *,
    signed_in: str | Path | None = None,
    engine: str | None = None,
    replace: bool = False,
    strict: bool = False,
    progress: Progress = silent,
) -> Frozen:
    """Write one zip of the inputs, results, PDFs and earlier revisions.

    Signed PDFs are looked for in `signed_in`, or else in output/ and in the project's folders.
    """
    loaded, path = read_project(project, strict=strict), Path(out)
    if path.resolve().parent == (loaded.folder / revisions.FOLDER).resolve():
        raise InputError(f"{path}: that folder is for `calcreport issue`. Choose another --out.")
    result, standing = calculate(loaded, progress), read_standing(loaded)
    found = intake.find_signed(loaded, Inputs(standing.inputs), signed_in)
    earlier, signed = {}, list(found.taken)
    for each in standing.issued:
        for file in (each.path, *each.copies_signed_further()):
            held = _held_in(file)
            earlier[f"{revisions.FOLDER}/{file.name}"] = file.read_bytes()
            if each == standing.current:
                signed += [
                    pdf
                    for pdf in _new_to(signed, intake.signed_among(held, file))
                    if not read_signatures(pdf.data, pdf.path).problems
                ]
    signed.sort(key=lambda pdf: -pdf.signature_count)  # the first keeps its name
    outputs = _outputs_like(signed, loaded, result, engine, progress)
    files = outputs.files | outputs.records
    intake.take_in(files, signed)
    notes = [*_settle(files, signed, outputs), *intake.other_revision_tables(signed, standing)]
    packed = _packed(loaded, outputs, files | earlier)

    def spare_what_is_there() -> None:
        if not path.is_file() or path.read_bytes() == packed:
            return
        if not replace:
            raise InputError(
                f"{path} exists, and is left as it is. Choose another name, or add --replace."
            )
        if not _is_sound_archive(path) and path.stat().st_size:
            raise InputError(
                f"{path} is damaged, or is not an archive as calcreport wrote it. There is no "
                "telling what would be lost, so it is left as it is. Choose another name."
            )
        kept = [*signed_in_zip(packed), *(each.read_bytes() for each, _ in found.left_out)]
        if has_other_signatures(path.read_bytes(), kept):
            raise InputError(
                f"{path} holds a signed PDF that would be lost, and is left as it is. Choose "
                "another name."
            )

    write_together(path.parent, {path.name: packed}, guard=spare_what_is_there)
    return _frozen(path, result, signed, found, notes)


def issue(
    project: str | Path = ".",
    *,
    signed_in: str | Path | None = None,
    engine: str | None = None,
    strict: bool = False,
    progress: Progress = silent,
) -> Frozen:
    """Freeze the project's current revision in revisions/, which adds it to the revision table.

    If it has been issued already, PDFs of the same inputs that were signed since are added to it.
    """
    loaded = read_project(project, strict=strict)
    result, standing = calculate(loaded, progress), read_standing(loaded)
    current, name = standing.current, loaded.settings.revision
    path = current.path if current else revisions.revision_file(loaded.file, name)
    before = path.read_bytes() if current else None
    held = _held_in(path) if current else {}
    held_signed = intake.signed_among(held, path)
    found = intake.find_signed(loaded, Inputs(standing.inputs), signed_in)
    new = _new_to(held_signed, found.taken)
    if current and not new:
        raise InputError(
            f'{loaded.file}: [project]: key "revision": {name} has been issued already, as '
            f"{path}, and there is no new signature to add. If PDFs were signed in another "
            "folder, name it with --signed-in. Otherwise give this revision a new name."
        )
    if current:
        _refuse_other_results(new, held["results.json"], name)
    else:
        intake.refuse_if_outdated(loaded, standing, found, signed_in)
    if problem := next(intake.other_revision_tables(new, standing), None):
        raise InputError(f"{problem} Nothing was issued.")
    signed = [*held_signed, *new]
    outputs = _outputs_like(signed, loaded, result, engine, progress)
    files = held or outputs.files | outputs.records
    intake.take_in(files, new, [pdf.name for pdf in held_signed])
    notes = _settle(files, signed, outputs)
    if current:
        notes.append(f"Revision {name} was issued already. The new signatures have joined it.")

    def spare_what_is_there() -> None:
        if (path.read_bytes() if path.is_file() else None) != before:
            raise InputError(f"{path} exists, or has just been changed, and is left as it is.")

    packed = _packed(loaded, outputs, files)
    write_together(path.parent, {path.name: packed}, guard=spare_what_is_there)
    return _frozen(path, result, new, found, notes)


def _held_in(path: Path) -> dict[str, bytes]:
    with open_archive(path) as issued:
        if problem := next(issued.problems(), None):
            raise DamagedArchiveError(f"{path}: {problem}. Restore it from a sound copy.")
        return issued.files()


def _is_sound_archive(path: Path) -> bool:
    try:
        with open_archive(path) as written:
            return not any(written.problems())
    except DamagedArchiveError:
        return False


def _new_to(known: Sequence[SignedPdf], pdfs: Sequence[SignedPdf]) -> list[SignedPdf]:
    return [pdf for pdf in pdfs if not any(each.data.startswith(pdf.data) for each in known)]


def _refuse_other_results(pdfs: Sequence[SignedPdf], issued: bytes, name: str) -> None:
    results = json.loads(issued)
    for pdf in pdfs:
        if first := next(differing_numbers(results, pdf.origin.results, shared=True), None):
            raise InputError(
                f"{pdf.path}: its results are not those of revision {name} as it was issued "
                f"({first}). Give this revision a new name."
            )


def _outputs_like(
    signed: Sequence[SignedPdf],
    project: Project,
    result: ProjectResult,
    engine: str | None,
    progress: Progress,
) -> Outputs:
    """With the date of what was signed, and its engine if that is the one that is always there."""
    origins = sorted((pdf.origin for pdf in signed), key=lambda origin: not origin.is_package)
    if origins and origins[0].record.get("engine") == "typst":
        engine = engine or "typst"
    return make_outputs(project, result, engine, progress, day=origins[0].date if origins else None)


def _settle(files: dict[str, bytes], signed: Sequence[SignedPdf], outputs: Outputs) -> list[str]:
    """Makes the files agree with the signed package, and returns the notes for the user."""
    notes = list(outputs.notes)
    results = json.loads(outputs.records["results.json"])
    for pdf in signed:
        if first := next(differing_numbers(pdf.origin.results, results, shared=True), None):
            notes.append(f"This release does not give the results of {pdf.path} ({first}).")
    if signed and not any(pdf.origin.is_package for pdf in signed):
        notes.append("Only members' sheets are signed, and not the package.")
    if dropped := intake.make_record(files, signed, outputs.files):
        notes.append(
            "Left out, as they are not the files that were built with the signed package: "
            f"{listed(dropped)}."
        )
    return notes


def _packed(project: Project, outputs: Outputs, files: dict[str, bytes]) -> bytes:
    cover = origin_of(files[PACKAGE])
    assert cover is not None
    current = outputs.standing.current
    revision = asdict(current.revision if current else outputs.revision)
    about = {
        "project": cover.project,
        "revision": cover.record.get("revision", revision | {"date": cover.date.isoformat()}),
        "sequence": current.sequence if current else len(outputs.standing.earlier) + 1,
        "project_file": project.file.name,
        "outside": project.files.outside,
        "inputs_sha256": cover.digest,
        "software": _versions(outputs.engine),
        "data": [edition_of(project.settings).title, DATABASE],
    }
    return pack(files, about, cover.date)


def _frozen(
    path: Path, result: ProjectResult, signed: Sequence[SignedPdf], found: Found, notes: list[str]
) -> Frozen:
    left_out = tuple(each for each, _ in found.left_out)
    return Frozen(path, result, tuple(pdf.path for pdf in signed), left_out, tuple(notes))


def _versions(engine: str) -> dict[str, str]:
    versions = {"calcreport": __version__, "python": platform.python_version(), "engine": engine}
    versions |= {"pdflatex": pdflatex.version()} if engine == "latex" else {}
    return versions | {name: metadata.version(name) for name in _LIBRARIES}
