"""`calcreport watch`: builds again whenever an input changes."""

import gc
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path

import watchfiles

from calcreport.base.errors import CalcreportError, InputError
from calcreport.base.memory import Memory
from calcreport.commands.build import Build, build_project
from calcreport.commands.preview import Preview
from calcreport.inputs.files import InputFiles
from calcreport.project.progress import silent
from calcreport.project.reading import project_file_at, read_project
from calcreport.results.model import strict_failures
from calcreport.typeset.formats import PDF, chosen_formats

_PAUSE = 500  # milliseconds between looks at the inputs when nothing is reported
_QUIET = 20  # milliseconds with no change, after which a save is taken to be whole
_BUILDS_BETWEEN_SWEEPS = 10  # of every object, which is slow in a large project


def watch(
    project: str | Path = ".",
    out: str | Path = "output",
    engine: str | None = None,
    *,
    members: Sequence[str] = (),
    formats: str | Sequence[str] = PDF,
    strict: bool = False,
    stop: threading.Event | None = None,
    preview: Preview | None = None,
) -> Iterator[Build | CalcreportError]:
    """Yields each build, or the error that stopped it, until `stop` is set."""
    file, chosen = project_file_at(project), chosen_formats(formats)
    events = watchfiles.watch(
        file.parent,
        step=_QUIET,
        stop_event=stop,
        rust_timeout=_PAUSE,
        yield_on_timeout=True,
        recursive=False,
    )
    memory = Memory()
    while True:
        files = InputFiles(file.parent)
        nearby = _nearby(file.parent)
        try:
            loaded = read_project(file, files=files, strict=strict)
            built = build_project(
                loaded,
                Path(out),
                engine,
                members,
                silent,
                chosen,
                preview.show if preview else None,
                memory,
            )
            if preview and (failures := strict_failures(built.result)):
                preview.show_message("\n".join(failures))
            yield built
            memory.forget_unused()
            _free_earlier_builds()
        except (CalcreportError, OSError) as error:
            if preview:
                preview.show_error(error)
            yield error if isinstance(error, CalcreportError) else InputError(str(error))
        for _ in events:
            # Compared with what the build read, so that an edit made during it is not missed.
            if files.have_changed() or _nearby(file.parent) != nearby:
                break
        else:
            return


def _free_earlier_builds() -> None:
    """Now, while no one waits. Python then finds no cause to look at older objects, so we must."""
    is_due = gc.get_count()[2] >= _BUILDS_BETWEEN_SWEEPS
    gc.collect(2 if is_due else 1)


def _nearby(folder: Path) -> set[Path]:
    """Files that a build would take up if they were there."""
    patterns = ("*.py", "*.ipynb", "*.toml", "templates/*/*.j2")
    return {file for pattern in patterns for file in folder.glob(pattern)}
