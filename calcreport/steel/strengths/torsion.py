"""The torsional strength of HSS (Section H3.1)."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_h_torsion
from calcreport.steel.design import Design
from calcreport.steel.shapes import TUBES, ShapeKind
from calcreport.steel.strengths.capacity import Capacity, Factors, available
from calcreport.steel.strengths.elements import plate, width_to_thickness
from calcreport.working.measures.quantities import Value

_TORSION = Factors.of("0.90", "1.67", "", "Sec. H3.1")
_STRESS = ("F_cr_torsion", "F_cr")


def torsional_strength(design: Design, key: str = "checks") -> Capacity:
    """`key` is the one that calls for it."""
    if design.kind not in TUBES:
        raise NotCoveredError(key, "torsion of a section that is not an HSS", "Section H3.3")
    return design.once(_strength)


def _strength(design: Design) -> Capacity:
    design.pad.heading("Torsion", "Sec. H3.1", lead="The wall yields or buckles in shear.")
    design.checked("torsion (H3.1)")
    if design.kind is ShapeKind.ROUND:
        F_cr = _round_stress(design)
    else:
        lamb = width_to_thickness(design, plate("h", "t"), ("lambda_T", "h/t"))
        F_cr = design.run(
            chapter_h_torsion.rectangular_critical_stress, {"F_cr": _STRESS}, lamb=lamb
        )
    T_n = design.run(chapter_h_torsion.torsional_strength, F_cr=F_cr, C=_constant(design))
    return available(design, "T_n", T_n, _TORSION)


def _constant(design: Design) -> Value:
    """The table has none for a pipe, or for a nominal wall."""
    if "C" in design.shape.properties:
        return design["C"]
    if design.kind is ShapeKind.ROUND:
        return design.run(chapter_h_torsion.constant_of_round)
    return design.run(chapter_h_torsion.constant_of_rectangle, {"H": "H_t"}, H=design["H_t"])


def _round_stress(design: Design) -> Value:
    pad, stresses = design.pad, []
    lamb = width_to_thickness(design, plate("D", "t"), ("lambda_T", "D/t"))
    names = {f"F_cr_{each}": (f"F_cr_torsion_{each}", f"F_cr_{each}") for each in "ab"}
    if design.member.length is not None:
        short, L = chapter_h_torsion.short_round_buckling_stress, pad.use(design.member.length)
        stresses.append(("F_cr_a", design.run(short, names, L=L, lamb=lamb)))
    long = design.run(chapter_h_torsion.long_round_buckling_stress, names, lamb=lamb)
    F_cr = pad.extreme(_STRESS, "max", [*stresses, ("F_cr_b", long)])
    return design.run(chapter_h_torsion.round_critical_stress, {"F_cr": _STRESS}, F_cr=F_cr)
