"""I-shapes with a noncompact or slender web, or unequal flanges, bent about x (Sections F4, F5)."""

from typing import NamedTuple

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_b, chapter_f
from calcreport.steel.aisc360 import chapter_f_girders as girders
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.built_up import FLANGES, is_singly_symmetric_i, unequal_moduli
from calcreport.steel.strengths import elements
from calcreport.steel.strengths.elements import Slenderness
from calcreport.steel.strengths.limit_states import Bending, buckles, buckling, unbraced_length
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Candidate
from calcreport.working.pads.scratch import in_kip_inches

_LONGEST_PANEL = 3  # times h: beyond it the stiffeners do not count, as in Section G2.1


class Girder(NamedTuple):
    """The section with one of its flanges in compression. `known` holds what depends on which."""

    flange: Slenderness
    web: Slenderness
    known: dict[str, Value]

    @property
    def section(self) -> str:
        return "F5" if self.web.category == "slender" else "F4"


def with_equal_flanges(design: Design, flange: Slenderness, web: Slenderness) -> Girder:
    design.pad.note("The flanges are equal, so `S_xc` = `S_xt` = `S_x` and `h_c` = `h`.")
    known = {"b_fc": design["b_f"], "t_fc": design["t_f"], "h_c": elements.web_depth(design)}
    known |= dict.fromkeys(("S_xc", "S_xt"), design["S_x"])
    if web.category != "slender":
        design.known.update(known)
        known["F_L"] = design.run(girders.inelastic_buckling_threshold)
    return Girder(flange, web, known)


def with_unequal_flanges(design: Design, compressed: str) -> Girder:
    """`compressed` is top or bottom."""
    pad, (S_top, S_bottom, y_p) = design.pad, design.once(unequal_moduli)
    either = " A force table is checked with each in turn." if design.job.imported.rows else ""
    pad.note(f"The {compressed} flange is in compression.{either}")
    width, thickness = FLANGES[compressed]
    moduli = [("S_x_top", S_top), ("S_x_bottom", S_bottom)]
    known = {"b_fc": design[width], "t_fc": design[thickness]}
    for name, (symbol, S) in zip(
        ("S_xc", "S_xt"), moduli if compressed == "top" else moduli[::-1], strict=True
    ):
        known[name] = pad.total(name, [(1, symbol, S)])
    depths = geometry.web_depths_from_top if compressed == "top" else geometry.web_depths_from_below
    known["h_c"], h_p = design.run(depths, y_bar=pad.make(design.centroid[1], "in"), y_p=y_p)
    if pad.number(known["h_c"]) <= 0:
        raise NotCoveredError("plates", "an I whose centroid lies in a flange", "Section F12")
    design.known.update(known, h_p=h_p)
    in_web = pad.number(h_p) > 0
    if not in_web:
        pad.note("At the plastic moment the whole web is in tension, so `lambda_p` is `lambda_r`.")
    limits = chapter_b.singly_symmetric_web_in_flexure if in_web else chapter_b.web_in_tension
    (web,) = elements.classify_for_flexure(
        design, ("web", elements.plate("h_c", "t_w"), limits), subject="it"
    )
    limits = chapter_b.built_up_flange_in_flexure
    if web.category != "slender":
        known["F_L"] = design.known["F_L"] = design.run(girders.inelastic_buckling_threshold)
        limits = chapter_b.unequal_flange_in_flexure
    design.known["k_c"] = design.once(elements.flange_coefficient)
    (flange,) = elements.classify_for_flexure(
        design, ("flange", elements.half_flange("b_fc", "t_fc"), limits), subject="it"
    )
    return Girder(flange, web, known)


def limit_states(design: Design, bending: Bending, girder: Girder) -> list[Candidate]:
    design.known.update(girder.known)
    design.known.update(design.once(_proportions, bending.flange, girder.section))
    if girder.section == "F5":
        return _slender_web(design, bending, girder)
    return _stockier_web(design, bending, girder)


def _proportions(design: Design, compressed: str, section: str) -> dict[str, Value]:
    """The Specification gives no strength to a girder outside these limits."""
    design.checked("proportioning limits (F13.2)")
    is_unequal, found = is_singly_symmetric_i(design), {}
    if is_unequal or section == "F4":
        share = found["share"] = design.run(girders.compression_flange_share)
        if is_unequal and not design.run(girders.flanges_are_in_proportion, share=share):
            _refuse(design, f"Iyc/Iy = {share:.3g}, where Eq. F13-2 allows 0.1 to 0.9")
    a_w = found["a_w"] = design.run(girders.web_to_flange_area)
    if not design.run(girders.web_area_is_in_proportion, a_w=a_w):
        _refuse(design, f"aw = {a_w:.4g} at its {compressed} flange, where Section F13.2 allows 10")
    if is_unequal and design.edition.is_2016:
        _refuse_whole_web(design, a_w)
    if section == "F5":
        design.once(_limit_of_slender_web)
    return found


def _refuse_whole_web(design: Design, a_w: float) -> None:
    """The limit of the 2016 edition may be on all of the web, where a_w counts only h_c of it."""
    h, h_c = (design.pad.number(design[depth]) for depth in ("h", "h_c"))
    if not girders.web_area_is_in_proportion.plain(ratio := a_w * h / h_c):
        case = f"a web with {ratio:.3g} times the area of the compression flange"
        design.edition.require_latest("plates", case, "Section F13.2")


def _limit_of_slender_web(design: Design) -> None:
    member, h = design.member, elements.web_depth(design)
    a = member.stiffener_spacing and max(filter(None, (member.stiffener_spacing, member.end_panel)))
    if a and in_kip_inches(a) <= _LONGEST_PANEL * design.pad.number(h):
        limit = design.run(girders.stiffened_web_limit, a=design.pad.use(a), h=h)
    else:
        limit = design.run(girders.unstiffened_web_limit)
    lamb = design.pad.number(h) / design.pad.number(design["t_w"])
    if not design.run(girders.web_is_in_proportion, lamb=lamb, lambda_max=limit):
        _refuse(design, f"h/tw = {lamb:.4g}, where Section F13.2 allows {limit:.4g}")


def _refuse(design: Design, proportion: str) -> None:
    key = "plates" if design.member.plates else "shape"
    raise NotCoveredError(key, f"a girder with {proportion},", "more than Chapter F")


def _yield_moment(design: Design, flange: str, shown: Shown) -> Value:
    names: dict[str, Name] = {"M_y": shown, "S_x": f"S_x{flange}"}
    return design.run(chapter_f.yield_moment, names, S_x=design[f"S_x{flange}"])


def _buckling_lengths(design: Design, bending: Bending, section: str) -> dict[str, Value]:
    """Empty where lateral-torsional buckling does not apply."""
    if (L_b := unbraced_length(design, bending, section)) is None:
        return {}
    r_t = design.run(girders.flange_radius)
    L_p = design.run(girders.yielding_length, r_t=r_t)
    found = {"L_b": L_b, "L_p": L_p, "r_t": r_t, "C_b": bending.C_b}
    return found if buckles(design, L_b, L_p) else {}


def _tension_flange_yields(design: Design) -> bool:
    return is_singly_symmetric_i(design) and design.run(girders.tension_flange_yields_first)


def _stockier_web(design: Design, bending: Bending, girder: Girder) -> list[Candidate]:
    flange = girder.flange
    M_p = design.run(girders.limited_plastic_moment, {"M_p": ("M_px", "M_p")})
    M_yc = _yield_moment(design, "c", Shown("M_yc", reference="Eq. F4-4"))
    web = {"M_p": M_p, **vars(girder.web)}
    R_pc = design.run(girders.compression_plastification_factor, M_yc=M_yc, **web)
    yielding = girders.compression_flange_yielding
    states = [buckling(design, "x", "CFY", yielding, R_pc=R_pc, M_yc=M_yc)]
    M_max = states[0].value
    if lengths := _buckling_lengths(design, bending, "F4.2"):
        inputs = {"M_max": M_max, "rho": design.run(girders.torsion_ratio), **lengths}
        states.append(buckling(design, "x", "LTB", girders.lateral_torsional_buckling, **inputs))
    if flange.category == "noncompact":
        inputs = {"M_max": M_max, **vars(flange)}
        states.append(buckling(design, "x", "FLB", girders.noncompact_flange, **inputs))
    elif flange.category == "slender":
        inputs = {"k_c": design.once(elements.flange_coefficient), "lamb": flange.lamb}
        inputs["S_x"], function = design["S_xc"], chapter_f.slender_flange
        states.append(
            buckling(design, "x", "FLB", function, "Eq. F4-14", {"S_x": "S_xc"}, **inputs)
        )
    if _tension_flange_yields(design):
        M_yt = _yield_moment(design, "t", Shown("M_yt", reference="Sec. F4.4"))
        R_pt = design.run(girders.tension_plastification_factor, M_yt=M_yt, **web)
        yielding = girders.tension_flange_yielding
        states.append(buckling(design, "x", "TFY", yielding, R_pt=R_pt, M_yt=M_yt))
    return states


def _slender_web(design: Design, bending: Bending, girder: Girder) -> list[Candidate]:
    flange = girder.flange
    R_pg = design.run(girders.bending_strength_reduction, lamb=girder.web.lamb)

    def moment(mode: str, equation: str, F_cr: Value, stress: str = "F_cr") -> Candidate:
        function, names = girders.slender_web_moment, {"F_cr": stress}
        return buckling(design, "x", mode, function, equation, names, R_pg=R_pg, F_cr=F_cr)

    states = [moment("CFY", "Eq. F5-1", design["F_y"], "F_y")]
    if lengths := _buckling_lengths(design, bending, "F5.2"):
        F_cr = design.run(girders.lateral_buckling_stress, **lengths)
        states.append(moment("LTB", "Eq. F5-2", F_cr))
    if flange.category != "compact":
        local = {"F_cr": ("F_cr_FLB", "F_cr")}
        if flange.category == "noncompact":
            F_cr = design.run(girders.noncompact_flange_stress, local, **vars(flange))
        else:
            k_c = design.once(elements.flange_coefficient)
            F_cr = design.run(girders.slender_flange_stress, local, k_c=k_c, lamb=flange.lamb)
        states.append(moment("FLB", "Eq. F5-7", F_cr))
    if _tension_flange_yields(design):
        shown = Shown("M_nx_TFY", "M_TFY", "Eq. F5-10", "tension flange yielding")
        states.append(Candidate(shown.name, shown.symbol, _yield_moment(design, "t", shown)))
    return states
