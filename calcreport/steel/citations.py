"""Gives a sheet's clauses and equations the numbers of an earlier edition."""

import re
from dataclasses import replace

from calcreport.results.model import MemberResult
from calcreport.steel.editions import LATEST, Edition
from calcreport.working.record.entries import (
    Caution,
    Check,
    Condition,
    Decision,
    Entry,
    Heading,
    Note,
    Part,
    Step,
    Table,
    Unused,
    rewritten,
)
from calcreport.working.record.prose import Prose

# Tables keep their numbers, and a member's id may look like a clause, so the word before counts.
_CITATION = re.compile(
    r"(?:Eqs?\. |Secs?\. |Sections? |Equation |360-22, |\()"
    r"[A-N]\d+(?:[.-]\d+)?[a-z]?(?:(?:, | and | to )[A-N]\d+(?:[.-]\d+)?[a-z]?)*"
    r"|App(?:\.|endix) [\d.]+"
)
_NUMBER = re.compile(r"([A-N]\d+[.-]\d+|\d\.\d\.\d)([a-z]?)")


def cited(edition: Edition, text: str) -> str:
    """Text that cites the latest edition."""

    def number(found: re.Match[str]) -> str:
        numbers = edition.renumbered
        return numbers.get(found[0]) or numbers.get(found[1], found[1]) + found[2]

    renumbered = _CITATION.sub(lambda citation: _NUMBER.sub(number, citation[0]), text)
    return renumbered.replace(LATEST.name, edition.name)


def cited_to(edition: Edition, result: MemberResult) -> MemberResult:
    if edition is LATEST:
        return result
    citer = _Citer(edition)
    return replace(
        result,
        entries=citer.entries(result.entries),
        scope=tuple(map(citer.prose, result.scope)),
        warnings=tuple(map(citer.text, result.warnings)),
        references=tuple(map(citer.text, result.references)),
    )


class _Citer:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition

    def text(self, text: str) -> str:
        return cited(self._edition, text)

    def prose(self, text: Prose) -> Prose:
        return tuple(self.text(span) if isinstance(span, str) else span for span in text)

    def entries(self, entries: tuple[Entry, ...]) -> tuple[Entry, ...]:
        return rewritten(entries, self._entry)

    def _step(self, step: Step) -> Step:
        return replace(step, reference=self.text(step.reference), note=self.text(step.note))

    def _decision(self, entry: Decision) -> Decision:
        words = self.text(entry.consequence)
        return replace(entry, reference=self.text(entry.reference), consequence=words)

    def _entry(self, entry: Entry) -> Entry:
        match entry:
            case Step():
                return self._step(entry)
            case Decision():
                return self._decision(entry)
            case Check(working=work):
                work = self._step(work) if isinstance(work, Step) else work and self._decision(work)
                return replace(entry, reference=self.text(entry.reference), working=work)
            case Heading():
                words = self.prose(entry.lead)
                return replace(entry, reference=self.text(entry.reference), lead=words)
            case Note():
                words = self.prose(entry.text)
                return replace(entry, reference=self.text(entry.reference), text=words)
            case Part():
                return replace(entry, reference=self.text(entry.reference))
            case Condition() | Caution():
                return replace(entry, text=self.text(entry.text))
            case Unused():
                return replace(entry, reason=self.text(entry.reason))
            case Table():
                rows = tuple(
                    tuple(self._step(c) if isinstance(c, Step) else self.prose(c) for c in row)
                    for row in entry.rows
                )
                return replace(entry, rows=rows, caption=self.text(entry.caption))
        return entry
