"""Rough strengths on plain numbers, to tell a trace of a force from one that matters.

They need no lengths and refuse no section, so they serve where the Specification's strength is not
covered, and where finding it would depend on the answer, as an angle's does.
"""

from calcreport.steel.design import Design
from calcreport.steel.shapes import SOLIDS, ShapeKind

_LEAST_FACTOR = 0.6  # of a nominal strength, which either method allows
_THINNEST_PART = 0.125  # inches


def at_yield(design: Design, name: str) -> float:
    """A rough available strength, where the Specification's is not covered or not needed."""
    known, stress = design.known, _LEAST_FACTOR * design["F_y"]
    if name == "P":
        return stress * known["A_g"]
    if name[0] == "V":
        return stress * 0.6 * known["A_g"] / 2
    axis = design.table_axis(name[-1])
    return stress * (known.get(f"S_{axis}") or (known["A_g"] * known[f"I_{axis}"]) ** 0.5 / 3)


def torque_at_yield(design: Design) -> float:
    """Available, in uniform torsion: a tube's constant, or J/t."""
    known, stress = design.known, _LEAST_FACTOR * 0.6 * design["F_y"]
    if design.kind is ShapeKind.ROUND:
        return stress * 2 * known["J"] / known["D"]
    if design.kind is ShapeKind.RECTANGULAR_HSS:
        return stress * 2 * (known["B"] - known["t"]) * (known["H_t"] - known["t"]) * known["t"]
    if design.kind in SOLIDS:  # under either's exact constant
        return stress * known["A_g"] * min(known[f"r_{axis}"] for axis in "xy") * 0.7
    t = known.get("t_f") or known.get("t") or _THINNEST_PART
    has_J = design.kind is not ShapeKind.BUILT_UP and "J" in known
    return stress * (known["J"] / t if has_J else known["A_g"] * t / 3)
