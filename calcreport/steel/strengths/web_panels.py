"""The shear strength of a web, panel by panel (Sections G2.1 to G2.3)."""

from typing import NamedTuple

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_f, chapter_g, chapter_g_panels
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.built_up import flange_symbols, is_singly_symmetric_i
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.strengths import elements
from calcreport.steel.strengths.capacity import SHEAR, STOCKY_WEB, Capacity, available
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.pad import Candidate

WITH_WEBS = (ShapeKind.I_SHAPE, ShapeKind.CHANNEL, ShapeKind.WELDED_I)
_UNSTIFFENED = Tabulated("5.34")  # k_v


class Panel(NamedTuple):
    capacity: Capacity
    A_w: Value
    lamb: float
    k_v: float
    a: Value = None  # where it has stiffeners that the strength reads


def has_panels(design: Design) -> bool:
    """Whether its end panels differ from the others, or its stiffeners are to be checked."""
    member = design.member
    is_asked = member.tension_field or member.stiffeners
    is_given = member.end_panel or (is_asked and member.stiffener_spacing)
    return bool(is_given) and design.kind in WITH_WEBS and not _is_stocky(design)


def interior_panel(design: Design) -> Panel:
    """Without `has_panels`, it stands for the whole web."""
    return design.once(_interior)


def end_panel(design: Design, is_anchored: bool) -> Panel:
    """`is_anchored` is whether it may take the tension field of Section G2.3."""
    return design.once(_end, is_anchored)


def end_panel_length(design: Design) -> Value:
    return design.member.end_panel or design.member.stiffener_spacing


def has_end_anchor(design: Design) -> bool:
    if not (design.member.tension_field and design.member.end_stiffener):
        return False
    case = "tension field action in an end panel"
    design.edition.require_latest("end_stiffener", case, "Section G2.3")
    if design.kind is ShapeKind.CHANNEL or is_singly_symmetric_i(design):
        case = "tension field action in the end panel of anything but an I with equal flanges"
        raise NotCoveredError("end_stiffener", case, "the analysis of Section G2.3(b)")
    return True


def _is_stocky(design: Design) -> bool:
    if design.kind is not ShapeKind.I_SHAPE:
        return False
    plain = design.plain if design.pad.is_printed else design
    lamb = elements.width_to_thickness(plain, elements.web_of(design.shape), "")
    return bool(plain.run(chapter_g.is_stocky_rolled_web, lamb=lamb))


def _interior(design: Design) -> Panel:
    pad, member = design.pad, design.member
    if has_panels(design):
        pad.heading("Shear in an interior panel", "Sec. G2", lead="Find the strength of the web.")
    else:
        pad.heading("Shear", "Sec. G2.1", lead="Compare the largest shear with the strength.")
    design.checked("shear (G2.1)")
    lamb = elements.width_to_thickness(design, elements.web_of(design.shape), ("lambda_v", "h/t_w"))
    if design.kind is ShapeKind.I_SHAPE and design.run(chapter_g.is_stocky_rolled_web, lamb=lamb):
        C_v1 = pad.state("C_v1", Tabulated("1.0"), reference="Eq. G2-2")
        A_w = design.run(chapter_g.web_area)
        V_n = _without_field(design, A_w, C_v1, Shown("V_n"))
        return Panel(available(design, "V_n", V_n, STOCKY_WEB), A_w, lamb, _UNSTIFFENED)
    a = member.stiffener_spacing and pad.use(member.stiffener_spacing)
    if (a or member.end_panel) and not member.stiffeners:
        unused = "" if member.tension_field else " Tension field action is not used."
        pad.note(f"the stiffeners satisfy Section G2.4.{unused}", assumed=True)
    return _panel(design, lamb, a, "interior" if member.tension_field else "", "V_n")


def _end(design: Design, is_anchored: bool) -> Panel:
    pad, interior = design.pad, interior_panel(design)
    lead = "Its stiffener and flanges anchor a tension field."
    if not is_anchored:
        lead = "It takes no tension field action."
    pad.heading("Shear in an end panel", "Sec. G2.3" if is_anchored else "Sec. G2.1", lead=lead)
    with pad.owned_by("end"):
        a = pad.use(end_panel_length(design))
        return _panel(design, interior.lamb, a, "end" if is_anchored else "", "V_n_end")


def _panel(design: Design, lamb: float, a: Value, field: str, name: str) -> Panel:
    """`field` is the kind of tension field that is asked for, if any: interior or end."""
    pad, h, k_v = design.pad, lamb * design["t_w"], _UNSTIFFENED
    if a:
        k_v = design.run(chapter_g.stiffened_buckling_coefficient, a=a, h=h)
    C_v1 = design.run(chapter_g.web_strength_coefficient, lamb=lamb, k_v=k_v)
    A_w = design.once(_web_area)
    # A web that yields has the same strength by every section.
    if field and a and C_v1 < 1 and design.run(chapter_g_panels.panel_can_anchor_a_field, a=a, h=h):
        plain = Shown("V_n_web", "V_n1", note="without a tension field")
        ways = [Candidate(*plain[:2], _without_field(design, A_w, C_v1, plain))]
        C_v2 = design.run(chapter_g.web_buckling_coefficient, lamb=lamb, k_v=k_v)
        with_field = _interior_field if field == "interior" else _end_field
        names = {"V_n": Shown("V_n_field", "V_n2", note="with a tension field")}
        V_n = with_field(design, names, {"A_w": A_w, "C_v2": C_v2, "a": a, "h": h})
        ways.append(Candidate("V_n_field", "V_n2", V_n))
        pad.controlling("max", ways)
        V_n = pad.extreme(name, "max", [(way.symbol, way.value) for way in ways])
    else:
        V_n = _without_field(design, A_w, C_v1, Shown(name))
    return Panel(available(design, name, V_n, SHEAR), A_w, lamb, k_v, a)


def _web_area(design: Design) -> Value:
    return design.run(chapter_g.web_area)


def _without_field(design: Design, A_w: Value, C_v1: float, shown: Shown) -> Value:
    names: dict[str, Name] = {"C_v": "C_v1", "V_n": shown._replace(reference="Eq. G2-1")}
    return design.run(chapter_g.shear_strength, names, A_w=A_w, C_v=C_v1)


def _interior_field(design: Design, names: dict[str, Shown], panel: dict[str, Value]) -> Value:
    design.checked("tension field action (G2.2)")
    symbols = (*flange_symbols(design, "top"), *flange_symbols(design, "bottom"))
    flanges = dict(zip(("b_fc", "t_fc", "b_ft", "t_ft"), symbols, strict=True))
    sizes = {name: design[symbol] for name, symbol in flanges.items()}
    is_full = design.run(
        chapter_g_panels.flanges_develop_full_field, A_w=panel["A_w"], h=panel["h"], **sizes
    )
    if is_full:
        return design.run(chapter_g_panels.full_tension_field, names, **panel)
    return design.run(chapter_g_panels.partial_tension_field, names, **panel)


def _end_field(design: Design, names: dict[str, Shown], panel: dict[str, Value]) -> Value:
    design.checked("tension field action in an end panel (G2.3)")
    pad, stiffener, t_w = design.pad, design.member.end_stiffener, design["t_w"]
    assert stiffener is not None
    d_e = design.run(chapter_g_panels.effective_web_depth, C_v2=panel["C_v2"])
    pad.note("The flange, with `d_e` of the web:")
    _, Z = design.run(geometry.plastic_modulus_of_tee, {"Z": "Z_f"}, d_e=d_e)
    M_pf = design.run(chapter_f.plastic_moment, {"M_p": "M_pf", "Z": "Z_f"}, Z=Z)
    pad.note("The end stiffener, with `d_e` of the web inside it and `l_e` beyond it:")
    b_st, t_st = pad.use(stiffener.width), pad.use(stiffener.thickness)
    e = pad.use(stiffener.to_end or stiffener.thickness)
    l_e = design.run(chapter_g_panels.web_beyond_stiffener, e=e, t_st=t_st)
    b_e, A = design.run(geometry.stiffener_with_web, b_st=b_st, t_st=t_st, d_e=d_e, l_e=l_e)
    symbols: dict[str, Name] = {"b_1": "t_w", "t_1": "l_e", "b_2": "b_e", "t_2": "t_st"}
    symbols |= {"b_3": "t_w", "t_3": "d_e", "A": "A_st", "Z": "Z_st", "y_p": ("y_p_st", "y_p")}
    sizes = {"b_1": t_w, "t_1": l_e, "b_2": b_e, "t_2": t_st, "b_3": t_w, "t_3": d_e}
    _, Z = design.run(geometry.plastic_modulus_of_stack, symbols, A=A, **sizes)
    F_y = min(design["F_y"], pad.use(stiffener.Fy)) if stiffener.Fy else design["F_y"]
    M_pst = design.run(chapter_f.plastic_moment, {"M_p": "M_pst", "Z": "Z_st"}, F_y=F_y, Z=Z)
    moments = {"M_pf": M_pf, "M_pst": M_pst, "h": panel["h"], "C_v2": panel["C_v2"]}
    beta_v = design.run(chapter_g_panels.end_panel_factor, **moments)
    return design.run(chapter_g_panels.end_tension_field, names, beta_v=beta_v, **panel)
