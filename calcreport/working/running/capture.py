"""A value as it was when a statement saw it, so that a later change cannot alter the record."""

from collections.abc import Mapping
from itertools import islice

from calcreport.working.measures.quantities import is_physical
from calcreport.working.printer.expression import Captured, Listing
from calcreport.working.running.printed_units import printed_measure
from calcreport.working.safeguards.library_guards import guard_forallpeople

_LONGEST_LISTING = 12
_LONGEST_TEXT = 200


def capture(value: object, depth: int = 0) -> Captured:
    if isinstance(value, bool | str):
        return value
    if is_physical(value):  # perhaps imported inside the calc
        guard_forallpeople()
    if (measure := printed_measure(value)) is not None:
        return measure
    if type(value).__name__ in ("bool_", "bool"):  # NumPy's
        return bool(value)
    is_array = getattr(value, "ndim", 0) > 0 and not hasattr(value, "columns")
    if depth < 3 and (isinstance(value, list | tuple | range) or is_array):
        items = islice(value, _LONGEST_LISTING)  # type: ignore[call-overload]
        return Listing(tuple(capture(item, depth + 1) for item in items), len(value))  # type: ignore[arg-type]
    if type(value).__module__ == "calcreport.results.model":  # a member that a calc checked
        return str(getattr(value, "subject", None) or getattr(value, "name", value))
    # The default text of an object holds its address, which differs from run to run.
    has_text = isinstance(value, Mapping) or " at 0x" not in str(value)
    text = " ".join(str(value).split()) if has_text else type(value).__name__
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."
