"""`calcreport verify`: a PDF's signatures, or an archive's files and numbers."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.files import InputFiles
from calcreport.inputs.text_files import read_bytes
from calcreport.project.kinds import kind_of
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from calcreport.results.changes import differing_numbers
from calcreport.signoff.archive import (
    INPUTS,
    LARGEST_UNPACKED,
    Archive,
    DamagedArchiveError,
    open_archive,
)
from calcreport.signoff.audit import Audit
from calcreport.signoff.keys import load_certificates
from calcreport.signoff.signatures import Signature, read_signatures


@dataclass(frozen=True)
class Verification:
    """`signatures` is by file name. `notes` says what else was found."""

    signatures: dict[str, tuple[Signature, ...]]
    problems: tuple[str, ...]
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        return not self.problems


def verify(
    file: str | Path,
    trust: Sequence[str | Path] = (),
    *,
    recompute: bool = False,
    run_python: bool = False,
) -> Verification:
    """`recompute` reruns an archive; one with its own calcs also needs `run_python`."""
    path = Path(file)
    paths = [trust] if isinstance(trust, str | Path) else trust
    roots = [certificate for each in paths for certificate in load_certificates(Path(each))]
    if _is_zip(path):
        try:
            with open_archive(path) as archive:
                return _of_archive(archive, roots, recompute, run_python)
        except DamagedArchiveError as error:
            return Verification({}, (str(error).rstrip("."),))
    data = read_bytes(path, LARGEST_UNPACKED)
    if recompute:
        raise InputError(f"{path}: --recompute is for an archive. `calcreport archive` makes one.")
    reading = read_signatures(data, path, roots)
    problems = (*reading.problems, *reading.untrusted())
    if not reading.signatures and not problems:
        problems = ("it has no signature",)
    return Verification({path.name: tuple(reading.signatures)}, problems, tuple(reading.notes))


def _is_zip(path: Path) -> bool:
    """Without reading it whole. A file that cannot be read is reported by `read_bytes`."""
    if not path.is_file() or not os.access(path, os.R_OK):
        return False
    with path.open("rb") as file:
        return file.read(2) == b"PK" or path.suffix.lower() == ".zip"


def _of_archive(
    archive: Archive, roots: list[Any], recompute: bool, run_python: bool
) -> Verification:
    audit = Audit(archive, roots)
    problems = audit.problems
    if not audit.is_whole:
        return Verification({}, tuple(problems), ("Nothing was recomputed.",) if recompute else ())
    notes = [f"All {len(archive.manifest['files'])} files match the manifest.", *audit.notes]
    if not audit.signatures:
        notes.append("Nothing in it is signed, so only the manifest vouches for it.")
    elif not roots:
        notes.append("Trust in the signatures was not judged: add --trust.")
    if recompute:
        differences = _recomputed(archive, run_python)
        problems += differences
        if not differences:
            notes.append("Every stored number was computed again.")
    return Verification(audit.signatures, tuple(problems), tuple(notes))


def _recomputed(archive: Archive, run_python: bool) -> list[str]:
    about = archive.manifest
    if INPUTS + str(about.get("project_file")) not in archive.names:
        raise DamagedArchiveError(f"{archive.path}: its project file is missing.")
    with tempfile.TemporaryDirectory(prefix="calcreport-") as name:
        archive.unpack_inputs(Path(name))
        file = Path(name) / INPUTS / about["project_file"]
        project = read_project(file, InputFiles(file.parent, about.get("outside", {})))
        if not run_python and any(
            kind_of(placed.member).runs_users_python for placed in project.members
        ):
            raise InputError(
                f"{archive.path}: recomputing it would run the Python files in it. If you trust "
                "whoever made it, add --run-python."
            )
        return list(differing_numbers(archive.snapshot().results, calculate(project).to_dict()))
