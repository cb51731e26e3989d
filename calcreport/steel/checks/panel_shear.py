"""Shear in a stiffened web whose end panels differ from the others: each under its own shear."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand, shear_forces
from calcreport.loads.loading import Loading
from calcreport.loads.supports import supports_of
from calcreport.steel.aisc360 import chapter_g_panels
from calcreport.steel.checks.member_check import (
    Finding,
    Solution,
    is_typed,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.checks.outcomes import screen
from calcreport.steel.checks.shear import ShearCheck, worked_shear
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import least_modulus
from calcreport.steel.stability.amplification import second_order_moment
from calcreport.steel.strengths import web_panels
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.web_panels import Panel, has_panels
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches

_LABELS = {"interior": "Shear in an interior panel", "end": "Shear in an end panel"}
_RATIOS = {"interior": "ratio_shear", "end": "ratio_shear_end"}


class PanelShear(NamedTuple):
    """The most that one demand puts on a stretch of the web, in kips and inches."""

    demand: Demand
    kind: str  # interior or end
    V: float
    section: tuple[float, bool] = (0.0, True)  # as `Beam.shear` takes it
    M: float = 0.0  # in an end panel that has an anchor


class WebShearCheck(ShearCheck):
    """A web with no such panels, and any other section, is checked as a whole."""

    def __init__(self) -> None:
        super().__init__("x")
        self.givens = {"stiffener_spacing": "a", "end_panel": "a_end"}
        self.purposes = {
            **self.purposes,
            "end_panel": "it is for the shear strength of a web that can buckle.",
            "tension_field": "it is for a web that buckles in shear between stiffeners.",
            "end_stiffener": "it is for tension_field, in an end panel that buckles in shear.",
        }

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        if not has_panels(design):
            return super().under(design, demand)
        return [Finding(_ratio(design, each), "shear") for each in panel_shears(design, demand)]

    def capacity(self, design: Design, strength: str) -> Capacity:
        """With no demand, an end panel counts only if a key describes it."""
        found = [super().capacity(design, strength)]
        if has_panels(design) and _describes_end_panel(design):
            if is_anchored := web_panels.has_end_anchor(design):
                _assume_little_moment(design)
            found.append(web_panels.end_panel(design, is_anchored).capacity)
        return min(found, key=lambda capacity: capacity.nominal)

    def work(self, solution: Solution) -> None:
        design, trial = solution.design, solution.trial
        if not has_panels(trial):
            super().work(solution)
            return
        shears = [each for demand in trial.demands for each in panel_shears(trial, demand)]
        if not shears and self.name in design.member.checks:
            capacity = self.capacity(design, self.name)
            solution.strengths[self.name] = dict.fromkeys(design.job.methods, capacity)

        def rank(shear: PanelShear) -> tuple[str, float]:
            return shear.demand.method, round(_ratio(trial, shear), 12)

        if shears:
            web_panels.interior_panel(design)
        governing = worst_of_each_method(shears, rank)
        for kind in _LABELS:
            worst = worst_of_each_method((each for each in shears if each.kind == kind), rank)
            for shear in worst:  # so that each method's flange stress stands before any strength
                _is_anchored(design, shear)
            for shear, panel in [(each, panel_under(design, each)) for each in worst]:
                _compare(design, shear, panel)
                if any(shear is each for each in governing):
                    strengths = solution.strengths.setdefault(self.name, {})
                    strengths[shear.demand.method] = panel.capacity

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        if self.name not in strengths or not has_panels(design):
            return
        if not _describes_end_panel(design) and all(map(is_typed, design.demands)):
            yield "shear in the end panels"
        if web_panels.has_end_anchor(design):
            yield "the end stiffener under its reaction (J10.8)"


def panel_shears(trial: Design, demand: Demand) -> list[PanelShear]:
    return list(_panel_shears(trial, demand)) if "x" in shear_forces(demand) else []


def panel_under(design: Design, shear: PanelShear) -> Panel:
    if shear.kind == "interior":
        return web_panels.interior_panel(design)
    return web_panels.end_panel(design, _is_anchored(design, shear))


def _is_anchored(design: Design, shear: PanelShear) -> bool:
    is_asked = shear.kind == "end" and web_panels.has_end_anchor(design)
    return is_asked and design.once(_has_reserve, shear.demand.method, shear.M)


def _panel_shears(trial: Design, demand: Demand) -> Iterator[PanelShear]:
    """A force table's stations may miss the edge of a panel, so each row is tried on both."""
    is_anchored = web_panels.has_end_anchor(trial)
    if isinstance(demand, Forces):
        yield PanelShear(demand, "interior", abs(demand.V_x))
        if not demand.is_typed or _describes_end_panel(trial):
            M = abs(screen(trial, demand).M_x) if is_anchored else 0.0
            yield PanelShear(demand, "end", abs(demand.V_x), M=M)
        return
    beam = demand.first_order["x"]
    for kind, start, end in trial.once(_stretches):
        section = beam.peak_shear_between(start, end)
        M = _largest_moment(trial, demand, start, end) if kind == "end" and is_anchored else 0.0
        yield PanelShear(demand, kind, abs(beam.shear(*section)), section, M)


def _largest_moment(trial: Design, loading: Loading, start: float, end: float) -> float:
    places = loading.first_order["x"].turning_points(start, end)
    return max(second_order_moment(trial, loading, x) for x, _ in places)


def _stretches(trial: Design) -> list[tuple[str, float, float]]:
    """An overhang shorter than an end panel anchors nothing, so the panel starts at its support."""
    supports, a = supports_of(trial.member, "x"), in_kip_inches(web_panels.end_panel_length(trial))
    L, first, last = supports.length, supports.held[0].at, supports.held[-1].at
    if trial.member.end_panel and a > L:
        raise KeyValueError("end_panel", "it is longer than the member. Check it.")
    left = min(a + (first if first < a else 0), L)
    right = max((last if L - last < a else L) - a, 0.0)
    between = [("interior", left, right)] if left < right else []
    return [("end", 0.0, left), *between, ("end", right, L)]


def _describes_end_panel(design: Design) -> bool:
    member = design.member
    return bool(member.end_panel or (member.tension_field and member.end_stiffener))


def _ratio(trial: Design, shear: PanelShear) -> float:
    return shear.V / panel_under(trial, shear).capacity.available[shear.demand.method]


def _has_reserve(design: Design, method: str, M: float) -> bool:
    pad = design.pad
    if not M:
        design.once(_assume_little_moment)
        return True
    pad.heading("Flange of an end panel", "Sec. G2.3", lead="Take the largest moment in the panel.")
    inputs = {"alpha": Tabulated(chapter_g_panels.ALPHA[method]), "M_r": pad.make(M, "kip*ft")}
    names, S_xt = {"M_r": f"M_{SUBSCRIPT[method]}"}, least_modulus(design)
    return bool(design.run(chapter_g_panels.end_flange_has_reserve, names, S_xt=S_xt, **inputs))


def _assume_little_moment(design: Design) -> None:
    text = "bending stresses the tension flange of an end panel to no more than 0.35 `F_y`."
    design.pad.note(text, reference="Sec. G2.3", assumed=True)


def _compare(design: Design, shear: PanelShear, panel: Panel) -> None:
    pad, demand, method = design.pad, shear.demand, shear.demand.method
    symbol = f"V_{SUBSCRIPT[method]}"
    with pad.owned_by(method if shear.kind == "interior" else f"end_{method}"):
        if isinstance(demand, Forces):
            if not demand.is_typed:
                pad.note(title_of(demand))
            V: Value = pad.state(symbol, pad.make(shear.V, "kip"))
        else:
            pad.note(f"{title_of(demand)}. Largest at ", pad.make(shear.section[0], "ft"), ":")
            V = worked_shear(design, demand, "x", symbol, shear.section)
    with pad.owned_by(method):
        sides = (symbol, V), panel.capacity.side(method)
        ratio_check(design, _LABELS[shear.kind], method, *sides, _RATIOS[shear.kind])
