"""Rupture at bolt holes in the flanges (Sections F13.1 and H4)."""

from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.steel.aisc360 import chapter_b, chapter_d, chapter_f, chapter_f_girders
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import flange_symbols, is_singly_symmetric_i, least_modulus
from calcreport.steel.strengths.capacity import FLEXURE, RUPTURE, Capacity, available
from calcreport.steel.strengths.limit_states import Bending
from calcreport.steel.strengths.tension import HOLE_ALLOWANCE, tensile_strength
from calcreport.steel.strengths.web_panels import WITH_WEBS
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown, Term
from calcreport.working.pads.pad import Candidate

_RUPTURE = Shown("M_nx_rupture", "M_rupture", note="rupture of the tension flange")


def limit_states(design: Design, bending: Bending) -> list[Candidate]:
    """Holes that may be anywhere limit the flexural strength throughout."""
    holes = design.member.flange_holes
    if not holes or holes.at or bending.axis != "x":
        return []
    M_n = design.once(_rupture, _in_tension(design, bending.flange))
    return [] if M_n is None else [Candidate(_RUPTURE.name, _RUPTURE.symbol, M_n)]


def flexural_strength_at_holes(design: Design, compressed: str, is_pulled: bool) -> Capacity | None:
    """Where rupture does not apply there is none, unless Section H4 needs the plastic moment."""
    flange = _in_tension(design, compressed)
    if design.once(_rupture, flange) is None and not is_pulled:
        return None
    return design.once(_flexural_strength, flange)


def tensile_strength_at_holes(design: Design) -> Capacity:
    return design.once(_tensile_strength)


def _in_tension(design: Design, compressed: str) -> str:
    return "bottom" if compressed == "top" or not is_singly_symmetric_i(design) else "top"


def _holes_name(design: Design, flange: str) -> tuple[str, str]:
    if is_singly_symmetric_i(design):
        return f"A_holes_{flange}", f"A_holes_{flange}"
    return "A_holes_flange", "A_holes"


def _area_of_holes(design: Design, flange: str) -> Value:
    pad, holes = design.pad, design.member.flange_holes
    assert holes is not None
    if design.kind not in WITH_WEBS:
        case = f"a hole in the flange of a {design.kind.value}"
        raise NotCoveredError("flange_holes", case, "Section F13.1 or H4")
    if design.steel.F_u is None:
        raise KeyValueError("Fu", 'it is missing, and flange_holes needs it. Add Fu = "65 ksi".')
    design.known["F_u"] = pad.use(design.steel.F_u)
    b_f, t_f = flange_symbols(design, flange)
    sizes = {"d_h": pad.use(holes.diameter), "allowance": pad.make(HOLE_ALLOWANCE, "in")}
    names: dict[str, Name] = {"t": t_f, "A_holes": _holes_name(design, flange)}
    lost = design.run(chapter_b.area_of_holes, names, n=holes.count, t=design[t_f], **sizes)
    if pad.number(lost) >= pad.number(design[b_f]) * pad.number(design[t_f]):
        if design.member.select:
            raise NotCoveredError("flange_holes", "a flange no wider than its holes", "Section J3")
        raise KeyValueError("flange_holes", "they take the whole flange. Check count and diameter.")
    return lost


def _rupture(design: Design, flange: str) -> Value | None:
    design.checked("rupture of the tension flange (F13.1)")
    design.pad.note("The tension flange has bolt holes.", reference="Sec. F13.1")
    lost, (b_f, t_f) = design.once(_area_of_holes, flange), flange_symbols(design, flange)
    sizes = {"b_f": design[b_f], "t_f": design[t_f], "A_holes": lost}
    names = {"b_f": b_f, "t_f": t_f, "A_holes": _holes_name(design, flange)[1]}
    A_fg, A_fn = design.run(chapter_f_girders.flange_areas, names, **sizes)
    Y_t = design.run(chapter_f_girders.hole_coefficient)
    if not design.run(chapter_f_girders.flange_can_rupture, A_fg=A_fg, A_fn=A_fn, Y_t=Y_t):
        return None
    inputs = {"A_fg": A_fg, "A_fn": A_fn, "S_x": least_modulus(design)}
    return design.run(chapter_f_girders.flange_rupture, {"M_n": _RUPTURE}, **inputs)


def _flexural_strength(design: Design, flange: str) -> Capacity:
    M_n, symbol = design.once(_rupture, flange), _RUPTURE.symbol
    if M_n is None:
        least_modulus(design)
        names: dict[str, Name] = {"M_p": Shown("M_p_holes", "M_p", "Sec. H4"), "Z": "Z_x"}
        M_n, symbol = design.run(chapter_f.plastic_moment, names, Z=design["Z_x"]), "M_p"
    return available(design, "M_n_holes", M_n, FLEXURE, symbol=symbol)


def _tensile_strength(design: Design) -> Capacity:
    pad = design.pad
    design.checked("rupture of a flange under tension and flexure (H4)")
    pad.note("The net section has the holes of both flanges.", reference="Sec. H4")
    flanges = {"bottom": 1, "top": 1} if is_singly_symmetric_i(design) else {"bottom": 2}
    terms: list[Term] = [(1, "A_g", design["A_g"])]
    for flange, count in flanges.items():
        terms.append((-count, _holes_name(design, flange)[1], design.once(_area_of_holes, flange)))
    A_n = pad.total(("A_n_holes", "A_n"), terms, "Sec. B4.3b")
    names: dict[str, Name] = {"P_n": "P_n_holes", "A_e": ("A_e_holes", "A_e")}
    P_n = design.run(chapter_d.tensile_rupture, names, A_n=A_n, U=Tabulated("1.0"))
    if design.member.connection:
        tensile_strength(design)
        pad.note("The holes may be those of the end connection, so take the lesser.")
        sections = [("P_n_holes", P_n), ("P_n_rupture", design["P_n_rupture"])]
        P_n = pad.extreme(("P_n_net", "P_n"), "min", sections)
    return available(design, "P_n_holes", P_n, RUPTURE, symbol="P_n")
