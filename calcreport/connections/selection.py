"""Chooses the fewest bolts that serve each connection of a group."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.connections.joint import Joint
from calcreport.connections.layout import counts_that_fit, is_long_enough
from calcreport.connections.strengths import worst_ratio
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import format_ratio


class Selection(NamedTuple):
    rows: int
    passes: bool
    reason: str


def select_rows(joints: Sequence[Joint]) -> Selection:
    """If no number passes, the most that fit."""
    counts = min(map(counts_that_fit, joints), key=len)
    reason = "No fewer are allowed."
    for n in counts:
        ratio, label, name = max((*worst_ratio(joint, n), joint.keys.id) for joint in joints)
        if settled(ratio) > 1:
            whose = f" of {name}" if joints[1:] else ""
            reason = f"With {n}, the ratio{whose} is {format_ratio(ratio)} ({label.lower()})."
        elif n < counts[-1] and not all(is_long_enough(joint, n) for joint in joints):
            reason = f"With {n}, it would be under half the web's flat depth."
        else:
            return Selection(n, True, reason)
    return Selection(counts[-1], False, "No more fit on the web, within the limits of this type.")
