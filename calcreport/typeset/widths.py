"""Estimates, in points, of how wide text and maths will be in 10 pt Computer Modern.

Both engines use that typeface, so lines are broken once, here, and fall alike in both. The
templates shrink any row that still proves too wide.
"""

from functools import lru_cache
from itertools import zip_longest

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
    return sum(_CHARACTERS.get(character, 7.6) for character in text)


def text_width(text: blocks.Text) -> float:
    return sum(map(_inline_width, text))


def row_width(row: Row) -> float:
    return sum(map(node_width, row))


def node_width(node: Node) -> float:
    match node:
        case Token(text):
            return _TOKENS.get(text) or (string_width(text) + 0.4 if len(text) == 1 else 7.0)
        case Number(text) | Text(text):
            return string_width(text)
        case Styled(command, body):
            return row_width(body) + (10.0 if command == r"\sqrt" else 0.0)
        case Fraction(numerator, denominator):
            return max(row_width(numerator), row_width(denominator)) + 2.5
        case Scripts(base, below, above):
            return node_width(base) + _SCRIPT * max(row_width(below), row_width(above)) + 0.5
        case Matrix(rows):
            columns = zip_longest(*rows, fillvalue=())
            return sum(max(map(row_width, column)) + 10.0 for column in columns) + 7.0
        case Fenced(_, body, _):
            return row_width(body) + (17.0 if is_tall(body) else 10.0)


def is_tall(row: Row) -> bool:
    """Whether it holds a built-up fraction or a matrix."""
    return any(
        isinstance(node, Fraction | Matrix)
        or (isinstance(node, Styled | Fenced) and is_tall(node.body))
        or (isinstance(node, Scripts) and is_tall((node.base,)))
        for node in row
    )


def _inline_width(inline: blocks.Inline) -> float:
    match inline:
        case Maths(latex):
            return _maths_width(latex)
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
    return string_width(inline)


@lru_cache(maxsize=8192)
def _maths_width(latex: str) -> float:
    return row_width(parse(latex))
