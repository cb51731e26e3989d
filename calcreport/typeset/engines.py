"""Chooses an engine and typesets documents with it."""

import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError, TemplateError, TypesetError
from calcreport.document.blocks import Document
from calcreport.typeset import pdflatex
from calcreport.typeset.latex_pages import LatexPages
from calcreport.typeset.pages import Early, Pages
from calcreport.typeset.press import engine_pool
from calcreport.typeset.source import MissingCharacterError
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
        pool = engine_pool(name, min(os.cpu_count() or 1, MOST_AT_ONCE))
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
    """`engine` is latex or typst, as `first_tried` gives it."""
    return _ENGINES[engine].early(draft, overrides, pool)
