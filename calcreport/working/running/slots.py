"""Keeps the values that a calc's formulas read, each in its numbered slot."""

from typing import Any

from calcreport.working.measures.libraries import taken_in
from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    Value,
    is_physical,
    is_root_of,
    measure_of,
)
from calcreport.working.printer.expression import (
    Captured,
)
from calcreport.working.running import printed_units
from calcreport.working.running.capture import capture
from calcreport.working.running.repeats import Repeats
from calcreport.working.safeguards import bare_numbers


class SlotKeeper:
    """The rewritten function passes each value through one of these methods."""

    def __init__(self, home: Any) -> None:
        self.home = home  # the library or registry that the calc computes in
        # Outside loops, no statement runs twice in a call, so all steps can share the slots.
        self.slots: dict[int, Captured] = {}
        self._seen: dict[int, Value] = {}
        self._repeats = Repeats(self.slots)

    def see(self, slot: int, value: Value) -> Value:
        if slot in self._repeats.ignored:
            return taken_in(value, self.home)
        self.slots[slot], self._seen[slot] = capture(value), value
        if (adopted := taken_in(value, self.home)) is not value:
            printed_units.hand_over(value, adopted)
        return adopted

    def written(self, _: int, value: Value, unit: UnitKey) -> Value:
        printed_units.note_written(value, unit)
        return value

    def stripped(self, slot: int, value: Value, taker: str) -> Value:
        """Fills two slots: whether a forallpeople quantity loses its unit here, and that unit."""
        value, unit = bare_numbers.stripped(value, taker)
        self.slots[slot], self.slots[slot + 1] = unit is not None, Measure(1, unit or ())
        return value

    def is_root(self, slot: int, value: Value, result_slot: int, worked_slot: int) -> Value:
        """The argument is in the next slot."""
        square, root = self.slots.get(slot + 1), self.slots.get(result_slot)
        self.slots[slot] = (
            isinstance(square, Measure)
            and isinstance(root, Measure)
            and worked_slot not in self.slots
            and is_root_of(root, square)
        )
        return value

    def key(self, slot: int, value: Value) -> Value:
        if slot not in self._repeats.ignored:
            self.slots[slot] = capture(value)
        return value

    def is_quantity(self, slot: int, value: Value) -> Value:
        self.slots[slot] = hasattr(value, "magnitude")
        return value

    def begin_terms(self, slot: int, items: Value) -> Value:
        self._repeats.begin_terms(slot)
        return items

    def term(self, slot: int, value: Value, last_slot: int) -> Value:
        self._repeats.term(slot, last_slot)
        return value

    def unit_of(self, slot: int, value: Value) -> Value:
        self.slots[slot] = measure_of(getattr(value, "units", 1)) or Measure(1)
        return value

    def has_unit(self, slot: int, value: Value) -> Value:
        self.slots[slot] = bool(getattr(capture(value), "unit", ()))
        return value

    def rounded(self, slot: int, value: Value) -> Value:
        """Fills four slots: whether it has a unit, that unit, its number; whether a Physical."""
        found = self.slots[slot + 2] = measure_of(value) or capture(value)
        self.slots[slot], self.slots[slot + 3] = False, is_physical(value)
        if isinstance(found, Measure) and found.unit and not found.has_offset:
            self.slots[slot], self.slots[slot + 1] = True, Measure(1, found.unit)
            self.slots[slot + 2] = Measure(found.magnitude)
        return taken_in(value, self.home)
