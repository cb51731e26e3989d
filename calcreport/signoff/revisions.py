"""Issued revisions: one archive each, in the project's revisions folder."""

import datetime
import tomllib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.base.suggestions import listed
from calcreport.files.storage import file_name_for
from calcreport.inputs.project import Project
from calcreport.inputs.text_files import read_bytes
from calcreport.results.changes import History, Revision, Snapshot, compare, differing_numbers
from calcreport.signoff.archive import (
    INPUTS,
    DamagedArchiveError,
    has_other_signatures,
    open_archive,
    signed_in_zip,
)
from calcreport.signoff.origin import PACKAGE, Files, fingerprints, inputs_among

FOLDER = "revisions"


@dataclass(frozen=True)
class Issued:
    revision: Revision
    date: datetime.date
    sequence: int
    digest: str  # of its inputs
    package: str  # the SHA-256 of its package
    path: Path
    project: str
    project_file: str
    copies: tuple[Path, ...] = ()

    def copies_signed_further(self) -> list[Path]:
        """Such as the conflicted copy that a shared drive makes when two people add signatures."""
        return [
            copy
            for copy in self.copies
            if has_other_signatures(copy.read_bytes(), signed_in_zip(self.path.read_bytes()))
        ]

    def inputs(self) -> dict[str, bytes]:
        with open_archive(self.path) as archive:
            return inputs_among(archive.files(INPUTS))

    def snapshot(self) -> Snapshot:
        with open_archive(self.path) as archive:
            return archive.snapshot()


@dataclass(frozen=True)
class Standing:
    """Where a project stands among its issued revisions."""

    inputs: Files  # as they were issued, if they were, whatever has become of their line ends
    issued: tuple[Issued, ...]  # all, in the order of issue
    current: Issued | None  # the project's own revision

    @property
    def earlier(self) -> tuple[Issued, ...]:
        return self.issued[: self.issued.index(self.current)] if self.current else self.issued

    def history(self, now: Snapshot) -> History:
        if not (earlier := self.earlier):
            return History()
        revisions = tuple(issued.revision for issued in earlier)
        return History(revisions, compare(earlier[-1].snapshot(), now))

    def notes(self, now: Snapshot) -> Iterator[str]:
        for issued in self.issued:
            further = issued.copies_signed_further()
            for copy in issued.copies:
                yield f"{copy} is a copy of {issued.path.name}" + (
                    ", but has a signature of its own. Keep it: `archive` takes in both."
                    if copy in further
                    else ", and is not used."
                )
        if self.issued and not self.current:
            last = self.issued[-1]
            if (job := _job_in(last.snapshot())) != _job_in(now):
                yield (
                    f"{last.path} was issued for {job}, and is in this revision table. If this "
                    f"folder is a copy of another job's, move its {FOLDER}/ away."
                )
        if self.current:
            moved = differing_numbers(self.current.snapshot().results, now.results, shared=True)
            if first := next(moved, None):
                yield (
                    f"The results are not those of revision {self.current.revision.name} as it "
                    f"was issued ({first}). Give this revision a new name before it is signed."
                )


def _job_in(snapshot: Snapshot) -> str:
    settings = snapshot.inputs["project"]
    number = f" ({settings['number']})" if settings.get("number") else ""
    return f'"{settings.get("name")}"{number}'


def other_jobs(file: Path) -> dict[str, object]:
    """The name in each project file beside this one that has another name or number."""
    others = {path.name: _job_of(path) for path in file.parent.glob("*.toml") if path != file}
    return {name: job[0] for name, job in others.items() if job != _job_of(file)}


def _job_of(file: Path) -> tuple[object, object]:
    try:
        settings = tomllib.loads(file.read_text("utf-8-sig", "replace"), parse_float=str)["project"]
        return settings.get("name"), str(settings.get("number", ""))
    except (OSError, ValueError, KeyError, AttributeError):  # reported when that file is built
        return None, None


def _is_another_jobs(issued: Issued, file: Path) -> bool:
    if issued.project_file == file.name or issued.project_file not in (others := other_jobs(file)):
        return False
    # A job keeps its revisions though its file is renamed, and another takes the old name.
    return issued.project != _job_of(file)[0] or issued.project == others[issued.project_file]


def _usual_file(folder: Path, name: str) -> Path:
    return folder / FOLDER / f"{file_name_for(name)}.zip"


def revision_file(file: Path, name: str) -> Path:
    """Named for the project file too, if another job in the folder has a revision of that name."""
    usual = _usual_file(file.parent, name)
    if usual.is_file() and _is_another_jobs(_read(usual), file):
        return _usual_file(file.parent, f"{file.stem}-{name}")
    return usual


def issued_revisions(file: Path) -> list[Issued]:
    """Those of a project file, in the order of issue, each once though its zip has been copied."""
    by_name: dict[str, list[Issued]] = {}
    for path in sorted((file.parent / FOLDER).glob("[!.]*.[zZ][iI][pP]")):
        if not _is_another_jobs(issued := _read(path), file):
            by_name.setdefault(issued.revision.name.casefold(), []).append(issued)
    found = []
    for same in by_name.values():
        original, *copies = sorted(
            same, key=lambda each: each.path != revision_file(file, each.revision.name)
        )
        for copy in copies:
            if fingerprints(copy.inputs()) != fingerprints(original.inputs()):
                raise InputError(
                    f"{original.path} and {copy.path} are both revision {copy.revision.name}, "
                    f"from different inputs. Move the one that was not sent out of {FOLDER}/."
                )
        found.append(replace(original, copies=tuple(copy.path for copy in copies)))
    return sorted(found, key=lambda issued: issued.sequence)


def standing_of(project: Project, is_partial: bool = False) -> Standing:
    """A revision that has been issued can be built again, but only from the same inputs.

    `is_partial` is for a build of some members, which has not read the others' files.
    """
    inputs, name = project.files.contents, project.settings.revision
    # `calcreport member` has no project, whatever lies in the folder where it is run.
    issued = tuple(issued_revisions(project.file)) if project.file.is_file() else ()
    for each in issued:
        is_named = each.revision.name.casefold() == name.casefold()
        if is_named or _has_lost_digits(each.revision.name, name):
            frozen = each.inputs()
            now = with_unread(project, frozen) if is_partial else inputs
            if fingerprints(now) == fingerprints(frozen):
                return Standing(frozen, issued, each)
            if is_named:
                differing = fingerprints(now).items() ^ fingerprints(frozen).items()
                changed = listed(sorted({file for file, _ in differing}))
                raise InputError(
                    f'{project.file}: [project]: key "revision": revision {each.revision.name} '
                    f"was issued, and the inputs have changed since ({changed}). Give this "
                    f"revision a new name, or restore them from {each.path}."
                )
    return Standing(inputs, issued, None)


def with_unread(project: Project, frozen: Files) -> Files:
    """The project's inputs, and those of `frozen` that it has not read, as they now are."""
    paths = {name: project.files.path(name) for name in frozen.keys() - project.files.contents}
    unread = {name: read_bytes(path) if path.is_file() else b"" for name, path in paths.items()}
    return {**unread, **project.files.contents}


def _has_lost_digits(issued: str, name: str) -> bool:
    """The first release issued `revision = 1.10` as 1.1."""
    try:
        return issued == str(float(name))
    except ValueError:
        return False


def _read(path: Path) -> Issued:
    with open_archive(path) as archive:
        about = archive.manifest
        try:
            revision = Revision(
                *(str(about["revision"][key]) for key in ("name", "date", "status", "note"))
            )
            date, package = datetime.date.fromisoformat(revision.date), about["files"][PACKAGE]
            sequence, digest = int(about["sequence"]), about["inputs_sha256"]
            project, file = str(about["project"]), str(about["project_file"])
            return Issued(revision, date, sequence, digest, package, path, project, file)
        except (LookupError, TypeError, ValueError):
            raise DamagedArchiveError(f"{path}: its manifest is damaged.") from None
