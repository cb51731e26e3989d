"""What a PDF says of the build that made it. A signature covers all of it."""

import datetime
import io
import json
from collections.abc import Mapping
from hashlib import sha256
from typing import Any

import pikepdf

from calcreport.base.classes import dataclass
from calcreport.files.storage import file_name_for
from calcreport.inputs.text_files import with_line_ends
from calcreport.signoff.archive import INPUTS
from calcreport.signoff.names import is_same_person
from calcreport.signoff.preparation import DIGEST, RECORD, ROLES, attached_to, has_signature

PACKAGE = "package.pdf"
PEOPLE = dict(zip(ROLES, ("prepared_by", "checked_by", "approved_by"), strict=True))
Files = Mapping[str, bytes]


def member_file(member_id: str) -> str:
    return f"members/{file_name_for(member_id)}.pdf"


def hash_of(data: bytes) -> str:
    return sha256(data).hexdigest()


def fingerprints(inputs: Files) -> dict[str, str]:
    """Line ends do not count, since Git and editors convert them."""
    return {name: hash_of(with_line_ends(data)) for name, data in sorted(inputs.items())}


def digest_of(inputs: Files) -> str:
    return _digest(fingerprints(inputs))


def digests_of(inputs: Files) -> set[str]:
    """With those that the first release, which counted line ends, may have given them."""
    as_they_are = {name: hash_of(data) for name, data in inputs.items()}
    for_windows = {name: hash_of(with_line_ends(data, "\r\n")) for name, data in inputs.items()}
    return {digest_of(inputs), _digest(as_they_are), _digest(for_windows)}


def inputs_among(files: Files) -> dict[str, bytes]:
    return {n.removeprefix(INPUTS): data for n, data in files.items() if n.startswith(INPUTS)}


def _digest(hashes: Mapping[str, str]) -> str:
    return hash_of("".join(f"{each} {name}\n" for name, each in sorted(hashes.items())).encode())


@dataclass(frozen=True)
class Origin:
    digest: str  # of its inputs
    record: Mapping[str, Any]  # empty in a PDF from the first release
    attachments: Files
    results: Mapping[str, Any]
    settings: Mapping[str, str]  # the keys of [project], in a package
    members: tuple[str, ...]
    date: datetime.date
    is_signed: bool

    @property
    def is_package(self) -> bool:
        return "inputs.json" in self.attachments

    @property
    def file(self) -> str:
        """The name that the build gave it."""
        return PACKAGE if self.is_package else member_file(self.members[0])

    @property
    def project(self) -> str:
        return str(self.results.get("project"))

    @property
    def revision(self) -> str | None:
        if self.record:
            return str(self.record["revision"]["name"])
        return self.settings.get("revision", "0") if self.is_package else None

    def is_of(self, inputs: "Inputs") -> bool:
        if self.is_package:
            return fingerprints(inputs_among(self.attachments)) == inputs.fingerprints
        # A build of some members reads only the files that they need.
        part = self.record.get("inputs")
        return self.digest in inputs.digests or bool(
            part and part.items() <= inputs.fingerprints.items()
        )

    def stranger(self, role: str, signer: str) -> str:
        """A warning if the sheet names another person for the role."""
        key = PEOPLE.get(role, "")
        typed = self.settings.get(key) or self.settings.get(f"{key}.name")
        named = self.record.get("people", {}).get(role, typed)
        if not named or is_same_person(named, signer):
            return ""
        return f'the sheet names "{named}" as {role}, but the key is that of "{signer}".'


class Inputs:
    """A project's files, digested once for comparison with many PDFs."""

    def __init__(self, files: Files) -> None:
        self.fingerprints, self.digests = fingerprints(files), digests_of(files)


def origin_of(data: bytes) -> Origin | None:
    """None unless it is a readable PDF that calcreport built."""
    try:
        with pikepdf.open(io.BytesIO(data)) as pdf:
            attached = attached_to(pdf)
            results = json.loads(attached["results.json"])
            inputs = json.loads(attached.get("inputs.json", b'{"project": {}}'))
            made = str(pdf.attachments["results.json"].get_file().obj.Params.CreationDate)
            origin = Origin(
                digest=str(pdf.docinfo[DIGEST]),
                record=dict(
                    json.loads(pdf.Root[RECORD].read_bytes()) if RECORD in pdf.Root else {}
                ),
                attachments=attached,
                results=results,
                settings=dict(inputs["project"]),
                members=tuple(str(member["id"]) for member in results["members"]),
                date=datetime.date.fromisoformat(made[2:10]),
                is_signed=has_signature(pdf),
            )
            return origin if origin.file and origin.revision != "" else None
    except (
        *(pikepdf.PdfError, pikepdf.PasswordError),
        *(LookupError, ValueError, TypeError, AttributeError, RecursionError),
    ):
        return None
