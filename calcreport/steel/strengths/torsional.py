"""The elastic stress for torsional and flexural-torsional buckling (Section E4)."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_e
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.built_up import is_open_section
from calcreport.steel.sections.solids import thin_and_wide, torsion_constants
from calcreport.steel.sections.twist import open_section_constants
from calcreport.steel.shapes import TUBES, ShapeKind
from calcreport.steel.stability.alignment import AxialLoad
from calcreport.steel.stability.lengths import torsional_length
from calcreport.steel.strengths import offset_braces
from calcreport.steel.strengths.angles import single_angle_torsion_constant
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.scratch import last_true

_STIFF = (*TUBES, ShapeKind.ROD)  # in torsion
_RESULT = ("F_e_torsional", "F_e")


def may_twist(design: Design, load: AxialLoad, lengths: dict[str, Value]) -> bool:
    """Whether this limit state applies. It prints nothing."""
    kind, number = design.kind, design.pad.number
    if kind in _STIFF:
        return False
    if kind is ShapeKind.ANGLE:
        is_thin = design.plain.run(chapter_e.angle_may_twist)
        return bool(is_thin and (any(lengths.values()) or not lengths))
    L_cz = number(torsional_length(design, load, is_printed=False)[0])
    if offset_braces.offset_axis(design, L_cz, lengths):
        return True
    is_longest = {axis: L_cz > number(L_c) * (1 + 1e-9) for axis, L_c in lengths.items()}
    if kind is ShapeKind.BUILT_UP and not is_open_section(design.member):
        if all(is_longest.values()):
            case = "a built-up section that can twist between its braces"
            raise NotCoveredError("Lcz", case, "Section E4")
        return False
    if kind is ShapeKind.BAR:
        return is_longest[_weak_axis(design)]
    return is_longest["y"] if kind is ShapeKind.I_SHAPE else bool(L_cz)


def _weak_axis(design: Design) -> str:
    is_flat = design.kind is ShapeKind.BAR and thin_and_wide(design)[0] == "d"
    return "x" if is_flat else "y"


def say_why_not(design: Design, load: AxialLoad, lengths: dict[str, Value]) -> None:
    pad, member = design.pad, design.member
    if design.kind in _STIFF:
        return
    if design.kind is ShapeKind.ANGLE:
        design.run(chapter_e.angle_may_twist)
        return
    L_cz, reason = torsional_length(design, load)
    if design.kind is ShapeKind.BUILT_UP and not is_open_section(member):
        text = "the section is closed or stiff enough in torsion that torsional buckling does not"
        pad.note(f"{text} control. It is not computed.", reference="Sec. E4", assumed=True)
        if not member.closed:
            pad.warn("Torsional buckling (E4) of the built-up section is assumed not to control.")
    elif _weak_axis(design) == "x":
        text = "`L_cz` is no more than `L_cx`, so torsional buckling does not apply."
        pad.note(text, reference="Sec. E4")
    elif reason and L_cz < lengths["x"] and not member.braces_stop_twist:
        text = "twist is restrained wherever the y axis is, so torsional buckling does not apply."
        pad.note(text, reference="Sec. E4", assumed=True)
    else:
        relation = "is taken as" if reason else "is no more than"
        text = f"`L_cz` {relation} `L_cy`, so torsional buckling does not apply."
        pad.note(text if L_cz else "Braced against twist throughout.", reference="Sec. E4")


def elastic_stress(
    design: Design, load: AxialLoad, lengths: dict[str, Value], ratios: dict[str, Value]
) -> Value:
    pad, kind = design.pad, design.kind
    if kind is ShapeKind.ANGLE:
        return _single_angle(design, lengths)
    L_cz, reason = torsional_length(design, load)
    is_open = kind is ShapeKind.BUILT_UP
    is_doubly_symmetric = (
        is_open or kind is ShapeKind.BAR or offset_braces.is_doubly_symmetric_i(design)
    )
    _start(design, "Torsional" if is_doubly_symmetric else "Flexural-torsional")
    if reason:
        pad.state("L_cz", L_cz, reason)
    if braced := offset_braces.offset_axis(design, L_cz, lengths):
        return offset_braces.elastic_stress(design, braced, L_cz, _RESULT)
    if is_open:
        design.once(open_section_constants)
    if kind is ShapeKind.BAR:
        design.once(torsion_constants)
    if is_doubly_symmetric:
        return design.run(chapter_e.doubly_symmetric, {"F_e": _RESULT}, L_cz=L_cz)
    if kind is ShapeKind.DOUBLE_ANGLE:
        design.once(single_angle_torsion_constant)
        design.known["C_w"] = pad.state("C_w", pad.make(0, "in**6"), "omitted for double angles")
    axis = "x" if kind is ShapeKind.CHANNEL else "y"
    F_ez = design.run(chapter_e.torsional_mode_stress, L_cz=L_cz)
    if not ratios[axis]:
        return pad.total(_RESULT, [(1, "F_ez", F_ez)])
    symbol = "(L_c/r)_m" if kind is ShapeKind.DOUBLE_ANGLE else f"L_c{axis}/r_{axis}"
    F_ey = _flexural_mode(design, axis, symbol, ratios[axis])
    names: dict[str, Name] = {"F_e": _RESULT, "F_ey": f"F_e{axis}"}
    return design.run(chapter_e.singly_symmetric, names, F_ey=F_ey, F_ez=F_ez)


def _start(design: Design, mode: str) -> None:
    design.pad.heading(
        f"{mode} buckling",
        "Sec. E4",
        lead="The section can twist as it buckles, so check that mode too.",
    )
    design.checked(f"{mode.lower()} buckling (E4)")


def _flexural_mode(design: Design, axis: str, symbol: str, slenderness: Value) -> Value:
    shown = Shown(f"F_e{axis}", reference="Eq. E4-5" if axis in "xw" else "Eq. E4-6")
    names: dict[str, Name] = {"F_ey": shown, "slenderness": symbol}
    return design.run(chapter_e.flexural_mode_stress, names, slenderness=slenderness)


def _single_angle(design: Design, lengths: dict[str, Value]) -> Value:
    """w and z are the principal axes, so twist is marked t."""
    pad = design.pad
    L_c = max(lengths.values()) if lengths else pad.use(design.member.length)
    _start(design, "Flexural-torsional")
    design.run(chapter_e.angle_may_twist)
    r_w = design.run(geometry.radius_of_gyration, {"I": "I_w", "r": "r_w"}, I=design["I_w"])
    stresses = {}
    for axis, r in (("w", r_w), ("z", design["r_z"])):
        names: dict[str, Name] = {
            "r": f"r_{axis}",
            "slenderness": (f"slenderness_{axis}", f"L_c/r_{axis}"),
        }
        ratio = design.run(chapter_e.slenderness_ratio, names, L_c=L_c, r=r)
        stresses[f"F_e{axis}"] = _flexural_mode(design, axis, f"L_c/r_{axis}", ratio)
    is_given = design.member.Lcz is not None or design.member.Kz is not None
    L_cz = max(L_c, torsional_length(design, None)[0]) if is_given else L_c
    F_et = design.run(chapter_e.torsional_mode_stress, {"F_ez": "F_et", "L_cz": "L_ct"}, L_cz=L_cz)
    if design.shape.has_equal_legs:
        names = {"F_e": _RESULT, "F_ey": "F_ew", "F_ez": "F_et"}
        return design.run(chapter_e.singly_symmetric, names, F_ey=stresses["F_ew"], F_ez=F_et)
    w_o, z_o = design.run(geometry.angle_shear_center)
    inputs = {**stresses, "F_et": F_et, "w_o": w_o, "z_o": z_o, "r_bar_o": design["r_bar_o"]}
    numbers = {name: pad.number(value) for name, value in inputs.items()}
    lowest = min(numbers[name] for name in ("F_ew", "F_ez", "F_et"))
    root = last_true(
        lambda F: F < lowest and chapter_e.unsymmetric.plain(F, **numbers) > F, 0, lowest
    )
    F = pad.state("F", pad.make(root, "ksi"), "the lowest root, by trial")
    return design.run(chapter_e.unsymmetric, {"F_e": _RESULT}, F=F, **inputs)
