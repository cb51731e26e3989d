"""A single angle that is free to move sideways deflects more than its geometric I would say."""

from calcreport.steel.design import OTHER_AXIS, Design
from calcreport.steel.sections import principal_axes
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import flange_signs, longest_segment
from calcreport.steel.strengths.flexure_angles import inclination
from calcreport.working.measures.quantities import Value


def is_free_angle(design: Design, axis: str) -> bool:
    """What restrains an angle sideways is not taken to restrain it vertically."""
    if design.kind is not ShapeKind.ANGLE:
        return False
    keys = tuple(flange_signs(design.member))
    return axis == "y" or design.once(longest_segment, keys).L_b != 0


def bending_inertia(design: Design, axis: str) -> Value:
    """Of any section, for its deflection along the load."""
    if is_free_angle(design, axis):
        return design.once(_free_inertia, axis)
    return design[f"I_{design.table_axis(axis)}"]


def with_sideways(
    design: Design, kind: str, axis: str, symbol: str, Delta: Value
) -> tuple[str, Value]:
    """Adds what loads about the other axis cause: their largest, in the worse sense."""
    if not is_free_angle(design, axis):
        return symbol, Delta
    pad, other = design.pad, OTHER_AXIS[axis]
    beams = [each.braced[other] for each in design.job.service_loadings(kind, design.weight)]
    peaks = [abs(b.peak_deflection(n)[1]) for b in beams if b for n in range(len(b.spans))]
    if not any(peaks):
        return symbol, Delta
    pad.note(f"Loads about `{other}` move it this way too. Add the most that they cause:")
    I = design.run(principal_axes.inertia_across, {"I": "I_across"}, alpha=inclination(design))
    moved = pad.make(max(peaks) / (pad.number(design["E"]) * pad.number(I)), "in")
    across = pad.state("Delta_across", moved, f"by the analysis about `{other}`, with `I_across`")
    terms = [(1, symbol, Delta), (1 if pad.number(Delta) > 0 else -1, "Delta_across", across)]
    return f"{symbol}_sum", pad.total(f"{symbol}_sum", terms)


def _free_inertia(design: Design, axis: str) -> Value:
    design.pad.note("It is free to move sideways too, so it bends about its principal axes:")
    first, second = ("I_w", "I_z") if design.table_axis(axis) == "x" else ("I_z", "I_w")
    names = {"I": (f"I_{axis}_free", "I"), "I_1": (first, first), "I_2": (second, second)}
    inputs = {"I_1": design[first], "I_2": design[second], "alpha": inclination(design)}
    return design.run(principal_axes.inertia_when_free, names, **inputs)
