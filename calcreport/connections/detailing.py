"""Spacing, edge distances and weld size, each against its limits."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.connections.keys import SinglePlate
from calcreport.connections.layout import greatest_thickness
from calcreport.connections.limits import GREATEST_CONVENTIONAL_A, NOISE
from calcreport.connections.trial import DOWN, Trial
from calcreport.connections.welds import least_weld, weld_size
from calcreport.steel.aisc360 import chapter_j_bolts as chapter_j
from calcreport.working.measures.quantities import Value, as_result
from calcreport.working.pads.printed import quantity
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.entries import Brief, Check, Table
from calcreport.working.record.prose import Prose, Strong, prose

_EDGE, _CONVENTIONAL = "Sec. J3.5, J3.6", "Manual Part 10"
_GREATEST = {False: ("in", 12, 6), True: ("mm", 300, 150)}  # spacing and edge distance, Sec. J3.6


class Rule(NamedTuple):
    name: str
    value: Value
    least: Value
    greatest: Value
    clause: str

    @property
    def holds(self) -> bool:
        size = in_kip_inches(self.value)
        is_too_large = self.greatest is not None and size > in_kip_inches(self.greatest) + NOISE
        return size >= in_kip_inches(self.least) - NOISE and not is_too_large


def print_detailing(trial: Trial, is_loaded: bool) -> None:
    rules, pad = list(_rules(trial)), trial.pad
    lead = (
        "Spacing is from (8/3)`d_b` to 24 times the thinner ply, for steel that is painted or does "
        "not corrode. An edge distance is from that of Table J3.4 to 12`t`."
    )
    pad.heading("Detailing", lead=lead)
    header = tuple(map(prose, ("Dimension", "Provided", "Least", "Greatest", "Clause", "")))
    rows = tuple(
        (prose(r.name), *map(_cell, r[1:4]), (r.clause,), ("OK",) if r.holds else (Strong("NG"),))
        for r in rules
    )
    checks = [Check(rule.name, False) for rule in rules if not rule.holds]
    pad.add(Table(header, rows))
    if checks or is_loaded:  # good detailing alone is no verdict
        pad.add(Brief(tuple(checks or [Check("Detailing", True)])))


def _cell(length: Value) -> Prose:
    return ("–",) if length is None else prose(as_result(length))


def _rules(trial: Trial) -> Iterator[Rule]:
    joint, bolt, keys = trial.joint, trial.joint.bolt, trial.joint.keys
    unit, *caps = _GREATEST[bolt.is_metric]
    spacing_cap, edge_cap = (quantity(cap, unit) for cap in caps)
    t_w, into = quantity(joint.beam("t_w"), "in"), joint.into
    plies = [joint.t, t_w, *([quantity(into.t, "in")] if into and joint.angle else [])]
    widest = chapter_j.greatest_spacing.plain(min(plies), spacing_cap)
    yield Rule(
        "Bolt spacing", joint.s, chapter_j.least_spacing.plain(bolt.d), widest, "Sec. J3.4, J3.6"
    )
    farthest = chapter_j.greatest_edge_distance.plain(joint.t, edge_cap)
    yield Rule("Vertical edge distance", joint.l_ev, bolt.l_e_min, farthest, _EDGE)
    least = bolt.l_e_min + bolt.slot_increment if joint.is_slotted else bolt.l_e_min
    end, clause, end_clause = bolt.l_e_min, _EDGE, "Sec. J3.5"
    if isinstance(keys, SinglePlate):
        least, end = max(least, 2 * bolt.d), 2 * bolt.d
        clause, end_clause = f"{_CONVENTIONAL}; Sec. J3.6", _CONVENTIONAL
    yield Rule("Horizontal edge distance", joint.l_eh, least, farthest, clause)
    yield Rule("Bolts to the beam's end", joint.a - joint.setback, end, None, end_clause)
    for sense, (_, distance) in trial.to_cope.items():
        name = f"Bolt to the {'top' if sense == DOWN else 'bottom'} cope"
        yield Rule(name, distance, bolt.l_e_min, None, "Sec. J3.5")
    if not isinstance(keys, SinglePlate):
        yield Rule("Edge distance at the support", joint.l_eh_s, least, farthest, _EDGE)
        if into and into.face == "flange":
            room = (quantity(into.shape.properties["b_f"], "in") - joint.gage) / 2
            yield Rule("Bolts to the edge of the support", room, bolt.l_e_min, None, "Sec. J3.5")
        return
    yield Rule(
        "Weld to bolts", joint.a, None, quantity(GREATEST_CONVENTIONAL_A, "in"), _CONVENTIONAL
    )
    if (thickest := greatest_thickness(joint, trial.n)) is not None:
        yield Rule("Thinner of plate and web", min(plies), None, thickest, "Manual Table 10-9")
    needed = least_weld(joint)
    yield Rule("Weld size", weld_size(joint, keys), needed, None, f"{_CONVENTIONAL}; Table J2.4")
