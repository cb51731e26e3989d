"""Keeps the values of each pass of a loop, and of each term of a comprehension."""

from dataclasses import dataclass

from calcreport.working.compiler.sites import CellSite, LoopSite
from calcreport.working.measures.quantities import Value
from calcreport.working.measures.systems import System
from calcreport.working.printer.expression import Captured, Terms
from calcreport.working.record.entries import Decision, Display, Pass, Passes, Step
from calcreport.working.record.grids import is_shown
from calcreport.working.running.capture import capture

MOST_PASSES, _MOST_TERMS = 30, 40


@dataclass
class _Loop:
    site: LoopSite
    passes: Passes


class Repeats:
    """Each pass fills the same slots, so what is printed needs a copy of them."""

    def __init__(self, slots: dict[int, Captured]) -> None:
        self._slots = slots
        self._loops: dict[int, _Loop] = {}
        self.ignored: set[int] = set()  # the slots of what has grown too long to print

    def begin_loop(self, site: LoopSite) -> Passes:
        passes = Passes(site.lead, site.notice, site.remark.note, site.remark.reference)
        self._loops[site.slot] = _Loop(site, passes)
        return passes

    def is_shown(self, slot: int, system: System) -> bool:
        return slot in self._loops and is_shown(self._loops[slot].passes, system)

    def next_pass(self, site: LoopSite) -> None:
        if (loop := self._loops.get(site.slot)) is None:
            return
        for slot in range(site.slot + 1, site.last_slot + 1):
            self._slots.pop(slot, None)
        loop.passes.rows.append([])
        if len(loop.passes.rows) > MOST_PASSES:
            loop.passes.rows.clear()
            loop.passes.is_long = True
            del self._loops[site.slot]
            self.ignored.update(range(site.slot, site.last_slot + 1))

    def cell(
        self, index: int, site: CellSite, value: Value, system: System, display: Display
    ) -> None:
        if (loop := self._loops.get(site.loop)) is None:
            return
        slots, where = self._copied(site.loop, loop.site.last_slot), loop.site.where
        note, reference = site.remark.note, site.remark.reference
        entry: Step | Decision
        if site.tests:
            tests = tuple(test for test in site.tests if test.outcome_slot in slots)
            entry = Decision(note, reference, tests, slots, where, system)
        else:
            entry = Step(
                "", None, reference, note, site.symbol, capture(value), site.expression, slots,
                where, system, display=Display(display.decimals),
            )  # fmt: skip
        holds = bool(site.tests) and bool(value)
        loop.passes.rows[-1].append(Pass(index, site.symbol, entry, holds))

    def begin_terms(self, slot: int) -> None:
        self._slots[slot] = Terms(None if slot in self.ignored else ())

    def term(self, slot: int, last_slot: int) -> None:
        terms = self._slots.get(slot)
        if not isinstance(terms, Terms) or terms.found is None:
            return
        if len(terms.found) < _MOST_TERMS:
            self._slots[slot] = Terms((*terms.found, self._copied(slot, last_slot)))
        else:
            self._slots[slot] = Terms(None)
            self.ignored.update(range(slot, last_slot + 1))

    def _copied(self, before: int, last: int) -> dict[int, Captured]:
        return {n: self._slots[n] for n in range(before + 1, last + 1) if n in self._slots}
