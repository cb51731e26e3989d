"""Refuses a member whose keys cannot all be honoured, where dropping one could pass it wrongly."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import AXES, MemberLoads
from calcreport.loads.demands import (
    REQUIRED_KEYS,
    TORQUE_KEY,
    Demand,
    acts,
    given_forces,
    largest_actions,
    loadings,
)
from calcreport.loads.loading import Loading
from calcreport.loads.supports import end_supports
from calcreport.working.pads.scratch import in_kip_inches

_INTERACTING = ("P", "M_x", "M_y")
_ROUNDING = 1.05  # a moment that was typed or exported may be a little under our own
_ACTIONS = {
    **{"P": "an axial force", "M_x": "a moment about x", "M_y": "a moment about y"},
    **{"V_x": "a shear", "V_y": "a minor-axis shear"},
}
_AS_LOADS = "Give every force under loads, as loads.{0} = {{ P = ..., Mx_top = ..., w = ... }}."


def refuse_uncombined(
    member: SteelMember, loaded: Sequence[Loading], typed: Sequence[Forces], rows: Sequence[Forces]
) -> None:
    """Loads, typed strengths and a force table's rows are each checked alone, and never added."""
    for method in REQUIRED_KEYS:
        sources = [
            (name, own)
            for name, demands in (("typed", typed), ("table", rows), ("loads", loaded))
            if (own := [demand for demand in demands if demand.method == method])
        ]
        for (first, final), (second, other) in combinations(sources, 2):
            ours, theirs = largest_actions(final), largest_actions(other)
            is_for_deflection = second == "loads" and _serves_deflection(member, ours, theirs)
            if _act_together(ours, theirs) and not is_for_deflection:
                raise _never_added(member, method, first, second)


def refuse_split_between_methods(
    member: SteelMember, demands: Sequence[Demand], methods: tuple[str, ...]
) -> None:
    """Pu with Max: each method would see a part of the forces."""
    keys = {method: _keys_for(member, method) for method in REQUIRED_KEYS}
    others = [method for method in keys if keys[method] and method not in methods]
    if others and not demands:
        problem = f"it is not for {methods[0]}, this member's method."
        raise KeyValueError(keys[others[0]][0], f"{problem} Change the key or the method.")
    for method in others:
        checked, stated = largest_actions(demands), largest_actions(_stated_for(member, method))
        if action := next((name for name in stated if name not in checked), None):
            problem = f"it is for {method}, and gives {_ACTIONS[action]} that {methods[0]} lacks."
            raise KeyValueError(
                _key_of(member, method, action), f"{problem} Change the key or the method."
            )
    if len(methods) > 1 and all(keys.values()):
        LRFD, ASD = (
            largest_actions(d for d in demands if d.method == method).keys() & set(_INTERACTING)
            for method in methods
        )
        if LRFD - ASD and ASD - LRFD:
            action = min(ASD - LRFD)
            problem = f"only ASD has {_ACTIONS[action]}, and only LRFD {_ACTIONS[min(LRFD - ASD)]},"
            raise KeyValueError(
                _key_of(member, "ASD", action),
                f"{problem} so they would never be combined. Give each method all the forces.",
            )


def refuse_lost_torque(
    member: SteelMember, demands: Sequence[Demand], methods: tuple[str, ...]
) -> None:
    """Section H3.2 needs a torque with the other forces. A typed one acts with every demand."""
    if any(isinstance(demand, Forces) and acts(demand) for demand in demands):
        if any(isinstance(demand, Loading) and demand.T for demand in demands):
            problem = "their torque would never be combined with the final forces."
            raise KeyValueError("loads", f"{problem} Give Tu or Ta, or every force under loads.")
        if member.load_offset:
            problem = "it needs loads across the member, and these forces are final."
            raise KeyValueError("load_offset", f"{problem} Give the torque itself instead.")
    given = [method for method, key in TORQUE_KEY.items() if getattr(member, key)]
    for method in given:
        key, own = TORQUE_KEY[method], [demand for demand in demands if demand.method == method]
        if not set(given) & set(methods):
            problem = f"it is not for {methods[0]}, this member's method."
            raise KeyValueError(key, f"{problem} Change the key or the method.")
        if member.load_offset or any(
            d.T for d in own if not (isinstance(d, Forces) and d.is_typed)
        ):
            problem = "it is a final strength, and the loads or the force table give a torque too."
            raise KeyValueError(key, f"{problem} Give one or the other.")
    for method in TORQUE_KEY:
        is_left = method not in methods and getattr(getattr(member.loads, method), "T", None)
        if is_left and not (given or any(demand.T for demand in demands)):
            problem = f"it is for {method}, and gives a torque that {methods[0]} lacks."
            raise KeyValueError(f"loads.{method}", f"{problem} Change the key or the method.")
    if len(methods) > 1 and len(given) == 1 and {d.method for d in demands} - set(given):
        lacking = next(key for method, key in TORQUE_KEY.items() if method not in given)
        raise KeyValueError(lacking, "it is missing, and the other method has a torque. Add it.")


def refuse_unamplified_sway(member: SteelMember, loaded: Sequence[Loading]) -> None:
    cases = loaded[0].cases.values() if loaded and member.amplify else ()
    for axis in AXES:
        sways = any(
            getattr(case, f"Mlt{axis}_{end}") for case in cases for end in ("bottom", "top")
        )
        if sways and not getattr(member, f"story_{axis}"):
            problem = f"Mlt{axis} needs it for B2 (Appendix 8). Add it, or amplify = false."
            raise KeyValueError(f"story_{axis}", problem)
    if any(case.Plt for case in cases) and not (member.story_x or member.story_y):
        raise KeyValueError("story_x", "Plt needs it for B2. Add it, or amplify = false.")


def _act_together(one: Mapping[str, float], other: Mapping[str, float]) -> bool:
    interact = all(actions.keys() & _INTERACTING for actions in (one, other))
    return interact or bool(one.keys() & other.keys())


def _serves_deflection(
    member: SteelMember, final: Mapping[str, float], of_loads: Mapping[str, float]
) -> bool:
    """Loads that `deflection` needs may stand beside final strengths that plainly include them."""
    return (
        member.deflection is not None
        and not member.find
        and all(of_loads.get(name, 0) <= _ROUNDING * final.get(name, 0) for name in _INTERACTING)
    )


def _never_added(member: SteelMember, method: str, first: str, second: str) -> KeyValueError:
    if second == "table":
        problem = "the force table has this member too, and the two would never be added."
        return KeyValueError(_keys_for(member, method)[0], f"{problem} Give one or the other.")
    given = {"find": member.find, "loads": any(case for _, case in member.loads)}
    given |= {"area": bool(member.area), "carries": bool(member.carries)}
    key = next((name for name, value in given.items() if value), "self_weight")
    if first == "table":
        remedy = "Write self_weight = false." if key == "self_weight" else "Remove it."
        problem = "the force table's forces are final, and this would never be added to them."
        return KeyValueError(key, f"{problem} {remedy}")
    remedy = _AS_LOADS.format(method)
    if key == "self_weight":
        remedy = "Include the weight in it and write self_weight = false, or give load cases."
    problem = f"it is a final strength, and would never be combined with {key}."
    return KeyValueError(_keys_for(member, method)[0], f"{problem} {remedy}")


def _keys_for(member: SteelMember, method: str) -> list[str]:
    typed = [key for key in REQUIRED_KEYS[method] if getattr(member, key) is not None]
    return [*typed, f"loads.{method}"] if getattr(member.loads, method) else typed


def _key_of(member: SteelMember, method: str, action: str) -> str:
    typed = REQUIRED_KEYS[method][list(_ACTIONS).index(action)]
    return typed if getattr(member, typed) else f"loads.{method}"


def _stated_for(member: SteelMember, method: str) -> Iterable[Demand]:
    if forces := given_forces(member, method):
        yield forces
    if case := getattr(member.loads, method):
        simple = dict.fromkeys(AXES, end_supports(in_kip_inches(member.length) or 1.0))
        yield from loadings(MemberLoads({method: case}, simple), "", (method,))
