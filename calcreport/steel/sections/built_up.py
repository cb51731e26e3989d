"""The parallel-axis working of a built-up section, and the further properties of a welded I."""

from contextlib import nullcontext

from calcreport.base.classes import dataclass
from calcreport.base.errors import NotCoveredError
from calcreport.inputs.members import SteelMember
from calcreport.steel.aisc360 import chapter_e, chapter_f
from calcreport.steel.bar_sizes import POUNDS_PER_FOOT
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.sections.parts import PlacedPart, is_doubly_symmetric, parts_of
from calcreport.steel.shapes import ShapeKind
from calcreport.working.measures.quantities import Value
from calcreport.working.record.entries import Table
from calcreport.working.record.prose import prose

FLANGES = {"top": ("b_f", "t_f"), "bottom": ("b_fb", "t_fb")}  # of a welded I


@dataclass(frozen=True)
class _Properties:
    placed: PlacedPart
    A: Value
    I: dict[str, Value]  # about the part's own centroid


def build_up(design: Design) -> None:
    """Print the working, and make the section's properties known."""
    pad, parts = design.pad, parts_of(design.member)
    if design.kind is ShapeKind.BUILT_UP:
        from calcreport.steel.sections.layout import refuse_overlap  # Shapely is slow to import

        refuse_overlap(parts)
    pad.heading("Section properties", lead="Add up the parts about the section's centroid.")
    rows = []
    found = []
    for number, placed in enumerate(parts, start=1):
        # A plate's properties are worked out. The others' stand in the table alone.
        with pad.cells() if placed.part.width is None else nullcontext():
            found.append(own := _own_properties(design, placed, number))
        design.known.update({f"I_{axis}o_{number}": I for axis, I in own.I.items()})
        place = (pad.make(at, "in") for at in (placed.x, placed.y))
        rows.append(tuple(map(prose, (f"{number}: {placed.name}", own.A, *own.I.values(), *place))))
    pad.add(
        Table(tuple(map(prose, ("Part", "`A`", "`I_xo`", "`I_yo`", "`x`", "`y`"))), tuple(rows))
    )
    areas = [(1, f"A_{n}", part.A) for n, part in enumerate(found, start=1)]
    design.known["A_g"] = pad.total("A_g", areas)
    design.weight = pad.number(design["A_g"]) * POUNDS_PER_FOOT
    x_bar, y_bar = design.centroid = _centroid(design, found, "x"), _centroid(design, found, "y")
    for axis, along, centre in (("x", "y", y_bar), ("y", "x", x_bar)):
        _inertia(design, found, axis, along, centre)
    if design.kind is ShapeKind.WELDED_I:
        _welded_properties(design, found, pad.make(y_bar, "in"))
    elif not is_doubly_symmetric(parts, x_bar, y_bar):
        raise NotCoveredError("parts", "a section that is not doubly symmetric", "Section E4")
    elif design.member.connector_spacing is not None:
        raise NotCoveredError("connector_spacing", "parts joined at intervals", "Section E6")
    joined = "the parts are joined along their length so that they act as one, with no slip."
    pad.note(joined, " The joints are not designed here.", reference="Sec. E6", assumed=True)


def is_open_section(member: SteelMember) -> bool:
    """Where the parts do not show it, `closed` says, and by default the section is closed."""
    shown = shown_closed(member)
    return (member.closed if shown is None else shown) is False


def shown_closed(member: SteelMember) -> bool | None:
    """None where the parts leave it in doubt."""
    from calcreport.steel.sections.layout import is_closed  # Shapely is slow to import

    return is_closed(parts_of(member))


def welded_moduli(design: Design) -> None:
    moduli = design.run(geometry.welded_moduli)
    design.known.update(zip(("S_x", "Z_x", "S_y", "Z_y"), moduli, strict=True))
    design.known["r_ts"] = design.run(chapter_f.effective_radius)


def unequal_moduli(design: Design) -> tuple[Value, Value, Value]:
    """The elastic moduli to the top and the bottom, and the height of the plastic axis."""
    y_bar = design.pad.make(design.centroid[1], "in")
    S_top, S_bottom, design.known["S_x"] = design.run(geometry.moduli_to_each_face, y_bar=y_bar)
    sizes = {"b_1": "b_fb", "t_1": "t_fb", "b_2": "t_w", "t_2": "h", "b_3": "b_f", "t_3": "t_f"}
    inputs = {name: design[symbol] for name, symbol in (sizes | {"A": "A_g"}).items()}
    names = sizes | {"A": "A_g", "Z": "Z_x"}
    y_p, design.known["Z_x"] = design.run(geometry.plastic_modulus_of_stack, names, **inputs)
    return S_top, S_bottom, y_p


def least_modulus(design: Design) -> Value:
    """S_x, which a welded I has only once it is worked out."""
    if design.kind is ShapeKind.WELDED_I:
        design.once(welded_moduli if has_equal_flanges(design) else unequal_moduli)
    return design["S_x"]


def is_singly_symmetric_i(design: Design) -> bool:
    return design.kind is ShapeKind.WELDED_I and not has_equal_flanges(design)


def flange_symbols(design: Design, flange: str) -> tuple[str, str]:
    """Those of the width and thickness of the top or bottom flange."""
    return FLANGES[flange if is_singly_symmetric_i(design) else "top"]


def has_equal_flanges(design: Design) -> bool:
    number = design.pad.number
    pairs = ((design["b_f"], design["b_fb"]), (design["t_f"], design["t_fb"]))
    return all(abs(number(top) - number(bottom)) < 1e-9 for top, bottom in pairs)


def _own_properties(design: Design, placed: PlacedPart, n: int) -> _Properties:
    pad, part = design.pad, placed.part
    names = (f"A_{n}", f"I_xo_{n}", f"I_yo_{n}")
    if part.width is not None:
        b, h = pad.use(part.width), pad.use(part.height)
        A = pad.run(geometry.plate_area, {"A": names[0]}, b=b, h=h)
        I_x = pad.run(geometry.plate_inertia, {"I": names[1]}, b=b, h=h)
        I_y = pad.run(geometry.plate_inertia, {"I": names[2], "b": "h", "h": "b"}, b=h, h=b)
        return _Properties(placed, A, {"x": I_x, "y": I_y})
    if placed.shape:
        keys = ("A_g", "I_y", "I_x") if part.turn % 180 else ("A_g", "I_x", "I_y")
        units = ("in**2", "in**4", "in**4")
        table = placed.shape.properties
        values = [pad.make(table[key], unit) for key, unit in zip(keys, units, strict=True)]
    else:
        values = [pad.use(value) for value in (part.A, part.Ix, part.Iy)]
    A, I_x, I_y = (pad.state(*pair) for pair in zip(names, values, strict=True))
    return _Properties(placed, A, {"x": I_x, "y": I_y})


def _centroid(design: Design, parts: list[_Properties], along: str) -> float:
    """In inches. The working is left out where the parts balance about the origin."""
    pad, moments = design.pad, []
    balance = sum(pad.number(part.A) * getattr(part.placed, along) for part in parts)
    if abs(balance) < 1e-9 * pad.number(design["A_g"]):
        return 0.0
    for n, part in enumerate(parts, start=1):
        names = {"Q": f"Q_{along}_{n}", "A": f"A_{n}", "y": f"{along}_{n}"}
        at = pad.make(getattr(part.placed, along), "in")
        moments.append((1, names["Q"], pad.run(geometry.first_moment, names, A=part.A, y=at)))
    Q = pad.total(f"Q_{along}", moments)
    names = {"Q": f"Q_{along}", "y_bar": f"{along}_bar"}
    return pad.number(design.run(geometry.centroid, names, Q=Q))


def _inertia(
    design: Design, parts: list[_Properties], axis: str, along: str, centre: float
) -> None:
    pad, terms = design.pad, []
    for n, part in enumerate(parts, start=1):
        arm = round(abs(getattr(part.placed, along) - centre), 12)
        name, I = f"I_{axis}o_{n}", part.I[axis]
        if arm:
            names = {"I_o": name, "I": f"I_{axis}_{n}", "A": f"A_{n}", "d": f"d_{along}_{n}"}
            I = pad.run(geometry.parallel_axis, names, I_o=I, A=part.A, d=pad.make(arm, "in"))
            name = names["I"]
        terms.append((1, name, I))
    I = design.known[f"I_{axis}"] = pad.total(f"I_{axis}", terms)
    names = {"I": f"I_{axis}", "r": f"r_{axis}"}
    design.known[f"r_{axis}"] = design.run(geometry.radius_of_gyration, names, I=I)


def _welded_properties(design: Design, parts: list[_Properties], y_bar: Value) -> None:
    pad, known = design.pad, design.known
    sizes = (("b_f", "t_f"), ("t_w", "h"), ("b_fb", "t_fb"))
    for (width, height), plate in zip(sizes, parts, strict=True):
        known[width] = pad.use(plate.placed.part.width)
        known[height] = pad.use(plate.placed.part.height)
    known["d"], known["h_o"], known["J"] = design.run(geometry.welded_depth_and_torsion)
    flanges = {"I_top": parts[0].I["y"], "I_bottom": parts[2].I["y"]}
    names = {"I_top": "I_yo_1", "I_bottom": "I_yo_3"}
    known["C_w"] = design.run(geometry.welded_warping, names, **flanges)
    if not has_equal_flanges(design):
        y_o = design.run(geometry.welded_shear_center, names, y_bar=y_bar, **flanges)
        known["r_bar_o"], known["H"] = design.run(chapter_e.shear_center_constants, y_o=y_o)
