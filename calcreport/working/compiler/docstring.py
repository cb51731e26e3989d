"""A calc's docstring: its title, its Markdown, and what it says of each input."""

import inspect
import re
from collections.abc import Collection, Iterator
from itertools import pairwise, takewhile

from calcreport.base.classes import dataclass
from calcreport.working.record.prose import plain_words

# `name: words`, `:param name: words`, `name (type): words` and `- name = words`.
_DESCRIBED = re.compile(
    r"\s*(?:[-*+]\s+|:param\s+(?:\w+\s+)?)?[`*]*(\w+)[`*]*\s*(?:\(.*?\))?\s*(:|=|--?\s|–)\s*(.*)"
)
_SECTION = re.compile(
    r"[#*\s]*(?:(?:Keyword )?Arg(?:ument)?s|Param(?:eter)?s|Inputs?|Outputs?"
    r"|Returns?|Raises|Examples?)[*:\s]*$|:\w+|>>>|Returns?:"
)
_NOT_PROSE = re.compile(r"[-*+]\s|\d+[.)]\s|[#|>]|\$\$|[-=]{3}")
_SENTENCE_END = re.compile(r"(?<=[a-z)\d]{2}[a-z)\d]\.)(?<!Sect\.)(?<!Comm\.)\s+(?=[A-Z][a-z ])")
_LEFT_OPEN = re.compile(r"(?:,|\b(?:of|the|an?|to|for|and|or|in|per|with|by|from|on|as))$")
_TYPE = re.compile(r"(?:float|int|str|bool|list|dict|tuple|\w*\.?(?:Quantity|Physical))\b")
# What Python makes of \frac, \beta and their like in a docstring that is not raw.
_SWALLOWED = {
    ord(code): "\\" + letter for code, letter in zip("\a\b\f\r\t\v", "abfrtv", strict=True)
}
_SHORT_TITLE, _LONGEST_TITLE = 80, 125


@dataclass(frozen=True)
class Docstring:
    title: str  # empty if it has none
    text: str  # Markdown
    descriptions: dict[str, str]


def read_docstring(typed: str, parameters: Collection[str]) -> Docstring:
    typed = re.sub(r":math:`([^`]+)`", r"$\1$", typed)
    mended = re.sub(r"\$\$[^$]+\$\$|\$[^$\n]+\$", lambda found: _with_backslashes(found[0]), typed)
    lines = inspect.cleandoc(re.sub("[\a\b\f\v]", " ", mended)).strip().split("\n")

    def is_text(line: str) -> bool:
        described = _DESCRIBED.fullmatch(line)
        is_input = described and described[1] in parameters and described[2] == ":"
        return not (_SECTION.match(line.strip()) or is_input)

    first = [] if _SECTION.match(lines[0]) else lines[:1]
    text = [*first, *takewhile(is_text, lines[1:])] if first else []
    title, rest = _title(text)
    for number, (line, following) in enumerate(pairwise(rest.copy())):
        # A list is often typed as bare lines.
        is_closed = line.strip() and not (line.endswith((".", "$$")) or _LEFT_OPEN.search(line))
        rest[number] += "  " if is_closed and re.match(r"\s*[A-Z][a-z]{2}", following) else ""
    return Docstring(title, "\n".join(rest).strip(), dict(_described(lines, len(text), parameters)))


def _with_backslashes(maths: str) -> str:
    return re.sub(
        r"(?<![\n\t])[\a\b\f\r\t\v](?=[a-z])", lambda m: m[0].translate(_SWALLOWED), maths
    )


def _title(lines: list[str]) -> tuple[str, list[str]]:
    """The first sentence, over as many lines as it takes."""
    if not lines:
        return "", []
    title, *rest = lines
    title, is_long = title.strip().lstrip("# "), len(title) > _SHORT_TITLE
    while rest and not title.endswith((".", ":")) and not _SENTENCE_END.search(title):
        following = rest[0].strip()
        runs_on = following[:1].islower() or _LEFT_OPEN.search(title)
        if not following or _NOT_PROSE.match(following) or not runs_on:
            break
        title, is_long = f"{title} {rest.pop(0).strip()}", True
    if is_long or (rest and rest[0].strip() and not title.endswith(".")):
        title, *more = _SENTENCE_END.split(title, maxsplit=1)
        rest = [*more, *rest]
    if len(title) > max(_LONGEST_TITLE, len(lines[0])) or (title.endswith(":") and rest):
        return "", lines
    if rest and re.fullmatch(r"\s*(?:-{3,}|={3,})\s*", rest[0]):
        rest = rest[1:]
    title = re.sub(r"^[a-z](?=[a-z]{3,} )", lambda letter: letter[0].upper(), title)
    return plain_words(title).rstrip("."), rest


def _described(
    lines: list[str], start: int, parameters: Collection[str]
) -> Iterator[tuple[str, str]]:
    """A description runs on over the lines that are indented under it."""
    for number, line in enumerate(lines[start:], start=start):
        found = _DESCRIBED.fullmatch(line)
        if found and found[1] in parameters:
            depth = len(line) - len(line.lstrip())
            under = takewhile(lambda more: more[: depth + 1].isspace(), lines[number + 1 :])  # noqa: B023
            words = " ".join(" ".join(under).split())
            is_type = words and (_TYPE.match(found[3]) or " : " in line)  # NumPy's style
            yield found[1], words if is_type else f"{found[3]} {words}".strip()
