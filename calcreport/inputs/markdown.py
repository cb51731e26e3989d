"""A section's Markdown as a tree, with its maths and images read, or refused by file and line."""

import posixpath
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_block.table import escapedSplit
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.inputs.files import InputFiles
from calcreport.inputs.images import picture_of, read_picture
from calcreport.inputs.text_files import decode_text
from calcreport.working.notation.maths import text_latex
from calcreport.working.notation.symbols import is_notation, notation_latex
from calcreport.working.notation.typed_maths import typed_rows

LARGEST_TEXT = 1_000_000
_MOST_COLUMNS, _DEEPEST = 14, 8
_FULLEST_ROW = 3000  # its longest cell's characters times its columns: more may not fit a page
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]+:|//", re.IGNORECASE)
_ROW_START = re.compile(r"^(?:[>\s]|(?:[-+*]|\d+[.)])\s)*\|?")  # with the marks of lists around it
_OPTIONS = {"html": False, "maxNesting": 100, "inline_definitions": True, "store_labels": True}
_NESTING = ("bullet_list", "ordered_list", "blockquote")


@dataclass(frozen=True)
class Markdown:
    """An image's node has its `picture` in `meta`, and a node of maths its `rows` of LaTeX.

    A line that reads as the address of a link, but that no link uses, is there as `typed`.
    """

    tree: SyntaxTreeNode
    images: tuple[str, ...]  # their paths from the project's folder


def read_markdown(files: InputFiles, typed: str) -> Markdown:
    path = files.path(typed)
    text = decode_text(files.read(typed, LARGEST_TEXT), path)
    if not text.strip():
        raise InputError(f"{path} is empty. Write the section's text in it.")
    reader = _Reader(files, typed, text.split("\n"), str(path))
    tree = _parsed(text, reader)
    if reader.faults:
        raise InputError("\n".join(reader.faults[:20]))
    return Markdown(tree, tuple(reader.images))


def read_leniently(
    files: InputFiles, typed: str, text: str, place: str, attached: Mapping[str, bytes]
) -> tuple[SyntaxTreeNode, list[str]]:
    """Markdown from within the file `typed`. What cannot be set is marked, and its cause given."""
    reader = _Reader(files, typed, text.split("\n"), place, attached)
    return _parsed(text, reader), reader.faults


def _parsed(text: str, reader: "_Reader") -> SyntaxTreeNode:
    for number, line in enumerate(reader.lines):
        if found := [c for c in line if c != "\t" and unicodedata.category(c) == "Cc"]:
            reader.refuse(number, f"the control character U+{ord(found[0]):04X} cannot be printed.")
    tree = SyntaxTreeNode(_parser().parse(text))
    reader.read(tree, 0)
    used = {
        node.meta.get("label")
        for node in tree.walk(include_self=False)
        if node.type in ("link", "image")
    }
    for node in tree.walk(include_self=False):
        if node.type == "definition" and node.map and node.meta["id"] not in used:
            node.meta["typed"] = " ".join(reader.lines[slice(*node.map)]).lstrip("> ")
    return tree


def read_docstring(text: str) -> SyntaxTreeNode:
    """Nothing is refused: maths that cannot be read is marked. `F_y` is a symbol."""
    # An indent is seldom meant as code here, and code is not for the sheet.
    tokens = _parser().disable(["code", "image", "reference"]).parse(text)
    tokens = [token for token in tokens if token.type != "fence"]
    for token in (*tokens, *(child for parent in tokens for child in parent.children or ())):
        if token.type == "code_inline" and is_notation(token.content):
            token.type, token.meta["rows"] = "math_inline", (notation_latex(token.content),)
        elif token.type.startswith("math_"):
            try:
                token.meta["rows"] = typed_rows(token.content)
            except ValueError:
                is_source = "\\" in token.content
                words = "[maths that cannot be set]" if is_source else token.content
                token.meta["rows"] = (text_latex(" ".join(words.split())),)
    return SyntaxTreeNode(tokens)


def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", _OPTIONS).enable("table")
    # With these, the dollars of "$5 to $10" are not maths.
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # none is followed
    return parser


class _Reader:
    def __init__(
        self,
        files: InputFiles,
        typed: str,
        lines: list[str],
        place: str,
        attached: Mapping[str, bytes] | None = None,
    ) -> None:
        self.files, self.typed, self.lines = files, typed, lines
        self.place, self.attached = place, attached or {}
        self.images: list[str] = []
        self.faults: list[str] = []

    def refuse(self, index: int, cause: object) -> None:
        self.faults.append(f"{self.place}, line {index + 1}: {cause}")

    def read(self, parent: SyntaxTreeNode, depth: int) -> None:
        for node in parent.children:
            try:
                if node.type.startswith("math_"):
                    node.meta["rows"] = typed_rows(node.content)
                elif node.type == "image":
                    self._read_image(node)
                elif node.type == "tr":
                    self._check_row(node)
                elif node.type in _NESTING and depth == _DEEPEST:
                    raise ValueError(f"lists and quotations are nested over {_DEEPEST} deep.")
            except (InputError, ValueError) as error:
                self.refuse(self._line_of(node), error)
                _leave_out(node)
            else:
                self.read(node, depth + (node.type in _NESTING))

    def _line_of(self, node: SyntaxTreeNode) -> int:
        """Only blocks know their lines, so what is inside one is looked for among them."""
        sought = unquote(str(node.attrs.get("src", ""))) or "$" + node.content.split("\n")[0]
        first, end = next(filter(None, (each.map for each in _outwards(node))))
        return next((n for n in range(first, end) if sought in self.lines[n]), first)

    def _read_image(self, node: SyntaxTreeNode) -> None:
        source = unquote(str(node.attrs["src"])).replace("\\", "/")
        if source not in self.attached and (_ADDRESS.match(source) or not source or "\0" in source):
            raise ValueError(
                f'the image "{source[:80]}" is not a file, and nothing is fetched. Save it in '
                "the project's folder, and give its path."
            )
        if any(each.type in ("table", "heading", "image") for each in _outwards(node)[1:]):
            raise ValueError("an image cannot stand in a table, heading or caption. Move it out.")
        if source in self.attached:
            node.meta["picture"] = picture_of(self.attached[source], Path(source))
            return
        folder = posixpath.dirname(self.typed.replace("\\", "/"))
        name = source if source[1:2] == ":" else posixpath.normpath(posixpath.join(folder, source))
        node.meta["picture"] = read_picture(self.files, name)
        self.images.append(name)

    def _check_row(self, row: SyntaxTreeNode) -> None:
        columns = len(row.children)
        typed = escapedSplit(_ROW_START.sub("", self.lines[self._line_of(row)]))
        if any(cell.strip() for cell in typed[columns:]):  # Markdown would drop them
            raise ValueError(
                f"this row has more cells than its table's {columns} columns. For a bar inside "
                "a cell, write \\|."
            )
        if columns > _MOST_COLUMNS:
            raise ValueError(f"a table has room for {_MOST_COLUMNS} columns. Split it.")
        if columns * max(map(len, typed)) > _FULLEST_ROW:
            raise ValueError("a cell of this row is too long for one sheet. Make it a paragraph.")


def _leave_out(node: SyntaxTreeNode) -> None:
    """Put words in its place that say so."""
    what = {"image": "image", "tr": "row"}.get(
        node.type, "maths" if "math" in node.type else "list"
    )
    (paragraph,) = SyntaxTreeNode(MarkdownIt().parse(f"[{what} left out]")).children
    inline = paragraph.children[0]
    if node.type == "tr":
        for cell in node.children:
            cell.children = [inline]
    elif parent := node.parent:
        new = paragraph if node.block else inline.children[0]
        parent.children[parent.children.index(node)], new.parent = new, parent


def _outwards(node: SyntaxTreeNode) -> list[SyntaxTreeNode]:
    """The node and those that hold it, short of the root."""
    return [node, *_outwards(node.parent)] if node.parent else []
