"""The member that a beam frames into, as far as its connection needs it."""

from typing import Any

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.connections.keys import Into, SinglePlate
from calcreport.connections.limits import outside_the_manual, with_tensile_strength
from calcreport.inputs.members import SteelMember
from calcreport.kinds.member_kind import Task
from calcreport.steel.aisc360 import chapter_b
from calcreport.steel.citations import cited
from calcreport.steel.design import E_KSI
from calcreport.steel.editions import edition_of
from calcreport.steel.grades import Steel, usual_grade
from calcreport.steel.job import Job
from calcreport.steel.sections.nominal_wall import with_nominal_wall
from calcreport.steel.shapes import TUBES, Shape, ShapeKind, find_shape
from calcreport.steel.supported.held import given_steel
from calcreport.working.pads.scratch import in_kip_inches


@dataclass(frozen=True)
class SupportingMember:
    name: str  # its id, which is empty where its shape was given
    shape: Shape
    steel: Steel
    face: str  # "web", "flange" or "wall"
    t: float  # in inches
    beams: int | None = None
    slenderness: tuple[float, float] | None = None  # of a wall, and its limit


def supporting_member(task: Task[Any]) -> SupportingMember | None:
    if (into := task.placed.member.into) is None:
        return None
    edition = edition_of(task.project.settings)
    shape, steel = _named(task, into) if into.member else _given(task, into)
    with_tensile_strength(steel, "into.member", f'"{into.member}"')
    if into.beams == 2 and (shape.kind in TUBES or into.face == "flange"):
        raise KeyValueError("into.beams", "only a web is shared by two beams. Remove it.")
    if shape.kind in TUBES:
        if not isinstance(task.placed.member, SinglePlate):
            raise NotCoveredError("into", "bolting to an HSS", cited(edition, "Section J3.11b"))
        return _tube(into, with_nominal_wall(shape) if steel.has_nominal_wall else shape, steel)
    if shape.kind not in (ShapeKind.I_SHAPE, ShapeKind.CHANNEL):
        problem = f"the side of {shape.name} cannot be checked: it is no rolled I, channel or HSS."
        raise KeyValueError("into", f"{problem} Leave it out, and check that side yourself.")
    if into.face is None:
        raise KeyValueError("into.face", 'it is missing. Add face = "web" or "flange".')
    t = shape.properties["t_w" if into.face == "web" else "t_f"]
    return SupportingMember(into.member or "", shape, steel, into.face, t, into.beams)


def _named(task: Task[Any], into: Into) -> tuple[Shape, Steel]:
    for key in ("shape", "steel"):
        if getattr(into, key):
            raise KeyValueError(f"into.{key}", f'"{into.member}" has its own. Remove it.')
    if into.member == task.placed.member.under:
        raise KeyValueError("into.member", "that is the beam. Name the member that supports it.")
    if not isinstance(basis := task.needed[into.member or ""].basis, tuple):
        raise KeyValueError("into.member", f'"{into.member}" is not a steel member.')
    job, shape = basis
    return shape, job.steel(shape)


def _given(task: Task[Any], into: Into) -> tuple[Shape, Steel]:
    if into.shape is None:
        raise KeyValueError("into", 'it names nothing. Give member = "G1", or shape = "W14x90".')
    shape = find_shape(into.shape, "into.shape")
    steel = into.steel or usual_grade(shape)
    member = SteelMember.model_construct(id="", shape=shape.name, steel=steel)
    return shape, given_steel(Job(member, task.project.settings), shape, "into.steel")


def _tube(into: Into, shape: Shape, steel: Steel) -> SupportingMember:
    """The web of a rectangular HSS is its wider wall, which is taken unless `face` says not."""
    table, stresses = shape.properties, {"E": E_KSI, "F_y": in_kip_inches(steel.F_y)}
    if shape.kind is ShapeKind.ROUND:
        if into.face:
            raise KeyValueError("into.face", "a round section has only one. Remove it.")
        width, limit = table["D"], chapter_b.round_hss_in_compression.plain(**stresses)
    else:
        width = table["b" if into.face == "flange" else "h"]
        limit = chapter_b.hss_wall_in_compression.plain(**stresses)
    if width / table["t"] > limit:
        case = f"a plate on the slender wall of {shape.name}"
        raise outside_the_manual("into", case, 10, "the through-plate of ")
    slenderness = (width / table["t"], limit)
    return SupportingMember(into.member or "", shape, steel, "wall", table["t"], 1, slenderness)
