"""Maths as MathML Core, from the same tree that the self-check reads."""

from collections.abc import Iterator
from functools import lru_cache
from html import escape
from itertools import groupby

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
)
from calcreport.working.notation.symbols import FUNCTIONS, GREEK, SIGNS

_CHARACTERS = {
    **{"\\" + name: character for name, character in (GREEK | SIGNS).items()},
    **{r"\phi": "ϕ", r"\epsilon": "ϵ", r"\prime": "′", r"\bmod": "mod", "*": "∗", "-": "−"},
    **{r"\{": "{", r"\}": "}", r"\Bigl[": "[", r"\Bigr]": "]", r"\Bigl|": "|", r"\Bigr|": "|"},
}
_SPACES = {r"\,": 0.17, r"\;": 0.28, "\\ ": 0.33, r"\quad": 1.0, r"\qquad": 2.0, r"\!": 0.0}
_ACCENTS = {
    **{r"\bar": "¯", r"\hat": "^", r"\dot": "˙", r"\ddot": "¨", r"\tilde": "~", r"\vec": "→"},
    r"\overline": "‾",
}
_BOLD = (r"\mathbf", r"\boldsymbol")
_UPRIGHT = (r"\mathrm", r"\mathbf", r"\operatorname")
_TIGHT = "()[]{}|/.!?′∘⌈⌉⌊⌋"
_BEFORE_A_SIGN = "=<>≤≥≠≈+−×⋅÷([{,⇒"  # after these, a minus has no left operand
_THIN = '<mspace width="0.17em"></mspace>'


def mathml(row: Row, *, display: bool = False, continues: bool = False) -> str:
    """A <math> element in the line. With `continues`, a leading sign joins what is before."""
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{''.join(_nodes(row, False, continues))}</math>"


def _row(row: Row, is_upright: bool) -> str:
    nodes = list(_nodes(row, is_upright))
    return nodes[0] if len(nodes) == 1 else f"<mrow>{''.join(nodes)}</mrow>"


def _nodes(row: Row, is_upright: bool, continues: bool = False) -> Iterator[str]:
    if is_upright:  # so that "kip" is read as a word
        row = tuple(_with_words(row))
    for n, node in enumerate(row):
        if isinstance(node, Token) and node.text in ("-", "+", r"\pm"):
            is_prefix = _is_sign(row[n - 1]) if n else not continues
            form = "prefix" if is_prefix else "infix"
            yield f'<mo form="{form}">{_CHARACTERS.get(node.text, node.text)}</mo>'
            continue
        is_function = _is_function(node)
        if is_function and n and not _is_sign(row[n - 1]):
            yield _THIN
        yield _node(node, is_upright)
        if is_function and row[n + 1 :] and not isinstance(row[n + 1], Fenced):
            yield _THIN


def _with_words(row: Row) -> Iterator[Node]:
    for is_word, run in groupby(row, lambda node: isinstance(node, Token) and node.text.isalpha()):
        nodes = list(run)
        word = "".join(node.text for node in nodes if isinstance(node, Token))
        yield from [Token(word)] if is_word else nodes


def _is_sign(node: Node) -> bool:
    return isinstance(node, Token) and _CHARACTERS.get(node.text, node.text) in _BEFORE_A_SIGN


def _is_function(node: Node) -> bool:
    match node:
        case Token(text):
            return text[0] == "\\" and text[1:] in FUNCTIONS
        case Scripts(base):
            return _is_function(base)
    return isinstance(node, Styled) and node.command == r"\operatorname"


@lru_cache(maxsize=8192)
def _node(node: Node, is_upright: bool) -> str:
    match node:
        case Token(text):
            return _token(text, is_upright)
        case Number(text):
            return f"<mn>{text}</mn>"
        case Text(text):
            return "<mtext>" + escape(text).replace(" ", "\xa0") + "</mtext>"
        case Styled(command, body):
            return _styled(command, _row(body, is_upright or command in _UPRIGHT))
        case Fraction(numerator, denominator):
            return f"<mfrac>{_row(numerator, is_upright)}{_row(denominator, is_upright)}</mfrac>"
        case Scripts(base, below, above):
            tag = "msubsup" if below and above else "msub" if below else "msup"
            scripts = "".join(_row(each, is_upright) for each in (below, above) if each)
            return f"<{tag}>{_node(base, is_upright)}{scripts or '<mrow></mrow>'}</{tag}>"
        case Fenced(left, body, right):
            inner = "".join(_nodes(body, is_upright))
            return f"<mrow>{_fence(left, 'prefix')}{inner}{_fence(right, 'postfix')}</mrow>"
        case Matrix(rows):
            cells = ("".join(f"<mtd>{_row(c, is_upright)}</mtd>" for c in row) for row in rows)
            table = "".join(f"<mtr>{row}</mtr>" for row in cells)
            return f"<mrow><mo>[</mo><mtable>{table}</mtable><mo>]</mo></mrow>"


def _token(text: str, is_upright: bool) -> str:
    if text in _SPACES:
        return f'<mspace width="{_SPACES[text]}em"></mspace>'
    character = _CHARACTERS.get(text, text.removeprefix("\\"))
    if text != r"\bmod" and (character.isalpha() or character in "∞∅∂"):
        is_capital_greek = text[1:] in GREEK and character.isupper()
        is_plain = len(character) == 1 and (is_upright or is_capital_greek)
        return f'<mi mathvariant="normal">{character}</mi>' if is_plain else f"<mi>{character}</mi>"
    if character in _TIGHT:
        return f'<mo stretchy="false" lspace="0" rspace="0">{character}</mo>'
    return f"<mo>{escape(character)}</mo>"


def _fence(text: str, form: str) -> str:
    character = escape(_CHARACTERS.get(text, text))
    return "" if text == "." else f'<mo form="{form}">{character}</mo>'


def _styled(command: str, body: str) -> str:
    if command == r"\sqrt":
        return f"<msqrt>{body}</msqrt>"
    if command.startswith(r"\sqrt["):
        tag = "mn" if (index := command[6:-1]).isdigit() else "mi"
        return f"<mroot>{body}<{tag}>{index}</{tag}></mroot>"
    if command in _ACCENTS:
        return f'<mover accent="true">{body}<mo>{_ACCENTS[command]}</mo></mover>'
    if command == r"\underline":
        return f'<munder accentunder="true">{body}<mo>_</mo></munder>'
    if command in _BOLD:
        return f'<mrow style="font-weight:bold">{body}</mrow>'
    # As in TeX, a sign in a group of its own has no space: the comma of 1{,}200.
    return body.replace("<mo>", '<mo lspace="0" rspace="0">') if body[:4] == "<mo>" else body
