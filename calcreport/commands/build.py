"""`calcreport build`: the package, its LaTeX, the results, and a PDF for each member."""

from collections.abc import Callable, Sequence
from pathlib import Path

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.base.memory import Memory
from calcreport.commands.head_start import head_start
from calcreport.commands.outputs import make_outputs
from calcreport.document.blocks import Document
from calcreport.files.storage import write_together
from calcreport.inputs.project import Project
from calcreport.project.progress import Progress, silent
from calcreport.project.reading import read_project
from calcreport.project.running import calculate
from calcreport.results.model import ProjectResult
from calcreport.signoff.leftovers import leftovers
from calcreport.signoff.origin import PACKAGE, member_file
from calcreport.signoff.preparation import is_signed
from calcreport.typeset.formats import PDF, chosen_formats


@dataclass(frozen=True)
class Build:
    result: ProjectResult
    folder: Path
    pdf: Path  # the package or, if only some members were built, the first of them
    engine: str  # "latex" or "typst"; empty if no PDF was asked for
    engine_reason: str  # why "auto" did not use LaTeX
    notes: tuple[str, ...] = ()  # on what else is in the folder, and on issued revisions
    documents: tuple[Path, ...] = ()  # `pdf` in each format that was written

    @property
    def passed(self) -> bool:
        return self.result.passed


def build(
    project: str | Path = ".",
    out: str | Path = "output",
    engine: str | None = None,
    *,
    members: Sequence[str] = (),
    formats: str | Sequence[str] = PDF,
    strict: bool = False,
    progress: Progress = silent,
) -> Build:
    """Build a project into `out`. With `members`, write only the sheets of those ids."""
    chosen, loaded = chosen_formats(formats), read_project(project, strict=strict)
    return build_project(loaded, Path(out), engine, members, progress, chosen)


def build_project(
    project: Project,
    folder: Path,
    engine: str | None,
    members: Sequence[str],
    progress: Progress,
    formats: Sequence[str] = (PDF,),
    preview: Callable[[Document], None] | None = None,
    kept: Memory | None = None,
) -> Build:
    """`kept` is the memory of a `watch`, from one build to the next."""
    memory, only = kept or Memory(), [members] if isinstance(members, str) else members
    is_early = PDF in formats and not members and not preview
    with head_start(project, engine or project.settings.engine, memory, is_early) as early:
        result = calculate(project, progress, only, kept, early.on_result, early.writer)
        outputs = make_outputs(
            project, result, engine, progress, bool(members), None, formats, preview, memory
        )
    stale, notes = leftovers(project, folder, outputs.files, outputs.standing.inputs)
    write_build(project, folder, outputs.files, stale)
    first = folder / (member_file(result.members[0].id) if members else PACKAGE)
    documents = tuple(first.with_suffix(f".{name}") for name in formats)
    return Build(
        result,
        folder,
        first,
        outputs.engine,
        outputs.engine_reason,
        (*outputs.notes, *notes),
        documents,
    )


def write_build(
    project: Project, folder: Path, files: dict[str, bytes], stale: Sequence[str] = ()
) -> None:
    """Never over a signed PDF, nor over one of the project's own inputs."""
    inputs = {
        project.files.path(name).resolve()
        for name in (*project.files.contents, *project.files.outside)
    }
    for name in files:
        if (folder / name).resolve() in inputs:
            raise InputError(f"{folder / name} is an input of the project. Choose another --out.")
    stale = [name for name in stale if (folder / name).resolve() not in inputs]
    removed: list[str] = []

    def spare_the_signed() -> None:
        for name in files:
            if is_signed(folder / name):
                raise InputError(
                    f"{folder / name} is signed, and a build never overwrites a signed PDF. "
                    "Nothing was written. Move it, or build into another folder with --out."
                )
        removed.extend(name for name in stale if name not in files and not is_signed(folder / name))

    # Looked for at the last moment, since a colleague may be signing.
    write_together(folder, files, remove=removed, guard=spare_the_signed)
