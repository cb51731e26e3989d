"""A plate under a column: every combination on plain numbers, and then the worst on its sheet."""

from typing import NamedTuple

from calcreport.base.classes import cached_property
from calcreport.loads.support_forces import SupportForces, step_name
from calcreport.plates.anchor_rods import AnchorRods, Lever
from calcreport.plates.base_bearing import Bearing, Equilibrium
from calcreport.plates.base_shear import check_shear
from calcreport.plates.elsewhere import hand_over
from calcreport.plates.keys import BasePlate
from calcreport.plates.layout import layout_of
from calcreport.plates.plate import ANCHORAGE, MANUAL, T_MIN, Plate
from calcreport.steel.aisc360 import design_guide_1 as guide
from calcreport.steel.phrases import force_text
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths.capacity import Capacity
from calcreport.steel.supported.held import Held
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.pad import Candidate, Pad
from calcreport.working.record.entries import Brief, Note, Table, Unused
from calcreport.working.record.prose import Prose, prose

GUIDE = "AISC Design Guide 1, Base Connection Design for Steel Structures, 3rd edition"
_MOST_ROWS = 40
# Each field of an outcome that can control, as a sentence names it.
_LIMITS = {"t_min": "the thickness", "concrete": "the concrete", "T_rod": "the rods"}


class Outcome(NamedTuple):
    """Each is zero where it does not apply."""

    forces: SupportForces
    concrete: float  # a ratio
    t_min: Value
    T_rod: Value


class ColumnBase(Plate):
    title, thinnest, references = "Base plate", 0.5, (MANUAL, GUIDE)
    keys: BasePlate

    def __init__(self, keys: BasePlate, held: Held, pad: Pad) -> None:
        super().__init__(keys, held, pad)
        self.layout = layout_of(keys, held.shape, held.key or "column", self.is_metric)
        self.rods = AnchorRods(self, keys, keys.rods, self.layout) if keys.rods else None

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """For a pad of plain numbers."""
        acting = (f for f in self.held.forces if f["P"] or f["M_x"] or f["M_y"])
        return [self._under(forces, with_thickness=True) for forces in acting]

    def work(self, trial: "ColumnBase", least: float = 0.0) -> dict[str, Value]:
        """Returns each method's t_min."""
        pad, outcomes, needed = self.pad, trial.outcomes, {}
        self._list(outcomes)
        self._work_what_is_shared(outcomes)
        for method in self.held.methods:
            for n, (forces, limits) in enumerate(_controlling(outcomes, method), start=1):
                pad.heading(forces.title, lead=f"This is the worst for {_and(limits)}.")
                later = f"{n}" if method == self.held.methods[0] else f"{method}_{n}"
                with pad.owned_by(method if n == 1 else later):
                    if t_min := self._under(forces, _LIMITS["t_min"] in limits).t_min:
                        needed[method] = t_min
        self.check_thickness(needed, least)
        if pad.is_printed:
            self._say_what_is_left(outcomes)
            check_shear(self, trial)
        return needed

    @property
    def anchored_force(self) -> float:
        return float(max((outcome.T_rod for outcome in self.outcomes), default=0))

    def _work_what_is_shared(self, outcomes: list[Outcome]) -> None:
        """Ahead of the combinations, since each part prints when it is first read."""
        bears = any(outcome.concrete for outcome in outcomes)
        if bears or not outcomes:
            _ = self.concrete
        if outcomes:
            overhangs = bears or self.layout.are_rods_outside
            lead = "Find its cantilevers, and its available stress." if overhangs else ""
            self.pad.heading("Plate in bending", lead=lead)
            if overhangs:
                _ = self._cantilevers
            _ = self.yield_stress
        if self.rods and any(outcome.T_rod for outcome in outcomes):
            _ = self.rods.strength, self._pulled_parts

    @cached_property
    def _cantilevers(self) -> dict[str, Value]:
        """m and n, and that of the plate within the column's outline if it could be longer."""
        pad, design, plate = self.pad, self.design, {"N": self.N, "B": self.B}
        if design.kind is ShapeKind.I_SHAPE:
            m, n, n_prime = design.run(guide.i_shape_cantilevers, **plate)
            return {"m": m, "n": n, "n_prime": n_prime}
        if design.kind is ShapeKind.ROUND:
            m, n = design.run(guide.round_cantilevers, **plate)
            sides = [("D", design["D"])] * 2
        else:
            sides = [("H_t", design["H_t"]), ("B_t", design["B"])]
            plate |= {"d": design["H_t"], "b": design["B"]}
            m, n = pad.run(guide.rectangular_cantilevers, {"d": "H_t", "b": "B_t"}, **plate)
        (short, b), (long, a) = sorted(sides, key=lambda side: side[1])
        if guide.enclosed_cantilever.plain(a, b) <= max(m, n):
            return {"m": m, "n": n}
        n_i = pad.run(guide.enclosed_cantilever, {"a": long, "b": short}, a=a, b=b)
        return {"m": m, "n": n, "n_i": n_i}

    @cached_property
    def _pulled_parts(self) -> tuple[Lever, dict[str, Capacity]]:
        assert self.rods
        cantilevers = self._cantilevers if self.layout.are_rods_outside else {}
        spreads = any(forces["P"] < 0 for forces in self.held.forces)
        lever = self.rods.lever(cantilevers, spreads)
        return lever, self.rods.joint(lever.b_eff)

    def _under(self, forces: SupportForces, with_thickness: bool) -> Outcome:
        pad, method = self.pad, forces.method
        bearing, T_rod = Equilibrium(self, self.rods, forces).solve(), 0.0
        if self.rods and bearing.T is not None:
            lever, joint = self._pulled_parts
            names = {"T": step_name("T", method)}
            T_rod = pad.run(guide.rod_tension, names, T=bearing.T, n_r=self.layout.in_a_row)
            self.rods.check(method, T_rod, lever.b_eff, joint)
        is_balanced = bearing.f_p or bearing.T is not None
        t_min = self._thickness(forces, bearing, T_rod) if with_thickness and is_balanced else 0.0
        return Outcome(forces, bearing.ratio, t_min, T_rod)

    def _thickness(self, forces: SupportForces, bearing: Bearing, T_rod: Value) -> Value:
        pad, (symbol, F_c) = self.pad, self.yield_stress.side(forces.method)
        found: list[Candidate] = []
        names: dict[str, Name] = {"F_c": symbol}
        if bearing.f_p:
            lengths, f_p = self._lengths(bearing), bearing.f_p[1]
            names["f_p"] = bearing.f_p[0]
            if bearing.Y is None:
                l = pad.extreme("l", "max", list(lengths.values()))
                names["t_min"] = T_MIN
                return pad.run(guide.thickness_under_pressure, names, l=l, f_p=f_p, F_c=F_c)
            for name, (length, l) in lengths.items():
                shown = names | {"l": length, "t_min": name}
                inputs = {"l": l, "f_p": f_p, "F_c": F_c}
                if length == "n":  # it runs across the block, so all of it bears however short Y is
                    t = pad.run(guide.thickness_under_pressure, shown, **inputs)
                else:
                    t = pad.run(guide.thickness_under_block, shown, Y=bearing.Y, **inputs)
                found.append(Candidate(name, name, t))
        if bearing.T is not None:
            lever, _ = self._pulled_parts
            arm = "x", lever.x
            # The Guide bends the whole width under a moment, and spreads the pull of uplift.
            if self.layout.are_rods_outside and forces["P"] >= 0:
                pull, width = (step_name("T", forces.method), bearing.T), ("B", self.B)
            elif lever.across:
                pull, arm, width = ("T_rod", T_rod), *lever.across
            else:
                pull, width = ("T_rod", T_rod), ("b_eff", lever.b_eff)
            names |= {"T": pull[0], "x": arm[0], "b": width[0], "t_min": "t_T" if found else T_MIN}
            t = pad.run(guide.thickness_under_rods, names, T=pull[1], x=arm[1], b=width[1], F_c=F_c)
            if not found:
                return t
            found.append(Candidate("t_T", "t_T", t))
        pad.controlling("max", found)
        return pad.extreme(T_MIN, "max", [(each.symbol, each.value) for each in found])

    def _lengths(self, bearing: Bearing) -> dict[str, tuple[str, Value]]:
        """Each cantilever's symbol and length, by the name of the thickness that it needs."""
        found = dict(self._cantilevers)
        n_prime = found.pop("n_prime", None)
        # Under a moment it is left out unless it could control, as the Guide leaves it out.
        if n_prime is not None and (bearing.Y is None or n_prime > max(found.values())):
            assert bearing.share
            (P_r, demand), (P_c, capacity) = bearing.share
            names, inputs = {"P_r": P_r, "P_c": P_c}, {"P_r": demand, "P_c": capacity}
            function = guide.cantilever_between_flanges
            found["n_i"] = self.design.run(function, names, n_prime=n_prime, **inputs)
        return {f"t_{name[-1]}": (name, length) for name, length in found.items()}

    def _list(self, outcomes: list[Outcome]) -> None:
        """Every combination, which a concise sheet only counts."""
        pad = self.pad
        if not pad.is_printed or len(outcomes) <= len(self.held.methods):
            return

        def cell(value: float, unit: str) -> Prose:
            return prose(pad.make(value, unit)) if value else ("–",)

        listed = outcomes
        if len(outcomes) > _MOST_ROWS:
            listed = sorted(outcomes, key=lambda outcome: -outcome.t_min)[:_MOST_ROWS]
        rows = tuple(
            (
                *((forces.title,), cell(forces["P"], "kip"), cell(abs(forces["M_x"]), "kip*ft")),
                (format_ratio(concrete) if concrete else "–",),
                *(cell(T_rod, "kip"), cell(t_min, "in")),
            )
            for forces, concrete, t_min, T_rod in listed
        )
        header = ("Combination", "`P_r`", "`M_rx`", "Bearing ratio", "`T_rod`", "`t_min`")
        count = f"All {len(outcomes)} sets of forces are checked, and the worst are worked below."
        pad.add(Brief((Table(tuple(map(prose, header)), rows, count),), (Note((count,)),)))

    def _say_what_is_left(self, outcomes: list[Outcome]) -> None:
        pad, keys = self.pad, self.keys
        pulled = [outcome for outcome in outcomes if outcome.T_rod]
        checks_weld = pulled and self.rods and self.rods.checks_weld
        self.omitted += [ANCHORAGE, "the pier or footing", "grout, holes, washers and erection"]
        if not checks_weld:
            self.omitted.append("the column's weld to the plate")
        if any(not outcome.t_min for outcome in outcomes):
            pad.warn("The plate is too small for its moment, whatever its thickness.")
        if pulled:
            worst = [
                max(own, key=lambda outcome: outcome.T_rod)
                for method in self.held.methods
                if (own := [outcome for outcome in pulled if outcome.forces.method == method])
            ]
            pad.heading(
                "Anchorage", "Sec. J9", "This is the most that one rod must be anchored for."
            )
            for outcome in worst:
                with pad.owned_by(outcome.forces.method):
                    pad.state("T_anchor", pad.make(outcome.T_rod, "kip"), outcome.forces.title)
            pulls = _and([f"{force_text(self.design, o.T_rod)} ({o.forces.title})" for o in worst])
            weld = "" if checks_weld else ", nor is the column's weld to the plate"
            needed = f"the rods are anchored, each for a tension of {pulls}"
            hand_over(pad, keys, "anchorage", needed, f": {ANCHORAGE} is not checked{weld}.")
        for key in ("weld", "FEXX"):
            if getattr(keys, key) is not None and not checks_weld:
                reason = (
                    "a weld is checked only at the web, with rods in tension between the flanges."
                )
                pad.add(Unused(key, reason))


def _controlling(outcomes: list[Outcome], method: str) -> list[tuple[SupportForces, list[str]]]:
    """The worst for each limit, with all that it is the worst for."""
    own = [outcome for outcome in outcomes if outcome.forces.method == method]
    found: dict[int, list[str]] = {}
    for field, words in _LIMITS.items():
        # Large moments often tie on thickness, and then the worst for the rods serves for both.
        values = [(getattr(outcome, field), outcome.T_rod) for outcome in own]
        if any(value for value, _ in values):
            found.setdefault(values.index(max(values)), []).append(words)
    return [(own[n].forces, limits) for n, limits in found.items()]


def _and(words: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))
