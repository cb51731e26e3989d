"""A connection as it was stated, with the usual dimensions: all but its number of bolts."""

from typing import Any, NamedTuple

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.connections.keys import DoubleAngle, SinglePlate
from calcreport.connections.limits import (
    outside_the_manual,
    refuse_other_beams,
    refuse_other_details,
    with_tensile_strength,
)
from calcreport.connections.supporting_member import SupportingMember, supporting_member
from calcreport.kinds.member_kind import Task
from calcreport.steel.aisc360 import bolt_tables
from calcreport.steel.aisc360.bolt_tables import Bolt
from calcreport.steel.citations import cited
from calcreport.steel.editions import Edition, edition_of
from calcreport.steel.grades import Steel
from calcreport.steel.shapes import Shape, ShapeKind, find_shape
from calcreport.steel.supported.beam_end import beam_end
from calcreport.steel.supported.held import Held, plate_steel
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.printed import quantity
from calcreport.working.pads.scratch import in_kip_inches


class Usual(NamedTuple):
    """What a detailer would take, in the unit of the bolt."""

    s: Value
    edge: Value
    a: Value
    top: Value
    setback: Value
    underrun: Value
    step: Value  # of a dimension
    weld_step: Value


_US = Usual(*(quantity(size, "in") for size in (3, 1.25, 3, 3, 0.5, 0.25, 1 / 8, 1 / 16)))
_METRIC = Usual(*(quantity(size, "mm") for size in (75, 35, 75, 75, 12, 6, 5, 1)))


@dataclass(frozen=True)
class Joint:
    """Lengths are quantities. `t` is that of the plate, or of one angle."""

    keys: SinglePlate | DoubleAngle
    held: Held
    steel: Steel
    bolt: Bolt
    usual: Usual
    into: SupportingMember | None
    t: Value
    s: Value
    l_ev: Value
    l_eh: Value
    a: Value  # from the support's face to the bolts in the beam
    setback: Value
    angle: Shape | None = None
    gage: Value = None  # between the lines of bolts in the support
    l_eh_s: Value = None  # from those to the angles' toes

    @property
    def edition(self) -> Edition:
        return self.held.job.edition

    @property
    def part(self) -> str:
        return "angles" if self.angle else "plate"

    @property
    def is_slotted(self) -> bool:
        return self.keys.hole_type == "short slots"

    @property
    def copes(self) -> tuple[float, float]:
        """Their depths in inches, at the top and at the bottom."""
        cope = self.keys.cope
        return (in_kip_inches(cope.depth), in_kip_inches(cope.bottom_depth)) if cope else (0, 0)

    def length(self, n: int) -> Value:
        """Of the plate or the angles, with `n` rows."""
        return (n - 1) * self.s + 2 * self.l_ev

    def beam(self, symbol: str) -> float:
        return self.held.shape.properties[symbol]


def joint_of(task: Task[Any]) -> Joint:
    keys: SinglePlate | DoubleAngle = task.placed.member
    edition = edition_of(task.project.settings)
    if keys.hole_type not in ("standard", "short slots"):
        case = f'a joint with hole_type = "{keys.hole_type}"'
        raise NotCoveredError("hole_type", case, cited(edition, "Section J3.3"))
    held = beam_end(task)
    refuse_other_beams(held)
    steel = plate_steel(edition, keys.steel, Fy=keys.Fy, Fu=keys.Fu)
    steel = with_tensile_strength(steel, "Fu", "the steel")
    d = _given(keys.bolt_diameter, quantity(0.75, "in"))
    bolt = edition.tabulated(bolt_tables.bolt(d, keys.bolt_grade, keys.threads))
    usual = _METRIC if bolt.is_metric else _US
    edge = max(usual.edge, bolt.l_e_min)
    common = {"s": _given(keys.s, usual.s), "l_ev": _given(keys.lev, edge)}
    common["setback"] = _given(keys.setback, usual.setback)
    if isinstance(keys, SinglePlate):
        steel.refuse_thicker(in_kip_inches(keys.t), is_plate=True)
        own = {"t": keys.t, "a": _given(keys.a, usual.a), "l_eh": _given(keys.leh, 2 * bolt.d)}
    else:
        if keys.hole_type == "short slots":
            edge = max(edge, bolt.l_e_min + bolt.slot_increment)
        own = _of_angles(keys, edge, quantity(held.shape.properties["t_w"], "in"))
    joint = Joint(keys, held, steel, bolt, usual, supporting_member(task), **common, **own)
    refuse_other_details(joint)
    return joint


def _of_angles(keys: DoubleAngle, edge: Value, t_w: Value) -> dict[str, Any]:
    angle = find_shape(keys.angle, "angle")
    if angle.kind is not ShapeKind.ANGLE:
        problem = f'{angle.name} is not a single angle. Name one of the pair, as "L4x3-1/2x1/4".'
        raise KeyValueError("angle", problem)
    if angle.properties["t"] > 5 / 8:
        raise outside_the_manual("angle", "an angle over 5/8 in thick, which is not flexible,", 10)
    if keys.a is not None and keys.leh is not None:
        raise KeyValueError("a", "the angle's leg and leh fix it. Give one or the other.")
    legs = sorted((angle.properties[leg] for leg in "bd"), reverse=keys.web_leg == "long")
    on_web, on_support = (quantity(float(leg), "in") for leg in legs)
    edge = _given(keys.leh, edge)
    l_eh = edge if keys.a is None else on_web - keys.a
    across = 2 * on_support + t_w
    return {
        "angle": angle,
        "t": quantity(angle.properties["t"], "in"),
        "a": _given(keys.a, on_web - l_eh),
        "l_eh": l_eh,
        "gage": _given(keys.gage, across - 2 * edge),
        "l_eh_s": edge if keys.gage is None else (across - keys.gage) / 2,
    }


def _given(value: Value, usual: Value) -> Value:
    return usual if value is None else value
