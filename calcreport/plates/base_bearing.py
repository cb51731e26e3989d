"""How a base plate resists one combination: by bearing, by its rods, or by both."""

from typing import NamedTuple

from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.loads.support_forces import SupportForces, step_name
from calcreport.plates.anchor_rods import AnchorRods
from calcreport.plates.plate import Plate
from calcreport.steel.aisc360 import design_guide_1 as guide
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.running.decorator import Calc

Side = tuple[str, Value]  # a symbol, and its value


class Bearing(NamedTuple):
    """Each part is None where there is none. A plate too short to balance has only a ratio."""

    ratio: float = 0.0  # of the concrete
    f_p: Side | None = None
    share: tuple[Side, Side] | None = None  # of the concrete's strength, for X
    Y: Value = None  # the length that bears, where it is not taken to be all
    T: Value = None  # in the worse row of rods


class Equilibrium:
    def __init__(self, plate: Plate, rods: AnchorRods | None, forces: SupportForces) -> None:
        self.plate, self.pad, self.forces, self._rods = plate, plate.pad, forces, rods
        self.method = forces.method
        effects = {"P_r": "P", "M_r": "M_x", "T": "T"}
        self.names: dict[str, Name] = {k: step_name(e, self.method) for k, e in effects.items()}
        self.P = forces.worked(self.pad, "P")

    @property
    def P_c(self) -> Side:
        return self.plate.concrete.side(self.method)

    def solve(self) -> Bearing:
        forces = self.forces
        if forces["M_y"]:
            return self._two_way()
        if forces["M_x"]:
            return self._bent(forces.size(self.pad, "M_x"))
        if forces["P"] < 0:
            self._f()
            return Bearing(T=self._run(guide.concentric_row_tension, P_r=self.P))
        share = (step_name("P", self.method), self.P), self.P_c
        ratio = self._check(*share)
        f_p = self._run(guide.uniform_pressure, P_r=self.P, A_1=self.plate.A_1)
        return Bearing(ratio, ("f_p", f_p), share)

    def _bent(self, M: Value) -> Bearing:
        plate, number, P = self.plate, self.pad.number, self.P
        if number(P) < 0 and self._run(guide.lifts_clear, M_r=M, P_r=P, f=self._f()):
            return Bearing(T=self._run(guide.eccentric_row_tension, P_r=P, M_r=M, f=self._f()))
        limit = self._greatest_pressure()
        q_max = self._run(guide.greatest_line_load, f_p_max=limit[1], B=plate.B)
        if number(P) > 0:
            e = self._run(guide.eccentricity, M_r=M, P_r=P)
            is_small = self._run(guide.is_small_moment, e=e, N=plate.N, P_r=P, q_max=q_max)
            if is_small or self._is_past_help(number(e), number(P) / number(q_max)):
                Y, f_p = self._run(guide.small_moment_bearing, P_r=P, e=e, N=plate.N, B=plate.B)
                share = ("f_p", f_p), limit
                return Bearing(self._check(*share), share[0], share, Y)
        inputs = {"P_r": P, "f": self._f(), "N": plate.N, "q_max": q_max}
        M_rods, M_max = self._run(guide.moments_about_rods, M_r=M, **inputs)
        if (ratio := self._check(("M_rods", M_rods), ("M_max", M_max))) > 1:
            self.pad.note("No length of bearing can balance the moment: the plate is too small.")
            return Bearing(ratio)
        Y, T = self._run(guide.large_moment_bearing, M_rods=M_rods, **inputs)
        return Bearing(ratio, limit, (limit, limit), Y, T)

    def _is_past_help(self, e: float, Y: float) -> bool:
        """Whether the axial load alone needs bearing as far as the rods, which then cannot pull."""
        half = self.pad.number(self.plate.N) / 2
        reach = half + (self._rods.layout.spacing / 2 if self._rods else half)
        if is_past := e < half and reach <= Y:
            self.pad.note("The axial load alone needs bearing up to the rods, so they cannot help.")
        return is_past

    def _two_way(self) -> Bearing:
        plate, forces, number = self.plate, self.forces, self.pad.number
        P, N, B = forces["P"], number(plate.N), number(plate.B)
        sides = (N * P - 2 * abs(forces["M_x"]), B * P - 2 * abs(forces["M_y"]))  # times P
        is_within = P > 0 and min(sides) > 0
        # A plate that fails under the axial load alone is NG, and no rods could help it.
        if not is_within or P <= number(self.P_c[1]) < P**3 * N * B / (sides[0] * sides[1]):
            case = f"a moment about y that puts the rods in tension ({forces.title})"
            clause = "the biaxial method of Design Guide 1, with Sections J8 and J9"
            raise NotCoveredError(plate.held.key or "loads", case, clause)
        e = {}
        for axis in "xy":
            names = self.names | {"e": f"e_{axis}", "M_r": step_name(f"M_{axis}", self.method)}
            M = forces.size(self.pad, f"M_{axis}")
            e[f"e_{axis}"] = self.pad.run(guide.eccentricity, names, M_r=M, P_r=self.P)
        self.pad.note("The pressure is uniform over the rectangle that is centred under the load:")
        f_p = self._run(guide.two_way_pressure, P_r=self.P, N=plate.N, B=plate.B, **e)
        share = ("f_p", f_p), self._greatest_pressure()
        return Bearing(self._check(*share), share[0], share)

    def _greatest_pressure(self) -> Side:
        (symbol, P_c), A_1 = self.P_c, self.plate.A_1
        return "f_p_max", self.pad.run(guide.greatest_pressure, {"P_c": symbol}, P_c=P_c, A_1=A_1)

    def _f(self) -> Value:
        if self._rods is None:
            problem = f"it is missing, and under {self.forces.title} the plate must be held down."
            raise KeyValueError("rods", f'{problem} Add rods = {{ diameter = "3/4 in" }}.')
        return self._rods.f

    def _check(self, demand: Side, capacity: Side) -> float:
        design = self.plate.design
        return ratio_check(
            design, "Concrete bearing", self.method, demand, capacity, "ratio_bearing"
        )

    def _run(self, function: Calc, **inputs: Value) -> Value:
        return self.pad.run(function, self.names, **inputs)
