"""Rough strengths on plain numbers, to tell a trace of a force from one that matters.

They need no key and refuse no section, so they serve where the Specification's strength is not
covered, and where finding it would depend on the answer, as an angle's does.
"""

from math import pi

from calcreport.steel.design import Design
from calcreport.steel.shapes import SOLIDS, TUBES, ShapeKind
from calcreport.steel.stability.segments import flange_signs, longest_segment
from calcreport.working.pads.scratch import in_kip_inches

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
    return stress * _open_constant(design) / _thickness(design)


def torsion_share(design: Design, T: float, M_x: float) -> float:
    """Of the strength, with no help from warping. An open section's twist turns M_x about y."""
    share = T / torque_at_yield(design)
    if design.kind in TUBES or design.kind in SOLIDS:
        return share
    twist = T * _twisting_length(design) / (2 * design["G"] * _open_constant(design))
    return float(share + M_x * min(twist, 1) / at_yield(design, "M_y"))


def axial_at_buckling(design: Design, is_pushed: bool) -> float:
    """Buckling can leave little of an axial strength, and of a slender angle's still less."""
    least = at_yield(design, "P") / 10
    if not (is_pushed and design.kind is ShapeKind.ANGLE and (L := _longest_length(design))):
        return least
    return float(min(least, _LEAST_FACTOR * 0.877 * pi**2 * design["E"] * design["I_z"] / L**2))


def _twisting_length(design: Design) -> float:
    """Braces, or a deck, take the moment about y that twist over a longer length would give."""
    L_b = design.once(longest_segment, tuple(flange_signs(design.member))).L_b
    return _longest_length(design) if L_b is None else float(L_b)


def _longest_length(design: Design) -> float:
    member = design.member
    return max(map(in_kip_inches, (member.length, member.Lcx, member.Lcy, member.Lb)))


def _thickness(design: Design) -> float:
    return design.known.get("t_f") or design.known.get("t") or _THINNEST_PART


def _open_constant(design: Design) -> float:
    has_J = design.kind is not ShapeKind.BUILT_UP and "J" in design.known
    return design["J"] if has_J else design["A_g"] * _thickness(design) ** 2 / 3
