"""Refuses what is no simple shear connection, or not one of the two that are covered."""

from typing import TYPE_CHECKING

from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.connections.keys import SinglePlate
from calcreport.steel.citations import cited
from calcreport.steel.grades import Steel
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.supported.beam_diagram import NEGLIGIBLE
from calcreport.steel.supported.held import Held
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import in_kip_inches

if TYPE_CHECKING:
    from calcreport.connections.joint import Joint

NOISE = 1e-6  # in inches
GREATEST_CONCENTRIC_GAGE = 3.0  # in inches: up to it, the Manual ignores the angles' eccentricity
GREATEST_CONVENTIONAL_A = 3.5  # in inches, from a single plate's weld to its bolts
_EXTENDED = "the extended configuration of "


def outside_the_manual(key: str, case: str, part: int, what: str = "") -> KeyValueError:
    problem = f"{case} needs {what or 'more than '}Part {part} of the AISC Manual"
    remedy = "Change the connection, or check it with a calc of your own."
    return KeyValueError(key, f"{problem}, which calcreport does not cover. {remedy}")


def not_conventional(key: str, case: str) -> KeyValueError:
    return outside_the_manual(key, case, 10, _EXTENDED)


def with_tensile_strength(steel: Steel, key: str, whose: str) -> Steel:
    if steel.F_u is None:
        raise KeyValueError(
            key, f"a connection needs the tensile strength of {whose}. Give its Fu."
        )
    return steel


def refuse_other_beams(held: Held) -> None:
    key = held.key or "beam"
    if held.shape.kind not in (ShapeKind.I_SHAPE, ShapeKind.CHANNEL):
        case = f"the end of {held.shape.name}, which is no rolled I-shape or channel,"
        raise NotCoveredError(key, case, "more of Chapter J or K")
    with_tensile_strength(held.job.steel(held.shape), key, f'"{held.name}"')
    if held.is_fixed or held.has_end_moment:
        raise NotCoveredError(key, f'the moment at the end of "{held.name}"', "Section J1.3")
    if held.from_end > NOISE:
        problem = f'"{held.name}" runs on past that support, so it has no end there to connect.'
        raise KeyValueError("support", f"{problem} Name an end, or use a bearing_plate.")
    most = max((abs(forces["R"]) for forces in held.forces), default=0)
    for effect, words in (("P", "an axial force"), ("V_y", "a force across the web")):
        if any(abs(forces[effect]) > NEGLIGIBLE * most for forces in held.forces):
            case = f'"{held.name}" has {words} too, and that'
            raise outside_the_manual(key, case, 12, "the combined forces of ")


def refuse_other_details(joint: "Joint") -> None:
    _refuse_broken_holes(joint)
    _refuse_other_copes(joint)
    if isinstance(joint.keys, SinglePlate):
        _refuse_other_plates(joint, joint.keys)
    elif joint.is_slotted and in_kip_inches(joint.a) > GREATEST_CONCENTRIC_GAGE + NOISE:
        case = "an eccentric load along the slots, as with bolts over 3 in from the support,"
        raise NotCoveredError("hole_type", case, cited(joint.edition, "Section J3.3"))


def _is_under(length: Value, limit: Value) -> bool:
    return in_kip_inches(length) < in_kip_inches(limit) - NOISE


def _refuse_other_plates(joint: "Joint", keys: SinglePlate) -> None:
    if in_kip_inches(joint.a) > GREATEST_CONVENTIONAL_A + NOISE:
        raise not_conventional("a", "a line of bolts over 3-1/2 in from the weld")
    if _is_under(joint.l_eh, 2 * joint.bolt.d):
        raise not_conventional("leh", "a line of bolts under two diameters from the plate's edge")
    if _is_under(joint.a - joint.setback, 2 * joint.bolt.d):
        raise not_conventional("a", "a line of bolts under two diameters from the beam's end")
    # The weld of 5/8 t develops no stronger plate, and with no weaker electrode.
    if in_kip_inches(joint.steel.F_y) > 50.8:
        key = "steel" if keys.steel else "Fy"
        raise outside_the_manual(key, "a plate that yields above 50 ksi", 10)
    if keys.FEXX is not None and in_kip_inches(keys.FEXX) < 69.5:
        raise outside_the_manual("FEXX", "an electrode under 70 ksi", 10)


def _refuse_other_copes(joint: "Joint") -> None:
    if not (cope := joint.keys.cope):
        return
    for key, depth in zip(("depth", "bottom_depth"), joint.copes, strict=True):
        if 0 < depth < joint.beam("t_f"):
            problem = f"it does not cut through the flange of {joint.held.shape.name}. Deepen it."
            raise KeyValueError(f"cope.{key}", problem)
    if sum(joint.copes) > joint.beam("d") / 2 + NOISE:
        raise outside_the_manual("cope.depth", "coping away over half of the beam's depth", 9)
    if in_kip_inches(cope.length) > 2 * joint.beam("d") + NOISE:
        raise outside_the_manual("cope.length", "a cope over twice as long as the beam is deep", 9)


def _refuse_broken_holes(joint: "Joint") -> None:
    """A distance that is only too small is NG. These leave no steel to compute with."""
    bolt, keys = joint.bolt, joint.keys
    radius = (bolt.d_h + bolt.allowance) / 2
    along = (bolt.slot_length + bolt.allowance) / 2 if joint.is_slotted else radius
    across = "leh" if keys.a is None or not joint.angle else "a"
    rooms = [
        ("s", joint.s / 2, radius, "each other"),
        ("lev", joint.l_ev, radius, f"the end of the {joint.part}"),
        (across, joint.l_eh, along, f"the edge of the {joint.part}"),
    ]
    if joint.angle:
        fillet, t_w = (joint.angle.properties["k"], joint.beam("t_w"))
        inch = radius / in_kip_inches(radius)
        rooms += [
            ("angle", joint.a - fillet * inch, along, "the angle's fillet"),
            ("gage", (joint.gage - t_w * inch) / 2 - fillet * inch, along, "the angle's fillet"),
            ("gage", joint.l_eh_s, along, "the angle's toe"),
        ]
    end = joint.a - joint.setback - joint.usual.underrun
    for key, room, needed, what in (*rooms, ("setback", end, radius, "the beam's end")):
        if not _is_under(needed, room):
            raise KeyValueError(key, f"the holes would cut into {what}. Give them more room.")
