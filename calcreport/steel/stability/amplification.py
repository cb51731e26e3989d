"""B1, B2 and the second-order axial force (Appendix 8)."""

from dataclasses import field

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.inputs.framing import Story
from calcreport.inputs.members import SteelMember
from calcreport.loads.beam import Beam
from calcreport.loads.cases import AXES, SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.loads.supports import has_free_end
from calcreport.steel.aisc360 import appendix_7, appendix_8
from calcreport.steel.design import ALPHA, Design
from calcreport.steel.slack import carried_force
from calcreport.steel.stability.alignment import stiffness_reduction
from calcreport.steel.stability.lengths import effective_length, length_keys
from calcreport.steel.stability.story import (
    StoryCombination,
    buckling_load_name,
    heaviest_combination,
    story_loads,
)
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.record.entries import Check

_LARGEST_B2 = appendix_7.LARGEST_DRIFT_RATIO
_ALONE = Story(column_alone=True)


@dataclass(frozen=True)
class Amplified:
    """A multiplier is absent where it does not apply."""

    P_r: Value
    B_1: dict[str, float]
    B_2: dict[str, float]
    symbols: dict[str, str] = field(default_factory=dict)  # where another stands in B1's place


class UnstableError(Exception):
    """A load has reached its buckling load, so that no multiplier exists."""

    def __init__(self, ratio: float) -> None:
        self.ratio = ratio


def amplify(design: Design, loading: Loading) -> Amplified:
    member, pad = design.member, design.pad
    name = f"P_{SUBSCRIPT[loading.method]}"
    B_2 = {
        axis: story_multiplier(design, loading, axis, story)
        for axis in AXES
        if member.amplify and (story := getattr(member, f"story_{axis}"))
    }
    P_r = loading.P_nt
    if loading.P_lt and B_2:
        axis = max(B_2, key=B_2.__getitem__)
        names = {"P_r": name, "B_2": f"B_2{axis}"}
        P_r = pad.run(
            appendix_8.required_axial_force, names, P_nt=P_r, B_2=B_2[axis], P_lt=loading.P_lt
        )
    elif loading.P_lt:
        P_r = pad.total(name, [(1, "P_nt", P_r), (1, "P_lt", loading.P_lt)])
    P_r, B_1 = carried_force(design, P_r), {}
    symbols = {}
    for axis in AXES if member.amplify and pad.number(P_r) > 0 else ():
        beam = loading.braced[axis]
        sways = beam and len(beam.loads) == 1 and _has_moving_end(member, beam, axis)
        if sways and axis not in B_2 and member.stability == "effective length":
            pad.note(f"Its top is free to sway, so `B_2` amplifies every moment about `{axis}`.")
            B_1[axis] = B_2[axis] = story_multiplier(design, loading, axis, _ALONE)
            symbols[axis] = f"B_2{axis}"
        elif beam or loading.sway[axis]:
            B_1[axis] = member_multiplier(design, loading.method, axis, P_r, beam)
            if sways and axis in B_2:
                pad.note("Its top is free to sway, so every moment takes the larger multiplier.")
                both = [(f"B_1{axis}", B_1[axis]), (f"B_2{axis}", B_2[axis])]
                symbols[axis] = f"B_{axis}"
                B_1[axis] = pad.extreme(symbols[axis], "max", both)
    return Amplified(P_r, B_1, B_2, symbols)


def _has_moving_end(member: SteelMember, beam: Beam, axis: str) -> bool:
    return has_free_end(member, axis) or beam.supports.nodes[-1].type == "guided"


def amplified_beam(loading: Loading, amplified: Amplified, axis: str) -> Beam:
    B_1, B_2 = amplified.B_1.get(axis, 1), amplified.B_2.get(axis, 1)
    return loading.braced[axis].plus(B_1, loading.sway[axis], B_2)


def second_order_moment(trial: Design, loading: Loading, x: float) -> float:
    """Its magnitude about x. A member that is unstable fails anyway, and keeps the first order."""
    try:
        return abs(amplified_beam(loading, amplify(trial, loading), "x").moment(x))
    except UnstableError:
        return abs(loading.first_order["x"].moment(x))


def amplify_forces(design: Design, forces: Forces, P: Value) -> Amplified:
    """B1 is for a station of a first-order force table. B2 amplifies nothing, but has its limit."""
    bent = [axis for axis, M in zip(AXES, (forces.M_x, forces.M_y), strict=True) if M]
    is_compressed, P = forces.P > 0 and not design.member.tension_only, carried_force(design, P)
    axes = bent if forces.is_first_order and is_compressed and design.member.amplify else []
    B_2 = {
        axis: story_multiplier(design, forces, axis, story)
        for axis in AXES
        if (story := getattr(design.member, f"story_{axis}"))
        and _has_story_load(design, forces, axis, story)
    }
    return Amplified(
        P, {a: member_multiplier(design, forces.method, a, P, None) for a in axes}, B_2
    )


def _has_story_load(design: Design, forces: Forces, axis: str, story: Story) -> bool:
    """Forces that are combined already do not need the story, so one that falls short is unused."""
    member = design.member
    if not member.amplify or (story.H is not None and member.length is None):
        return False
    if story.column_alone:
        return forces.P > 0 and _sways_alone(member, axis) and getattr(member, f"Lc{axis}") != 0
    return design.once(heaviest_combination, axis, forces.method) is not None


def _sways_alone(member: SteelMember, axis: str) -> bool:
    is_stated = any(getattr(member, key) is not None for key in length_keys(axis))
    return member.stability == "effective length" and (is_stated or has_free_end(member, axis))


def member_multiplier(
    design: Design, method: str, axis: str, P_r: Value, beam: Beam | None
) -> float:
    member, pad = design.member, design.pad
    design.checked(f"amplification by B1 about {axis} (Appendix 8)")
    L, load = design.needed("length", "B1", '"14 ft"'), (method, pad.number(P_r))
    if (K_1 := getattr(member, f"K1{axis}")) is not None:
        L_c1, note = K_1 * L, f"with `K_1` = {K_1:g}"
    elif beam and not getattr(member, f"story_{axis}") and _has_moving_end(member, beam, axis):
        L_c1, note = effective_length(design, axis, load), "an end is free to sway"
    else:
        L_c1, note = min(effective_length(design, axis, load), L), "with no sway"
    B_1: float
    if not L_c1:
        B_1 = pad.state(f"B_1{axis}", Tabulated("1.0"), "braced throughout")
        return B_1
    pad.state(f"L_c1{axis}", L_c1, note)
    names = _names_about(method, axis)
    P_e1 = _buckling_load(design, method, axis, P_r, L_c1, names)
    is_one_span = (L_c1 > 0.5001 * L or K_1 is not None) and not has_free_end(member, axis)
    C_m = _equivalent_moment_factor(design, beam, axis, is_one_span)
    B_1 = design.run(
        appendix_8.member_multiplier, names, C_m=C_m, alpha=ALPHA[method], P_r=P_r, P_e1=P_e1
    )
    return B_1


def multiplier_for_length(
    design: Design, method: str, axis: str, P_r: Value, L_c1: Value, about: str
) -> float:
    """B1 with Cm = 1.0, for a single angle. `about` is the axis as the shapes table has it."""
    design.checked(f"amplification by B1 about {axis} (Appendix 8)")
    names = _names_about(method, axis) | {"I": f"I_{about}", "L_c1": "L_c1", "C_m": "C_m"}
    P_e1 = _buckling_load(design, method, axis, P_r, L_c1, names)
    inputs = {"C_m": Tabulated("1.0"), "alpha": ALPHA[method], "P_r": P_r, "P_e1": P_e1}
    return design.run(appendix_8.member_multiplier, names, **inputs)


def _names_about(method: str, axis: str) -> dict[str, str]:
    names = {key: f"{key}{axis}" for key in ("P_e1", "L_c1", "C_m", "B_1")}
    return names | {"I": f"I_{axis}", "P_r": f"P_{SUBSCRIPT[method]}"}


def _buckling_load(
    design: Design, method: str, axis: str, P_r: Value, L_c1: Value, names: dict[str, str]
) -> Value:
    E, I = design["E"], design[names["I"]]
    if design.member.stability == "direct analysis":
        tau_b = stiffness_reduction(design, (method, design.pad.number(P_r)))
        if not tau_b:  # the section has yielded, and the axial check fails by more than this
            raise UnstableError(1.0)
        E = design.run(appendix_8.reduced_modulus, tau_b=tau_b)
        names = names | {"E": "E_reduced"}
    P_e1 = design.run(appendix_8.member_buckling_load, names, E=E, I=I, L_c1=L_c1)
    _require_stable(design, method, (f"P_{SUBSCRIPT[method]}", P_r), (f"P_e1{axis}", P_e1))
    return P_e1


def _equivalent_moment_factor(
    design: Design, beam: Beam | None, axis: str, is_one_span: bool
) -> Value:
    pad, name = design.pad, f"C_m{axis}"
    if (given := getattr(design.member, f"Cm{axis}")) is not None:
        return pad.state(name, given, "given")
    is_one_span = is_one_span and not getattr(design.member, f"braces_{axis}")
    if not beam or beam.is_loaded_between_ends or not (is_one_span and beam.supports.is_simple):
        note = "loaded or braced between its ends" if beam else "conservative"
        return pad.state(name, Tabulated("1.0"), note, "App. 8.1.2")
    smaller, larger = sorted(beam.ends, key=abs)
    is_single = pad.number(smaller) * pad.number(larger) > 0
    if smaller:
        curvature = (
            "Single curvature, so `M_1/M_2` is negative."
            if is_single
            else "Reverse curvature, so `M_1/M_2` is positive."
        )
        pad.note(curvature)
    M_1 = -abs(smaller) if is_single else abs(smaller)
    return pad.run(appendix_8.equivalent_moment_factor, {"C_m": name}, M_1=M_1, M_2=abs(larger))


def story_multiplier(design: Design, demand: Demand, axis: str, story: Story) -> float:
    pad, method, is_combined = design.pad, demand.method, isinstance(demand, Forces)
    design.checked(
        f"{'the limit on' if is_combined else 'amplification by'} B2 about {axis} (Appendix 8)"
    )
    P_e = buckling_load_name(axis)
    if story.column_alone:
        if not _sways_alone(design.member, axis):
            problem = (
                "column_alone needs the effective length method, and the K of the column in sway."
            )
            raise KeyValueError(f"story_{axis}", f"{problem} Give K{axis}, or the story's loads.")
        P = pad.make(demand.P, "kip") if isinstance(demand, Forces) else demand.P_nt
        P_story = pad.state("P_story", max(P, 0 * P), "this column alone")
        L_c = effective_length(design, axis, (method, pad.number(P_story)))
        if not L_c:
            raise KeyValueError(f"story_{axis}", f"a column with Lc{axis} = 0 cannot sway.")
        names: dict[str, Name] = {
            "P_e1": Shown(*P_e, "Comm. App. 8"),
            "I": f"I_{axis}",
            "L_c1": f"L_c{axis}",
        }
        P_e_story = design.run(
            appendix_8.member_buckling_load, names, I=design[f"I_{axis}"], L_c1=L_c
        )
    else:
        heaviest = design.once(heaviest_combination, axis, method) if is_combined else None
        if heaviest and heaviest.cases:
            pad.note(f"Of the story's own load cases, {heaviest.combination.label} controls.")
        P_story, P_e_story, _ = story_loads(design, axis, heaviest or StoryCombination.of(demand))
        if P_e_story is None:
            return 1.0
    _require_stable(design, method, ("P_story", P_story), (P_e[1], P_e_story))
    inputs = {"alpha": ALPHA[method], "P_story": P_story, "P_e_story": P_e_story}
    return pad.run(appendix_8.story_multiplier, {"B_2": f"B_2{axis}"}, **inputs)


def method_limit_ratio(design: Design, B_2: float) -> float:
    """B2 over the most that the method of design for stability permits, or 0 if it is within it."""
    is_limited = design.member.stability == "effective length"
    return B_2 / _LARGEST_B2 if is_limited and B_2 > _LARGEST_B2 else 0.0


def fail_for_method_limit(design: Design, demand: Demand, B_2: float) -> None:
    pad = design.pad
    pad.heading("Limit of the effective length method", "App. 7.2.1")
    stories = filter(None, (design.member.story_x, design.member.story_y))
    # Forces that are combined already say nothing of the other columns' load.
    is_named = isinstance(demand, Loading) or all(story.column_alone for story in stories)
    lead = f"Under {demand.label}, the" if is_named else "The"
    pad.note(
        f"{lead} story's second-order drift is over {_LARGEST_B2:g} times its "
        "first-order drift. Stiffen the frame, or use the direct analysis method."
    )
    sides = ("B_2", B_2), ("B_2_max", _LARGEST_B2)
    ratio_check(design, "Limit on B2", demand.method, *sides, "ratio_B_2")


def _require_stable(
    design: Design, method: str, load: tuple[str, Value], limit: tuple[str, Value]
) -> None:
    """The comparison is printed only if it fails: the multiplier shows it otherwise."""
    inputs = {"alpha": ALPHA[method], "P_r": load[1], "P_e": limit[1]}
    if not appendix_8.is_stable.plain(**inputs):
        names = {"P_r": load[0], "P_e": limit[0], "ratio": "ratio_stability"}
        design.pad.run(appendix_8.is_stable, names, **inputs)
        ratio = design.pad.check(
            "Instability", method, appendix_8.instability_ratio, names, **inputs
        )
        if settled(ratio) <= 1:  # the load is the buckling load exactly
            design.pad.add(Check("Instability", False, method=method))
        raise UnstableError(ratio)
