"""The part of LaTeX maths that calcreport writes, parsed into a tree.

The self-check evaluates this tree, and both engines typeset it, so what is checked is what is
printed.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias


@dataclass(slots=True, unsafe_hash=True)
class Token:
    """A letter, sign, space or command without arguments."""

    text: str


@dataclass(slots=True, unsafe_hash=True)
class Number:
    """Digits, with their thousands separators."""

    text: str


@dataclass(slots=True, unsafe_hash=True)
class Text:
    """Words, unescaped."""

    text: str


@dataclass(slots=True, unsafe_hash=True)
class Styled:
    """A command with one argument, or a bare group if `command` is empty."""

    command: str
    body: "Row"


@dataclass(slots=True, unsafe_hash=True)
class Fraction:
    numerator: "Row"
    denominator: "Row"


@dataclass(slots=True, unsafe_hash=True)
class Scripts:
    base: "Node"
    below: "Row"
    above: "Row"


@dataclass(slots=True, unsafe_hash=True)
class Fenced:
    left: str
    body: "Row"
    right: str


@dataclass(slots=True, unsafe_hash=True)
class Matrix:
    """Rows of cells, in square brackets."""

    rows: tuple[tuple["Row", ...], ...]


Node: TypeAlias = Token | Number | Text | Styled | Fraction | Scripts | Fenced | Matrix
Row: TypeAlias = tuple[Node, ...]

ACCENTS = (
    *(r"\bar", r"\hat", r"\dot", r"\ddot", r"\tilde", r"\vec", r"\overline", r"\underline"),
    *(r"\mathbf", r"\mathit", r"\boldsymbol"),
)
_STYLES = {r"\mathrm", r"\operatorname", r"\sqrt", *ACCENTS}
_TOKEN = re.compile(
    r"\\text\{(?:\\.|\{\}|[^{}\\])*\}|\d+(?:\{,\}\d{3})*(?:\.\d+)?"
    r"|\\(?:begin|end)\{bmatrix\}|\\sqrt\[\w+\]|\\[A-Za-z]+|\\.|\S",
    re.DOTALL,
)
BEGIN_MATRIX, END_MATRIX = r"\begin{bmatrix}", r"\end{bmatrix}"
_CLOSERS = ("}", r"\right", "&", r"\\", END_MATRIX)
_ESCAPES = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"} | {
    c: "\\" + c for c in "{}$&#%_"
}
_UNESCAPES = {escape: character for character, escape in _ESCAPES.items()}
_ESCAPED = re.compile("|".join(map(re.escape, _UNESCAPES)))


def text_latex(text: str) -> str:
    """Any text, as words inside maths."""
    return r"\text{" + "".join(_ESCAPES.get(character, character) for character in text) + "}"


def matrix_latex(rows: Iterable[Iterable[str]]) -> str:
    return BEGIN_MATRIX + r" \\ ".join(" & ".join(row) for row in rows) + END_MATRIX


@lru_cache(maxsize=8192)
def parse(latex: str) -> Row:
    tokens = _TOKEN.findall(latex)[::-1]
    row = _row(tokens)
    if tokens:
        raise ValueError(f"unbalanced {tokens[-1]} in {latex}")
    return row


def _row(tokens: list[str]) -> Row:
    nodes: list[Node] = []
    while tokens and tokens[-1] not in _CLOSERS:
        node = _node(tokens)
        scripts: dict[str, Row] = {}
        while tokens and tokens[-1] in ("_", "^"):
            position = tokens.pop()
            scripts[position] = _argument(tokens)
        nodes.append(Scripts(node, scripts.get("_", ()), scripts.get("^", ())) if scripts else node)
    return tuple(nodes)


def _node(tokens: list[str]) -> Node:
    token = tokens.pop()
    if token[0].isdigit():
        return Number(token.replace("{,}", ","))
    if token == "{":
        return Styled("", _closed(tokens, "}"))
    if token == r"\left":
        return Fenced(tokens.pop(), _closed(tokens, r"\right"), tokens.pop())
    if token == BEGIN_MATRIX:
        return _matrix(tokens)
    if token == r"\frac":
        return Fraction(_argument(tokens), _argument(tokens))
    if token in _STYLES or token.startswith(r"\sqrt["):
        return Styled(token, _argument(tokens))
    if token.startswith(r"\text{"):
        return Text(_ESCAPED.sub(lambda found: _UNESCAPES[found[0]], token[6:-1]))
    return _token(token)


_token = lru_cache(maxsize=512)(Token)


def _matrix(tokens: list[str]) -> Matrix:
    rows = [[_row(tokens)]]
    while (mark := tokens.pop() if tokens else "") != END_MATRIX:
        if mark not in ("&", r"\\"):
            raise ValueError(f"a missing {END_MATRIX}")
        rows += [] if mark == "&" else [[]]
        rows[-1].append(_row(tokens))
    return Matrix(tuple(map(tuple, rows)))


def _argument(tokens: list[str]) -> Row:
    if not tokens or tokens.pop() != "{":
        raise ValueError("an argument without its braces")
    return _closed(tokens, "}")


def _closed(tokens: list[str], closer: str) -> Row:
    row = _row(tokens)
    if not tokens or tokens.pop() != closer:
        raise ValueError(f"a missing {closer}")
    return row
