"""The tree of maths as Word's own equations (OMML), in forms that LibreOffice reads too."""

import re
from dataclasses import replace
from typing import assert_never

from calcreport.base.classes import dataclass
from calcreport.typeset.word.markup import BOLD, escaped, type_size
from calcreport.working.notation import maths
from calcreport.working.notation.maths import Node, Row, Styled, Token
from calcreport.working.notation.symbols import FUNCTIONS, GREEK, SIGNS

_CHARACTERS = {
    **{"\\" + name: character for name, character in (GREEK | SIGNS).items()},
    **{r"\phi": "ϕ", r"\epsilon": "ϵ", r"\prime": "′", "-": "−", "*": "∗", r"\{": "{", r"\}": "}"},
}
_WORDS = {
    **{"\\" + name: name for name in FUNCTIONS},
    **{r"\,": "\u2009", r"\;": "\u2005", "\\ ": " ", r"\quad": "\u2003", r"\qquad": "\u2003" * 2},
    **{r"\!": "", r"\bmod": " mod ", "/": "/"},
}
_TALL = {r"\Bigl[": "[", r"\Bigr]": "]", r"\Bigl|": "|", r"\Bigr|": "|"}
_ACCENTS = {
    **{r"\bar": "\u0305", r"\hat": "\u0302", r"\dot": "\u0307", r"\ddot": "\u0308"},
    **{r"\tilde": "\u0303", r"\vec": "\u20d7"},
}
_BARS = {r"\overline": "top", r"\underline": "bot"}
_FACES = {r"\mathrm": "p", r"\operatorname": "p", r"\mathbf": "b", r"\mathit": "i"}
_FACES |= {r"\boldsymbol": "bi"}
_UPRIGHT = ("p", "b")
# LibreOffice fails on any other sign that is not marked as literal, and on these with no operand.
_OPERATORS = frozenset("=+−<>≤≥≠×⋅÷≈")
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_NOTHING = "\u200b"  # an empty argument would show as a dotted box
_BRACES = ("{", "}")
_RUN_END = "</m:t></m:r>"
_WORD_RUNS = re.compile(
    rf"(<m:r><m:rPr><m:nor/></m:rPr><w:rPr>(?:<w:[^>]*/>)*</w:rPr><m:t [^>]*>)[^<]*{_RUN_END}"
    rf"(?:\1[^<]*{_RUN_END})+"
)


@dataclass(frozen=True)
class Equations:
    size: float = 0  # in points, if not that of the paragraph
    face: str = ""

    def row(self, row: Row) -> str:
        written = []
        for index, node in enumerate(row):
            if _is_operator(node):
                # An operator is never the operand of another, but a minus needs none before it.
                before, after = row[:index][-1:], row[index + 1 : index + 2]
                lacks_left = node != Token("-") and (not before or _is_operator(before[0]))
                written += [self.words(_NOTHING)] if lacks_left else []
                written.append(self._run(_character(node), ""))
                written += [] if after else [self.words(_NOTHING)]
            else:
                written.append(self._node(node))
        return "".join(written) or self.words(_NOTHING)

    def boxed(self, row: Row) -> str:
        return f"<m:borderBox><m:e>{self.row(row)}</m:e></m:borderBox>"

    def words(self, text: str, looks: str = "") -> str:
        pieces = re.split("([{}])", text)
        if len(pieces) > 1:
            return "".join(
                self._symbol(p) if p in _BRACES else self.words(p, looks) for p in pieces
            )
        # After a straight quote or a last backslash, LibreOffice loses the rest of the equation.
        safe = text.replace('"', "″") + (_NOTHING if text.endswith("\\") else "")
        return self._run(safe, "<m:nor/>", looks)

    def _run(self, text: str, kind: str, looks: str = "") -> str:
        if not text:
            return ""
        looks += type_size(self.size) if self.size else ""
        font = "" if kind == "<m:nor/>" else _FONT
        return (
            f"<m:r>{f'<m:rPr>{kind}</m:rPr>' if kind else ''}<w:rPr>{font}{looks}</w:rPr>"
            f'<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
        )

    def _symbol(self, text: str) -> str:
        if (
            text in _BRACES
        ):  # LibreOffice prints a backslash before one that is literal, or in words
            return self._run(text, "")
        if self.face in _UPRIGHT and text.isalnum():
            return self.words(text, BOLD if self.face == "b" else "")
        literal = "" if text.isalnum() else "<m:lit/>"
        face = self.face or ("p" if literal else "")
        return self._run(text, literal + (f'<m:sty m:val="{face}"/>' if face else ""))

    def _in(self, name: str, row: Row) -> str:
        return f"<m:{name}>{self.row(row)}</m:{name}>"

    def _node(self, node: Node) -> str:
        match node:
            case Token(text) if text in _WORDS:
                return self.words(_WORDS[text])
            case Token(text) if text in _TALL:
                return Equations(1.5 * (self.size or 10)).words(_TALL[text])
            case Token():
                return self._symbol(_character(node))
            case maths.Number(text):
                # As maths, a thousands separator would have a space after it.
                return self.words(text) if "," in text else self._run(text, "")
            case maths.Text(text):
                return self.words(text or _NOTHING)
            case Styled(command, body):
                return self._styled(command, body)
            case maths.Fraction(numerator, denominator):
                return f"<m:f>{self._in('num', numerator)}{self._in('den', denominator)}</m:f>"
            case maths.Scripts(base, (), (Token(r"\prime"),)):
                return self._node(base) + self._symbol("′")  # which is raised already
            case maths.Scripts(base, below, above):
                name = "s" + ("Sub" if below else "") + ("Sup" if above or not below else "")
                scripts = self._in("sub", below) if below else ""
                scripts += self._in("sup", above) if above or not below else ""
                return f"<m:{name}>{self._in('e', (base,))}{scripts}</m:{name}>"
            case maths.Fenced(left, body, right):
                sides = ("" if side == "." else _character(Token(side)) for side in (left, right))
                return _fenced(self.row(body), *sides)
            case maths.Matrix(rows):
                count = max(map(len, rows))
                full = (row + ((),) * (count - len(row)) for row in rows)
                lines = ("".join(self._in("e", cell) for cell in row) for row in full)
                return _fenced(f"<m:m><m:mr>{'</m:mr><m:mr>'.join(lines)}</m:mr></m:m>", "[", "]")
            case _:
                assert_never(node)

    def _styled(self, command: str, body: Row) -> str:
        if command in _FACES:
            face = _FACES[command]
            return Equations(self.size, face).row(_as_words(body) if face in _UPRIGHT else body)
        if command in _ACCENTS:
            mark = f'<m:accPr><m:chr m:val="{_ACCENTS[command]}"/></m:accPr>'
            return f"<m:acc>{mark}{self._in('e', body)}</m:acc>"
        if command in _BARS:
            side = f'<m:barPr><m:pos m:val="{_BARS[command]}"/></m:barPr>'
            return f"<m:bar>{side}{self._in('e', body)}</m:bar>"
        if command == r"\sqrt":
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{hidden}{self._in('e', body)}</m:rad>"
        if command.startswith(r"\sqrt["):
            return f"<m:rad>{self._in('deg', (Token(command[6:-1]),))}{self._in('e', body)}</m:rad>"
        return self.row(body)


def _character(node: Node) -> str:
    return _CHARACTERS.get(node.text, node.text) if isinstance(node, Token) else ""


def _is_operator(node: Node) -> bool:
    return _character(node) in _OPERATORS


def _as_words(row: Row) -> Row:
    """With the letters of a word in one run, so that it can be searched for."""
    nodes: list[Node] = []
    for node in row:
        base = node.base if isinstance(node, maths.Scripts) else node
        if nodes and _character(nodes[-1]).isalpha() and _character(base).isalpha():
            word = Token(_character(nodes.pop()) + _character(base))
            node = replace(node, base=word) if isinstance(node, maths.Scripts) else word
        nodes.append(node)
    return tuple(nodes)


def _fenced(body: str, left: str, right: str) -> str:
    sides = f'<m:begChr m:val="{escaped(left)}"/><m:endChr m:val="{escaped(right)}"/>'
    return f"<m:d><m:dPr>{sides}</m:dPr><m:e>{body}</m:e></m:d>"


def inline(content: str) -> str:
    """Neighbouring words become one run, since LibreOffice sets a gap between any two."""
    joined = _WORD_RUNS.sub(lambda found: found[0].replace(_RUN_END + found[1], ""), content)
    return f"<m:oMath>{joined}</m:oMath>"


def displayed(content: str, align: str = "left") -> str:
    """Alone in its paragraph, the only place where Word sets a fraction at full size."""
    side = f'<m:oMathParaPr><m:jc m:val="{align}"/></m:oMathParaPr>'
    return f"<m:oMathPara>{side}{inline(content)}</m:oMathPara>"
