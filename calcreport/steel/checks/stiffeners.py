"""The transverse stiffeners that `stiffeners` describes (Section G2.4)."""

from collections.abc import Collection, Iterator

from calcreport.inputs.girders import Stiffeners
from calcreport.loads.cases import SUBSCRIPT
from calcreport.steel.aisc360 import chapter_b, chapter_g, chapter_g_panels
from calcreport.steel.checks.member_check import Finding, MemberCheck, Solution, title_of
from calcreport.steel.checks.panel_shear import PanelShear, panel_shears, panel_under
from calcreport.steel.design import Design
from calcreport.steel.strengths import elements
from calcreport.steel.strengths.capacity import SHEAR, Capacity, available, ratio_check
from calcreport.steel.strengths.web_panels import has_panels, interior_panel
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown


class StiffenerCheck(MemberCheck):
    """One size serves throughout, so it takes the shortest panel with the worst shear ratio."""

    purposes = dict.fromkeys(
        ["stiffeners"], "it is for a web that can buckle, with stiffener_spacing or end_panel."
    )

    def overall(self, design: Design) -> list[Finding]:
        return design.once(_on_numbers)

    def work(self, solution: Solution) -> None:
        list(_findings(solution.design, solution.trial))

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        if design.member.stiffeners:
            yield "the stiffeners' welds"


def _on_numbers(trial: Design) -> list[Finding]:
    return list(_findings(trial, trial))


def _findings(design: Design, trial: Design) -> Iterator[Finding]:
    pad, member, plates = design.pad, design.member, design.member.stiffeners
    if not plates or not has_panels(trial):
        return
    design.checked("transverse stiffeners (G2.4)")
    pad.heading("Transverse stiffeners", "Sec. G2.4", lead="They must hold the web straight.")
    if not plates.Fy:
        pad.note("the stiffeners are of the member's steel.", assumed=True)
    F_yst = pad.use(plates.Fy) if plates.Fy else design["F_y"]
    yield from _slenderness(design, plates, F_yst)
    function = chapter_g_panels.inertia_of_pair
    sizes = {"b_st": pad.use(plates.width), "t_st": pad.use(plates.thickness)}
    I_st = design.run(function if plates.pair else chapter_g_panels.inertia_of_single, **sizes)
    h = elements.web_depth(design)
    a = pad.use(min(filter(None, (member.stiffener_spacing, member.end_panel))))
    limits = {
        "I_st1": design.run(chapter_g_panels.inertia_for_post_buckling, h=h, F_yst=F_yst),
        "I_st2": design.run(chapter_g_panels.inertia_for_buckling, a=a, h=h),
    }
    shears = [each for demand in trial.demands for each in panel_shears(trial, demand)]
    for method in design.job.methods:
        own = [s for s in shears if s.demand.method == method and panel_under(trial, s).a]
        worst = max(own, key=lambda shear: _shear_ratio(trial, shear), default=None)
        with pad.owned_by(method):
            if worst:
                rho_w = _shear_ratio(design, worst)
            else:
                rho_w = pad.state("rho_w", 1, "no shear is given, so for the web's full strength")
            I_req = design.run(chapter_g_panels.required_inertia, rho_w=rho_w, **limits)
            sides = ("I_req", I_req), ("I_st", I_st)
            ratio = ratio_check(design, "Stiffener inertia", method, *sides, "ratio_stiffener")
        yield Finding(ratio, "stiffener inertia")


def _slenderness(design: Design, plates: Stiffeners, F_yst: Value) -> Iterator[Finding]:
    """It has a ratio only where it fails, since it is no share of a strength."""
    pad = design.pad
    names: dict[str, Name] = {"b": "b_st", "t": "t_st", "lamb": ("lambda_st", "(b/t)_st")}
    lamb = pad.run(
        chapter_b.plate_ratio, names, b=pad.use(plates.width), t=pad.use(plates.thickness)
    )
    names = {"lambda_max": ("lambda_max_st", "lambda_max")}
    limit = design.run(chapter_g_panels.stiffener_slenderness_limit, names, F_yst=F_yst)
    if not design.run(chapter_g_panels.stiffener_is_stocky, lamb=lamb, lambda_max=limit):
        sides = ("(b/t)_st", lamb), ("lambda_max", limit)
        ratio = ratio_check(design, "Stiffener slenderness", None, *sides, "ratio_lambda_st")
        yield Finding(ratio, "stiffener slenderness", is_of_strength=False)


def _shear_ratio(design: Design, shear: PanelShear) -> float:
    pad, method, panel = design.pad, shear.demand.method, panel_under(design, shear)
    if pad.is_printed:
        pad.note(f"{title_of(shear.demand)}. They are needed most in an {shear.kind} panel:")
    buckling = design.once(_at_buckling, panel.lamb, panel.k_v)
    strengths = {"V_c1": panel.capacity.available[method], "V_c2": buckling.available[method]}
    names = {"V_r": f"V_{SUBSCRIPT[method]}"}
    return design.run(
        chapter_g_panels.shear_ratio, names, V_r=pad.make(shear.V, "kip"), **strengths
    )


def _at_buckling(design: Design, lamb: float, k_v: float) -> Capacity:
    names: dict[str, Name] = {"C_v2": ("C_v2_buckling", "C_v2")}
    C_v2 = design.run(chapter_g.web_buckling_coefficient, names, lamb=lamb, k_v=k_v)
    names = {"C_v": "C_v2", "V_n": Shown("V_cr", note="at which the web buckles")}
    V_cr = design.run(chapter_g.shear_strength, names, A_w=interior_panel(design).A_w, C_v=C_v2)
    design.pad.note("`V_c2` is that as an available strength, and `V_c1` is the panel's own.")
    return available(design, "V_cr", V_cr, SHEAR, boxed=False)
