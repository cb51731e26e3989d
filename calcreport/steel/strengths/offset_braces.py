"""Twist about lateral braces that are offset from the shear center (Section E4(d) to (f))."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_e
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.built_up import has_equal_flanges
from calcreport.steel.shapes import ShapeKind
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name

# By the axis that is braced: the size that "flange" is half of, and the stress.
_BY_AXIS = {
    "x": ("b_f", chapter_e.major_axis_braces_offset),
    "y": ("d", chapter_e.minor_axis_braces_offset),
}


def is_doubly_symmetric_i(design: Design) -> bool:
    kind = design.kind
    return kind is ShapeKind.I_SHAPE or (kind is ShapeKind.WELDED_I and has_equal_flanges(design))


def offset_axis(design: Design, L_cz: Value, lengths: dict[str, Value]) -> str:
    """The axis whose braces are offset and leave the member free to twist, if there is one."""
    number = design.pad.number
    axes = [
        axis
        for axis, L_c in lengths.items()
        if getattr(design.member, f"brace_offset_{axis}")
        and number(L_cz) > number(L_c) * (1 + 1e-9)
    ]
    if axes:
        case = "twist about braces that are offset from the shear center"
        design.edition.require_latest(f"brace_offset_{axes[-1]}", case, "Section E4(d) to (f)")
    if axes[1:] or (axes and not is_doubly_symmetric_i(design)):
        case = "about both axes" if axes[1:] else "on anything but a doubly symmetric I"
        clause = "the analysis of Section E4(f)"
        raise NotCoveredError(f"brace_offset_{axes[-1]}", f"offset bracing {case}", clause)
    return "".join(axes)


def elastic_stress(design: Design, axis: str, L_cz: Value, name: Name) -> Value:
    pad, given, symbol = design.pad, getattr(design.member, f"brace_offset_{axis}"), f"{axis}_a"
    size, function = _BY_AXIS[axis]
    design.checked("twist about offset braces (E4)")
    pad.note("The braces are offset from the shear center, so the section twists about them.")
    if isinstance(given, str):
        offset = pad.run(geometry.half, {"b": size, "c": symbol}, b=design[size])
    else:
        offset = pad.state(symbol, pad.use(given))
    r_o = design.run(chapter_e.radius_about_braces, {"offset": symbol}, offset=offset)
    return design.run(function, {"F_e": name}, L_cz=L_cz, r_o=r_o, **{symbol: offset})
