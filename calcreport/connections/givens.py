"""What a connection's sheet says of it: its name, its givens, and what was and was not checked."""

from collections.abc import Iterator

from calcreport.connections.joint import Joint
from calcreport.connections.keys import SinglePlate
from calcreport.connections.trial import Trial
from calcreport.plates.stock import size_text
from calcreport.steel.bar_sizes import POUNDS_PER_FOOT
from calcreport.steel.criteria import scope_paragraph
from calcreport.steel.grades import electrode_strength
from calcreport.steel.shapes import printed_name
from calcreport.working.measures.quantities import Value, as_result
from calcreport.working.pads.printed import as_input, quantity
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.entries import Data
from calcreport.working.record.prose import Prose


def size_of(joint: Joint, n: int) -> tuple[str, float, float]:
    """Its name, with its length; its weight in pounds per foot; and that length in feet."""
    length = joint.length(n)
    area = in_kip_inches(joint.t * (joint.a + joint.l_eh))
    weight = 2 * joint.angle.weight if joint.angle else area * POUNDS_PER_FOOT
    return f"{_section(joint)}X{_written(joint, length)}", weight, in_kip_inches(length) / 12


def subject_of(joint: Joint, n: int) -> str:
    return f"{_section(joint)}, {n} {'rows' if joint.angle else 'bolts'}"


def bolts_in_words(joint: Joint) -> str:
    bolt, d = joint.bolt, _written(joint, joint.bolt.d)
    size = f"M{d}" if bolt.is_metric else f"{d} in"
    group = joint.edition.bolt_group(bolt)
    return f"{size} {group}-{bolt.threads} bolts{' in slots' if joint.is_slotted else ''}"


def givens_of(trial: Trial) -> tuple[Data, ...]:
    joint, bolt, keys, into = trial.joint, trial.joint.bolt, trial.joint.keys, trial.joint.into
    part = {"t": joint.t, "F_y": joint.steel.F_y, "F_u": joint.steel.F_u}
    part |= {"l_ev": joint.l_ev, "l_eh": joint.l_eh, "a": joint.a}
    if isinstance(keys, SinglePlate):
        part["F_EXX"] = electrode_strength(keys.FEXX)
    else:
        part["l_ehs"] = as_result(joint.l_eh_s) if joint.l_eh_s != joint.l_eh else None
    bolts = {"n": keys.rows, "d_b": bolt.d, "s": joint.s, "d_h": bolt.d_h, "F_nv": bolt.F_nv}
    bolts["l_slot"] = bolt.slot_length if joint.is_slotted else None
    bolts["T_b"] = bolt.T_b if keys.slip_class else None
    beam = {given.name: given.value for given in trial.beam.properties_read()}
    beam |= {"F_ub": trial.web.F_u}
    if cope := keys.cope:
        beam |= {"F_yb": trial.web.F_y, "E": trial.beam["E"], "c": cope.length}
        beam |= {"d_ct": cope.depth, "d_cb": cope.bottom_depth}
        beam |= {"s_b": joint.setback, "y_1": trial.top}
    held = joint.held
    groups = {
        _titled(joint.part.capitalize(), joint.steel.name): part,
        f"Bolts, Group {joint.edition.bolt_group(bolt)}-{bolt.threads}": bolts,
        _titled(f"Beam {held.name}".strip(), held.shape_name): beam,
    }
    if into:
        name = printed_name(into.shape, held.job.settings.units == "SI")
        title = _titled(f"Support {into.name}".strip(), f"{name} {into.face}")
        groups[title] = {"t_s": quantity(into.t, "in"), "F_us": into.steel.F_u}
    return tuple(
        Data(title, tuple(as_input(*pair) for pair in values.items() if pair[1] is not None))
        for title, values in groups.items()
    )


def scope_of(trial: Trial) -> tuple[Prose, ...]:
    labels = (state.label.lower() for state in trial.states)
    return (scope_paragraph((*labels, "spacing and edge distances"), _not_checked(trial.joint)),)


def _not_checked(joint: Joint) -> Iterator[str]:
    if joint.into:
        yield "the supporting member, but for the steel at the connection"
    else:
        limit = "bearing and tearout at its holes" if joint.angle else "its rupture along the welds"
        yield f"the supporting member's side, such as {limit} (no into is given)"
    yield "the beam, but for its web at the connection"
    if not joint.keys.slip_class:
        yield "slip (the bolts are bearing-type)"
    yield "structural integrity (B3.9); fit on the support, and room to tighten the bolts"


def _section(joint: Joint) -> str:
    if joint.angle:
        return f"2{joint.angle.name}"
    return f"PL{_written(joint, joint.t)}X{_written(joint, joint.a + joint.l_eh)}"


def _titled(*words: str) -> str:
    return ", ".join(filter(None, words))


def _written(joint: Joint, length: Value) -> str:
    return size_text(in_kip_inches(length), joint.bolt.is_metric)
