"""Chapter H: flexure with axial force."""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc("AISC 360-22, H1", symbols={"axial": "P_r/P_c", "major": "M_rx/M_cx", "minor": "M_ry/M_cy"})
def interaction(axial: Value, major: Value, minor: Value) -> Value:
    """Interaction of flexure and axial force."""
    if axial >= 0.2:  # use Eq. H1-1a
        ratio = axial + 8 / 9 * (major + minor)  # Eq. H1-1a
    else:  # use Eq. H1-1b
        ratio = axial / 2 + (major + minor)  # Eq. H1-1b
    return ratio


@calc("AISC 360-22, H1.2")
def gradient_factor_with_tension(
    C_b: Value, alpha: Value, P_r: Value, E: Value, I_y: Value, L_b: Value
) -> Value:
    """Tension steadies a doubly symmetric member against lateral-torsional buckling."""
    P_ey = pi**2 * E * I_y / L_b**2  # Eq. H1-2
    C_b = C_b * sqrt(1 + alpha * P_r / P_ey)  # Sec. H1.2
    return C_b


@calc("AISC 360-22, H4")
def flange_rupture(P_r: Value, P_c: Value, M_rx: Value, M_cx: Value) -> Value:
    """Rupture of a flange with bolt holes. Each force is positive where it pulls on that flange."""
    ratio = P_r / P_c + M_rx / M_cx  # Eq. H4-1
    return ratio


@calc("AISC 360-22, H1", symbols={"axial": "P_r/P_c"})
def moment_that_remains(axial: Value, M_c: Value) -> Value:
    """The moment that brings the interaction to 1.0."""
    if axial >= 0.2:  # use Eq. H1-1a
        M_r = 9 / 8 * (1 - axial) * M_c  # Eq. H1-1a
    else:  # use Eq. H1-1b
        M_r = (1 - axial / 2) * M_c  # Eq. H1-1b
    return M_r
