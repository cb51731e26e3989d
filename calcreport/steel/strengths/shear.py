"""Shear strength (Chapter G). The axis is that of the bending which goes with the shear."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_g, chapter_j_elements
from calcreport.steel.design import Design
from calcreport.steel.sections.built_up import FLANGES, is_singly_symmetric_i
from calcreport.steel.sections.solids import thin_and_wide
from calcreport.steel.shapes import ROUNDS, SOLIDS, ShapeKind
from calcreport.steel.strengths import elements
from calcreport.steel.strengths.capacity import SHEAR, Capacity, available
from calcreport.steel.strengths.flexure_bars import can_buckle
from calcreport.steel.strengths.web_panels import WITH_WEBS, interior_panel
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown, Term

_HSS_WALL, _FREE_EDGE = 5, Tabulated("1.2")  # k_v
_RESULT = {"x": "V_n", "y": "V_ny"}


def shear_strength(design: Design, axis: str) -> Capacity:
    return design.once(_strength, "x" if design.kind in ROUNDS else axis)


def _strength(design: Design, axis: str) -> Capacity:
    if design.kind is ShapeKind.BUILT_UP:
        raise NotCoveredError("parts", "a section built up of parts in shear", "Chapter G")
    if design.kind is ShapeKind.ROUND:
        return _round(design)
    if design.kind in SOLIDS:
        return _solid(design, axis)
    if axis == "x" and design.kind in WITH_WEBS:
        return interior_panel(design).capacity
    if is_singly_symmetric_i(design):
        return _unequal_flanges(design)
    section, ratio, count, k_v = _resisting_plates(design, axis)
    _start(design, axis, section)
    width, thickness = ratio[1].values()
    lamb = elements.width_to_thickness(design, ratio, "lambda_v")
    C_v = design.run(chapter_g.web_buckling_coefficient, {"lamb": "lambda_v"}, lamb=lamb, k_v=k_v)
    if count == 2:
        names = {"h": width, "t": thickness}
        A_w = design.run(chapter_g.area_of_pair, names, h=design[width], t=design[thickness])
    else:
        names = {"d": width, "t_w": thickness}
        A_w = design.run(chapter_g.web_area, names, d=design[width], t_w=design[thickness])
    return available(
        design, _RESULT[axis], _nominal(design, axis, section, A_w, "C_v2", C_v), SHEAR
    )


def _resisting_plates(design: Design, axis: str) -> tuple[str, elements.Ratio, int, float]:
    """The section of Chapter G, the plates' ratio, their number, and k_v."""
    kind, is_major = design.kind, axis == "x"
    if kind is ShapeKind.RECTANGULAR_HSS:
        return "G4", elements.plate("h" if is_major else "b", "t"), 2, _HSS_WALL
    if kind is ShapeKind.ANGLE:
        return (
            "G3",
            elements.plate("b" if design.table_axis(axis) == "x" else "d", "t"),
            1,
            _FREE_EDGE,
        )
    if kind is ShapeKind.DOUBLE_ANGLE:
        return "G3", elements.plate("d" if is_major else "b", "t"), 2, _FREE_EDGE
    if is_major:
        return "G3", elements.plate("d", "t_w"), 1, _FREE_EDGE
    return "G6", elements.flange_of(design.shape), 1 if kind is ShapeKind.TEE else 2, _FREE_EDGE


def _start(design: Design, axis: str, section: str) -> None:
    name = "Shear" if axis == "x" else "Minor-axis shear"
    design.pad.heading(name, f"Sec. {section}", lead="Compare the largest shear with the strength.")
    design.checked(f"{name.lower()} ({section})")


def _nominal(design: Design, axis: str, section: str, A_w: Value, symbol: str, C_v: float) -> Value:
    shown = Shown(_RESULT[axis], reference=f"Eq. {section}-1")
    return design.run(chapter_g.shear_strength, {"C_v": symbol, "V_n": shown}, A_w=A_w, C_v=C_v)


def _unequal_flanges(design: Design) -> Capacity:
    _start(design, "y", "G6")
    terms: list[Term] = []
    for flange, (b, t) in FLANGES.items():
        lamb, C_v2, A_f, V_n = (f"{name}_{flange}" for name in ("lambda_v", "C_v2", "A_f", "V_ny"))
        ratio = elements.width_to_thickness(design, elements.half_flange(b, t), lamb)
        names: dict[str, Name] = {"lamb": lamb, "C_v2": C_v2}
        C_v = design.run(chapter_g.web_buckling_coefficient, names, lamb=ratio, k_v=_FREE_EDGE)
        names = {"d": b, "t_w": t, "A_w": A_f}
        A_w = design.run(chapter_g.web_area, names, d=design[b], t_w=design[t])
        names = {"C_v": C_v2, "A_w": A_f, "V_n": Shown(V_n, reference="Eq. G6-1")}
        terms.append((1, V_n, design.run(chapter_g.shear_strength, names, A_w=A_w, C_v=C_v)))
    return available(design, "V_ny", design.pad.total("V_ny", terms), SHEAR)


def _solid(design: Design, axis: str) -> Capacity:
    pad = design.pad
    _start(design, axis, "J4.2")
    pad.note("Chapter G has no section for solids. The whole area yields, with the factors of G1.")
    shown, C_v = Shown(_RESULT[axis], reference="Eq. J4-3"), 1.0
    if can_buckle(design, axis):
        t, b = thin_and_wide(design)
        lamb = elements.width_to_thickness(design, elements.plate(b, t), "lambda_v")
        names = {"lamb": "lambda_v"}
        C_v = design.run(chapter_g.web_buckling_coefficient, names, lamb=lamb, k_v=_FREE_EDGE)
    if C_v < 1:  # so thin that it buckles first, as the leg of an angle does
        V_n = _nominal(design, axis, "G3", design["A_g"], "C_v2", C_v)
    else:
        renamed: dict[str, Name] = {"R_n": shown, "A_gv": "A_g"}
        V_n = design.run(chapter_j_elements.shear_yielding, renamed, A_gv=design["A_g"])
    return available(design, _RESULT[axis], V_n, SHEAR)


def _round(design: Design) -> Capacity:
    pad, member = design.pad, design.member
    _start(design, "x", "G5")
    lamb = elements.width_to_thickness(design, elements.plate("D", "t"), ("lambda_v", "D/t"))
    stresses = []
    if (distance := member.Lv or member.length) is not None:
        L_v = pad.state("L_v", pad.use(distance), "" if member.Lv else "the whole length")
        stresses.append(
            ("F_cr_a", design.run(chapter_g.short_round_buckling_stress, L_v=L_v, lamb=lamb))
        )
    stresses.append(("F_cr_b", design.run(chapter_g.long_round_buckling_stress, lamb=lamb)))
    F_cr = pad.extreme("F_cr", "max", stresses)
    return available(design, "V_n", design.run(chapter_g.round_shear_strength, F_cr=F_cr), SHEAR)
