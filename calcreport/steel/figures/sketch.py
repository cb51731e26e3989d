"""The sketch at the head of a sheet: the member with its ends, braces and loads; its section."""

import math
from collections.abc import Collection

from calcreport.inputs.forces import Forces
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import AXES
from calcreport.loads.combinations import Combination
from calcreport.loads.gathering import is_column
from calcreport.loads.loading import Loading
from calcreport.loads.supports import Support, Supports, end_supports, supports_of
from calcreport.steel.design import Design
from calcreport.steel.figures.bending import Applied, applied_to, draw_loads, name_loads, together
from calcreport.steel.figures.canvas import Canvas
from calcreport.steel.figures.in_words import say_loads, say_places, say_supports
from calcreport.steel.figures.member_line import RADIUS, MemberLine
from calcreport.steel.sections.outlines import Outline, circle, outlines_of
from calcreport.steel.sections.parts import parts_of
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import brace_positions, unbraced_segments
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.drawing import Drawing, Point
from calcreport.working.record.prose import given

_WIDTH_ALONE, _SECTION_WIDTH, _HEIGHT = 100, 68, 84
_PER_SPAN, _MOST_WIDENING = 20, 70
_BASE, _TOP = 16, 70
_LEVEL_HEIGHT = 56  # of each, where a beam is drawn about both axes
_REACH = 0.72  # of the arrows, against those of a load diagram
_STEEL = 0.72


def member_sketch(
    design: Design,
    checks: Collection[str],
    has_section: bool = True,
    neglected: Collection[str] = (),
) -> Drawing:
    """Its loads show sense and place, and never size. `neglected` names forces of its table."""
    canvas = Canvas(_WIDTH_ALONE, _HEIGHT, design.job.system)
    loads = {axis: _bending(design, axis, f"M_{axis}" in neglected) for axis in AXES}
    if stands_upright(design, checks):
        for axis, x in (("x", 26), ("y", 72)) if any(loads.values()) else (("x", 20), ("y", 62)):
            _column(canvas, design.member, axis, x, loads[axis])
    elif set(checks) == {"tension"}:
        canvas.say("A member pulled at both ends")
        canvas.line((18, 42), (70, 42), width=1.6)
        canvas.arrow((16, 42), (4, 42))
        canvas.arrow((72, 42), (84, 42))
    else:
        _beam(canvas, design, checks, loads)
    if has_section:
        canvas.width += _SECTION_WIDTH
        _section(canvas, design, (canvas.width - 38, 42), 52)
    return canvas.finished()


def stands_upright(design: Design, checks: Collection[str]) -> bool:
    """In compression, unless it is plainly a beam on its supports."""
    member = design.member
    return "compression" in checks and (
        not member.supports[1:] or is_column(member, design.job.cases(design.weight))
    )


def section_figure(design: Design) -> Drawing:
    canvas = Canvas(200, 130, design.job.system)
    scale = _section(canvas, design, (100, 65), 104, numbered=True)
    canvas.line((168, 12), (168 + scale, 12), width=1.5)
    canvas.label((168, 5), design.pad.make(1, "in"), side="left")
    return canvas.finished()


def _bending(design: Design, axis: str, is_neglected: bool) -> Applied | float:
    """The loads of every case; failing those, the largest required moment."""
    loads = design.job.loads(design.weight)
    alone = (Loading(Combination.of_one_case(case), loads) for case in loads.cases)
    if beams := [beam for each in alone if (beam := each.first_order[axis])]:
        return together([applied_to(beam) for beam in beams])
    required = (each for each in design.job.demands(design.weight) if isinstance(each, Forces))
    kept = (forces for forces in required if forces.is_typed or not is_neglected)
    return max((getattr(forces, f"M_{axis}") for forces in kept), key=abs, default=0.0)


def _draw_bending(line: MemberLine, loads: Applied | float, gap: float = 1) -> None:
    if isinstance(loads, Applied):
        draw_loads(line, loads, gap, _REACH)
        name_loads(line, loads, gap, _REACH)
        say_loads(line, loads, has_sizes=False)
    elif loads:
        line.canvas.say("It carries a required moment")
        line.turn(line.supports.length / 2, -loads)
        line.note(line.supports.length / 2, RADIUS, "`M_r`")


def _supports(member: SteelMember, axis: str) -> Supports:
    """A member with no length is drawn with any."""
    found = supports_of(member, axis)
    return found if found.length else end_supports(1.0, "-".join(n.type for n in found.nodes))


def _column(
    canvas: Canvas, member: SteelMember, axis: str, x: float, loads: Applied | float
) -> None:
    supports = _supports(member, axis)
    line, L = MemberLine(canvas, (x, _BASE), _TOP - _BASE, supports, True), supports.length
    line.draw_member()
    canvas.arrow((x, _HEIGHT), (x, _TOP + 3))
    canvas.label((x, 3.5), f"about `{axis}`")
    canvas.say(f"A column loaded at its top, about its {axis} axis")
    if getattr(member, f"frame_{axis}") is not None:
        canvas.say("Both ends are joints of a frame")
        for y in (_BASE, _TOP):
            canvas.line((x - 12, y), (x + 12, y), width=1.2)
    else:
        sways = getattr(member, f"story_{axis}") is not None
        held = [n for n in supports.held if not (sways and n.at == L and n.type == "pinned")]
        for node in held:
            line.draw_support(node)
        say_supports(line, held)
    shares = _brace_shares(member, axis)
    for share in shares:
        line.draw_support(Support(share * L, "pinned"))
    if shares:
        canvas.say(f"Braces at {', '.join(f'{share:.0%}' for share in shares)} of its height")
    _draw_bending(line, loads)
    if supports.stretches[1:]:
        line.draw_lengths(-2)


def _brace_shares(member: SteelMember, axis: str) -> list[float]:
    """Stated braces, or those that an effective length of a half or a third implies."""
    whole = in_kip_inches(member.length or member.Lcx)
    L_c = getattr(member, f"Lc{axis}")
    if L_c is None:
        return [at / whole for at in brace_positions(member, axis)]
    count = whole / in_kip_inches(L_c) if L_c else 9
    is_even = count < 10 and math.isclose(count, round(count), rel_tol=0.02)
    return [n / round(count) for n in range(1, round(count))] if is_even else []


def _beam(
    canvas: Canvas, design: Design, checks: Collection[str], loads: dict[str, Applied | float]
) -> None:
    """One for each axis that it is bent about."""
    member = design.member
    axes = [axis for axis in AXES if loads[axis]] or ["x"]
    canvas.width += min(_PER_SPAN * (len(_supports(member, "x").stretches) - 1), _MOST_WIDENING)
    height = _LEVEL_HEIGHT if axes[1:] else _HEIGHT
    canvas.height = height * len(axes)
    is_axial = "tension" in checks or "compression" in checks
    left = 15.0 if is_axial else 10.0
    for n, axis in enumerate(reversed(axes)):
        part, supports = Canvas(canvas.width - 5, height, canvas.system), _supports(member, axis)
        line = MemberLine(part, (left, 26 if axes[1:] else 40), part.width - 2 * left, supports)
        line.draw_member()
        for node in supports.held:
            line.draw_support(node)
        long = "" if member.length is None else f" {part.words(supports.length, 'ft')} long"
        part.say(f"A beam{long}, bent about its {axis} axis")
        if is_axial:
            part.say(f"It is in {'compression' if 'compression' in checks else 'tension'}")
        say_supports(line, supports.held)
        for x in (0.0, supports.length) if is_axial else ():
            line.press(x, 1, 14, 1 if "compression" in checks else -1)
        if "y" in axes:
            part.label((part.width / 2, 3.5), f"about `{axis}`")
        is_braced = axis == axes[0] and member.length is not None and _draw_braces(line, design)
        _draw_bending(line, loads[axis], gap=7 if is_braced else 1)
        if supports.stretches[1:]:
            for node in supports.held[:: math.ceil(12 * len(supports.held) / line.size)]:
                part.fit(part.written(str(node.number)), [line.at(node.at, -11.5)])
            line.draw_lengths(-7)
        elif member.length is not None and axis == axes[0]:
            line.note(supports.length / 2, -7, given(member.length))
        canvas.paste(part, (0, n * height))


def _draw_braces(line: MemberLine, design: Design) -> bool:
    """A cross on its flange for each, or a row of them. Returns whether the top one has any."""
    places: dict[int, list[float]] = {}
    for key, side in (("Lb", 1), ("Lb_negative", -1)):
        segments, nodes = design.once(unbraced_segments, key), {n.at for n in line.supports.nodes}
        places[side] = [segment.start for segment in segments if segment.start not in nodes]
        braced = f"Its {'top' if side > 0 else 'bottom'} is braced"
        if segments[0].L_b != 0:
            say_places(line, braced, places[side])
        else:
            line.canvas.say(f"{braced} throughout")
            count = round(line.size / 7.5)
            places[side] = [line.supports.length * n / count for n in range(1, count)]
        for x in places[side]:
            for lean in (-2, 2):
                line.canvas.line(line.at(x, 2 * side, lean), line.at(x, 6 * side, -lean))
    return bool(places[1])


def _as_it_lies(design: Design, angle: Outline) -> Outline:
    """A toe that a positive moment puts in tension points down."""
    points = angle.points
    if design.table_axis("x") == "y":
        points = tuple((y, x) for x, y in points)
    up = -1 if design.member.toe_x == "tension" else 1
    return Outline(tuple((x, up * y) for x, y in points))


def _section(
    canvas: Canvas, design: Design, centre: Point, size: float, numbered: bool = False
) -> float:
    """Returns the scale, in points to the inch."""
    parts = [] if design.shape.properties else parts_of(design.member)
    outlines = [o for part in parts for o in part.outlines] if parts else outlines_of(design.shape)
    if design.kind is ShapeKind.ANGLE:
        outlines = [_as_it_lies(design, outline) for outline in outlines]
    # A part that is given by its properties has only a centroid to show.
    marks = [circle(0.8).placed(part.x, part.y) for part in parts if not part.outlines]
    xs, ys = zip(
        *(point for outline in (*outlines, *marks) for point in outline.points), strict=True
    )
    scale = size / max(max(xs) - min(xs), max(ys) - min(ys))
    middle = ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2)

    def on_page(x: float, y: float) -> Point:
        return centre[0] + scale * (x - middle[0]), centre[1] + scale * (y - middle[1])

    def draw(outline: Outline, fill: float) -> None:
        canvas.area((on_page(*point) for point in outline.points), fill, 0.4)

    for outline in outlines:
        draw(outline, 1 if outline.is_hole else _STEEL)
    for mark in marks:
        draw(mark, 0)
    for number, part in enumerate(parts if numbered else (), start=1):
        x, y = on_page(part.x, part.y)
        canvas.label((x + 7, y + 7), str(number))
    made_of = f" of {len(parts)} parts" if parts[1:] and numbered else ""
    canvas.say(f"Cross section, with its x and y axes: {design.kind.value}{made_of}")
    x, y = on_page(*design.centroid)
    reach = size / 2 + 4
    canvas.line((centre[0] - reach, y), (centre[0] + reach, y), width=0.3, dashed=True)
    canvas.line((x, centre[1] - reach), (x, centre[1] + reach), width=0.3, dashed=True)
    canvas.label((centre[0] + reach + 4, y), "`x`")
    canvas.label((x, centre[1] + reach + 6), "`y`")
    return scale
