"""The archive: a plain zip with a SHA-256 manifest. An issued revision is one too."""

import datetime
import io
import json
import os
import re
import struct
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from typing import IO, Any

from calcreport.base.errors import InputError
from calcreport.files.storage import json_bytes, zip_bytes
from calcreport.results.changes import Snapshot

FORMAT = 1
MANIFEST, SUMS, README, INPUTS = "manifest.json", "SHA256SUMS", "README.txt", "inputs/"
LARGEST_UNPACKED, MOST_FILES = 4_000_000_000, 100_000
_UNSAFE_NAME = re.compile(r"^/|\\|:|\x00|(?:^|/)\.\.?[ .]*(?:/|$)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)
_HEADER = struct.Struct("<26xHH")  # before each file: the lengths of its name and its extras
_HAS_TRAILER, _LONGEST_TRAILER = 0x08, 24  # a file's sizes may follow it
_END, _END_LENGTH = b"PK\x05\x06", 22
# Before you change this text, add its digest to those that audit.py accepts.
README_TEXT = """Structural calculations, archived by calcreport. No special software is needed.

package.pdf     the calculation package
members/        each member's own sheets
results.json    every result, unrounded; results.csv and results.xlsx summarise it
inputs/         the project file and every file that it used
inputs.json     each member's inputs, as they were compared between revisions
revisions/      earlier revisions, if any, each an archive like this
manifest.json   the format version, the versions of software and data, and each file's SHA-256
SHA256SUMS      the same digests, for: sha256sum -c SHA256SUMS

With calcreport: calcreport verify ARCHIVE.zip --recompute
"""


def pack(files: Mapping[str, bytes], about: Mapping[str, Any], date: datetime.date) -> bytes:
    contents = {README: README_TEXT.encode(), **dict(sorted(files.items()))}
    if unsafe := [name for name in contents if _UNSAFE_NAME.search(name)]:
        raise InputError(
            f"{unsafe[0]}: not every system can unpack a file of this name. Rename it."
        )
    digests = {name: sha256(data).hexdigest() for name, data in contents.items()}
    manifest = json_bytes({"format": FORMAT, **about, "files": digests})
    return zip_bytes({MANIFEST: manifest, SUMS: _sums(digests, manifest), **contents}, date)


def _sums(digests: Mapping[str, str], manifest: bytes) -> bytes:
    listed = {MANIFEST: sha256(manifest).hexdigest(), **digests}
    return "".join(f"{digest}  {name}\n" for name, digest in listed.items()).encode()


def signed_in_zip(data: bytes, is_inner: bool = False) -> Iterator[bytes]:
    """As many signed PDFs as can still be read, with those of its revisions."""
    with suppress(*_DAMAGE), zipfile.ZipFile(io.BytesIO(data)) as package:
        for name in package.namelist():
            if name.lower().endswith(".zip") and not is_inner:
                yield from signed_in_zip(package.read(name), True)
            elif name.lower().endswith(".pdf") and b"/ByteRange" in (pdf := package.read(name)):
                yield pdf


def has_other_signatures(data: bytes, known: Iterable[bytes]) -> bool:
    """Whether a zip holds a signed PDF that is none of `known`, nor an earlier state of one."""
    pdfs = list(known)
    return any(not any(each.startswith(pdf) for each in pdfs) for pdf in signed_in_zip(data))


class DamagedArchiveError(InputError):
    """It is a zip, or was one, and cannot be read as an archive."""


@contextmanager
def open_archive(path: Path, content: IO[bytes] | None = None) -> Iterator["Archive"]:
    """With `content`, the path is only a name for messages."""
    try:
        package = zipfile.ZipFile(content or path)
    except _DAMAGE as error:
        raise DamagedArchiveError(f"{path}: this is not a readable zip.") from error
    with package:
        yield Archive(package, path)


class Archive:
    def __init__(self, package: zipfile.ZipFile, path: Path) -> None:
        self._package, self.path = package, path
        entries = package.infolist()
        if len(entries) > MOST_FILES or sum(e.file_size for e in entries) > LARGEST_UNPACKED:
            limits = f"{MOST_FILES:,} files and {LARGEST_UNPACKED // 10**9} GB unpacked"
            raise InputError(f"{path}: it is over the limit of {limits}.")
        self.names = [entry.filename for entry in entries if not entry.is_dir()]
        self.manifest = self._json(MANIFEST)
        version, digests = self.manifest.get("format"), self.manifest.get("files")
        if isinstance(version, int) and version > FORMAT:
            raise InputError(
                f"{path}: it is in format {version}, from a later calcreport. Upgrade."
            )
        if version != FORMAT or not isinstance(digests, dict):
            raise DamagedArchiveError(f"{path}: its {MANIFEST} is damaged.")

    def read(self, name: str) -> bytes:
        try:
            return self._package.read(name)
        except KeyError:
            raise DamagedArchiveError(f"{self.path}: {name} is missing.") from None
        except _DAMAGE as error:
            raise DamagedArchiveError(f"{self.path}: {name} is damaged.") from error
        except MemoryError:
            raise InputError(f"{self.path}: there is not enough memory to read {name}.") from None

    def files(self, prefix: str = "") -> dict[str, bytes]:
        """Those that were packed, and only if they match the manifest."""
        digests = self.manifest["files"]
        found = {n: self.read(n) for n in digests if n.startswith(prefix) and n != README}
        for name, data in found.items():
            if sha256(data).hexdigest() != digests[name]:
                raise DamagedArchiveError(f"{self.path}: {name} has been changed.")
        return found

    def snapshot(self) -> Snapshot:
        """Only from files that match the manifest."""
        for name in ("results.json", "inputs.json"):
            if self._digest(name) != self.manifest["files"].get(name):
                raise DamagedArchiveError(f"{self.path}: {name} has been changed, or is missing.")
        return Snapshot(self._json("results.json"), self._json("inputs.json"))

    def problems(self) -> Iterator[str]:
        digests, counts = self.manifest["files"], Counter(self.names)
        for name, count in counts.items():
            if _UNSAFE_NAME.search(name):
                yield f"{name} has a name that leads outside the archive"
            elif count > 1:
                yield f"{name} is in the archive {count} times"
            elif name not in digests and name not in (MANIFEST, SUMS):
                yield f"{name} has been added"
        for name, digest in digests.items():
            if name not in counts:
                yield f"{name} is missing"
            elif self._digest(name) != digest:
                yield f"{name} has been changed"
        if self._digest(SUMS) != sha256(_sums(digests, self.read(MANIFEST))).hexdigest():
            yield (
                f"{MANIFEST} or {SUMS} has been changed" if SUMS in counts else f"{SUMS} is missing"
            )
        if self._has_stray_bytes():
            yield "the zip holds a comment, or data that is none of its files"

    def _has_stray_bytes(self) -> bool:
        """Another program might find a document there."""
        file, end, slack = self._package.fp, 0, 0
        assert file is not None
        for entry in sorted(self._package.infolist(), key=lambda entry: entry.header_offset):
            if not 0 <= entry.header_offset - end <= slack or (entry.is_dir() and entry.file_size):
                return True
            file.seek(entry.header_offset)
            lengths = _HEADER.unpack(file.read(_HEADER.size).ljust(_HEADER.size))
            end = entry.header_offset + _HEADER.size + sum(lengths) + entry.compress_size
            slack = _LONGEST_TRAILER if entry.flag_bits & _HAS_TRAILER else 0
        file.seek(-_END_LENGTH, os.SEEK_END)
        return file.read(len(_END)) != _END or self._package.start_dir - end > slack

    def unpack_inputs(self, folder: Path) -> None:
        """As plain files, so that no link in the zip can lead elsewhere."""
        for name in self.names:
            if _UNSAFE_NAME.search(name):
                raise DamagedArchiveError(f"{self.path}: {name} leads outside the archive.")
            if name.startswith(INPUTS):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(self.read(name))

    def _digest(self, name: str) -> str:
        try:
            with self._package.open(name) as file:
                digest = sha256()
                while chunk := file.read(1 << 20):
                    digest.update(chunk)
        except (KeyError, OSError, *_DAMAGE):
            return ""
        return digest.hexdigest()

    def _json(self, name: str) -> dict[str, Any]:
        try:
            data = json.loads(self.read(name))
        except (ValueError, RecursionError):
            data = None
        if not isinstance(data, dict):
            raise DamagedArchiveError(f"{self.path}: {name} is damaged.")
        return data
