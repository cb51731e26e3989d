"""Text and maths as LaTeX that pdflatex prints exactly as it was typed."""

import unicodedata
from functools import lru_cache

from pylatex.utils import escape_latex

from calcreport.typeset.marks import AS_SIGNS, MARKS, TYPED_MINUS
from calcreport.typeset.widths import is_tall
from calcreport.working.notation.maths import (
    Fenced,
    Fraction,
    Node,
    Number,
    Row,
    Scripts,
    Styled,
    Text,
    Token,
)
from calcreport.working.notation.symbols import GREEK

# pdflatex has these in its maths fonts only.
_FROM_MATHS = {letter: "\\" + name for name, letter in GREEK.items()} | {
    **{"φ": r"\varphi", "ϕ": r"\phi", "ε": r"\varepsilon", "ϵ": r"\epsilon", "ϑ": r"\vartheta"},
    **{"ς": r"\varsigma", "∆": r"\Delta", "∑": r"\sum", "∞": r"\infty", "√": r"\surd"},
    **{"≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "≠": r"\neq", "−": "-", "⋅": r"\cdot"},
    **{"′": r"{}^\prime", "″": r"{}^{\prime\prime}", "⇒": r"\Rightarrow", "∴": r"\therefore"},
    **{"✓": r"\checkmark", "∠": r"\angle", "⊥": r"\perp", "∥": r"\parallel", "ℓ": r"\ell"},
    **{letter: f"{{}}^{digit}" for digit, letter in zip("0456789", "⁰⁴⁵⁶⁷⁸⁹", strict=True)},
    **{letter: f"{{}}_{digit}" for digit, letter in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{letter: f"{{}}^{n}\\!/_8" for n, letter in zip("1357", "⅛⅜⅝⅞", strict=True)},
}
# What PyLaTeX leaves alone, and TeX would curl, join or refuse.
_AS_TYPED = {letter: rf"\ensuremath{{{maths}}}" for letter, maths in _FROM_MATHS.items()} | {
    **{"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", '"': r"\textquotedbl{}"},
    **{"<": "<{}", ">": ">{}", ",": ",{}", "-": "-{}", "!": "!{}", "?": "?{}"},
    **{"\u2002": r"\hspace*{.5em}\allowbreak{}", "\u2003": r"\hspace*{1em}\allowbreak{}"},
    **{"^": r"\textasciicircum{}"},
}

# Latin Modern has Vietnamese in its T5 fonts. The package that maps letters to their slots is no
# part of a small TeX, so they are mapped here.
VIETNAMESE_FONTS = r"\DeclareFontEncoding{T5}{}{}\DeclareFontSubstitution{T5}{lmr}{m}{n}"
_T5_SLOTS = {
    **dict(enumerate("ỶỷỴỵĐđ", start=26)),
    **dict(
        enumerate("ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ", start=128)
    ),
    **dict(
        enumerate("ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ", start=192)
    ),
}
_AS_TYPED |= {
    letter: rf"{{\fontencoding{{T5}}\selectfont\char{slot}}}"
    for slot, letter in _T5_SLOTS.items()
    if letter > "ÿ"
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c\u0323\u0327\u0331",
        "`'^~=u.\"rvdcb", strict=True)
)  # fmt: skip
# What LaTeX itself sets, beyond plain accents on plain letters.
_BUILT_IN = "ȘșȚțǪǫǢǣƒ‐‑‒–—―‖‘’‚“”„†‡•…‰‹›⁄€℃№™←↑→↓◦⟨⟩"
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def can_print(character: str) -> bool:
    is_latin = " " <= character <= "~" or "\xa0" <= character <= "\u017f"
    is_built_in = character in _BUILT_IN or (is_latin and character not in _NOT_IN_T1)
    return is_built_in or character in _AS_TYPED or character in MARKS or bool(_accented(character))


def _accented(character: str) -> str:
    """A letter of the Latin supplements, built from its accent. Empty for any other."""
    letter, *marks = list(unicodedata.normalize("NFD", character))
    is_plain = letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS
    if character <= "\u017f" or not is_plain:
        return ""
    is_dotless = letter in "ij" and unicodedata.combining(marks[0]) == 230  # an accent above
    return "\\" + _ACCENTS[marks[0]] + ("{\\" if is_dotless else "{") + letter + "}"


class _Escapes(dict[int, str]):
    def __missing__(self, code: int) -> str:
        character = chr(code)
        self[code] = (
            _AS_TYPED.get(character) or _accented(character) or str(escape_latex(character))
        )
        return self[code]


_ESCAPES = _Escapes()


def escaped(text: str) -> str:
    pieces = TYPED_MINUS.split(text.translate(AS_SIGNS))
    return r"\mbox{-}".join([piece.translate(_ESCAPES) for piece in pieces])


def pdf_string(text: str) -> str:
    """For bookmarks and metadata: as hexadecimal, any character is safe."""
    return rf"\pdfescapestring{{\pdfunescapehex{{FEFF{text.encode('utf-16-be').hex().upper()}}}}}"


def maths(row: Row) -> str:
    return "".join(map(_node, row))


def _node(node: Node) -> str:
    # Not `match`, which takes several times as long, and this runs for every sign on every sheet.
    if isinstance(node, Token):
        return _token(node.text)
    if isinstance(node, Number):
        return node.text.replace(",", "{,}")
    if isinstance(node, Scripts):
        below = f"_{{{maths(node.below)}}}" if node.below else ""
        above = f"^{{{maths(node.above)}}}" if node.above else ""
        return _node(node.base) + below + above
    if isinstance(node, Styled):
        return f"{node.command}{{{maths(node.body)}}}"
    if isinstance(node, Fenced):
        # The group stops TeX from spacing a bracket as an inner formula.
        return rf"{{\left{_token(node.left)}{maths(node.body)}\right{node.right}}}"
    if isinstance(node, Fraction):
        return rf"\frac{{{maths(node.numerator)}}}{{{maths(node.denominator)}}}"
    if isinstance(node, Text):
        return rf"\text{{{escaped(node.text)}}}"
    return _matrix(node.rows)


@lru_cache(maxsize=512)
def _token(text: str) -> str:
    return text + " " if text[0] == "\\" and text[-1].isalpha() else text


def _matrix(rows: tuple[tuple[Row, ...], ...]) -> str:
    # Cells are set as a line is, so a fraction in one needs room above and below.
    gap = r"\\[9pt]" if any(is_tall(cell) for row in rows for cell in row) else r"\\[1pt]"
    lines = ("&".join(rf"\displaystyle {maths(cell)}" for cell in row) for row in rows)
    columns = "c" * max(map(len, rows))
    array = rf"\begin{{array}}{{@{{\,}}{columns}@{{\,}}}}{gap.join(lines)}\end{{array}}"
    return rf"{{\left[{array}\right]}}"
