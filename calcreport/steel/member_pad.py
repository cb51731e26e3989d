"""The pad of a member's sheet. Members of one section and steel share the lines that are alike."""

from collections.abc import Hashable
from copy import copy
from typing import Any

from calcreport.working.measures.quantities import Value
from calcreport.working.pads.pad import Names
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.record.entries import Entry, Step, rewritten
from calcreport.working.running import runs
from calcreport.working.running.decorator import Calc

# These only choose the calcs that are worth keeping. The key holds the value of every input.
_OF_SECTION = {"E", "F_y", "D", "b", "b_f", "d", "k", "t", "t_f", "t_w", "r_y", "Z", "A_w", "C_v"}
_MOST_KEPT = 2048
_kept: dict[Hashable, tuple[list[Entry], Value]] = {}


class MemberPad(PrintedPad):
    def run(self, function: Calc, names: Names = None, /, **inputs: Any) -> Value:
        # A grader's hook, or a calc that is running, has a part in what is recorded.
        if self._carry or not inputs.keys() <= _OF_SECTION or runs.current():
            return super().run(function, names, **inputs)
        given = tuple((name, *_as_written(value)) for name, value in inputs.items())
        key = (function, tuple((names or {}).items()), given, runs.HOST.get().system)
        if (found := _kept.get(key)) is None:
            if len(_kept) >= _MOST_KEPT:
                _kept.clear()
            pad = PrintedPad()
            value = pad.run(function, names, **inputs)
            found = _kept[key] = pad.entries, value
        self.entries += map(self._named, rewritten(found[0], _own_entry))
        return _own(found[1])


def _as_written(value: Value) -> tuple[object, ...]:
    """50, 50.0 and a tabulated 50.00 print differently, as do 12 in and 1 ft."""
    number = getattr(value, "magnitude", value)
    units = tuple(value.unit_items()) if hasattr(value, "units") else ()
    return type(value), type(number), getattr(number, "text", None) or repr(number), units


def _own_entry(entry: Entry) -> Entry:
    """Unlike `replace`, a copy keeps the line as it has been printed and read back."""
    own = copy(entry)
    if isinstance(own, Step):
        object.__setattr__(own, "value", _own(own.value))
    return own


def _own(value: Value) -> Value:
    """A quantity can be changed in place."""
    if isinstance(value, tuple):
        return tuple(map(_own, value))
    return copy(value) if hasattr(value, "units") else value
