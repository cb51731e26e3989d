"""Nests the flat items of a section's text, as HTML's lists and quotations."""

from collections.abc import Callable, Iterable, Iterator

from calcreport.document.blocks import Block, Display, Item, Space

_QUOTE = "blockquote"  # a depth with no marker


def nested(content: Iterable[Block], written: Callable[[Block], str]) -> Iterator[str]:
    around: list[str] = []
    for block in content:
        if around and isinstance(block, Space):
            continue
        depth = block.depth if isinstance(block, Item | Display) else 0
        marker = block.marker if isinstance(block, Item) else ""
        number = marker.removesuffix(".")
        kind = "ol" if number.isdecimal() else "ul" if marker else ""
        while around[depth:] or (kind and len(around) == depth and around[-1] != kind):
            yield _closing(around.pop())
        if kind and len(around) == depth:
            yield "</li>"
        while len(around) < depth:
            around.append(kind if kind and len(around) == depth - 1 else _QUOTE)
            yield f"<{around[-1]}>"
        if kind:
            yield f'<li value="{number}">' if kind == "ol" else "<li>"
        yield written(block)
    yield from map(_closing, reversed(around))


def _closing(name: str) -> str:
    return f"</{name}>" if name == _QUOTE else f"</li></{name}>"
