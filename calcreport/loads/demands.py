"""What a member must resist: sets of forces that act together, in kips and inches."""

from collections.abc import Iterable
from itertools import product
from typing import TypeAlias

from calcreport.inputs.forces import Forces
from calcreport.inputs.loads import OwnCombinations, family_of, in_case_order
from calcreport.inputs.members import SteelMember
from calcreport.loads.cases import MemberLoads
from calcreport.loads.combinations import Combination, combinations_for
from calcreport.loads.loading import Loading
from calcreport.loads.patterns import patterned, without_the_enclosed
from calcreport.loads.seismic import HORIZONTAL_ONLY, Seismic
from calcreport.working.pads.scratch import in_kip_inches

REQUIRED_KEYS = {
    "LRFD": ("Pu", "Mux", "Muy", "Vu", "Vuy"),
    "ASD": ("Pa", "Max", "May", "Va", "Vay"),
}
TORQUE_KEY = {"LRFD": "Tu", "ASD": "Ta"}


Demand: TypeAlias = Forces | Loading


def given_forces(member: SteelMember, method: str) -> Forces | None:
    values = [getattr(member, key) for key in REQUIRED_KEYS[method]]
    if all(value is None for value in values):
        return None
    return _typed(member, method, *map(in_kip_inches, values))


def torque_alone(member: SteelMember, method: str) -> Forces | None:
    """For a method that has no other demand for a typed torque to act with."""
    is_given = getattr(member, TORQUE_KEY[method]) is not None
    return _typed(member, method, 0.0, 0.0, 0.0, 0.0, 0.0) if is_given else None


def _typed(member: SteelMember, method: str, *forces: float) -> Forces:
    P, M_x, M_y, V_x, V_y = forces
    T = in_kip_inches(getattr(member, TORQUE_KEY[method]))
    return Forces(method, "required strengths as given", P, M_x, M_y, V_x, V_y, is_typed=True, T=T)


def combination_label(demand: Demand) -> str:
    """Without its pattern."""
    return demand.label if isinstance(demand, Forces) else demand.combination.label


def acts(demand: Demand) -> bool:
    if isinstance(demand, Forces):
        return any((demand.P, demand.M_x, demand.M_y, demand.V_x, demand.V_y, demand.T))
    beams = (*demand.braced.values(), *demand.sway.values())
    return any((demand.P_nt, demand.P_lt, *beams)) or bool(demand.T)


def bends(demand: Demand) -> bool:
    if isinstance(demand, Forces):
        return bool(demand.M_x or demand.M_y)
    return any(demand.first_order.values())


def shear_forces(demand: Demand) -> dict[str, float]:
    """First-order magnitudes by axis, where they are not zero."""
    if isinstance(demand, Forces):
        forces = {"x": demand.V_x, "y": demand.V_y}
    else:
        beams = demand.first_order.items()
        forces = {axis: beam.largest_shear for axis, beam in beams if beam}
    return {axis: abs(V) for axis, V in forces.items() if V}


def largest_actions(demands: Iterable[Demand]) -> dict[str, float]:
    """The largest first-order magnitude of P, M_x, M_y, V_x and V_y, where it is not zero."""
    found: dict[str, float] = {}
    for demand in demands:
        if isinstance(demand, Forces):
            actions = {name: getattr(demand, name) for name in ("P", "M_x", "M_y", "V_x", "V_y")}
        else:
            actions = {"P": demand.P_nt + demand.P_lt}
            for axis, beam in demand.first_order.items():
                if beam:
                    actions[f"M_{axis}"] = beam.peak_moment(0, beam.length)[1]
                    actions[f"V_{axis}"] = beam.largest_shear
        found |= {name: abs(v) for name, v in actions.items() if abs(v) > found.get(name, 0)}
    return found


def loadings(
    loads: MemberLoads,
    source: str | OwnCombinations,
    methods: tuple[str, ...],
    seismic: Seismic = HORIZONTAL_ONLY,
) -> list[Loading]:
    unfactored = in_case_order(loads.cases)
    combinations = combinations_for(source, methods, unfactored, seismic) if unfactored else []
    combinations += [Combination(m, ((m, 1.0),)) for m in methods if m in loads.cases]
    needed = without_the_enclosed(combinations, loads)
    return [each for c in needed for each in patterned(c, loads)]


def service_loadings(loads: MemberLoads, kind: str, wind_factor: float = 1.0) -> list[Loading]:
    """Live load is L with each one of Lr, S and R, and total load adds D. Wind acts alone."""
    cases = in_case_order(loads.cases)
    groups: list[tuple[tuple[str, float], ...]]
    if kind == "wind":
        groups = [((case, wind_factor),) for case in cases if family_of(case) == "W"]
    else:
        dead = ["D"] if kind == "total" and "D" in cases else []
        live = [["L"]] if "L" in cases else []
        roofs = [[case] for case in cases if family_of(case) in ("Lr", "S", "R")]
        # Either may be absent, where it relieves.
        choices = product([*live, []], [*roofs, []])
        groups = [tuple((case, 1.0) for case in (*dead, *one, *other)) for one, other in choices]
    combinations = [Combination("", factors) for factors in groups if factors]
    needed = without_the_enclosed(combinations, loads)
    return [each for c in needed for each in patterned(c, loads, for_deflection=True)]
