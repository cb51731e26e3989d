"""Writing files so that a failure loses nothing, under names that are safe everywhere."""

import datetime
import io
import json
import os
import re
import secrets
import shutil
import zipfile
from collections.abc import Callable, Collection, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.files.file_system import copy_rights, locked, sync_folder

_UNSAFE = re.compile(r'[<>:"/\\|?*%\x00-\x1f]|^[. ]|[. ]$')
_WINDOWS_DEVICE = re.compile(r"(?:CON|PRN|AUX|NUL|COM\d|LPT\d)\s*(?:\.|$)", re.IGNORECASE)
_LONGEST_NAME = 200  # bytes
_SYNCED_AT_ONCE = 16  # files, since a disk takes little longer for several than for one


def file_name_for(name: str) -> str:
    """The name itself, but for characters that a file system reserves: `A/1` is `A%2F1`."""

    def encoded(character: str) -> str:
        return f"%{ord(character):02X}"

    safe = _UNSAFE.sub(lambda found: encoded(found[0]), name)
    if _WINDOWS_DEVICE.match(safe):
        safe = encoded(safe[0]) + safe[1:]
    if len(safe.encode()) > _LONGEST_NAME:
        return f"{safe[:40]}-{sha256(name.encode()).hexdigest()[:12]}"
    return safe


def json_bytes(data: object) -> bytes:
    return (json.dumps(data, indent=1, allow_nan=False) + "\n").encode()


def zip_bytes(files: Mapping[str, bytes], date: datetime.date) -> bytes:
    """The same files and date give the same bytes."""
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as package:
        for name, data in files.items():
            year = min(max(date.year, 1980), 2107)  # a zip's range
            entry = zipfile.ZipInfo(name, (year, date.month, date.day, 0, 0, 0))
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            package.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return saved.getvalue()


def write_together(
    folder: Path,
    files: Mapping[str, bytes],
    remove: Iterable[str] = (),
    private: Collection[str] = (),
    guard: Callable[[], None] = lambda: None,
) -> None:
    """Write all the files or none, then delete those of `remove` that were not written.

    Each file is put in place by one rename, so a killed process leaves none half written.
    `guard` runs just before the renames, while other writers wait, and may raise to stop them.
    """
    # Not mkdtemp: its folder is for its owner alone, and on Windows so is each file made in it.
    hidden = f".calcreport-{secrets.token_hex(6)}"
    targets = {path: folder / path for path in files}
    staging = {parent: parent / hidden for parent in {each.parent for each in targets.values()}}
    staged = {path: staging[targets[path].parent] / str(n) for n, path in enumerate(files)}
    changed = {folder, *staging}
    changed |= {made.parent for each in changed for made in _missing(each)}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ThreadPoolExecutor(_SYNCED_AT_ONCE) as pool:
            jobs = {p: pool.submit(_write, staged[p], files[p], p in private) for p in files}
            for path, job in jobs.items():
                target = targets[path]
                job.result()
        for path, new in staged.items():
            if (target := targets[path]).is_file():
                _keep_copy(target, new.with_suffix(".old"))
                if path not in private:
                    copy_rights(target, new)
        with locked(folder):
            guard()
            placed = []
            try:
                for path, new in staged.items():
                    target = targets[path]
                    new.replace(target)
                    placed.append((target, new))
            except BaseException:
                _restore(placed)
                raise
            changed |= _remove(folder, remove, files)
    except OSError as error:
        is_locked = isinstance(error, PermissionError) and target.is_file()
        remedy = "If a PDF viewer has it open, close it." if is_locked else "Nothing was changed."
        raise InputError(f"{target} cannot be written: {error.strerror}. {remedy}") from error
    finally:
        for each in staging.values():
            shutil.rmtree(each, ignore_errors=True)
    for each in changed:
        sync_folder(each)


def _missing(folder: Path) -> list[Path]:
    return [each for each in (folder, *folder.parents) if not each.exists()]


def _remove(folder: Path, names: Iterable[str], files: Collection[str]) -> set[Path]:
    """Returns the folders that have changed."""
    written, changed = {path.casefold() for path in files}, set()
    for path in names:
        stale = folder / path
        is_rewritten = path in files or (
            path.casefold() in written and _is_among(stale, folder, files)
        )
        if not is_rewritten:
            with suppress(OSError):
                stale.unlink()
                changed.add(stale.parent)
    return changed


def _write(path: Path, data: bytes, is_private: bool) -> None:
    if not path.parent.is_dir():
        path.parent.mkdir(parents=True, exist_ok=True)
    mode = 0o600 if is_private else 0o666
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _keep_copy(path: Path, copy: Path) -> None:
    try:
        os.link(path, copy)
    except OSError:  # a file system without hard links
        shutil.copy2(path, copy)


def _restore(placed: list[tuple[Path, Path]]) -> None:
    for target, new in placed:
        if (old := new.with_suffix(".old")).exists():
            old.replace(target)
        else:
            target.unlink()


def _is_among(path: Path, folder: Path, files: Iterable[str]) -> bool:
    """Where letter case does not count, c1.pdf is the C1.pdf that was just written."""
    return path.exists() and any(path.samefile(folder / name) for name in files)
