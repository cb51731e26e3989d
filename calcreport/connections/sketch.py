"""A connection's dimensioned sketch. It is not to scale, so that every dimension has room."""

from calcreport.connections.givens import bolts_in_words
from calcreport.connections.joint import Joint
from calcreport.connections.keys import SinglePlate
from calcreport.connections.layout import top_of
from calcreport.connections.welds import weld_size
from calcreport.plates.stock import size_text
from calcreport.steel.figures.canvas import Canvas
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.drawing import Drawing

# In points. From the left: the support's face, the beam's end, the bolts, the edge, the cut.
_FACE, _END, _BOLTS, _EDGE, _CUT = 48, 55, 78, 100, 124
_BOTTOM, _FLANGE, _COPE, _TO_BOLT, _TO_END = 37, 3, 11, 24, 9
_MOST_PITCH, _MOST_SPREAD, _SECTION_WIDTH = 16, 66, 62
_STEEL, _PART = 0.72, 0.9


def joint_sketch(joint: Joint, rows: int, is_handout: bool = False) -> Drawing:
    """A handout shows neither a number of bolts nor a weld that is to be chosen."""
    is_counted = bool(joint.keys.rows) or not is_handout
    n = rows if is_counted else 2
    pitch = min(_MOST_PITCH, _MOST_SPREAD / (n - 1)) if is_counted else 2 * _MOST_PITCH
    levels = [_BOTTOM + _TO_BOLT + pitch * row for row in range(n)]
    low, high, top = levels[0] - _TO_END, levels[-1] + _TO_END, levels[-1] + _TO_BOLT
    canvas = Canvas(_CUT + 36, top + 17, joint.held.job.system)

    unit = canvas.unit("in")

    def size(length: Value) -> str:
        return size_text(in_kip_inches(length), is_metric=unit != "in")

    canvas.box(_FACE - 5, _BOTTOM - 4, _FACE, top + 4, _STEEL)
    _beam(canvas, joint, top)
    canvas.box(_FACE, low, _EDGE, high, _PART)
    _holes(canvas, joint, _BOLTS, levels)
    x = _FACE - 10
    canvas.dimension((x, low), (x, levels[0]), size(joint.l_ev))
    spaces = f"{n - 1} @ " if n > 2 else "" if is_counted else "… @ "
    canvas.dimension((x, levels[0]), (x, levels[-1]), spaces, size(joint.s))
    if not is_counted:
        canvas.line((_BOLTS, levels[0] + 5), (_BOLTS, levels[1] - 5), dashed=True)
    canvas.dimension((x, levels[-1]), (x, high), size(joint.l_ev))
    canvas.dimension((_CUT + 5, levels[-1]), (_CUT + 5, top), size(top_of(joint, rows)), side=1)
    canvas.line((_BOLTS + 4, levels[-1]), (_CUT + 5, levels[-1]), width=0.2)
    y = _BOTTOM - 8
    canvas.dimension((_FACE, y), (_BOLTS, y), size(joint.a))
    canvas.dimension((_BOLTS, y), (_EDGE, y), size(joint.l_eh))
    for x in (_BOLTS, _EDGE):
        canvas.line((x, y), (x, low), width=0.2)
    canvas.dimension((_FACE, top + 7), (_END, top + 7))
    canvas.label((_END, top + 12.5), size(joint.setback), side="right")
    part = "a single plate" if isinstance(joint.keys, SinglePlate) else "two angles"
    canvas.say(f"Elevation of a beam's end, held to its support by {part}")
    canvas.say(f"{f'{n} rows' if is_counted else 'Rows'} of {bolts_in_words(joint)}")
    canvas.say(
        f"In {'inches' if unit == 'in' else unit}: bolt spacing {size(joint.s)}, support to bolts "
        f"{size(joint.a)}, edge distances {size(joint.l_ev)} vertical and {size(joint.l_eh)} "
        f"horizontal, top of beam to first bolt {size(top_of(joint, rows))}, "
        f"setback {size(joint.setback)}"
    )
    if cope := joint.keys.cope:
        canvas.say(f"The top cope is {size(cope.length)} long and {size(cope.depth)} deep")
        canvas.dimension((_END, top + 7), (_cope_end(joint), top + 7), size(cope.length), side=1)
        x = _cope_end(joint) - 5
        canvas.dimension((x, top - _COPE), (x, top), size(cope.depth))
        if cope.bottom_depth is not None:
            x, depth = _CUT + 5, size(cope.bottom_depth)
            canvas.say(f"The bottom cope is {depth} deep")
            canvas.dimension((x, _BOTTOM), (x, _BOTTOM + _COPE), depth, side=1)
            canvas.line((_EDGE + 10, _BOTTOM + _COPE), (x, _BOTTOM + _COPE), width=0.2)
    if isinstance(joint.keys, SinglePlate):
        canvas.box(_FACE, low, _FACE + 2, high, 0)
        if joint.keys.weld is not None or not is_handout:
            canvas.line((_FACE + 2, low + 2), (_FACE - 12, _BOTTOM + 5), width=0.3)
            weld = size(weld_size(joint, joint.keys))
            canvas.say(f"The plate is welded with {weld} fillets")
            canvas.label((_FACE - 10, _BOTTOM + 1), weld, side="right")
            canvas.label((_FACE - 10, _BOTTOM - 6), "fillets", side="right")
    else:
        canvas.line((_FACE + 3, low), (_FACE + 3, high))
        _outstanding_legs(canvas, joint, levels, size(joint.gage), size(joint.l_eh_s))
    canvas.label((canvas.width / 2, 13), bolts_in_words(joint))
    canvas.label((canvas.width / 2, 4), f"In {'inches' if unit == 'in' else unit}; not to scale")
    return canvas.finished()


def _cope_end(joint: Joint) -> int:
    """Short of the plate's edge or past it, as it is."""
    cope = joint.keys.cope
    return _EDGE + (8 if cope and joint.setback + cope.length > joint.a + joint.l_eh else -12)


def _beam(canvas: Canvas, joint: Joint, top: float) -> None:
    edge = []
    for y, inward, depth in zip((top, _BOTTOM), (-1, 1), joint.copes, strict=True):
        start = _cope_end(joint) if depth else _END
        canvas.box(start, y, _CUT, y + inward * _FLANGE, _STEEL)
        level = y + inward * _COPE
        edge.append([(start, y), (start, level), (_END, level)] if depth else [(start, y)])
    canvas.line(*edge[0], *reversed(edge[1]))
    canvas.line((_CUT, _BOTTOM), (_CUT, top), width=0.3, dashed=True)


def _outstanding_legs(
    canvas: Canvas, joint: Joint, levels: list[float], gage: str, edge: str
) -> None:
    """Seen along the beam."""
    canvas.say(f"The legs on the support have gage {gage} and edge distance {edge}")
    middle, low, high = canvas.width + 22, levels[0] - _TO_END, levels[-1] + _TO_END
    canvas.width += _SECTION_WIDTH
    for side in (-1, 1):
        canvas.box(middle + side, low, middle + 22 * side, high, _PART)
        canvas.line((middle + 4 * side, low), (middle + 4 * side, high))
        _holes(canvas, joint, middle + 14 * side, levels)
    canvas.box(middle - 1, low - 4, middle + 1, high + 4, _STEEL)
    canvas.dimension((middle - 14, low - 8), (middle + 14, low - 8), gage)
    canvas.dimension((middle + 14, high + 6), (middle + 22, high + 6), edge, side=1)


def _holes(canvas: Canvas, joint: Joint, x: float, levels: list[float]) -> None:
    for y in levels:
        if joint.is_slotted:
            canvas.box(x - 4, y - 2, x + 4, y + 2, 1)
        canvas.dot((x, y), radius=2)
