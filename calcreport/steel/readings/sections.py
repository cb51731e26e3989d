"""Sections and end connections that the keys leave open."""

from calcreport.inputs.sections import Connection
from calcreport.loads.demands import bends
from calcreport.steel.design import Design
from calcreport.steel.readings.reading import Reading
from calcreport.steel.sections.built_up import shown_closed
from calcreport.steel.sections.solids import is_threaded
from calcreport.steel.shapes import ShapeKind, find_shape
from calcreport.steel.strengths.angle_interaction import relief_of
from calcreport.working.pads.printed import quantity

# The names that AISC gives both to a 20 in pipe and to one of 20 mm.
_METRIC_PIPES = {"Pipe20STD": "Pipe3/4STD", "Pipe20XS": "Pipe3/4XS"}
_THIN_GUSSET = 0.25  # inches
_USUAL_SHARE = 0.75  # Ae/Ag, as in the tension tables of the AISC Manual


def metric_pipe(design: Design) -> Reading | None:
    name, typed = design.shape.name, design.member.shape
    if design.job.settings.units != "SI" or name not in _METRIC_PIPES or not typed or '"' in typed:
        return None
    small, in_inches = _METRIC_PIPES[name], name.replace("20", '20"')
    return Reading(
        design.job,
        find_shape(small),
        f"{name} is the 20 in pipe",
        f"as the 20 mm pipe of that name ({small})",
        f"Write {in_inches} or {small}.",
    )


def open_parts(design: Design) -> Reading | None:
    member = design.member
    if design.kind is not ShapeKind.BUILT_UP or member.closed is not None:
        return None
    if shown_closed(member) is not None:
        return None
    return Reading(
        design.job.changed(closed=False),
        design.shape_as_tabulated,
        "the parts, with what joins them, form a closed section",
        "as an open one, which can twist",
        "Give closed = true or false.",
    )


def stem_the_other_way(design: Design) -> Reading | None:
    if design.kind not in (ShapeKind.TEE, ShapeKind.DOUBLE_ANGLE) or design.member.stem:
        return None
    stem = "stem points" if design.kind is ShapeKind.TEE else "web legs point"
    return Reading(
        design.job.changed(stem="compression"),
        design.shape_as_tabulated,
        f"the {stem} down, in tension under a positive moment",
        "the other way up",
        "Give stem.",
    )


def short_leg_vertical(design: Design) -> Reading | None:
    """A force table's axes are those of the shapes table."""
    if (
        design.kind is not ShapeKind.ANGLE
        or design.member.vertical_leg
        or design.shape.has_equal_legs
    ):
        return None
    if design.job.imported.rows or not any(map(bends, design.demands)):
        return None
    return Reading(
        design.job.changed(vertical_leg="short"),
        design.shape_as_tabulated,
        "the long leg is vertical",
        "with the short leg vertical",
        "Give vertical_leg.",
    )


def elastic_relief(design: Design) -> Reading | None:
    """The heel may lie almost on the major axis, where a moment about it relieves nothing."""
    if design.kind is not ShapeKind.ANGLE or design.member.relief or relief_of(design) != "whole":
        return None
    return Reading(
        design.job.changed(relief="elastic"),
        design.shape_as_tabulated,
        "a moment relieves each point by its whole share, as in AISC's Example E.14B",
        "by its elastic stress there",
        'Give relief = "elastic", or "whole".',
    )


def usual_connection(design: Design) -> Reading | None:
    if design.member.connection or "F_u" not in design.known:  # only tension reads it
        return None
    job = design.job.changed(connection=Connection(U=_USUAL_SHARE))
    if design.kind is not ShapeKind.ROD:
        assumed = "the end connection has no holes and no shear lag"
        otherwise, remedy = f"with an effective area of {_USUAL_SHARE} Ag", "Give connection."
    elif is_threaded(design):
        return None
    else:  # threads at its ends leave a rod the same share of its strength in rupture
        assumed = "the rod has no threads, and its ends develop its whole area"
        otherwise, remedy = "with threaded ends", "Give connection, or make it a threaded rod."
    return Reading(job, design.shape_as_tabulated, assumed, otherwise, remedy)


def slotted_in_2016(design: Design) -> Reading | None:
    """The key has the latest edition's numbers, and in 2016 case 6 is the slotted tube too."""
    connection = design.member.connection
    if not (design.edition.is_2016 and connection and connection.case == 6):
        return None
    slotted = connection.model_copy(update={"case": 5, "gusset": quantity(_THIN_GUSSET, "in")})
    return Reading(
        design.job.changed(connection=slotted),
        design.shape_as_tabulated,
        "the tube has two side gussets",
        "slotted for one thin gusset",
        "For a slotted tube, give case = 5 and gusset.",
    )


def gusset_the_other_way(design: Design) -> Reading | None:
    connection = design.member.connection
    if (
        not connection
        or connection.case not in (5, 6)
        or "gusset_side" in connection.model_fields_set
    ):
        return None
    return Reading(
        design.job.changed(connection=connection.model_copy(update={"gusset_side": "short"})),
        design.shape_as_tabulated,
        "the gusset is parallel to the long side",
        "parallel to the short side",
        "Give connection.gusset_side.",
    )
