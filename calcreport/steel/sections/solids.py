"""The properties of a solid bar or rod, worked out from its size."""

from contextlib import nullcontext
from math import pi

from calcreport.inputs.sections import Bar
from calcreport.loads.cases import AXES
from calcreport.loads.demands import largest_actions
from calcreport.steel import bar_sizes
from calcreport.steel.aisc360 import chapter_j_bolts
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.shapes import Shape, ShapeKind
from calcreport.steel.slack import axial_force
from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

# The unified coarse series: threads per inch, up to each diameter in inches. It is 4 beyond them.
_COARSE: dict[float, float] = {
    **{1 / 4: 20, 5 / 16: 18, 3 / 8: 16, 7 / 16: 14, 1 / 2: 13, 9 / 16: 12, 5 / 8: 11},
    **{3 / 4: 10, 7 / 8: 9, 1: 8, 1.25: 7, 1.5: 6, 1.75: 5, 2.25: 4.5},
}


@calc(units={"S": "in**3", "Z": "in**3"})
def moduli_of_bar(b: Value, h: Value) -> Value:
    S = b * h**2 / 6
    Z = b * h**2 / 4
    return S, Z


@calc(units={"J": "in**4"})
def torsion_of_bar(b: Value, t: Value) -> Value:
    """A little under the exact value, by at most 13% for a square."""
    J = b * t**3 / 3 * (1 - 0.63 * t / b)
    return J


@calc(units={"I": "in**4"})
def inertia_of_round(D: Value) -> Value:
    I = pi * D**4 / 64
    return I


@calc(units={"S": "in**3", "Z": "in**3"})
def moduli_of_round(D: Value) -> Value:
    S = pi * D**3 / 32
    Z = D**3 / 6
    return S, Z


@calc
def root_diameter(D: Value, p: Value) -> Value:
    D_r = D - 1.3 * p
    return D_r


def shape_of(bar: Bar) -> Shape:
    sizes = [bar.depth, bar.width] if bar.diameter is None else [bar.diameter]
    family = "bar" if sizes[1:] else "threaded rod" if bar.threaded else "rod"
    is_metric = "meter" in str(sizes[0].units)
    numbers = (float(size.m_as("mm" if is_metric else "inch")) for size in sizes)
    return Shape(*bar_sizes.solid(family, *numbers, is_metric=is_metric))


def is_threaded(design: Design) -> bool:
    return design.shape.family == "threaded rod"


def work_out_solid(design: Design) -> None:
    """Makes its properties known. A concise sheet has those that its forces call for."""
    pad, bar = design.pad, design.member.bar
    given = {"D": bar.diameter, "d": bar.depth, "b": bar.width} if bar else {}
    design.known.update({name: pad.use(size) for name, size in given.items() if size is not None})
    uses = _uses(design) if pad.is_printed else set()
    with pad.briefly() if is_threaded(design) and uses <= {"tension"} else nullcontext():
        pad.heading("Section properties")
        (_rod if design.kind is ShapeKind.ROD else _bar)(design, uses)


def _uses(design: Design) -> set[str]:
    """The names of the strengths that it will be checked for."""
    uses, actions = set(design.member.checks), largest_actions(design.demands)
    uses |= {f"flexure_{axis}" for axis in AXES if f"M_{axis}" in actions}
    uses |= {"shear" for axis in AXES if f"V_{axis}" in actions}
    if not design.member.tension_only and (
        any(axial_force(demand) > 0 for demand in design.demands) or not (uses or actions)
    ):
        uses.add("compression")
    return uses


def _rod(design: Design, uses: set[str]) -> None:
    pad, known, symbol, D = design.pad, design.known, "D", design["D"]
    if is_threaded(design):
        size = design.shape.properties["D"] * (1 - 1e-9)
        count = next((n for most, n in _COARSE.items() if size <= most), 4)
        pad.note("Threads may lie anywhere, so except in tension it has the section at their root:")
        p = pad.state("p", pad.make(1 / count, "in"), "the pitch of a coarse thread")
        symbol, D = "D_r", pad.run(root_diameter, D=D, p=p)
    known["A_g"] = pad.run(chapter_j_bolts.bolt_area, {"A_b": "A_g", "d": symbol}, d=D)
    is_bent = bool(uses & {"flexure_x", "flexure_y"})
    with nullcontext() if is_bent or "compression" in uses else pad.briefly():
        I = pad.run(inertia_of_round, {"D": symbol}, D=D)
    with nullcontext() if "compression" in uses else pad.briefly():
        r = design.run(geometry.radius_of_gyration, I=I)
    with nullcontext() if is_bent else pad.briefly():
        S, Z = pad.run(moduli_of_round, {"D": symbol}, D=D)
    found = {"I": I, "r": r, "S": S, "Z": Z}
    known.update({f"{name}_{axis}": value for name, value in found.items() for axis in AXES})


def _bar(design: Design, uses: set[str]) -> None:
    pad, known = design.pad, design.known
    known["A_g"] = pad.run(geometry.plate_area, {"A": "A_g", "h": "d"}, b=known["b"], h=known["d"])
    for axis, (width, depth) in zip(AXES, (("b", "d"), ("d", "b")), strict=True):
        names = {"b": width, "h": depth} | {name: f"{name}_{axis}" for name in "ISZr"}
        sizes, is_bent = {"b": known[width], "h": known[depth]}, f"flexure_{axis}" in uses
        is_slender = "compression" in uses or not uses - {"tension"}
        with nullcontext() if is_bent or is_slender else pad.briefly():
            I = known[f"I_{axis}"] = pad.run(geometry.plate_inertia, names, **sizes)
        with nullcontext() if is_slender else pad.briefly():
            known[f"r_{axis}"] = design.run(geometry.radius_of_gyration, names, I=I)
        with nullcontext() if is_bent else pad.briefly():
            known[f"S_{axis}"], known[f"Z_{axis}"] = pad.run(moduli_of_bar, names, **sizes)


def thin_and_wide(design: Design) -> list[str]:
    """The symbols of a bar's sides."""
    return sorted("bd", key=design.shape.properties.__getitem__)


def torsion_constants(design: Design) -> None:
    pad, (t, b) = design.pad, thin_and_wide(design)
    design.known["J"] = pad.run(torsion_of_bar, {"b": b, "t": t}, b=design[b], t=design[t])
    design.known["C_w"] = pad.state("C_w", pad.make(0, "in**6"), "omitted for a bar")
