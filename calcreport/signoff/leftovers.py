"""What earlier builds have left in an output folder, which could pass for part of the next."""

from collections.abc import Collection, Iterator
from pathlib import Path

from calcreport.base.suggestions import listed
from calcreport.inputs.project import Project
from calcreport.signoff.origin import (
    PACKAGE,
    Files,
    Inputs,
    Origin,
    inputs_among,
    member_file,
    origin_of,
)
from calcreport.signoff.revisions import with_unread
from calcreport.typeset.formats import FORMATS, stamped_digest


def leftovers(
    project: Project, folder: Path, written: Collection[str], inputs: Files
) -> tuple[list[str], list[str]]:
    """The sheets to remove, and notes for the user.

    Each PDF is judged by what it says of itself, since a killed build leaves no true list.
    """
    is_whole = PACKAGE in written
    package = _origin_at(folder / PACKAGE)
    if package and not is_whole:
        inputs = with_unread(project, inputs_among(package.attachments))
    current = Inputs(inputs)
    wanted = written if is_whole else {member_file(each.member.id) for each in project.members}
    sheets = (_origin_at(folder / name) for name in written if name.endswith(".pdf"))
    replaced = package or next(filter(None, sheets), None)
    removed, outdated, notes = [], [], list(_other_project(project, folder, replaced))
    for path in (folder / PACKAGE, *sorted(folder.glob("members/*.pdf"))):
        name = path.relative_to(folder).as_posix()
        origin = None if name in written else _origin_at(path)
        if origin is None:
            continue
        # A copy under another name is the user's own, and may have their markup.
        is_gone = name == origin.file != PACKAGE and name not in wanted
        if is_gone and origin.is_signed:
            notes.append(f"{path} is not part of this build. It is signed, so it was kept.")
        elif is_gone:
            removed.append(name)
        elif not origin.is_of(current):
            outdated.append(name)
    outdated += _outdated_copies(folder, written, current)
    if removed:
        notes.append(f"Removed from {folder}, as no longer part of the build: {listed(removed)}.")
    if outdated:
        notes.append(f"Left in {folder}, though built from other inputs: {listed(outdated)}.")
    return removed, notes


def _outdated_copies(folder: Path, written: Collection[str], current: Inputs) -> Iterator[str]:
    for suffix in FORMATS:
        for path in (folder / f"package.{suffix}", *sorted(folder.glob(f"members/*.{suffix}"))):
            name = path.relative_to(folder).as_posix()
            if name not in written and stamped_digest(path) not in (None, *current.digests):
                yield name


def _other_project(project: Project, folder: Path, earlier: Origin | None) -> Iterator[str]:
    settings = project.settings
    if earlier is None:
        return
    number = earlier.record.get("number")  # the first release recorded none
    if earlier.project != settings.name or number not in (None, settings.number):
        title = f'"{earlier.project}"' + (f", no. {number}" if number else "")
        yield (
            f"{folder} held the output of another project ({title}), and this build replaces "
            "files of it. To keep both, give each its own --out."
        )


def _origin_at(path: Path) -> Origin | None:
    try:
        return origin_of(path.read_bytes())
    except OSError:
        return None
