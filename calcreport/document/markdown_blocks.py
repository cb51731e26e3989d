"""A section's Markdown as blocks."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from calcreport.document.blocks import (
    Block,
    Display,
    Figure,
    Indented,
    Inline,
    Item,
    Marked,
    Rule,
    Space,
    Subheading,
    Table,
    Text,
)
from calcreport.working.record.entries import Passage
from calcreport.working.record.prose import Maths

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode as Node

_BETWEEN = Space(5.0)
_BULLETS = "•–"
_STYLES = {"strong": "strong", "em": "emphasis"}
_BREAK = "\n"  # no other text holds one


def markdown_blocks(tree: "Node", title: str) -> list[Block]:
    nodes = tree.children
    if nodes and nodes[0].type == "heading" and nodes[0].children[0].content == title:
        nodes = nodes[1:]  # the sheet has that title already
    levels = sorted({n.tag for node in nodes for n in node.walk() if n.type == "heading"})
    return _blocks(nodes, levels, 0)


def passage_blocks(passage: Passage) -> list[Block]:
    blocks = _blocks(passage.tree.children, list(passage.levels), 0)
    return (
        [_BETWEEN, *blocks, *([] if isinstance(blocks[-1], Subheading) else [_BETWEEN])]
        if blocks
        else []
    )


def docstring_blocks(text: str) -> list[Block]:
    from calcreport.inputs.markdown import read_docstring  # slow to import, and seldom needed

    tree = read_docstring(text)
    levels = ["", *sorted({node.tag for node in tree.children if node.type == "heading"})]
    return _blocks(tree.children, levels, 0)


def _blocks(nodes: Sequence["Node"], levels: list[str], depth: int) -> list[Block]:
    blocks: list[Block] = []
    for node in nodes:
        is_tight = depth and (node.hidden or node.type.endswith("_list"))
        if blocks and not is_tight and not isinstance(blocks[-1], Subheading):
            blocks.append(_BETWEEN)
        blocks += _block(node, levels, depth)
    return blocks


def _block(node: "Node", levels: list[str], depth: int) -> Iterator[Block]:
    match node.type:
        case "heading":
            yield Subheading(_text(node), levels.index(node.tag) + 1)
        case "paragraph":
            yield from _paragraph(node, depth)
        case "bullet_list" | "ordered_list":
            for number, item in enumerate(node.children, start=int(node.attrs.get("start", 1))):
                marker = f"{number}." if node.type == "ordered_list" else _BULLETS[depth % 2]
                inner = _blocks(item.children, levels, depth + 1)
                first = inner[0] if inner else None
                if isinstance(first, Item) and not first.marker:
                    yield from (Item(first.text, depth + 1, marker), *inner[1:])
                else:
                    yield from (Item((), depth + 1, marker), *inner)
        case "blockquote":
            yield from _blocks(node.children, levels, depth + 1)
        case "table":
            header, *rows = (row for part in node.children for row in part.children)
            sides = (
                str(cell.attrs.get("style", ":l")).split(":")[1][0] for cell in header.children
            )
            cells = [tuple(map(_text, row.children)) for row in (header, *rows)]
            yield Indented((Table(cells[0], tuple(cells[1:]), "".join(sides)),))
        case "fence" | "code_block":
            for line in node.content.expandtabs(4).splitlines():
                yield Item((Marked(line.replace(" ", "\xa0") or "\xa0", ("code",)),), depth)
        case "definition":
            yield from [Item((node.meta["typed"],), depth)] if "typed" in node.meta else ()
        case "hr":
            yield Rule()
        case _:
            yield from _displayed(node, depth)


def _displayed(node: "Node", depth: int) -> Iterator[Display]:
    *rows, last = node.meta["rows"]
    yield from (Display(row, depth) for row in rows)
    yield Display(last, depth, f"({node.info})" if node.info else "")


def _paragraph(node: "Node", depth: int) -> Iterator[Block]:
    """Images, displayed maths and line breaks divide it."""
    for is_text, run in groupby(
        _runs(node, ()), lambda part: isinstance(part, Inline) and part != _BREAK
    ):
        parts = list(run)
        if is_text and any(not isinstance(part, str) or part.strip() for part in parts):
            text = [part for part in parts if isinstance(part, Inline)]
            if isinstance(text[0], str):
                text[0] = text[0].lstrip(" ")
            yield Item(tuple(text), depth)
        for part in parts:
            if isinstance(part, Inline):
                continue
            if part.type == "image":
                yield Figure(part.meta["picture"], (*_text(part), *_title(part)), is_large=True)
            else:
                yield from _displayed(part, depth)


def _text(node: "Node") -> Text:
    """For a cell, heading or caption, where all maths stays in the line."""
    runs = _runs(node, ())
    return tuple(part if isinstance(part, Inline) else _in_line(part) for part in runs)


def _in_line(node: "Node") -> Maths:
    return Maths(r"\quad ".join(node.meta["rows"]))


def _runs(parent: "Node", styles: tuple[str, ...]) -> Iterator["Inline | Node"]:
    for node in parent.children:
        match node.type:
            case "text" | "text_special" | "softbreak":
                if words := " " if node.type == "softbreak" else node.content.replace(_BREAK, " "):
                    yield Marked(words, styles) if styles else words
            case "code_inline":
                yield Marked(node.content, (*styles, "code"))
            case "hardbreak":
                yield _BREAK
            case "math_inline":
                yield _in_line(node)
            case "image" | "math_inline_double":
                yield node
            case "link":
                yield from _runs(node, styles)
                if node.markup != "autolink" and node.attrs["href"]:
                    yield f" ({node.attrs['href']})"  # paper cannot be clicked
                yield from _title(node)
            case "em" | "strong" if _is_product(node):
                yield from (node.markup, *_runs(node, styles), node.markup)
            case _:
                style = (_STYLES[node.type],) if node.type in _STYLES else ()
                yield from _runs(node, tuple(dict.fromkeys((*styles, *style))))


def _title(node: "Node") -> tuple[str, ...]:
    return (f" ({node.attrs['title']})",) if node.attrs.get("title") else ()


def _is_product(node: "Node") -> bool:
    """As in 2*3*4, which would read as 234 with the 3 slanted."""
    before = node.previous_sibling
    return bool(before and before.type == "text" and before.content[-1:].isalnum())
