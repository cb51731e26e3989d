"""An answer's text made plain, and cut into clauses."""

import re
import unicodedata
from collections.abc import Iterator

from calcreport.base.classes import dataclass
from calcreport.inputs.quantities import normalised

_LONGEST = 300
_SIGNS = (
    (r"""^(\*+|["“'])(.+?)(?:\1|”)$""", r"\2"),
    (r"\b(?:b/c|bc)\b", "because"),
    (r"[\r\n]+", "; "),
    (r"\\(?:text|mathrm|boxed)\{([^{}]*)\}", r" \1"),
    (r"\$|\\[()]|\\[,; ]|\\left|\\right", " "),
    (r"\^\{([-+]?\d+)\}", r"^\1"),
    (r"\\times|\\cdot|[∙•✕✖]", "*"),
    (r"[-=]+>|[→⇒⟹➡∴]|\\therefore|\\[Rr]ightarrow", " so "),
    (r"<=|=<|[≦⩽]|\\leq?\b", "≤"),
    (r">=|[≧⩾]|\\geq?\b", "≥"),
    (r"[=~]?[≈≃≅~]=?|==|\\approx", "="),
    (r"(?<=\d)⁻", "^-"),
    (r"(?<=\^-)[⁰¹²³⁴-⁹]+", lambda found: unicodedata.normalize("NFKC", found[0])),
)
_NO_ANSWER = re.compile(
    r"\?+|idk|(?:i )?(?:do ?n[o']?t know|have no idea)|no (?:idea|clue|answer)|not sure|blank|"
    r"skip(?:ped)?|ran out of time|did ?n[o']?t (?:finish|do (?:it|this))"
)
_CONCLUSION = r"so|therefore|thus|hence|then|use|take|say"
_REASON = r"because|since|as|due to|from|with|using|where|for"
_DASH = r"—| -+ (?!(?:ft|feet|foot|in|inch|m|k|kips?|lbs?)\b)(?=[a-z])"  # but not kip - ft
_BREAK = re.compile(rf";|,(?!\d)|(?<=[a-z)]),|{_DASH}|\b(?:({_CONCLUSION})|({_REASON}))\b", re.I)
SHAPE_NAME = r"\b(?:2L|[A-Z]{1,3}) ?\d[\d.]*(?: ?[x×] ?\d[\d./]*)+"


@dataclass(frozen=True)
class Clause:
    text: str
    is_conclusion: bool = False  # after "so" or "use"
    is_reason: bool = False  # after "because"


def tidied(text: str) -> str:
    """With one spelling for each sign, and without emoji or other ornament."""
    if len(text) > _LONGEST:
        raise ValueError("it is too long to be one answer.")
    for pattern, plain in _SIGNS:
        text = re.sub(pattern, plain, text)
    return normalised("".join(" " if _is_ornament(c) else c for c in text)).strip("; ")


def is_no_answer(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_NO_ANSWER.fullmatch(tidied(text).casefold().strip(".!")))


def clauses_of(text: str) -> Iterator[Clause]:
    """What is in brackets stays with its clause."""
    start, is_conclusion, is_reason = 0, False, False
    for found in outside_brackets(_BREAK, text):
        if piece := text[start : found.start()].strip():
            yield Clause(piece, is_conclusion, is_reason)
            is_conclusion = is_reason = False
        is_conclusion, is_reason = is_conclusion or bool(found[1]), is_reason or bool(found[2])
        start = found.end()
    if piece := text[start:].strip():
        yield Clause(piece, is_conclusion, is_reason)


def outside_brackets(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    for found in pattern.finditer(text):
        before = text[: found.start()]
        if sum(map(before.count, "([")) <= sum(map(before.count, ")]")):
            yield found


def words_of(text: str) -> list[str]:
    """H1-1a is h, 1, 1 and a, so that "a" alone names it."""
    return re.findall(r"[^\W\d_]+|\d+", text.casefold())


def _is_ornament(character: str) -> bool:
    is_modifier = "\ufe00" <= character <= "\ufe0f" or "\U0001f3fb" <= character <= "\U0001f3ff"
    is_sign = unicodedata.category(character) in ("So", "Cf", "Me") and character not in "°℃℉"
    return is_modifier or is_sign or character >= "\U0001f000"
