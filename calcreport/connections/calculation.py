"""Checks one shear connection, and gathers its sheet."""

from collections.abc import Iterator
from dataclasses import replace

from calcreport.connections.detailing import print_detailing
from calcreport.connections.givens import givens_of, scope_of, size_of, subject_of
from calcreport.connections.joint import Joint
from calcreport.connections.keys import SinglePlate
from calcreport.connections.layout import is_long_enough, needs_a_column
from calcreport.connections.selection import Selection, select_rows
from calcreport.connections.sketch import joint_sketch
from calcreport.connections.strengths import largest_reactions, worked, worst_ratio
from calcreport.connections.verdict import print_reactions, print_verdict
from calcreport.results.model import MemberResult
from calcreport.steel import criteria
from calcreport.steel.citations import cited_to
from calcreport.steel.grades import material_of
from calcreport.steel.supported.beam_end import GIVE_THE_REACTION
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.record.entries import Check, Condition, Unused, walk
from calcreport.working.running.recorder import Carry

_MANUAL = "AISC Steel Construction Manual, 16th edition, Parts 7, 9 and 10"


def check_joint(joint: Joint, selection: Selection | None, carry: Carry | None) -> MemberResult:
    pad, held, keys = PrintedPad(carry), joint.held, joint.keys
    held.print_loads(pad)
    reactions = largest_reactions(joint)
    demands = print_reactions(pad, reactions, bool(held.name or held.combinations))
    if joint.angle and "web_leg" in keys.model_fields_set and joint.angle.has_equal_legs:
        pad.add(Unused("web_leg", "the angle's legs are equal."))
    n = keys.rows or _print_selection(pad, selection or select_rows([joint]))
    if not is_long_enough(joint, n):
        pad.warn("It is under half the web's flat depth, which the Manual recommends for erection.")
    if needs_a_column(joint, n) and not keys.cope:
        pad.note("the support is a column, since its web is too shallow as a girder.", assumed=True)
    trial = worked(joint, n, pad)
    strengths = print_verdict(trial, reactions, demands)
    print_detailing(trial, is_loaded=bool(reactions))
    if reactions and all(entry.passed for entry in walk(pad.entries) if isinstance(entry, Check)):
        pad.add(*_conditions(joint, n))
    shape, weight, length = size_of(joint, n)
    result = MemberResult(
        id=keys.id,
        shape=shape,
        strengths=strengths,
        warnings=tuple(pad.warnings),
        subject=subject_of(joint, n),
        description=keys.description,
        methods=held.methods,
        system=held.job.system,
        givens=givens_of(trial),
        entries=tuple(pad.entries),
        scope=scope_of(trial),
        sketch=joint_sketch(joint, n),
        material=material_of(joint.steel),
        references=criteria.references_for(held.standard, _MANUAL),
        group=keys.group,
        weight=weight,
        length=length,
    )
    return cited_to(held.job.edition, result)


def _print_selection(pad: PrintedPad, selection: Selection) -> int:
    shown = Shown("n", boxed=selection.passes)
    lead = "Use the fewest that serve." if selection.passes else "No number serves."
    pad.heading("Rows of bolts", lead=f"{lead} {selection.reason}")
    return round(pad.state(shown, selection.rows))


def _conditions(joint: Joint, n: int) -> Iterator[Condition]:
    """From checking it again under each other reading of its keys."""
    keys, into = joint.keys, joint.into
    readings = []
    if into and into.face == "web" and into.beams is None:
        text = "no beam frames in from the far side of the web; with a like one"
        readings.append((replace(joint, into=replace(into, beams=2)), text, "Give into.beams."))
    if isinstance(keys, SinglePlate) and keys.e is not None:
        text = "something else takes the bolts' moment; with e from Table 10-9 of the Manual"
        readings.append((replace(joint, keys=keys.model_copy(update={"e": None})), text, ""))
    if (held := joint.held).doubtful:
        lifted = replace(joint, held=replace(held, forces=(*held.forces, *held.doubtful)))
        text = f"this end of {held.name} is not lifted, which its force table leaves open; if it is"
        readings.append((lifted, text, GIVE_THE_REACTION))
    for other, text, remedy in readings:
        if settled(ratio := worst_ratio(other, n)[0]) > 1:
            found = f"OK only if {text}, the ratio is {format_ratio(ratio)}. {remedy}"
            yield Condition(found.strip())
    for reading in held.others:
        ratio = worst_ratio(replace(joint, held=replace(held, forces=reading.forces)), n)[0]
        if settled(ratio) > 1:
            yield reading.condition(f"the ratio is {format_ratio(ratio)}")
    yield from held.if_service_loads(worst_ratio(joint, n)[0])
    if into and keys.cope and needs_a_column(joint, n):  # a cope suggests a girder
        yield Condition(
            f"OK only if {into.name or into.shape.name} is a column; as a girder, its web is too "
            f"shallow for the {joint.part}."
        )
