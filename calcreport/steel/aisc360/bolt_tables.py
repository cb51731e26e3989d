"""Tables J3.1 to J3.5 and their metric forms: what a bolt of one size and grade has."""

import re
from typing import NamedTuple

from calcreport.base.classes import dataclass
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value, registry

D_U = Tabulated("1.13")  # Sec. J3.9
SLIP_COEFFICIENTS = {"A": Tabulated("0.30"), "B": Tabulated("0.50")}
GROUPS = {
    **dict.fromkeys(("120", "A", "A325", "F1852"), 120),
    **dict.fromkeys(("150", "B", "A490", "F2280"), 150),
}


class _Size(NamedTuple):
    pretension: tuple[float, float]  # Table J3.1: Groups 120 and 150
    hole: float  # Table J3.3: a standard hole, and the width of a slot
    short_slot: float  # Table J3.3
    edge: float  # Table J3.4
    slot_increment: float  # Table J3.5: a short slot that points at the edge


_SIZES: dict[str, dict[float, _Size]] = {
    "in": {
        1 / 2: _Size((12, 15), 9 / 16, 11 / 16, 3 / 4, 1 / 8),
        5 / 8: _Size((19, 24), 11 / 16, 7 / 8, 7 / 8, 1 / 8),
        3 / 4: _Size((28, 35), 13 / 16, 1, 1, 1 / 8),
        7 / 8: _Size((39, 49), 15 / 16, 9 / 8, 9 / 8, 1 / 8),
        1: _Size((51, 64), 9 / 8, 21 / 16, 5 / 4, 1 / 8),
        9 / 8: _Size((64, 80), 5 / 4, 3 / 2, 3 / 2, 3 / 16),
        5 / 4: _Size((81, 102), 11 / 8, 13 / 8, 13 / 8, 3 / 16),
        11 / 8: _Size((97, 121), 3 / 2, 7 / 4, 1.25 * 11 / 8, 3 / 16),
        3 / 2: _Size((118, 148), 13 / 8, 15 / 8, 1.25 * 3 / 2, 3 / 16),
    },
    "mm": {
        16: _Size((91, 114), 18, 22, 22, 3),
        20: _Size((142, 179), 22, 26, 26, 3),
        22: _Size((176, 221), 24, 30, 28, 3),
        24: _Size((205, 257), 27, 32, 30, 3),
        27: _Size((267, 334), 30, 37, 34, 5),
        30: _Size((326, 408), 33, 40, 38, 5),
        36: _Size((475, 595), 39, 46, 46, 5),
    },
}
# Table J3.2: F_nt, then F_nv with threads not excluded (N) and excluded (X).
_STRESSES = {
    "in": {120: (90, 54, 68), 150: (113, 68, 84)},
    "mm": {120: (620, 370, 470), 150: (780, 470, 580)},
}
_OTHER_UNITS = {"in": ("ksi", "kip"), "mm": ("MPa", "kN")}
_ALLOWANCE = {"in": 1 / 16, "mm": 2}  # Sec. B4.3b


@dataclass(frozen=True)
class Bolt:
    group: int
    threads: str
    is_metric: bool
    d: Value
    F_nt: Value
    F_nv: Value
    T_b: Value
    d_h: Value
    allowance: Value
    slot_length: Value
    l_e_min: Value
    slot_increment: Value


def bolt(d: Value, grade: str = "A325", threads: str = "N") -> Bolt:
    """A high-strength bolt. `grade` is a group, as "Group 120", or an ASTM grade in one."""
    group = group_of(grade)
    if threads not in ("N", "X"):
        raise ValueError(f'threads is "N" (not excluded) or "X" (excluded), not {threads!r}')
    unit, nominal = size_of(d)
    size, (stress, force) = _SIZES[unit][nominal], _OTHER_UNITS[unit]
    F_nt, *F_nv = (registry.Quantity(F, stress) for F in _STRESSES[unit][group])
    lengths = (size.hole, _ALLOWANCE[unit], size.short_slot, size.edge, size.slot_increment)
    return Bolt(
        *(group, threads, unit == "mm", registry.Quantity(nominal, unit)),
        *(F_nt, F_nv[threads == "X"], registry.Quantity(size.pretension[group == 150], force)),
        *(registry.Quantity(length, unit) for length in lengths),
    )


def group_of(grade: object) -> int:
    spelling = re.sub(r"ASTM|F3125|GROUP|GRADE|GR|[\W_]|M$", "", str(grade).upper())
    if spelling not in GROUPS:
        raise ValueError(
            f'"{grade}" is not a grade of bolt that is covered. Use "Group 120" (A325, F1852) or '
            '"Group 150" (A490, F2280).'
        )
    return GROUPS[spelling]


def size_of(d: Value) -> tuple[str, float]:
    """The unit and diameter in the tables."""
    for unit, sizes in _SIZES.items():
        for nominal in sizes:
            if abs(d.m_as(unit) / nominal - 1) < 1e-3:
                return unit, nominal
    raise ValueError(
        "Table J3.3 has no such bolt. Use 1/2 in to 1-1/2 in by eighths, or "
        f"{', '.join(map(str, _SIZES['mm']))} mm."
    )
