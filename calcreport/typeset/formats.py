"""The table of the formats in which a document can be written, beside the PDF.

They are copies for reading. No signature covers them and no archive holds them, so the PDF has the
same bytes whichever of them are asked for.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from calcreport.base.errors import InputError
from calcreport.document.blocks import Document, Sheet
from calcreport.typeset.html_page import html_file

PDF = "pdf"
# From a document and a stamp, to the file. The stamp goes in its last bytes, as a comment.
Format = Callable[[Document, str], bytes]


def docx_file(document: Document, stamp: str) -> bytes:
    from calcreport.typeset.word.package import WordPackage  # python-docx is slow to import

    return WordPackage(document).written(stamp)


# By the name that --format takes, which is also the file's suffix.
FORMATS: dict[str, Format] = {
    "html": html_file,
    "docx": docx_file,
}

_STAMP, _TAIL = "calcreport inputs ", 200


def chosen_formats(typed: str | Iterable[str]) -> tuple[str, ...]:
    """From "pdf,html", or a list of such."""
    words = " ".join([typed] if isinstance(typed, str) else map(str, typed))
    names, known = words.replace(",", " ").lower().split(), (PDF, *FORMATS)
    for name in names or [""]:
        if name not in known:
            raise InputError(f'"{name}" is not a format. Use any of {", ".join(known)}.')
    return tuple(dict.fromkeys(names))


def format_named_by(path: Path) -> str | None:
    suffix = path.suffix[1:].lower()
    return suffix if suffix in (PDF, *FORMATS) else None


def copies(document: Document, stem: str, formats: Iterable[str], digest: str) -> dict[str, bytes]:
    """By file name, in each format but the PDF. `digest` is that of the inputs."""
    return {
        f"{stem}.{name}": FORMATS[name](document, _STAMP + digest)
        for name in formats
        if name != PDF
    }


def excerpt(document: Document, sheet: Sheet) -> Document:
    """One member's or one student's sheet, as a document of its own."""
    block = replace(document.title_block, title=f"{document.title_block.title}: {sheet.member}")
    return Document(block, document.paper, (sheet,))


def stamped_digest(path: Path) -> str | None:
    """None unless the file is a copy that calcreport wrote."""
    try:
        found = re.search(rf"{_STAMP}([0-9a-f]+)".encode(), path.read_bytes()[-_TAIL:])
    except OSError:
        return None
    return found[1].decode() if found else None
