"""Chooses an engine and typesets documents with it."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from calcreport.base.errors import InputError, TemplateError, TypesetError
from calcreport.document.blocks import Document
from calcreport.inputs.files import InputFiles
from calcreport.inputs.text_files import decode_text
from calcreport.typeset import pdflatex
from calcreport.typeset.latex_pages import LatexPages
from calcreport.typeset.pages import Early, Pages
from calcreport.typeset.source import MissingCharacterError
from calcreport.typeset.typesetter import TEMPLATES
from calcreport.typeset.typst_pages import TypstPages

_ENGINES: dict[str, type[LatexPages | TypstPages]] = {"latex": LatexPages, "typst": TypstPages}
MOST_AT_ONCE = 4


@dataclass(frozen=True)
class Typeset:
    documents: tuple[Pages, ...]
    engine: str
    reason: str  # why "auto" did not use LaTeX


def typeset(
    documents: Sequence[Document],
    engine: str,
    overrides: Mapping[str, str],
    meanwhile: Callable[[Sequence[Pages]], None] = lambda _: None,
) -> Typeset:
    """`meanwhile` is other work, for Python to do while the engine runs. It may take excerpts."""
    if engine not in (*_ENGINES, "auto"):
        raise InputError(f'"{engine}" is not an engine. Use auto, latex or typst.')
    reason = "" if engine == "typst" else pdflatex.why_unusable()
    if reason and engine == "latex":
        raise InputError(f"The LaTeX engine cannot be used: {reason}. Use --engine typst.")

    def run(name: str) -> Typeset:
        pool = ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_AT_ONCE))
        try:
            started = tuple(_ENGINES[name](document, overrides, pool) for document in documents)
            meanwhile(started)
            for pages in started:
                pages.wait()
        except TypesetError as error:
            own = [f"templates/{path}" for path in overrides if path.startswith(name)]
            if not own or isinstance(error, MissingCharacterError | TemplateError):
                raise
            raise TypesetError(f"{error} The cause may be in {', '.join(own)}.") from error
        finally:
            pool.shutdown(cancel_futures=True)
        return Typeset(started, name, reason)

    if engine != "typst" and not reason:
        try:
            return run("latex")
        except MissingCharacterError:
            if engine == "latex":
                raise
            reason = "LaTeX's fonts lack a character of this project"
    return run("typst")


def first_tried(engine: str) -> str:
    return "typst" if engine == "typst" or pdflatex.why_unusable() else "latex"


def start_early(
    draft: Document, engine: str, overrides: Mapping[str, str], pool: ThreadPoolExecutor
) -> Early:
    return _ENGINES[first_tried(engine)].early(draft, overrides, pool)


def template_overrides(files: InputFiles) -> dict[str, str]:
    """The project's own templates, by their path under templates/."""
    known = [path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.glob("*/*.j2")]
    overrides = {}
    for path in sorted((files.folder / "templates").rglob("*.j2")):
        name = path.relative_to(files.folder / "templates").as_posix()
        if name not in known:
            raise InputError(
                f"{path} overrides nothing. The templates are {', '.join(sorted(known))}."
            )
        overrides[name] = decode_text(files.read(f"templates/{name}"), path)
    return overrides


def unused_templates(files: InputFiles, engine: str) -> Iterator[str]:
    """What was meant to override a template, and did not."""
    folder = files.folder / "templates"
    for known in sorted(TEMPLATES.glob(f"{engine}/*.j2")):
        own, part = folder / engine / known.name, known.name.partition(".")[0]
        meant = [*folder.glob(f"*/{part}.*.j2"), *folder.glob(f"{engine}/{known.stem}")]
        if meant and not own.exists():
            yield f"{meant[0]} is not used for the PDF. This engine would use {own}."
