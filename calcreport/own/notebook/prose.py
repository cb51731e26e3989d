"""A notebook's Markdown cells, with what Jupyter allows beyond a section's Markdown."""

import base64
import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from calcreport.inputs.files import InputFiles
from calcreport.inputs.markdown import read_leniently
from calcreport.own.notebook.cells import Cell
from calcreport.working.record.entries import Caution, Entry, Passage

_AS_TYPED = re.compile(r"(```.*?```|`[^`\n]+`|\$\$.*?\$\$|(?<!\\)\$[^$\n]+\$(?!\d))", re.DOTALL)
_ENVIRONMENT = re.compile(
    r"\\begin\{((?:equation|align|aligned|gather)\*?)\}.*?\\end\{\1\}", re.DOTALL
)
_LAYOUT = (
    "a|blockquote|body|center|div|font|hr|html|ins|mark|ol|p|small|span|table|tbody|thead|u|ul|big"
)
_Rewrites = tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...]
_MATHJAX: _Rewrites = (
    (r"\\tag\{([\w.-]+)\}", r"\\qquad\\text{(\1)}"),
    (r"\\(?:label|color|textcolor)\{[\w:#.-]+\}|\\(?:large|Large|LARGE|huge|small|boxed)\b", ""),
    (r"\\begin\{cases\}(.*?)\\end\{cases\}", lambda found: _cases_in_a_row(found)),
)
_HTML: _Rewrites = (
    (r"<!--.*?-->|<(style|script)\b.*?</\1>", lambda found: "\n" * found[0].count("\n")),
    (r"""<img\b[^<>]*?\bsrc\s*=\s*["']?([^"'<>]+?)(?:["'][^<>]*|\s*/?)>""", r"![](<\1>)"),
    (r"<h([1-6])\b[^<>]*>\s*(.*?)\s*</h\1>", lambda found: f"{'#' * int(found[1])} {found[2]}\n"),
    (r"<(b|strong)>(\s*)(.*?)(\s*)</\1>", r"\2**\3**\4"),
    (r"<(i|em)>(\s*)(.*?)(\s*)</\1>", r"\2*\3*\4"),
    (r"<sub>([\w,. -]+)</sub>", r"${}_{\\text{\1}}$"),
    (r"<sup>([\w,. -]+)</sup>", r"${}^{\\text{\1}}$"),
    (r"(?m)^ *\|[^\n]*", lambda row: re.sub(r"</?br\s*/?>", " ", row[0])),
    (r"</?br\s*/?> *\n?|</tr>", "  \n"),
    (r"<li\b[^<>]*>", "- "),
    (r"</t[dh]>", "\u2003"),
    (rf"""</?(?:{_LAYOUT}|li|t[rdh]|h[1-6]|b|i)(?:\s+[\w-]+\s*=[^<>]*)?\s*/?>""", ""),
)


def passages_of(
    cells: Sequence[Cell], files: InputFiles, typed: str
) -> tuple[str, dict[int, list[Entry]]]:
    """The notebook's title, if a heading opens it; and the entries of each cell, by its index."""
    trees, faults = {}, {}
    for index, cell in enumerate(cells):
        if cell.kind == "prose":
            text = _as_commonmark("".join(cell.lines))
            trees[index], faults[index] = read_leniently(
                files, typed, text, cell.file.name, _attached(cell)
            )
    headings = [node for tree in trees.values() for node in tree.walk() if node.type == "heading"]
    title = ""
    if headings:
        first, opening = headings[0], min(trees)
        is_top = all(first.tag < other.tag for other in headings[1:])
        is_first = first in trees[opening].children[:1] and not any(
            cell.kind == "printed" for cell in cells[:opening]
        )
        words = [node for node in first.walk() if not node.children]
        if is_top and is_first and all(node.type == "text" for node in words):
            title = "".join(node.content for node in words).strip(" :.")
        if 0 < len(title) <= 80:
            trees[opening].children = trees[opening].children[1:]
            headings = headings[1:]
        else:
            title = ""
    levels = tuple(sorted({heading.tag for heading in headings}))
    return title, {
        index: [*([Passage(tree, levels)] if tree.children else []), *map(Caution, faults[index])]
        for index, tree in trees.items()
    }


def _as_commonmark(text: str) -> str:
    kept: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        """Code and maths have no tags in them, but a tag may enclose them."""
        typed = found[0]
        if not typed.startswith(("`", "$$")) and typed[1:-1].strip():
            typed = f"${typed[1:-1].strip()}$"
        kept.append(typed)
        return f"\0{len(kept) - 1}\0"

    text = _AS_TYPED.sub(set_aside, re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", " ", text))
    text = re.sub(r"\\\[(.*?)\\\]", _displayed, text, flags=re.DOTALL)
    text = _ENVIRONMENT.sub(lambda found: f"$${found[0]}$$", text)
    text = re.sub(r"(?m)^(#{1,6})(?=[^\W\d])", r"\1 ", text)
    for pattern, replacement in _HTML:
        text = re.sub(pattern, replacement, text, flags=re.DOTALL | re.IGNORECASE)
    text = re.sub(r"\0(\d+)\0", lambda found: kept[int(found[1])], text)
    for pattern, replacement in _MATHJAX:
        text = re.sub(pattern, replacement, text, flags=re.DOTALL)
    return text


def _cases_in_a_row(found: re.Match[str]) -> str:
    rows = (row.replace("&", r"\quad ") for row in found[1].split("\\\\") if row.strip())
    return r"\left\{" + r";\qquad ".join(rows) + r"\right\}"


def _displayed(found: re.Match[str]) -> str:
    return f"$${found[1]}$$" if re.search(r"[\\=^_]", found[1]) else found[0]


def _attached(cell: Cell) -> dict[str, bytes]:
    """The images that were pasted into the cell."""
    found = {}
    for name, by_type in cell.attachments.items():
        with suppress(ValueError, TypeError, AttributeError, StopIteration):
            found[f"attachment:{name}"] = base64.b64decode("".join(next(iter(by_type.values()))))
    return found
