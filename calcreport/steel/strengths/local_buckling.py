"""Slender elements in compression, and the effective area that they leave (Section E7)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calcreport.base.classes import dataclass
from calcreport.base.errors import NotCoveredError
from calcreport.steel.aisc360 import chapter_b, chapter_e
from calcreport.steel.design import Design
from calcreport.steel.headings import BUCKLING
from calcreport.steel.sections.built_up import has_equal_flanges
from calcreport.steel.sections.parts import PlacedPart, parts_of
from calcreport.steel.shapes import SOLIDS, Shape, ShapeKind
from calcreport.steel.strengths import elements
from calcreport.steel.strengths.elements import Ratio, half_flange, plate
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Term
from calcreport.working.record.entries import Brief, Heading
from calcreport.working.running.decorator import Calc

# c1 and c2 of Table E7.1.
_STIFFENED, _HSS_WALL, _UNSTIFFENED = ("0.18", "1.31"), ("0.20", "1.38"), ("0.22", "1.49")
_LEAD = "Compare each element with its limit in compression."
_LEAST_K_C = 0.35


class _Plate(NamedTuple):
    name: str
    number: int  # in the section
    ratio: Ratio
    limit: Calc
    imperfection: tuple[str, str] = _UNSTIFFENED


@dataclass(frozen=True)
class SlenderElement:
    plate: _Plate
    lamb: float
    lambda_r: float
    t: Value


def slender_elements(design: Design) -> list[SlenderElement]:
    if design.kind in SOLIDS:
        return []
    pad, slender, rows = design.pad, [], []
    design.checked("local buckling in compression (B4.1, E7)")
    if design.kind is ShapeKind.WELDED_I:
        design.known["k_c"] = design.once(elements.flange_coefficient)
    for found, known in _plates(design):
        mark = found.name.replace(": ", "_").replace(" ", "_")
        with pad.cells() as steps:
            lamb = elements.width_to_thickness(design, found.ratio, f"lambda_{mark}", known)
            lambda_r = design.run(found.limit, {"lambda_r": f"lambda_r_{mark}"})
        if lamb > lambda_r:
            thickness = known[list(found.ratio[1].values())[-1]]
            slender.append(SlenderElement(found, lamb, lambda_r, thickness))
        if pad.is_printed:
            category = "slender" if lamb > lambda_r else "nonslender"
            rows.append(elements.table_row(found.name, steps, category))
    if rows:
        table = elements.element_table(("`lambda`", "`lambda_r`", "B4.1a"), rows)
        summary = elements.within_limits(rows, "so no element is slender.", "Table B4.1a")
        whole = Heading("Local buckling", "Sec. B4.1", (_LEAD,)), table
        pad.add(*whole if slender or rows[3:] else [Brief(whole, (BUCKLING, summary))])
    return slender


def effective_area(design: Design, slender: list[SlenderElement], F_n: Value) -> Value:
    pad = design.pad
    pad.heading("Effective area", "Sec. E7", lead="A slender element loses part of its width.")
    if design.kind is ShapeKind.ROUND:
        if not design.run(chapter_e.round_hss_is_covered, lamb=slender[0].lamb):
            raise NotCoveredError("shape", "D/t of 0.45 E/Fy or more", "more than Section E7.2")
        return design.run(chapter_e.effective_area_of_round_hss, lamb=slender[0].lamb)
    terms: list[Term] = [(1, "A_g", design["A_g"])]
    for number, element in enumerate(slender, start=1):
        found = element.plate
        if found.limit is chapter_b.round_hss_in_compression:
            raise NotCoveredError("parts", "a slender round part", "Section E7.2")
        c_1, c_2 = map(Tabulated, found.imperfection)
        name = "A_lost" if len(slender) == 1 else f"A_lost_{number}"
        pad.note(
            f"{found.name.capitalize()}: `c_1` = {c_1.text}, `c_2` = {c_2.text}",
            reference="Table E7.1",
        )
        lost = design.run(
            chapter_e.ineffective_area,
            {"A_lost": name},
            lamb=element.lamb,
            lambda_r=element.lambda_r,
            t=element.t,
            F_n=F_n,
            c_1=c_1,
            c_2=c_2,
        )
        terms.append((-found.number, name, lost))
    return pad.total("A_e", terms, "Sec. E7")


def _plates(design: Design) -> Iterator[tuple[_Plate, Mapping[str, Value]]]:
    """Each plate, with the dimensions that it is read from."""
    if design.kind is ShapeKind.BUILT_UP:
        for number, part in enumerate(parts_of(design.member), start=1):
            for found, known in _plates_of_part(design, part):
                yield found._replace(name=f"{number}: {found.name}"), known
        return
    if design.kind is ShapeKind.WELDED_I:
        limit = chapter_b.built_up_flange_in_compression
        flanges = [_Plate("flange", 4, half_flange(), limit)]
        if not has_equal_flanges(design):
            bottom = _Plate("bottom flange", 2, half_flange("b_fb", "t_fb"), limit)
            flanges = [_Plate("top flange", 2, half_flange(), limit), bottom]
        plates = [*flanges, _web(design.shape)]
    else:
        plates = _rolled_plates(design.shape)
    yield from ((found, design.known) for found in plates)


def _plates_of_part(design: Design, placed: PlacedPart) -> list[tuple[_Plate, dict[str, Value]]]:
    pad, part = design.pad, placed.part
    if placed.shape:
        table = placed.shape.properties
        return [
            (found, {name: pad.make(table[name], "in") for name in found.ratio[1].values()})
            for found in _rolled_plates(placed.shape)
        ]
    if part.held is None:
        design.once(_assume_nonslender)
        return []
    t, b = sorted((pad.use(part.width), pad.use(part.height)))
    design.known["k_c"] = _LEAST_K_C
    projecting = chapter_b.built_up_flange_in_compression
    found = {
        "both edges": _Plate(
            "plate", 1, plate("b", "t"), chapter_b.cover_plate_in_compression, _STIFFENED
        ),
        "one edge": _Plate("plate", 1, plate("b", "t"), projecting),
        "middle": _Plate("plate", 2, half_flange("b", "t"), projecting),
    }[part.held]
    return [(found, {"b": b, "t": t})]


def _assume_nonslender(design: Design) -> None:
    design.pad.note("a part given by its properties has no slender element.", assumed=True)


def _web(shape: Shape) -> _Plate:
    return _Plate("web", 1, elements.web_of(shape), chapter_b.web_in_compression, _STIFFENED)


def _rolled_plates(shape: Shape) -> list[_Plate]:
    kind, table = shape.kind, shape.properties
    if kind is ShapeKind.ROUND:
        return [_Plate("wall", 1, plate("D", "t"), chapter_b.round_hss_in_compression)]
    if kind is ShapeKind.RECTANGULAR_HSS:
        limit = chapter_b.hss_wall_in_compression
        if table["h"] == table["b"]:
            return [_Plate("wall", 4, plate("b", "t"), limit, _HSS_WALL)]
        walls = (("long wall", "h"), ("short wall", "b"))
        return [_Plate(name, 2, plate(width, "t"), limit, _HSS_WALL) for name, width in walls]
    if kind in (ShapeKind.ANGLE, ShapeKind.DOUBLE_ANGLE):
        limit, count = chapter_b.angle_leg_in_compression, 1 if kind is ShapeKind.ANGLE else 2
        if shape.has_equal_legs:
            return [_Plate("leg", 2 * count, plate("b", "t"), limit)]
        legs = zip(("short leg", "long leg"), sorted("bd", key=table.__getitem__), strict=True)
        return [_Plate(name, count, plate(width, "t"), limit) for name, width in legs]
    count = 4 if kind is ShapeKind.I_SHAPE else 2
    flange = _Plate(
        "flange", count, elements.flange_of(shape), chapter_b.rolled_flange_in_compression
    )
    if kind is ShapeKind.TEE:
        return [flange, _Plate("stem", 1, plate("d", "t_w"), chapter_b.tee_stem_in_compression)]
    return [flange, _web(shape)]
