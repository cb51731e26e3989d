"""Text and maths as Typst. Users' text goes in string literals, where nothing is markup.

The maths is written from the same tree that the self-check reads. A general converter is no use
here: tylax turns \\frac{1{,}200}{3} into a fraction of three arguments, and drops a lone bracket.
"""

import re

from calcreport.typeset.marks import AS_SIGNS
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

_TOKENS = {
    **{"\\" + name: letter for name, letter in (GREEK | SIGNS).items()},
    **{"\\" + name: f'op("{name}")' for name in FUNCTIONS},
    **{r"\phi": "ϕ", r"\epsilon": "ϵ", r"\prime": "prime", r"\bmod": "mod", "*": "∗"},
    **{r"\;": "thick", r"\!": "#h(-0.17em);", r"\qquad": "wide", r"\{": r"\{", r"\}": r"\}"},
    **{"\\" + name: "\\" + SIGNS[name] for name in ("lceil", "rceil", "lfloor", "rfloor")},
    **{r"\,": "thin", "\\ ": "space", r"\quad": "quad", "/": 'class("normal", \\/)'},
    **{r"\Bigl[": "stretch(\\[, size: #1.8em)", r"\Bigr]": "stretch(\\], size: #1.8em)"},
    **dict.fromkeys((r"\Bigl|", r"\Bigr|"), 'class("normal", stretch(\\|, size: #1.8em))'),
    **{character: "\\" + character for character in "()[],.|;:!?"},
}
_STYLES = {
    **{r"\sqrt": "sqrt", r"\bar": "macron", r"\hat": "hat", r"\mathrm": "upright"},
    **{r"\dot": "dot", r"\ddot": "dot.double", r"\tilde": "tilde", r"\vec": "arrow"},
    **{r"\overline": "overline", r"\underline": "underline"},
    **{r"\mathit": "italic", r"\boldsymbol": "bold"},
}
_THIN = Token(r"\,")
_PLAIN_UNIT = re.compile(r"[A-Za-z]+(?:[-/][A-Za-z]+)*")


def string(text: str) -> str:
    plain = text.translate(AS_SIGNS).replace("\\", "\\\\").replace('"', '\\"')
    if plain.isprintable():
        return f'"{plain}"'
    return '"' + "".join(c if c.isprintable() else f"\\u{{{ord(c):x}}}" for c in plain) + '"'


def maths(row: Row) -> str:
    written, n, was_words = "", 0, True
    while n < len(row):
        node, quantity = row[n], ""
        if isinstance(node, Number) and n + 2 < len(row) and row[n + 1] == _THIN:
            quantity = _quantity(node, row[n + 2])
        is_words = bool(quantity) or isinstance(node, Text)
        # Typst keeps a space that is written beside words.
        written += ("" if is_words or was_words else " ") + (quantity or _node(node))
        n, was_words = n + (3 if quantity else 1), is_words
    return written


def _quantity(number: Number, unit: Node) -> str:
    """As one run of text, which Typst sets faster than its glyphs. Empty if it is not so plain."""
    if not isinstance(unit, Styled) or unit.command != r"\mathrm" or not unit.body:
        return ""
    *letters, last = unit.body
    power = last.above if isinstance(last, Scripts) and not last.below else ()
    letters.append(last.base if isinstance(last, Scripts) and power else last)
    name = "".join([each.text if isinstance(each, (Token, Text)) else "?" for each in letters])
    if not _PLAIN_UNIT.fullmatch(name):
        return ""
    run = f'#calc-quantity("{number.text} {name}");'
    return f"attach({run}, tr: {maths(power)})" if power else run


def _node(node: Node) -> str:
    # The commonest come before `match`, which takes several times as long.
    if isinstance(node, Token):
        return _TOKENS.get(node.text, node.text)
    if isinstance(node, Number):
        return node.text.replace(",", ' class("normal", \\,) ')
    if isinstance(node, Scripts):
        below = f", br: {maths(node.below)}" if node.below else ""
        above = f", tr: {maths(node.above)}" if node.above else ""
        return f"attach({_node(node.base)}{below}{above})"
    match node:
        case Text(text):
            return f"#words({string(text)});"
        case Styled(r"\operatorname", body):
            return f"op(upright({maths(body)}))"
        case Styled("", body):
            return f'class("normal", {maths(body)})'
        case Styled(r"\mathbf", body):
            return f"bold(upright({maths(body)}))"
        case Styled(command, body) if command.startswith(r"\sqrt["):
            return f"root({command[6:-1]}, {maths(body)})"
        case Styled(command, body):
            return f"{_STYLES[command]}({maths(body)})"
        case Fraction(numerator, denominator):
            return f"frac({maths(numerator)}, {maths(denominator)})"
        case Matrix(rows):
            lines = (", ".join(f"display({maths(cell) or 'zws'})" for cell in row) for row in rows)
            return f'mat(delim: "[", column-gap: #1em, row-gap: #0.4em, {" ; ".join(lines)})'
        case Fenced(left, body, right):
            opening, closing = ("blank" if s == "." else _TOKENS[s] for s in (left, right))
            return f"lr({opening} {maths(body)} {closing})"
