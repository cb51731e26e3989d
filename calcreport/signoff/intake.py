"""Finds a project's signed PDFs, and puts them among an archive's files."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.project import Project
from calcreport.inputs.text_files import read_bytes
from calcreport.results.changes import differing_numbers
from calcreport.signoff.archive import INPUTS, LARGEST_UNPACKED
from calcreport.signoff.origin import PACKAGE, Files, Inputs, Origin, hash_of, origin_of
from calcreport.signoff.preparation import is_pdf, is_signed
from calcreport.signoff.revisions import FOLDER, Standing, other_jobs
from calcreport.signoff.signatures import read_signatures


@dataclass(frozen=True)
class SignedPdf:
    name: str  # within its folder or archive
    path: Path
    data: bytes
    origin: Origin

    @property
    def signature_count(self) -> int:
        """Close enough to rank copies of one PDF."""
        return self.data.count(b"/ByteRange")


@dataclass(frozen=True)
class Found:
    taken: tuple[SignedPdf, ...]  # sound, and of the project's inputs; the most signed first
    left_out: tuple[tuple[Path, Origin | None], ...]


def find_signed(project: Project, inputs: Inputs, signed_in: str | Path | None) -> Found:
    taken, left_out = [], []
    for name, path in _signed_files(project, signed_in):
        data = read_bytes(path, LARGEST_UNPACKED)
        origin = origin_of(data)
        is_ours = origin.is_of(inputs) if origin else name == PACKAGE or "/" in name
        if not is_ours:
            left_out.append((path, origin))
            continue
        reading = read_signatures(data, path)
        if reading.problems or origin is None or not origin.is_signed:
            problem = next(iter(reading.problems), "it is damaged, or calcreport did not build it")
            raise InputError(
                f"{path}: {problem}. Nothing was written. Restore it from a sound copy, or move "
                "it away and have a new build signed."
            )
        if reading.signatures:
            taken.append((len(reading.signatures), SignedPdf(name, path, data, origin)))
    taken.sort(key=lambda each: -each[0])
    return Found(tuple(pdf for _, pdf in taken), tuple(left_out))


def signed_among(files: Files, archive: Path) -> list[SignedPdf]:
    return [
        SignedPdf(name, archive / name, data, origin)
        for name, data in files.items()
        if is_pdf(data) and not name.startswith(INPUTS)
        if (origin := origin_of(data)) and origin.is_signed
    ]


def refuse_if_outdated(
    project: Project, standing: Standing, found: Found, signed_in: str | Path | None
) -> None:
    """A revision is frozen for good, so not without the signatures that were meant for it."""
    replaced = {pdf.origin.file for pdf in found.taken}
    outdated = [
        path
        for path, origin in found.left_out
        if origin and replaced.isdisjoint((PACKAGE, origin.file))
        if (signed_in is not None and (origin.is_package or not found.taken))
        or _was_meant_for(project, standing, path, origin)
    ]
    if outdated:
        raise InputError(
            f"{outdated[0]} is signed, but the inputs have changed since it was built. Nothing was "
            "issued. Restore the inputs, or build into another folder and sign again. To issue the "
            "revision unsigned, move that file away."
        )
    if signed_in is not None and not found.taken:
        raise InputError(
            f"{signed_in}: it has no signed PDF of this project. To issue the revision unsigned, "
            "leave out --signed-in."
        )


def other_revision_tables(pdfs: Iterable[SignedPdf], standing: Standing) -> Iterator[str]:
    """A package can be signed before an earlier revision is issued, or outlive that one's zip."""
    issued = {each.revision.name for each in standing.earlier}
    for pdf in pdfs:
        if "earlier" in pdf.origin.record:
            listed = pdf.origin.record["earlier"].keys()
            for name in sorted(listed - issued):
                yield f"{pdf.path} lists revision {name}, which is not in {FOLDER}/. Restore it."
            for name in sorted(issued - listed):
                yield (
                    f"{pdf.path} was built without revision {name}, so its revision table lacks "
                    "it. Build into another folder, and sign again."
                )


def _was_meant_for(project: Project, standing: Standing, path: Path, origin: Origin) -> bool:
    is_within = path.resolve().is_relative_to(project.folder.resolve())
    may_be_renamed = is_within and origin.project not in other_jobs(project.file).values()
    if origin.project != project.settings.name and not may_be_renamed:
        return False
    if origin.revision is None:
        return all(origin.digest != issued.digest for issued in standing.issued)
    return origin.revision.casefold() == project.settings.revision.casefold()


def take_in(files: dict[str, bytes], pdfs: Iterable[SignedPdf], held: Iterable[str] = ()) -> None:
    """`held` names the signed PDFs among `files`. One gives way only to itself, signed further."""
    signed = set(held)
    for pdf in pdfs:
        name = pdf.name
        if name != pdf.origin.file and name in files and name not in signed:
            name = f"signed/{name}"  # where it cannot pass for another sheet
        while name in signed and not _is_one_document(files[name], pdf.data):
            name = f"signed/{name}"
        if name not in signed or len(pdf.data) > len(files[name]):
            files[name] = pdf.data
        signed.add(name)


def _is_one_document(one: bytes, other: bytes) -> bool:
    return one.startswith(other) or other.startswith(one)


def make_record(files: dict[str, bytes], signed: Sequence[SignedPdf], made: Files) -> list[str]:
    """What was signed is the record, whatever this release computes. Returns what was dropped.

    Each unsigned file becomes the one that was built with the package, from beside it or `made`.
    """
    package = next((pdf for pdf in signed if pdf.origin.is_package), None)
    if package is None:
        return []
    kept = {pdf.name for pdf in signed_among(files, Path())}
    if PACKAGE not in kept and not package.data.startswith(files[PACKAGE]):
        files[PACKAGE] = package.data
    # Whoever opens package.pdf gets it signed as far as it went, under whatever name.
    further = [pdf for pdf in signed if pdf.data.startswith(files[PACKAGE])]
    if further:
        files[PACKAGE] = max(further, key=lambda pdf: pdf.signature_count).data
    origin = origin_of(files[PACKAGE]) or package.origin
    unsigned_results = json.loads(files["results.json"])
    files |= origin.attachments
    others = sorted(files.keys() - kept - {PACKAGE, *origin.attachments})
    if "files" not in origin.record:  # the first release lists none
        dropped = others if any(differing_numbers(origin.results, unsigned_results)) else []
    else:
        listed = origin.record["files"]
        for name in listed.keys() - kept:
            choices = (files.get(name), made.get(name), *_beside(signed, name))
            for data in choices:
                if data is not None and hash_of(data) == listed[name]:
                    files[name] = data
        dropped = [name for name in others if hash_of(files[name]) != listed.get(name)]
    for name in dropped:
        del files[name]
    return dropped


def _beside(signed: Sequence[SignedPdf], name: str) -> Iterator[bytes]:
    for folder in {pdf.path.parent for pdf in signed if pdf.origin.is_package} | {Path("output")}:
        if (folder / name).resolve().is_relative_to(folder.resolve()) and (folder / name).is_file():
            yield read_bytes(folder / name)


def _signed_files(project: Project, signed_in: str | Path | None) -> Iterator[tuple[str, Path]]:
    if signed_in is not None and not Path(signed_in).is_dir():
        if Path(signed_in).is_file():
            raise InputError(f"{signed_in}: it is a file. Give --signed-in the folder that has it.")
        raise InputError(f"{signed_in}: there is no such folder.")
    built = sorted(path.parent for path in project.folder.glob(f"*/{PACKAGE}"))
    usual = (Path("output"), *built, project.folder)
    folders = {
        folder.resolve(): folder for folder in (usual if signed_in is None else [Path(signed_in)])
    }
    by_others = {project.files.path(each.keys.file).resolve() for each in project.sections}
    for folder in folders.values():
        for path in sorted((*folder.glob("[!.]*"), *folder.glob("members/[!.]*"))):
            if (
                path.suffix.lower() == ".pdf"
                and path.resolve() not in by_others
                and is_signed(path)
            ):
                yield path.relative_to(folder).as_posix(), path
