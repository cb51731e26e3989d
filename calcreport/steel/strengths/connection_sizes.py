"""The sizes in `connection` that belong to the section, and so must follow it."""

from calcreport.base.errors import KeyValueError
from calcreport.inputs.sections import Connection
from calcreport.steel.design import Design
from calcreport.steel.sections.parts import parts_of
from calcreport.steel.shapes import SOLIDS, Shape, ShapeKind, angle_of_pair
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches

_DETAILING = 1 / 32  # inches: a thickness is often typed to the nearest sixteenth


def hole_thickness(design: Design, connection: Connection) -> Value:
    """Where the holes' element is not known, they are taken through the thickest."""
    pad, given = design.pad, in_kip_inches(connection.hole_thickness)
    thicknesses = _thicknesses(design)
    if not (given or thicknesses):
        raise KeyValueError("connection.hole_thickness", 'it is missing. Add it, as "1/2 in".')
    if not given or (design.member.select and given < max(thicknesses)):
        if given:
            pad.warn("connection.hole_thickness is raised to that of the shape selected.")
        note = "the thickest element of the section"
        return pad.state(("t_holes", "t"), pad.make(max(thicknesses), "in"), note)
    if given < min(thicknesses, default=0) - _DETAILING:
        raise KeyValueError(
            "connection.hole_thickness",
            f"no element of {design.shape.name} is so thin: the least is {min(thicknesses):g} in. "
            "Correct it, or leave it out to take the thickest.",
        )
    return pad.use(connection.hole_thickness)


def eccentricity(design: Design, connection: Connection) -> Value:
    """Under `select`, x_bar is no less than the shape's own, from the face that it suggests."""
    pad, given = design.pad, in_kip_inches(connection.x_bar)
    if not (design.member.select and given):
        return pad.use(connection.x_bar)
    is_pair = design.kind is ShapeKind.DOUBLE_ANGLE
    table = (angle_of_pair(design.shape) if is_pair else design.shape).properties
    if not (tabulated := [table[name] for name in ("x_bar", "y_bar") if name in table]):
        problem = "it belongs to one shape, and select changes the shape. Give U, or a shape."
        raise KeyValueError("connection.x_bar", problem)
    own = min(tabulated, key=lambda distance: abs(distance - given))
    if own <= given:
        return pad.use(connection.x_bar)
    pad.warn("connection.x_bar is raised to that of the shape selected.")
    return pad.state("x_bar", pad.make(own, "in"), "from the shapes table")


def _thicknesses(design: Design) -> list[float]:
    """In inches. Empty where a part is known only by its properties."""
    if design.kind in SOLIDS:  # a hole goes through a bar's thinner way
        return [min(size for name, size in design.shape.properties.items() if name != "weight")]
    if design.shape.properties:
        return _of_shape(design.shape)
    found = []
    for placed in parts_of(design.member):
        if placed.shape:
            found += _of_shape(placed.shape)
        elif placed.part.width is None:
            return []
        else:
            found.append(in_kip_inches(min(placed.part.width, placed.part.height)))
    return found


def _of_shape(shape: Shape) -> list[float]:
    return [shape.properties[name] for name in ("t", "t_w", "t_f") if name in shape.properties]
