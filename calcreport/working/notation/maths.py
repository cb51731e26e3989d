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
    r"\\mathrm\{(?:[A-Za-z/]|\^\{\d\}|\\text\{-\})+\}"  # a unit comes often, so it is read whole
    r"|\\text\{(?:\\.|\{\}|[^{}\\])*\}|\d+(?:\{,\}\d{3})*(?:\.\d+)?"
    r"|\\(?:begin|end)\{bmatrix\}|\\sqrt\[\w+\]|\\[A-Za-z]+|\\.|\S",
    re.DOTALL,
)
BEGIN_MATRIX, END_MATRIX = r"\begin{bmatrix}", r"\end{bmatrix}"
_CLOSERS = {"}", r"\right", "&", r"\\", END_MATRIX}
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
        token = tokens.pop()
        node = _leaf(token) or _group(token, tokens)
        nodes.append(_scripted(node, tokens) if tokens and tokens[-1] in ("_", "^") else node)
    return tuple(nodes)


@lru_cache(maxsize=4096)
def _leaf(token: str) -> Node | None:
    """None for a token that takes in those after it."""
    if token[0].isdigit():
        return Number(token.replace("{,}", ","))
    if token.startswith(r"\text{"):
        return Text(_ESCAPED.sub(lambda found: _UNESCAPES[found[0]], token[6:-1]))
    if token.startswith(r"\mathrm{"):
        return Styled(r"\mathrm", parse(token[8:-1]))
    opens = token in ("{", r"\left", r"\frac", BEGIN_MATRIX, *_STYLES)
    return None if opens or token.startswith(r"\sqrt[") else Token(token)


def _group(token: str, tokens: list[str]) -> Node:
    if token == r"\frac":
        return Fraction(_argument(tokens), _argument(tokens))
    if token == r"\left":
        return Fenced(tokens.pop(), _closed(tokens, r"\right"), tokens.pop())
    if token == "{":
        return Styled("", _closed(tokens, "}"))
    return _matrix(tokens) if token == BEGIN_MATRIX else Styled(token, _argument(tokens))


def _scripted(base: Node, tokens: list[str]) -> Scripts:
    scripts: dict[str, Row] = {}
    while tokens and tokens[-1] in ("_", "^"):
        position = tokens.pop()
        scripts[position] = _argument(tokens)
    return Scripts(base, scripts.get("_", ()), scripts.get("^", ()))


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
