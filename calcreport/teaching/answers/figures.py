"""Finds each figure in a line of working, with its label and its part in the sentence."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from calcreport.base.classes import dataclass
from calcreport.inputs.classroom.units import unit_of
from calcreport.inputs.quantities import parse_quantity
from calcreport.inputs.tabular.cells import is_a_unit
from calcreport.teaching.answers.text import (
    SHAPE_NAME,
    Clause,
    clauses_of,
    outside_brackets,
    words_of,
)
from calcreport.working.measures.quantities import UnitKey, dimension_of, unit_key

NOT_ONE_NUMBER = "it is not one number, with a unit that is known."
DIGITS = r"(?:\d+[ -])?\d+/\d+(?![\d.,])|(?:\d{1,3}(?: \d{3})+|\d|[.,]\d)(?:[.,]?\d)*(?:e[-+]?\d+)?"
_FIGURE = re.compile(
    rf"(?P<before>(?:.*? )??)(?P<digits>[-+]? ?(?:{DIGITS}))\.?(?P<after>.*)", re.I
)
_FEET_AND_INCHES = re.compile(r"""\d+ ?(?:'|ft\.?|feet)[ -]*\d[\d./ -]*(?:"|in\.?|inch(?:es)?)?""")
_POWER_OF_TEN = re.compile(
    r"(?<=\d) ?(?:[x×*] ?10 ?(?:\^|\*\*) ?(?:\(([-+]?\d+)\)|([-+]?\d+))|e ?([-+]?\d+)(?![-\d]))",
    re.IGNORECASE,
)
_CITATION = re.compile(
    r"\b(?i:eqn?|equation|table|sec|section|aisc|page|p)\b\.? ?[A-Z]?\d[\d.-]*[a-z]?\b|"
    rf"\b[A-Ha-h]\d+-\d+[abAB]?\b|\bA(?:992|36|572|500)\b|(?=[A-Zw]){SHAPE_NAME}|\bw\d+x\d+"
)
_COMPARISON, _EQUALS = re.compile(r"[<>≤≥]"), re.compile(r"=|:(?!\d)|(?<!\d):")
_BRACKETS = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]")
_LABELS_UNIT = re.compile(r"(?:[(\[]| (?=in ))([^()\[\]]+)[)\]]?$")
_VERDICT = re.compile(
    r"(?: - )?\b(?:n\.? ?g|o\.? ?k|no good|not (?:ok|good|adequate|sure)|or so)\b\.?", re.I
)
_IN_WORDS = re.compile(
    r"(?i)(?:,? which)?(?: is)? ?\b(?:(?:(less|smaller|lower)|greater|more|larger|higher) than\b|"
    r"(?:(does ?n[o']?t exceed|below|under)|exceeds|above|over)(?= (?:1|1\.0+|200)\b(?![.,]?\d)))"
)
_LOOSE = re.compile(r"(?<![\w.])\.?\d(?:[.,]?\d)*")
_OPERATOR_BEFORE = re.compile(r"(?:[<>≤≥=*/×^+√(]|\bx|[\d)] ?-)$")
_NO_VALUE_AFTER = re.compile(r"(?i)[<>≤≥=*/×^+√]|[x(-] ?\d|sqrt|s\.? ?f|sig|d\.? ?p|dec|F_?y")
# Beside a number, these words leave it as it is.
_HARMLESS = (
    "a about adequate and ans answer approx approximately around axis buckling ca capacity "
    "circa compression controlling controls design dimensionless direction elastic equals factor "
    "fail fails final flexure get good got governing governs guess i in inadequate inelastic is it "
    "its load lrfd asd major maybe minor moment my no nominal of okay pass passes ratio result "
    "roughly rounded s safe slenderness strength stress strong tension the think unit unitless "
    "units unsafe value weak which x y yes"
)
# And these may not.
_CHANGES = re.compile(
    r"\b(?:or|either|between|not|thousands?|millions?|hundreds?|times|half|twice|double|each|plus|"
    r"minus|negative|divided|squared|sqrt|than|least|most|wrong|ignore)\b|[±≠√]|\+/?-|!=",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Numeral:
    """`digits` is as typed, since only its owner's habits say what a comma in it means."""

    digits: str
    unit: UnitKey | None
    clause: Clause
    label: str = ""
    is_compared: bool = False
    is_bound: bool = False  # as in "ratio < 1.0", which gives no value
    is_passed_over: bool = False  # it is followed by "=" and another
    is_unclear: bool = False  # something beside it might be a unit that is not known
    is_remark: bool = False  # it is in brackets, after another
    is_aside: bool = False  # it stands loose in a remark, and may be a second answer

    def fits(self, wanted: UnitKey) -> bool:
        return self.unit is None or dimension_of(self.unit) == dimension_of(wanted)


def figures_in(text: str, wanted: UnitKey) -> list[Numeral]:
    """Raises ValueError for arithmetic with no result, and for words that might change a value."""
    text = _POWER_OF_TEN.sub(lambda found: f"e{found[1] or found[2] or found[3]}", text)
    text = _VERDICT.sub(" ", _CITATION.sub(" ", text))
    text = _IN_WORDS.sub(lambda found: " < " if found[1] or found[2] else " > ", text)
    clauses = list(clauses_of(text))
    figures = [figure for clause in clauses for figure in _of_clause(clause, wanted)]
    reasons = (_BRACKETS.sub(" ", clause.text) for clause in clauses if clause.is_reason)
    return [*figures, *(figure for reason in reasons for figure in _asides(reason, wanted))]


def _asides(remark: str, wanted: UnitKey) -> Iterator[Numeral]:
    """The numbers that are no part of an equation, a comparison or a sum."""
    for found in _LOOSE.finditer(remark):
        before, after = remark[: found.start()].strip(), remark[found.end() :].strip()
        unit, rest, _ = _unit_and_rest(re.split(r"[,;]", after)[0], wanted)
        if not (_OPERATOR_BEFORE.search(before) or _NO_VALUE_AFTER.match(rest if unit else after)):
            yield Numeral(found[0], unit, Clause(remark, is_reason=True), is_aside=True)


def _of_clause(clause: Clause, wanted: UnitKey) -> Iterator[Numeral]:
    sides = _split(_COMPARISON, clause.text)
    found = [list(_of_side(side, clause, wanted, len(sides) > 1)) for side in sides]
    for figures in found:
        for figure in figures:
            is_own = figure.clause is clause and len(sides) > 1
            yield replace(figure, is_compared=True, is_bound=not found[0]) if is_own else figure


def _of_side(side: str, clause: Clause, wanted: UnitKey, is_compared: bool) -> Iterator[Numeral]:
    """From a chain such as φPn = 0.9(598.8) = 538.9 kips."""
    terms = _split(_EQUALS, side)
    read = [_of_term(term, clause, wanted) for term in terms]
    values = [figures for figures in read if figures]
    is_unfinished = not read[-1] and _has_figures(terms[-1]) and len(values) != 1
    if is_unfinished and not (is_compared or clause.is_reason):
        raise ValueError(NOT_ONE_NUMBER)
    ends = (n for n in (0, -1) if not read[n] and not _has_figures(terms[n]))
    label = next((terms[n] for n in ends), "")
    if _CHANGES.search(label) or (not read[-1] and _CHANGES.search(terms[-1]) and not is_compared):
        raise ValueError(NOT_ONE_NUMBER)
    # As in "Fe (MPa) = 147".
    unit = unit_of(named[1], wanted) if (named := _LABELS_UNIT.search(label)) else None
    unit = unit if unit and dimension_of(unit) == dimension_of(wanted) else None
    for figures in values:
        first, *remarks = figures
        first = replace(first, unit=unit) if first.unit is None else first
        is_last = figures is values[-1]
        yield replace(first, label=label or first.label, is_passed_over=not is_last)
        yield from remarks if is_last else ()


def _of_term(term: str, clause: Clause, wanted: UnitKey) -> list[Numeral]:
    """A figure, then any in the remarks after it. Empty if the term is anything else."""
    if whole := _BRACKETS.fullmatch(term):
        term = whole[1].strip()
    if _FEET_AND_INCHES.fullmatch(term):
        with suppress(ValueError):
            return [Numeral(f"{parse_quantity(term).m_as('ft'):.8f}", unit_key("ft"), clause)]
    found = _FIGURE.fullmatch(term)
    if not found or _CHANGES.search(found["before"]) or not _is_label(found["before"]):
        return []
    after = re.sub(r"\(s\)", "", found["after"]).strip(" !?")
    unit, words, remarks = _unit_and_rest(after, wanted)
    figure = Numeral(found["digits"].strip(), unit, clause, found["before"].strip())
    if re.search(r"[\d*/^+]|^-$", words) or _CHANGES.search(words) or _starts_with_unit(words):
        return []
    if not (_is_harmless(words) or (unit is not None and figure.fits(wanted))):
        return []
    others: list[Numeral] = []
    for remark in remarks:
        is_product = unit is None and after[0] in "([" and found["after"][0] != " "
        if _CHANGES.search(remark) or (is_product and _has_figures(remark)):
            return []
        others += (f for c in clauses_of(remark) for f in _of_remark(c, wanted))
        others += _asides(remark, wanted)
    is_unclear = unit is None and bool(wanted) and not all(map(_is_harmless, remarks))
    return [replace(figure, is_unclear=is_unclear), *others]


def _of_remark(clause: Clause, wanted: UnitKey) -> Iterator[Numeral]:
    """Arithmetic in brackets after a value only says where the value came from."""
    if re.fullmatch(r"[*/x×] ?[\d.,e^]+", clause.text):
        raise ValueError(NOT_ONE_NUMBER)
    is_working = re.search(r"[<>≤≥=]|\d/\d", clause.text) and not clause.is_conclusion
    with suppress(ValueError):
        found = _of_clause(replace(clause, is_reason=bool(is_working)), wanted)
        yield from (replace(figure, is_remark=True) for figure in found)


def _unit_and_rest(after: str, wanted: UnitKey) -> tuple[UnitKey | None, str, list[str]]:
    """The unit that follows a number, the words after that, and the remarks in brackets."""
    remarks = _BRACKETS.findall(after)
    words = _BRACKETS.sub(" ", after).split()
    starts = [(unit_of(" ".join(words[:n]), wanted), n) for n in range(len(words), 0, -1)]
    known = [(unit, n) for unit, n in starts if unit is not None]
    for each, n in known:
        rest = " ".join(words[n:])
        if dimension_of(each) == dimension_of(wanted) and not _starts_with_unit(rest):
            return each, rest, remarks
    if known and not (words[0] == "in" and known[0][1] == 1 < len(words)):  # in compression
        return known[0][0], " ".join(words[known[0][1] :]), remarks
    if not words and remarks and (bracketed := unit_of(remarks[0], wanted)) is not None:
        return bracketed, "", remarks[1:]
    return None, " ".join(words), remarks


def _starts_with_unit(words: str) -> bool:
    first, _, rest = words.partition(" ")
    return first == "per" or (is_a_unit(first) and not (first == "in" and rest))


def _is_label(before: str) -> bool:
    """Harmless words, or symbols such as Fe and φPn."""
    symbol = r"(?:phi|[φϕΦø∅])[\w*]*|[A-Z](?:[a-z]{1,2}|_?\w?\d\w?|_\w+)|\w+/r\w?"
    return all(_is_harmless(word) or re.fullmatch(symbol, word) for word in before.split())


def _is_harmless(text: str) -> bool:
    return set(words_of(text)) <= set(_HARMLESS.split()) and not re.search(r"[*/^+]|^-$", text)


def _has_figures(text: str) -> bool:
    return bool(re.search(r"(?<![\w.])\.?\d|[a-zA-Z]\.\d", text))


def _split(pattern: re.Pattern[str], text: str) -> list[str]:
    cuts = [found.start() for found in outside_brackets(pattern, text)]
    spans = zip((-1, *cuts), (*cuts, len(text)), strict=True)
    return [text[start + 1 : end].strip() for start, end in spans]
