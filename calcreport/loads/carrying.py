"""Brings the reactions of other members to the one that carries them, case by case."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.inputs.load_sources import Carried
from calcreport.inputs.loads import AppliedMoment, LoadCase, in_case_order
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import is_variable
from calcreport.loads.reaction import Reaction
from calcreport.loads.sources import Gathered, Sources, at_places
from calcreport.loads.supports import supports_of
from calcreport.working.measures.quantities import as_result
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import quantity
from calcreport.working.record.entries import Condition, Table
from calcreport.working.record.prose import Cited, Prose, given, prose

_UNITS = {"R": "kip", "M": "kip*ft"}


class Range(NamedTuple):
    least: float
    nominal: float
    greatest: float

    def times(self, factor: float) -> "Range":
        low, high = sorted((factor * self.least, factor * self.greatest))
        return Range(low, factor * self.nominal, high)


def add_carried(pad: Pad, member: SteelMember, sources: Sources, f_L: float, to: Gathered) -> None:
    moments: dict[tuple[str, str], list[Range]] = {}
    for carried in member.carries:
        reaction, factor = sources.reaction(carried), carried.count * carried.factor
        for case in reaction.R:
            forces = _range(reaction, "R", case, f_L).times(factor)
            least, nominal, greatest = (
                at_places(_as(force, "R"), carried.at, carried.bearing) for force in forces
            )
            to.add(case, greatest, least if is_variable(case) else None, nominal)
        for case in reaction.M if (axis := _axis_of_moment(carried, reaction)) else ():
            moments.setdefault((axis, case), []).append(
                _range(reaction, "M", case, f_L).times(factor)
            )
    for (axis, case), ranges in moments.items():
        low, nominal_M, high = map(sum, zip(*ranges, strict=True))
        on, off = (high, low) if nominal_M >= 0 else (low, high)
        greatest, least, nominal = (_at_top(member, axis, M) for M in (on, off, nominal_M))
        to.add(case, greatest, least if is_variable(case) else None, nominal)
    if pad.is_printed and member.carries:
        pad.add(_table(member, sources, f_L))
        _say_what_is_left(pad, member, sources)


def _range(reaction: Reaction, effect: str, case: str, f_L: float) -> Range:
    """A reduced extreme is taken between the whole one and the unreducible one, which is safe."""
    value = getattr(reaction, effect).get(case, 0.0)
    if not is_variable(case):
        return Range(value, value, value)
    least, greatest = reaction.extremes(effect, case)
    whole = Range(least, value, greatest)
    if case != "L" or f_L == 1 or reaction.unreducible is None:
        return whole
    kept = _range(reaction.unreducible, effect, case, 1)
    return Range(*(f_L * a + (1 - f_L) * b for a, b in zip(whole, kept, strict=True)))


def _as(value: float, effect: str) -> object:
    return as_result(quantity(value, _UNITS[effect]))


def _axis_of_moment(carried: Carried, reaction: Reaction) -> str:
    """The moment of a fixed support bends the column under it. It would twist a girder."""
    is_passed = any(reaction.M.values()) and not carried.at and carried.moment != "none"
    is_stacked = reaction.is_axial and carried.moment is None
    return (carried.moment or "x") if is_passed and not is_stacked else ""


def _at_top(member: SteelMember, axis: str, M: float) -> LoadCase:
    """What is anticlockwise on the beam is clockwise on the column."""
    if supports_of(member, axis).nodes[-1].type != "free":
        return LoadCase().model_copy(update={f"M{axis}_top": _as(-M, "M")})
    couple = AppliedMoment.model_construct(M=_as(M, "M"), at=member.length)
    return LoadCase().model_copy(update={"moments" if axis == "x" else "moments_y": (couple,)})


def _table(member: SteelMember, sources: Sources, f_L: float) -> Table:
    reactions = [sources.reaction(carried) for carried in member.carries]
    names = dict.fromkeys(case for reaction in reactions for case in reaction.R)
    cases = in_case_order(names) or list(names)
    rows = []
    for carried, reaction in zip(member.carries, reactions, strict=True):
        what = ", axial load" if reaction.is_axial else f", support {carried.support or 1}"
        times = f"{carried.count}" + (f" × {carried.factor:g}" if carried.factor != 1 else "")
        lead = prose(Cited(carried.member, carried.member), what), (times.replace("-", "−"),)
        places = [word for at in carried.at for word in (", ", given(at))]
        acts = prose("at ", *places[1:]) if places else ("axially",)
        rows.append((*lead, acts, *_cells(reaction, "R", cases, f_L)))
        if axis := _axis_of_moment(carried, reaction):
            rows.append(
                ((), (), prose(f"about `{axis}`, at the top"), *_cells(reaction, "M", cases, f_L))
            )
    titles = (f"{case}, reduced" if case == "L" and f_L != 1 else case for case in cases)
    caption = "Reactions that it carries, unfactored."
    if any(len(cell) > 1 for row in rows for cell in row[3:]):
        caption += " A range is that of the patterns: the worse end is taken."
    return Table(tuple(map(prose, ("From", "Count", "Acts", *titles))), tuple(rows), caption)


def _cells(reaction: Reaction, effect: str, cases: list[str], f_L: float) -> Iterator[Prose]:
    for case in cases:
        least, nominal, greatest = _range(reaction, effect, case, f_L)
        if least and greatest and least != greatest:
            yield prose(_as(least, effect), " to ", _as(greatest, effect))
        else:
            yield prose(_as(value, effect)) if (value := greatest or least or nominal) else ("–",)


def _say_what_is_left(pad: Pad, member: SteelMember, sources: Sources) -> None:
    for carried in member.carries:
        reaction, name = sources.reaction(carried), carried.member
        if (
            any(reaction.M.values())
            and carried.moment is None
            and not _axis_of_moment(carried, reaction)
        ):
            other = "" if carried.at else ' Give moment = "x" to apply it.'
            pad.add(
                Condition(
                    f"OK only if something else takes the moment at the fixed support of {name}: "
                    f'it is not applied here.{other} Give moment = "none" if that is so.'
                )
            )
        if sources.reactions[name][0].is_twisted and carried.torque is None:
            pad.add(
                Condition(
                    f"OK only if something else takes the torque at the support of {name}: "
                    "it is not applied here. If that is so, or it is among these loads, give "
                    'torque = "none" in carries.'
                )
            )
        if not carried.part and sources.reactions[name][0].axial:
            pad.warn(f"The axial load of {name} is not carried here. Something must take it.")
        if any(reaction.R_y.values()) or (reaction.is_axial and any(reaction.V.values())):
            pad.warn(
                f"The sideways reaction of {name} is not carried here. Something must take it."
            )
