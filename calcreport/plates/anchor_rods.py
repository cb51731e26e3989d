"""A base plate's rods in tension: their steel, the plate that they bend, and the web they pull."""

from collections.abc import Mapping
from typing import NamedTuple

from calcreport.base.classes import cached_property
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.plates.keys import BasePlate, Rods
from calcreport.plates.layout import Layout
from calcreport.plates.plate import Plate
from calcreport.steel.aisc360 import chapter_j_bolts
from calcreport.steel.aisc360 import design_guide_1 as guide
from calcreport.steel.grades import electrode_strength, grade_spelling, plausible_strength
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths.capacity import Capacity, Factors, available, ratio_check
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.printed import quantity

GRADES = {"F1554 Gr. 36": 58, "F1554 Gr. 55": 75, "F1554 Gr. 105": 125, "A36": 58}  # F_u, in ksi
_USUAL_GRADE = "F1554 Gr. 36"
_NOISE = 1e-9
_RUPTURE = Factors.of("0.75", "2.00", "", "Sec. J3.7")
_WELD = Factors.of("0.75", "2.00", "", "Table J2.5")
_YIELDING = Factors.of("0.90", "1.67", "", "Sec. J4.1")


class Lever(NamedTuple):
    x: Value  # from the rods to where the plate bends
    b_eff: Value  # of that line, for one rod
    # The symbol and value of each for bending across B, where uplift makes that worse.
    across: tuple[tuple[str, Value], tuple[str, Value]] | None = None


class AnchorRods:
    """Each property prints its working when it is first read."""

    def __init__(self, plate: Plate, keys: BasePlate, rods: Rods, layout: Layout) -> None:
        self.plate, self.pad, self.design, self.layout = plate, plate.pad, plate.design, layout
        self.rods, self.weld = rods, keys.weld
        self.grade, self.F_u = _steel_of(rods)
        self.F_EXX = electrode_strength(keys.FEXX)
        self.checks_weld = keys.weld is not None and not layout.are_rods_outside

    @cached_property
    def f(self) -> Value:
        return self.pad.state("f", self._inches(self.layout.spacing / 2), "centre to a row of rods")

    @cached_property
    def strength(self) -> Capacity:
        pad, d_r, F_u = self.pad, self.pad.use(self.rods.diameter), self.pad.use(self.F_u)
        grade = f"{self.grade} " if self.grade else ""
        lead = (
            f"There are two rows of `n_r` = {self.layout.in_a_row}. Find one {grade}rod's strength."
        )
        pad.heading("Anchor rods", "Sec. J9", lead)
        self.design.checked("the rods' steel in tension")
        self.plate.givens |= {"d_r": self.rods.diameter, "F_u": self.F_u}
        names: dict[str, Name] = {"R_n": ("R_n_rod", "R_n"), "d": "d_r"}
        if threads := guide.THREADS.get(round(self.layout.diameter, 3)):
            p = pad.state("p", self._inches(1 / threads), f"{threads:g} threads per inch")
            R_n = pad.run(guide.rod_strength, names, F_u=F_u, d_r=d_r, p=p)
        else:
            A_b = pad.run(chapter_j_bolts.bolt_area, names, d=d_r)
            F_nt = pad.run(chapter_j_bolts.threaded_part_tensile_stress, F_u=F_u)
            R_n = pad.run(chapter_j_bolts.bolt_tension, names, F_nt=F_nt, A_b=A_b)
        capacity = available(self.design, "R_n_rod", R_n, _RUPTURE, symbol="R_n")
        self.plate.strengths["rod_tension"] = capacity
        return capacity

    def lever(self, cantilevers: Mapping[str, Value], spreads: bool) -> Lever:
        """With `spreads`, or between the flanges, each rod has a width of its own."""
        pad, design, layout, f = self.pad, self.design, self.layout, self.f
        is_i_shape = design.kind is ShapeKind.I_SHAPE
        s, c = layout.pitch, (layout.B - layout.gage) / 2
        if layout.are_rods_outside:
            c = min(c, s / 2) if layout.in_a_row > 2 else c
            if is_i_shape:
                x = design.run(guide.lever_from_flange, f=f)
            else:
                x = pad.run(guide.lever_from_bend_line, f=f, N=self.plate.N, m=cantilevers["m"])
        else:
            s, c = layout.spacing, self._room_to_the_flange()
            pad.note("The rods are between the flanges, so the plate bends about the web.")
            x = design.run(guide.lever_from_web, g=self._inches(layout.gage))
        if layout.are_rods_outside and not spreads:
            return Lever(x, None)
        edge = "the plate's edge" if layout.are_rods_outside else "the flange"
        pad.note(f"A rod's pull spreads halfway to the next, at `s`, and up to {edge}, at `c`:")
        lever = Lever(x, pad.run(guide.spread_width, x=x, s=self._inches(s), c=self._inches(c)))
        return self._with_across(lever, cantilevers["n"]) if layout.are_rods_outside else lever

    def _with_across(self, lever: Lever, n: Value) -> Lever:
        """Rods that stand wide of the column bend the plate about the line of `n` too."""
        pad, layout = self.pad, self.layout
        line, c = layout.B / 2 - pad.number(n), (layout.N - layout.spacing) / 2
        n_o = sum(y > line for _, y in layout.rods) // 2
        if not n_o:
            return lever
        x_n, b_n = guide.lever_across.plain(
            layout.gage, layout.B, pad.number(n), layout.spacing, c, n_o
        )
        if x_n / b_n <= pad.number(lever.x) / pad.number(lever.b_eff) * (1 + _NOISE):
            return lever
        pad.note(
            "Uplift bends it more across `B`, where `n_o` of a row's rods are beyond the column:"
        )
        sizes = {"g": layout.gage, "s_n": layout.spacing, "c_n": c}
        inputs = {name: self._inches(size) for name, size in sizes.items()}
        x_n, b_n = pad.run(guide.lever_across, B=self.plate.B, n=n, n_o=n_o, **inputs)
        return lever._replace(across=(("x_n", x_n), ("b_n", b_n)))

    def joint(self, b_eff: Value) -> dict[str, Capacity]:
        """The strengths of the web that the rods pull on, and of its weld over one rod's width."""
        pad, design = self.pad, self.design
        if self.layout.are_rods_outside:
            return {}
        design.checked("the column's web at the rods")
        self.plate.givens["F_yw"] = design.steel.F_y
        found = {"web": available(design, "F_yw", design["F_y"], _YIELDING, boxed=False)}
        if self.checks_weld:
            design.checked("the weld of the web to the plate")
            self.plate.givens |= {"w": self.weld, "F_EXX": self.F_EXX}
            pad.note("The fillet weld on each side of the web is loaded across its length:")
            inputs = {"F_EXX": pad.use(self.F_EXX), "w": pad.use(self.weld), "l": b_eff}
            names: dict[str, Name] = {"R_n": "R_nw", "l": "b_eff"}
            function, direction = design.edition.fillet_weld(pad, is_across=True)
            R_n = pad.run(function, names, **inputs, **direction)
            found["weld"] = available(design, "R_nw", R_n, _WELD, boxed=False)
        return found

    def check(self, method: str, T_rod: Value, b_eff: Value, joint: dict[str, Capacity]) -> float:
        """Returns the rod's own ratio, which the others rise and fall with."""
        design, pull = self.design, ("T_rod", T_rod)
        ratio = ratio_check(
            design, "Rod tension", method, pull, self.strength.side(method), "ratio_rod"
        )
        if "web" in joint:
            f_web = "f_web", design.run(guide.web_stress, T_rod=T_rod, b_eff=b_eff)
            ratio_check(design, "Column web", method, f_web, joint["web"].side(method), "ratio_web")
        if "weld" in joint:
            ratio_check(design, "Weld", method, pull, joint["weld"].side(method), "ratio_weld")
        return ratio

    def _room_to_the_flange(self) -> float:
        layout, t_f = self.layout, self.design.shape.properties.get("t_f", 0.0)
        room = (layout.depth - layout.spacing) / 2 - t_f
        if self.design.kind is not ShapeKind.I_SHAPE or room <= 0 or layout.in_a_row > 2:
            case = "tension in rods that are neither beyond the column's depth nor four at its web"
            raise NotCoveredError("rods", case, "an analysis beyond Design Guide 1, for Section J9")
        return float(room)

    def _inches(self, size: float) -> Value:
        return self.pad.make(size, "in")


def _steel_of(rods: Rods) -> tuple[str, Value]:
    if rods.Fu is not None:
        return "", plausible_strength("rods.Fu", rods.Fu)
    for name, F_u in GRADES.items():
        if grade_spelling(name) == grade_spelling(rods.steel or _USUAL_GRADE):
            return name, quantity(F_u, "ksi")
    problem = f'"{rods.steel}" is not a known grade of rod. Use {", ".join(GRADES)}, or give Fu.'
    raise KeyValueError("rods.steel", problem)
