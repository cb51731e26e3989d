"""Estimates, in points, of how wide text and maths will be in 10 pt Computer Modern.

Both engines use that typeface, so lines are broken once, here, and fall alike in both. The
templates shrink any row that still proves too wide.
"""

from functools import lru_cache
from itertools import repeat, zip_longest

from calcreport.document import blocks
from calcreport.working.notation.maths import (
    Fenced,
    Fraction,
    Matrix,
    Node,
    Number,
    Row,
    Scripts,
    Styled,
    Text,
    Token,
    parse,
)
from calcreport.working.record.prose import Cited, Maths, Strong

_CHARACTERS = {
    **dict.fromkeys("ijl.,:;!'[]|’", 2.9),
    **dict.fromkeys(" f-I", 3.5),
    **dict.fromkeys("rst()", 4.0),
    **dict.fromkeys("acegkovxyz0123456789/$\u2002", 5.0),
    **dict.fromkeys("bdhnpquSJ", 5.6),
    **dict.fromkeys("mw%#", 8.4),
    **dict.fromkeys("MW@—\u2003", 10.3),
}
_TOKENS = {
    **dict.fromkeys(("=", "<", ">", r"\leq", r"\geq", r"\neq"), 13.4),
    **dict.fromkeys(("+", "-", r"\times", r"\div"), 12.3),
    **dict.fromkeys((r"\Rightarrow", r"\leftarrow", r"\quad", r"\infty"), 10.0),
    **dict.fromkeys((r"\min", r"\max", r"\sin", r"\cos", r"\tan", r"\exp", r"\log", r"\ln"), 19.0),
    **dict.fromkeys((r"\arcsin", r"\arccos", r"\arctan", r"\bmod"), 30.0),
    **dict.fromkeys((r"\sinh", r"\cosh", r"\tanh"), 22.0),
    **{r"\sum": 16.0, r"\prod": 15.0, r"\in": 12.3, r"\ldots": 13.0},
    **{r"\,": 1.7, "\\ ": 3.4, r"\cdot": 7.3, ",": 4.5, r"\prime": 3.5},
}
_BOLD, _SCRIPT = 1.16, 0.8


@lru_cache(maxsize=8192)
def string_width(text: str) -> float:
    return sum(map(_CHARACTERS.get, text, repeat(7.6)))


def text_width(text: blocks.Text) -> float:
    return sum(map(_inline_width, text))


def row_width(row: Row) -> float:
    return sum(map(node_width, row)) if row else 0.0


def node_width(node: Node) -> float:
    # Not `match`, which takes several times as long, and this runs for every sign on every sheet.
    if isinstance(node, Token):
        return _token_width(node.text)
    if isinstance(node, (Number, Text)):
        return string_width(node.text)
    if isinstance(node, Scripts):
        scripts = max(row_width(node.below), row_width(node.above))
        return node_width(node.base) + _SCRIPT * scripts + 0.5
    if isinstance(node, Styled):
        return row_width(node.body) + (10.0 if node.command == r"\sqrt" else 0.0)
    if isinstance(node, Fenced):
        return row_width(node.body) + (17.0 if is_tall(node.body) else 10.0)
    if isinstance(node, Fraction):
        return max(row_width(node.numerator), row_width(node.denominator)) + 2.5
    columns = zip_longest(*node.rows, fillvalue=())
    return sum(max(map(row_width, column)) + 10.0 for column in columns) + 7.0


def is_tall(row: Row) -> bool:
    """Whether it holds a built-up fraction or a matrix."""
    return any(
        isinstance(node, (Fraction, Matrix))
        or (isinstance(node, (Styled, Fenced)) and is_tall(node.body))
        or (isinstance(node, Scripts) and is_tall((node.base,)))
        for node in row
        if not isinstance(node, Token)
    )


@lru_cache(maxsize=512)
def _token_width(text: str) -> float:
    return _TOKENS.get(text) or (string_width(text) + 0.4 if len(text) == 1 else 7.0)


def _inline_width(inline: blocks.Inline) -> float:
    match inline:
        case str():
            return string_width(inline)
        case Maths():
            return maths_width(inline.latex)
        case Strong(text):
            return _BOLD * string_width(text)
        case blocks.Marked(text, styles):
            return 5.3 * len(text) if "code" in styles else _BOLD * string_width(text)
        case blocks.Link(text, _):
            return string_width(text)
        case Cited(text, _):
            return string_width(f"{text} (sheet 000)")
        case blocks.SheetNumber():
            return string_width("0000")


@lru_cache(maxsize=8192)
def maths_width(latex: str) -> float:
    return row_width(parse(latex))
