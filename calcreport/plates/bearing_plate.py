"""A plate under a beam: the concrete, the plate's cantilever, and the web over it."""

from calcreport.base.classes import cached_property
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.loads.support_forces import SupportForces, step_name
from calcreport.plates.elsewhere import hand_over
from calcreport.plates.keys import BearingPlate
from calcreport.plates.plate import ANCHORAGE, T_MIN, Plate
from calcreport.steel.aisc360 import design_guide_1 as guide
from calcreport.steel.phrases import force_text
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths import concentrated_forces as webs
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.supported.held import Held
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import in_kip_inches


class BeamBearing(Plate):
    title, yield_symbol, thinnest = "Bearing plate", "F_yp", 0.25

    def __init__(self, keys: BearingPlate, held: Held, pad: Pad) -> None:
        super().__init__(keys, held, pad)
        key = held.key or "beam"
        if held.shape.kind not in (ShapeKind.I_SHAPE, ShapeKind.WELDED_I):
            raise NotCoveredError(
                key, "a bearing plate under a section other than an I", "Section J10"
            )
        if held.is_fixed:
            raise NotCoveredError(key, "the moment at a fixed support", "Sections B3.4b and J9")
        if held.has_end_moment:
            case = f'the moment at the end of "{held.name}"'
            raise NotCoveredError(key, case, "Sections B3.4b and J9")
        if pad.number(self.B) <= 2 * pad.number(webs.fillet_depth(self.design)):
            raise KeyValueError("B", "it is no wider than the web's fillets. B is across the beam.")
        self.givens = {"F_y": self.design["F_y"], "E": self.design["E"]}
        self.omitted = [ANCHORAGE, "the wall or pier below", "the beam's fastening to the plate"]

    def work(self, trial: Plate, least: float = 0.0) -> dict[str, Value]:
        """Returns each method's t_min."""
        pad, needed = self.pad, {}
        pressing = [forces for forces in self.held.forces if forces["R"] > 0]
        concrete = self.concrete
        if pressing:  # what both methods share comes first
            _ = self._web, self._n
        for method in self.held.methods:
            if own := [forces for forces in pressing if forces.method == method]:
                with pad.owned_by(method):
                    needed[method] = self._under(max(own, key=lambda f: f["R"]), concrete)
        self.check_thickness(needed, least)
        if pad.is_printed:
            self._say_what_is_left()
        return needed

    @property
    def anchored_force(self) -> float:
        return max([0.0, *(-forces["R"] for forces in self.held.forces)])

    @cached_property
    def _web(self) -> dict[str, Capacity]:
        pad, design = self.pad, self.design
        lead = "It bears over `l_b` = `N`, at a distance `a` from its end."
        pad.heading("The beam's web", "Sec. J10", lead)
        text = "the beam cannot twist at this support: it is built in, braced or stiffened."
        pad.note(text, reference="Sec. J10.7", assumed=True)
        seat = webs.Seat("support", 0.0, in_kip_inches(self.keys.N), self.held.from_end)
        return {
            "yielding": webs.yielding_strength(design, seat),
            "crippling": webs.crippling_strength(design, seat),
        }

    @cached_property
    def _n(self) -> tuple[Value, Capacity]:
        self.pad.heading("Plate in bending", lead="It is a cantilever from the toe of each fillet.")
        n = self.pad.run(guide.beam_cantilever, B=self.B, k=webs.fillet_depth(self.design))
        return n, self.yield_stress

    def _under(self, forces: SupportForces, concrete: Capacity) -> Value:
        pad, design, method = self.pad, self.design, forces.method
        pad.heading(forces.title, lead="The reaction is greatest here.")
        R_r = step_name("R", method), forces.worked(pad, "R")
        ratio_check(design, "Concrete bearing", method, R_r, concrete.side(method), "ratio_bearing")
        for limit, capacity in self._web.items():
            ratio_check(
                design, f"Web {limit}", method, R_r, capacity.side(method), f"ratio_{limit}"
            )
        k = webs.fillet_depth(design)
        if not self.held.from_end and pad.number(self.N) < pad.number(k):
            pad.note("An end reaction must bear over at least `k`.", reference="Sec. J10.2")
            ratio_check(design, "Bearing length", method, ("k", k), ("N", self.N), "ratio_l_b")
        f_p = pad.run(guide.uniform_pressure, {"P_r": R_r[0]}, P_r=R_r[1], A_1=self.A_1)
        n, (symbol, F_c) = self._n[0], self._n[1].side(method)
        names: dict[str, Name] = {"l": "n", "F_c": symbol, "t_min": T_MIN}
        return pad.run(guide.thickness_under_pressure, names, l=n, f_p=f_p, F_c=F_c)

    def _say_what_is_left(self) -> None:
        forces = self.held.forces
        lifting = min((*forces, *self.held.doubtful), key=lambda f: f["R"], default=None)
        if lifting and lifting["R"] < 0:
            uplift = f"{force_text(self.design, -lifting['R'])} of uplift ({lifting.title})"
            if lifting not in forces:
                uplift = f"as much as {uplift}, which its force table does not rule out"
            needed = f"the beam is held down for {uplift}"
            hand_over(self.pad, self.keys, "anchorage", needed, f": {ANCHORAGE} is not checked.")
            if not any(each["R"] > 0 for each in forces):
                self.pad.warn(f"The beam never presses on the plate. It has {uplift}.")
        for effect, way in (("P", "along"), ("V_y", "across")):
            if size := max((abs(each[effect]) for each in forces), default=0):
                force = f"{force_text(self.design, size)} that acts {way} the beam"
                needed = f"something else takes the {force}"
                hand_over(self.pad, self.keys, "shear_transfer", needed, ".")
