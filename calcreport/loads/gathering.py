"""All of a member's loads, from wherever they are stated, and the supports that they act on."""

from dataclasses import replace

from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import LoadCase
from calcreport.inputs.members import SteelMember
from calcreport.loads import tributary
from calcreport.loads.area_loading import add_area_loads, areas_passed_on, live_load_factor
from calcreport.loads.carrying import add_carried
from calcreport.loads.cases import (
    AXES,
    SUBSCRIPT,
    Cases,
    MemberLoads,
    added,
    has_gravity_across,
    is_loaded_between_ends,
    stated_cases,
)
from calcreport.loads.misplaced import (
    refuse_axial_by_mistake,
    refuse_misplaced_loads,
    refuse_misplaced_sources,
)
from calcreport.loads.reaction import Reaction
from calcreport.loads.reactions import beam_reactions, column_reaction
from calcreport.loads.sources import Gathered, Sources
from calcreport.loads.supports import Supports, end_supports, has_free_end, supports_of
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import from_kip_inches, quantity
from calcreport.working.pads.scratch import SCRATCH

_ENDS = ("bottom", "top")


def gather(
    pad: Pad, member: SteelMember, sources: Sources, f_L: float | None = None
) -> MemberLoads:
    """All but its own weight. `f_L` stands in place of its own factor on reducible live load."""
    cases = stated_cases(member)
    found = Gathered(cases, dict(cases))
    refuse_misplaced_sources(member)
    f_L = live_load_factor(pad, member, sources) if f_L is None else f_L
    add_area_loads(pad, member, sources, f_L, found)
    add_carried(pad, member, sources, f_L, found)
    refuse_misplaced_loads(member, found.cases, found.least)
    refuse_axial_by_mistake(member, found.cases)
    every = found.cases
    if member.self_weight:
        if every.keys() & SUBSCRIPT.keys():
            problem = "it is a dead load, so it needs loads.D. Include it in the combined loads."
            raise KeyValueError("self_weight", problem)
        every = {**every, "D": added(every.get("D"), _weight(SCRATCH, member, every, 1))}
    supports = {axis: _analysed(member, axis, every) for axis in AXES}
    nominal = {name: case for name, case in found.nominal.items() if member.carries}
    is_patterned = member.pattern_live and len(supports["x"].stretches) > 1
    return MemberLoads(found.cases, supports, found.least, nominal, is_patterned)


def with_weight(pad: Pad, member: SteelMember, loads: MemberLoads, weight: float) -> MemberLoads:
    """`weight` is the section's, in pounds per foot."""
    if not member.self_weight:
        return loads
    own = _weight(pad, member, loads.cases, weight)
    nominal = {**loads.nominal, "D": added(loads.nominal.get("D"), own)} if loads.nominal else {}
    return replace(
        loads, cases={**loads.cases, "D": added(loads.cases.get("D"), own)}, nominal=nominal
    )


def is_column(member: SteelMember, cases: Cases) -> bool:
    """It has an axial load, and no gravity load across it."""
    has_axial = any(case.P or case.Plt for case in cases.values())
    return has_axial and not has_gravity_across(cases) and len(member.supports) < 3


def reactions_of(
    member: SteelMember, sources: Sources, weightless: Cases, loads: MemberLoads, weight: float
) -> list[Reaction]:
    """With its live load unreduced, so that what carries it can make its own reduction."""
    is_fixed = supports_of(member, "x").nodes[0].type == "fixed"

    def at_factor(f_L: float) -> MemberLoads:
        return with_weight(SCRATCH, member, gather(SCRATCH, member, sources, f_L), weight)

    def passed_on(is_axial: bool) -> list[Reaction]:
        def under(found: MemberLoads) -> list[Reaction]:
            return [column_reaction(found, is_fixed)] if is_axial else beam_reactions(found)

        whole = under(at_factor(1.0) if member.live_reduction else loads)
        areas = areas_passed_on(member, sources, is_axial) if member.area or member.carries else []
        if not any(areas) or len(kept := under(at_factor(0.0))) != len(whole):
            return whole
        return [
            replace(r, area=A, unreducible=k) for r, A, k in zip(whole, areas, kept, strict=True)
        ]

    if is_column(member, weightless):
        return passed_on(is_axial=True)
    first, *others = passed_on(is_axial=False)
    if any(case.P or case.Plt for case in loads.cases.values()):
        first = replace(first, axial=passed_on(is_axial=True)[0])
    return [first, *others]


def _weight(pad: Pad, member: SteelMember, cases: Cases, weight: float) -> LoadCase:
    """Across the member, unless it is a column that is loaded from above or is free there."""
    w = quantity(weight / 1000, "kip/ft")
    is_from_above = member.carries or member.area or has_free_end(member)
    if member.self_weight != "axial" and not (is_from_above and is_column(member, cases)):
        return LoadCase.model_construct(w=w)
    if member.length is None:
        raise KeyValueError("length", 'self_weight needs it. Add length = "14 ft".')
    names = {"P": "P_self", "w": "w_self"}
    P = pad.run(tributary.own_weight, names, w=pad.use(w), L=pad.use(member.length))
    return LoadCase.model_construct(P=P if pad.is_printed else from_kip_inches(P, "kip"))


def _analysed(member: SteelMember, axis: str, cases: Cases) -> Supports:
    """Moments given at a fixed end are the user's own analysis, to add to a simple span's."""
    stated = supports_of(member, axis)
    ends = zip(_ENDS, (stated.nodes[0], stated.nodes[-1]), strict=True)
    held = [end for end, node in ends if node.type in ("fixed", "guided")]
    keys = [f"{kind}{axis}_{end}" for kind in ("M", "Mlt") for end in held]
    given = [
        f"loads.{n}.{k}" for n, case in cases.items() for k in keys if getattr(case, k) is not None
    ]
    loaded = [name for name, case in cases.items() if is_loaded_between_ends(case, axis)]
    if not given:
        return stated if loaded or member.supports else end_supports(stated.length)
    if stated.stretches[1:] or (loaded and stated.has_free_end):
        problem = "that end is fixed, and its moment is found from the loads on the member."
        raise KeyValueError(given[0], f"{problem} Remove it, or give an applied moment in moments.")
    for name in loaded:
        if missing := [key for key in keys[: len(held)] if getattr(cases[name], key) is None]:
            raise KeyValueError(
                f"loads.{name}",
                f"{given[0]} is given, so the moments at fixed and guided ends are yours to give. "
                f"Give {' and '.join(missing)} here too, even if zero; hogging is negative. Or "
                "give none, and they are found from the loads.",
            )
    return end_supports(stated.length)
