"""The quantities into which the user has put π: 2πf is in radians, whatever its unit."""

import math
import re

import pint

from calcreport.working.measures.quantities import Value
from calcreport.working.running import runs

_PI = re.compile(r"\b(?:pi|π|math\.tau|6\.28\d*)\b")


def power_of_pi(value: Value) -> int:
    if not isinstance(value, pint.Quantity):
        return _power_in_number(value) if isinstance(value, float) else 0
    run = runs.current()
    return run.ledger.powers_of_pi.get(_key(value), 0) if run else 0


def follow(result: Value, *factors: tuple[Value, int]) -> None:
    """`result` is the product of these values, each to its power."""
    power = sum(power_of_pi(value) * exponent for value, exponent in factors)
    if power and isinstance(result, pint.Quantity) and (run := runs.current()):
        run.ledger.powers_of_pi[_key(result)] = power


def is_turn(unit_name: str) -> bool:
    return "revolution" in unit_name or unit_name == "turn"


def line_has_pi() -> bool:
    return bool(_PI.search(runs.code_of_line()))


def _key(quantity: Value) -> object:
    size = quantity.magnitude
    is_array = getattr(size, "ndim", 0) and hasattr(size, "tobytes")
    return size.tobytes() if is_array else str(size), quantity._units


def _power_in_number(number: float) -> int:
    """1 for 2π, π/30 and 6.28; -1 for 1/2π."""
    number = abs(number)
    if 3.14 <= number <= 3.1416 or 6.28 <= number <= 6.2832:
        return 1
    for power in (1, -1) if 1e-6 < number < 1e6 else ():
        rest = number / math.pi**power
        if any(math.isclose(x, float(f"{x:.5g}"), rel_tol=1e-14) for x in (rest, 1 / rest)):
            return power
    return 0
