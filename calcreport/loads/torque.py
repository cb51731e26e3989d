"""The torque of loads that lie beside a member's shear center, where its supports stop its twist.

Uniform torsion divides a torque between two supports as a simple span divides a force.
"""

from calcreport.loads.loading import Loading
from calcreport.loads.span import Span
from calcreport.loads.span_loads import Uniform
from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc


@calc(units={"T_e": "kip*ft"})
def offset_torque(V_0: Value, e: Value) -> Value:
    T_e = V_0 * e
    return T_e


class SimpleShear:
    """The shear of the forces on one stretch, without that of any moment or of its own weight."""

    def __init__(self, loading: Loading, n: int, own_weight: float) -> None:
        """`own_weight` is unfactored, in kips per inch."""
        beam = loading.braced["x"]
        stretch = beam.supports.stretches[n]
        w = -own_weight * dict(loading.combination.factors).get("D", 0.0)
        forces = [load for load in beam.loads[n] if load.force() is not None]
        self._span = Span(stretch.length, 0.0, 0.0, (*forces, Uniform(w, 0.0, stretch.length)))
        left, right = self._span.end_forces
        # A tip takes none of the load, so its support takes it all.
        self._shift = -left if stretch.first.type == "free" else right if stretch.has_tip else 0.0

    def at(self, x: float, is_beyond: bool) -> float:
        """Its magnitude, `x` inches along the stretch."""
        return abs(self._span.shear(x, is_beyond) + self._shift)

    @property
    def sections(self) -> list[tuple[float, bool]]:
        """Where it can be greatest or least."""
        return self._span.shear_sections
