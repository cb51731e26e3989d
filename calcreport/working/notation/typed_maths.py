"""Maths as people type it, rewritten in the part of LaTeX that `maths.parse` reads.

Only what is listed here gets through, so nothing that is typed can act in an engine.
"""

import re

from calcreport.working.notation.maths import ACCENTS, matrix_latex, text_latex
from calcreport.working.notation.symbols import FUNCTIONS, GREEK, SIGNS

_TOKEN = re.compile(
    r"\\(?:text(?:rm|normal)?|mbox)\s*\{(?:\\.|[^{}\\])*\}|\\(?:begin|end)\{[^{}]*\}"
    r"|\\sqrt\s*\[[^\]]*\]|\\[A-Za-z]+|\\.|\S",
    re.DOTALL,
)
_PLAIN = {
    *"+-=<>()[]|/,.;:!?*",
    *("\\" + name for name in (*GREEK, *FUNCTIONS, *SIGNS)),
    *(r"\{", r"\}", r"\,", r"\;", r"\!", "\\ ", r"\quad", r"\qquad", r"\prime", r"\bmod"),
}
_SPELLINGS = {
    **{letter: "\\" + name for name, letter in (GREEK | SIGNS).items()},
    **{"φ": r"\phi", "µ": r"\mu", "∆": r"\Delta", "−": "-", "–": "-", "·": r"\cdot", "′": "'"},
    **{r"\le": r"\leq", r"\ge": r"\geq", r"\ne": r"\neq", r"\leqslant": r"\leq"},
    **{r"\geqslant": r"\geq", r"\lt": "<", r"\gt": ">", r"\to": r"\rightarrow", r"\ast": "*"},
    **{r"\implies": r"\Rightarrow", r"\dots": r"\ldots", r"\:": r"\;", "~": "\\ ", "\\\n": "\\ "},
    **{r"\vert": "|", r"\lvert": "|", r"\rvert": "|", r"\lbrace": r"\{", r"\rbrace": r"\}"},
    **{r"\dfrac": r"\frac", r"\tfrac": r"\frac", r"\widehat": r"\hat", r"\bm": r"\boldsymbol"},
}
_AS_WORDS = {
    **{r"\%": "%", "%": "%", r"\$": "$", r"\#": "#", r"\&": "&", r"\_": "_", '"': '"'},
    **{r"\degree": "°", **{character: character for character in "°²³½¼¾"}},
}
_ONE_ARGUMENT = (*ACCENTS, r"\mathrm", r"\operatorname", r"\sqrt")
_BRACKETS = (*"()[]|.", r"\{", r"\}", r"\lceil", r"\rceil", r"\lfloor", r"\rfloor")
# They change only size or alignment.
_IGNORED = re.compile(
    r"\\(?:[bB]igg?[lr]?|displaystyle|textstyle|(?:no)?limits|nonumber)"
    r"|\\(?:begin|end)\{(?:align|aligned|equation|gather|gathered|split)\*?\}"
)
_THOUSANDS = "\0"  # stands for the comma of 1,200, which has no space after it
_NEW_ROW, _DEEPEST, _NOTHING = r"\\", 12, text_latex("")


def typed_rows(typed: str) -> tuple[str, ...]:
    """Its rows. Raises ValueError, with the cause, for what cannot be read."""
    marked = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", _THOUSANDS, typed)
    marked = re.sub(r"(?<=\\\\)\[[\d.]+ ?(?:pt|mm|ex|em)\]", "", marked)  # the space after a row
    found = (_SPELLINGS.get(token, token) for token in _TOKEN.findall(marked))
    tokens = [token for token in found if not _IGNORED.fullmatch(token)][::-1]
    rows = []
    try:
        while tokens:
            rows.append(_row(tokens, 0))
            if tokens and (extra := tokens.pop()) != _NEW_ROW:
                raise ValueError(f"{extra} closes nothing")
        if not any(rows):
            raise ValueError("it is empty")
    except ValueError as error:
        shown = " ".join(typed.split())
        shown = f"{shown[:60]}..." if len(shown) > 60 else shown
        raise ValueError(
            f'the maths "{shown}" cannot be read: {error}. For a plain dollar sign, write \\$.'
        ) from None
    return tuple(filter(None, rows))


def _row(tokens: list[str], depth: int, ends: tuple[str, ...] = ()) -> str:
    written = ""
    while tokens and tokens[-1] not in ("}", r"\right", _NEW_ROW, *ends):
        if tokens[-1] == "&":  # outside a matrix, it only aligns
            tokens.pop()
            continue
        base = _NOTHING if tokens[-1] in ("_", "^", "'") else _atom(tokens, depth)
        scripts, primes = {}, ""
        while tokens and tokens[-1] in ("_", "^", "'"):
            if (sign := tokens.pop()) == "'":
                primes += r"\prime "
            elif sign in scripts:
                raise ValueError(f"one symbol has {sign} twice; group it with braces")
            else:
                scripts[sign] = _argument(tokens, sign, depth)
        if primes:
            scripts["^"] = primes + scripts.get("^", "")
        written += base + "".join(f"{sign}{{{script}}}" for sign, script in scripts.items())
    return written


def _atom(tokens: list[str], depth: int) -> str:
    if depth > _DEEPEST:
        raise ValueError(f"it is nested over {_DEEPEST} deep")
    token = tokens.pop()
    if token.isascii() and token.isalnum():
        return token
    if token == _THOUSANDS:
        return "{,}"
    if token == "{":
        return f"{{{_closed(tokens, '{', '}', depth)}}}"
    if token == r"\left":
        left, body = _bracket(tokens), _closed(tokens, token, r"\right", depth)
        return rf"\left{left} {body}\right{_bracket(tokens)} "
    if re.fullmatch(r"\\begin\{[bp]matrix\}", token):
        return _matrix(tokens, token, depth)
    if token == r"\frac":
        return rf"\frac{{{_argument(tokens, token, depth)}}}{{{_argument(tokens, token, depth)}}}"
    if token in _ONE_ARGUMENT or re.fullmatch(r"\\sqrt\[(\d+|[A-Za-z])\]", token, re.ASCII):
        return f"{token}{{{_argument(tokens, token, depth)}}}"
    if words := re.fullmatch(r"\\(?:text\w*|mbox)\s*\{(.*)\}", token, re.DOTALL):
        plain = words[1].replace(_THOUSANDS, ",")
        return text_latex(re.sub(r"\\[A-Za-z]+|\\.|~|\s+", _in_words, plain, flags=re.DOTALL))
    if token in _AS_WORDS:
        return text_latex(_AS_WORDS[token])
    if token in _PLAIN:
        return token + " "
    raise ValueError(f"{token} is not among the commands and signs that calcreport sets")


def _matrix(tokens: list[str], opener: str, depth: int) -> str:
    closer = opener.replace("begin", "end")
    rows = [[_row(tokens, depth + 1, ("&", closer))]]
    while (mark := tokens.pop() if tokens else "") != closer:
        if mark not in ("&", _NEW_ROW):
            raise ValueError(f"{opener} has no {closer}")
        rows += [] if mark == "&" else [[]]
        rows[-1].append(_row(tokens, depth + 1, ("&", closer)))
    if not (rows := [row for row in rows if any(row)]):
        raise ValueError("a matrix is empty")
    return matrix_latex(rows)


def _in_words(found: re.Match[str]) -> str:
    if found[0] in ("~", "\\ ", r"\,", r"\;") or found[0].isspace():
        return " "
    if found[0][1:] in (*"{}$&#%_",):
        return found[0][1]
    raise ValueError(f"{found[0]} is inside \\text; move it out")


def _argument(tokens: list[str], command: str, depth: int) -> str:
    if not tokens or tokens[-1] in ("}", r"\right", "_", "^", _NEW_ROW):
        raise ValueError(f"something is missing after {command}")
    if tokens[-1] == "{":
        return _closed(tokens, tokens.pop(), "}", depth)
    return _atom(tokens, depth + 1)


def _closed(tokens: list[str], opener: str, closer: str, depth: int) -> str:
    row = _row(tokens, depth + 1)
    if not tokens or tokens.pop() != closer:
        raise ValueError(f"{opener} has no {closer}")
    return row or _NOTHING


def _bracket(tokens: list[str]) -> str:
    if not tokens or tokens[-1] not in _BRACKETS:
        raise ValueError(r"\left and \right each need a bracket")
    return tokens.pop()
