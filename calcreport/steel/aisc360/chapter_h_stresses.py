"""Section H2: flexure with axial force, by the stresses at a point."""

from math import cos, sin

from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

STRESSES = {"axial": "f_ra/F_ca", "major": "f_rbw/F_cbw", "minor": "f_rbz/F_cbz"}


@calc("AISC 360-22, H2", symbols=STRESSES)
def interaction(axial: Value, major: Value, minor: Value) -> Value:
    """Interaction of stresses. Each term has the sign of its stress."""
    ratio = abs(axial + major + minor)  # Eq. H2-1
    return ratio


@calc
def share_at_point(share: Value, S_min: Value, S: Value) -> Value:
    """The point's own stress, over the available stress of the farthest point."""
    part = share * S_min / S
    return part


@calc
def worst_point(ratio_A: Value, ratio_B: Value, ratio_C: Value) -> Value:
    ratio = max(ratio_A, ratio_B, ratio_C)  # Sec. H2
    return ratio


@calc
def strength_about_skew_axis(M_nw: Value, M_nz: Value, theta: Value) -> Value:
    """The moment, at theta to the major axis, that brings Equation H2-1 to 1.0."""
    M_n = M_nw * M_nz / (M_nz * cos(theta) + M_nw * sin(theta))  # Eq. H2-1
    return M_n
