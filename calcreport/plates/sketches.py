"""Dimensioned sketches, to scale: a base plate in plan, and a bearing plate in two elevations."""

from functools import partial

from calcreport.plates.base_plate import ColumnBase
from calcreport.plates.plate import Plate
from calcreport.plates.stock import size_text
from calcreport.steel.figures.canvas import Canvas
from calcreport.steel.sections.outlines import circle, outlines_of, rectangle
from calcreport.steel.shapes import Shape
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.drawing import Drawing, Point

_STEEL, _PLATE, _CONCRETE = 0.45, 0.9, 0.96
_PLAN = (104, 80)  # the room for a base plate
_LEFT, _BOTTOM, _RIGHT, _TOP = 46, 26, 42, 16


def base_sketch(plate: ColumnBase, t: float) -> Drawing:
    """N runs across the page. `t` is in inches, and is left out if it is zero."""
    layout = plate.layout
    scale = min(_PLAN[0] / layout.N, _PLAN[1] / layout.B)
    width, height = scale * layout.N, scale * layout.B
    canvas = Canvas(_LEFT + width + _RIGHT, _BOTTOM + height + _TOP, plate.held.job.system)

    def at(x: float, y: float) -> Point:
        return _LEFT + width / 2 + scale * x, _BOTTOM + height / 2 + scale * y

    canvas.area((at(*point) for point in rectangle(layout.N, layout.B).points), _PLATE)
    for outline in outlines_of(plate.held.shape):
        points = outline.placed(0, 0, 90).points
        canvas.area((at(*point) for point in points), _PLATE if outline.is_hole else _STEEL, 0.3)
    left, bottom, right, top = _LEFT, _BOTTOM, _LEFT + width, _BOTTOM + height
    canvas.dimension((left, bottom - 5), (right, bottom - 5), "`N` = ", _size(plate, layout.N))
    canvas.dimension((left - 5, bottom), (left - 5, top), "`B` = ", _size(plate, layout.B))
    words = [f"`t` = {_size(plate, t)}"] if t else []
    canvas.say(f"Plan of a column on its base plate, {_sizes(plate, layout.N, layout.B, t)}")
    if layout.in_a_row:
        for x, y in layout.rods:
            canvas.area((at(*p) for p in circle(layout.diameter).placed(x, y).points), 0, 0.3)
        (x_1, y_1), (x_2, y_2) = at(*layout.rods[0]), at(*layout.rods[-1])
        canvas.dimension((x_1, top + 5), (x_2, top + 5), _size(plate, layout.spacing), side=1)
        canvas.dimension((right + 5, y_1), (right + 5, y_2), _size(plate, layout.gage), side=1)
        for x in (x_1, x_2):
            canvas.line((x, y_2), (x, top + 7), width=0.2)
        for y in (y_1, y_2):
            canvas.line((x_2, y), (right + 7, y), width=0.2)
        grade = f" {plate.rods.grade}" if plate.rods and plate.rods.grade else ""
        words.append(f"{len(layout.rods)} rods, {_size(plate, layout.diameter)}{grade}")
        apart = f"{_size(plate, layout.spacing)} along N and {_size(plate, layout.gage)} along B"
        canvas.say(f"{words[-1]}; the outer ones are apart by {apart}")
    canvas.label((left + width / 2, 5), "; ".join(words))
    return canvas.finished()


def bearing_sketch(plate: Plate, t: float) -> Drawing:
    design, canvas = plate.held.design(SCRATCH), Canvas(200, 104, plate.held.job.system)
    sizes = {name: design[name] for name in ("d", "b_f", "t_f", "t_w")}
    N, B, d = in_kip_inches(plate.keys.N), in_kip_inches(plate.keys.B), sizes["d"]
    scale = min(66 / d, 56 / max(B, sizes["b_f"]), 48 / N)
    canvas.say(f"End and side views of a beam on its bearing plate, {_sizes(plate, N, B, t)}")
    base, top = 28.0, 28 + max(scale * t, 2)
    box = partial(canvas.box, width=0.3)

    for x, name, size in ((36, "B", B), (124, "N", N)):
        left, right = x - scale * size / 2, x + scale * size / 2
        box(left - 5, base - 8, right + 5, base, _CONCRETE)
        box(left, base, right, top, 0.15)
        canvas.dimension((left, base - 13), (right, base - 13), f"`{name}` = ", _size(plate, size))
    (outline,) = outlines_of(Shape("", "W", sizes))
    canvas.area(
        ((36 + scale * x, top + scale * (y + d / 2)) for x, y in outline.points), _STEEL, 0.3
    )
    start, flange = 124 - scale * N / 2, scale * sizes["t_f"]
    start = 88 if plate.held.from_end else start
    box(start, top, 196, top + scale * d, _PLATE)
    for y in (top, top + scale * d - flange):
        box(start, y, 196, y + flange, _STEEL)
    if t:
        canvas.label((124 + scale * N / 2 + 8, base - 3), f"`t` = {_size(plate, t)}", side="left")
    return canvas.trimmed().finished()


def _sizes(plate: Plate, N: float, B: float, t: float) -> str:
    named = (("N", N), ("B", B), ("t", t))
    return ", ".join(f"{name} = {_size(plate, size)}" for name, size in named if size)


def _size(plate: Plate, inches: float) -> str:
    return f"{size_text(inches, plate.is_metric)} {'mm' if plate.is_metric else 'in'}"
