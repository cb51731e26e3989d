"""The unit that a question asks for, among the other words of its header."""

import re
from collections.abc import Iterator
from contextlib import suppress

from calcreport.inputs.classroom.units import HINT, unit_of
from calcreport.inputs.quantities import parse_unit

_NO_UNIT = re.compile(
    r"[\d.]+ ?(?:pts?|points?|marks?)|lrfd|asd|required|optional|unitless|dimensionless|none|"
    r"units?|number|decimal|text|yes/no|[-–—]?|[a-jxy]|(?:weak|strong)(?:-axis)?|[a-h]\d[\d.ab-]*|"
    r"\w+\dx\d+|\w+_\w+|\d+\.\w+"
)
_SCALE = re.compile(r"thousand|million|hundred|\b1,?000|10\^|\btons?\b|tonne", re.IGNORECASE)
_REMARK = re.compile(r"[(\[] ?([^()\[\]]*?) ?[)\]]")
_RULED_OUT = re.compile(
    r"\b(?:not|no|never|do ?n'?t|without|rather than|instead of)\b"
    r"(?:(?!\bbut\b|\. )[^,;:()\[\]])*(?:but\b)?",
    re.IGNORECASE,
)
_EXAMPLE = re.compile(
    r"\b(?:e\.? ?g\.?|ex[.:]|(?:for )?example|such as|like)[,: ]*\d(?:[.,]?\d)* ?([^,;()\[\]]*)",
    re.IGNORECASE,
)
_PLAIN_LEAD = re.compile(r"(?i)(?:^|[,;:.?(\[]|\banswers?)\W*$")


def unit_asked(text: str) -> str:
    """From "(ksi)", "in ksi" or ", ksi". Two that differ are no known unit.

    One that is only mentioned, in an example or within a sentence, starts with HINT.
    """
    text = _RULED_OUT.sub(", ", text)
    examples = [unit.strip(" .") for unit in _EXAMPLE.findall(text) if unit_of(unit, ())]
    text = _EXAMPLE.sub("", text)
    bare = text.strip(" ,:.?=*-")
    if "(" not in bare and unit_of(bare, ()):
        return bare
    phrases = list(_after_in(text))
    stated = list(_in_brackets(text)) or [unit for unit, is_plain in phrases if is_plain]
    mentioned = [unit for unit, _ in phrases] or _SCALE.findall(text) or examples
    units = " or ".join(dict.fromkeys(stated or mentioned))
    return HINT + units if mentioned and not stated else units


def _in_brackets(text: str) -> Iterator[str]:
    for remark in _REMARK.findall(text):
        parts = [part.strip(" -–—") for part in re.split(r"[,;](?!\d)", remark)]
        parts = [re.sub(r" (?:only|please)$", "", p) for p in parts if p and "=" not in p]
        if len(parts) == 1:
            yield from filter(_may_be_unit, parts)
        else:
            yield from (part for part in parts if unit_of(part, ()) or _SCALE.search(part))


def _may_be_unit(remark: str) -> bool:
    bare = re.sub(r"(?i)^(?:answer )?in ", "", remark)
    if unit_of(remark, ()) or _SCALE.search(remark):
        return True
    if _NO_UNIT.fullmatch(bare.casefold()):
        return False
    with suppress(ValueError):
        return " " not in bare or bool(parse_unit(bare))
    return False


def _after_in(text: str) -> Iterator[tuple[str, bool]]:
    """Each unit, and whether it is plainly the answer's. In "with E in MPa" it is not."""
    for found in re.finditer(r"(?i)(?<!\d )\bin (?:units of )?(?=([^,;:?()\[\]]+))", text):
        words = found[1].split()[:4]
        phrases = (" ".join(words[:n]).rstrip(".") for n in range(len(words), 0, -1))
        if phrase := next((phrase for phrase in phrases if unit_of(phrase, ())), ""):
            yield phrase, bool(_PLAIN_LEAD.search(text[: found.start()]))
