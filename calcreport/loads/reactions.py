"""A member's reactions, case by case, with their extremes under patterning."""

from dataclasses import replace

from calcreport.loads.cases import NO_LOAD, MemberLoads, is_variable
from calcreport.loads.combinations import Combination
from calcreport.loads.loading import Loading
from calcreport.loads.patterns import influences
from calcreport.loads.reaction import Reaction
from calcreport.loads.supports import Support
from calcreport.working.pads.scratch import in_kip_inches


def beam_reactions(loads: MemberLoads) -> list[Reaction]:
    whole = _each_case(loads)
    bending = {
        case: each.first_order["x"]
        for case, each in whole.items()
        if each.first_order["x"] or case in loads.least
    }
    sideways = {
        case: each.first_order["y"] for case, each in whole.items() if each.first_order["y"]
    }
    held, found = loads.supports["x"].held, []
    for n, support in enumerate(held):
        effects = {"R": (0, 1)} if support.type == "pinned" else {"R": (0, 1), "M": (1, 12)}
        values: dict[str, dict[str, float]] = {"R_y": {}}
        for effect, (index, inches) in effects.items():
            values[effect] = {c: beam.reactions[n][index] / inches for c, beam in bending.items()}
            if loads.is_patterned or loads.least:
                ranges = {c: _range(loads, c, n, index) for c in bending if is_variable(c)}
                for end, name in enumerate((f"{effect}_min", f"{effect}_max")):
                    values[name] = {case: pair[end] / inches for case, pair in ranges.items()}
        for case, beam in sideways.items():
            if (m := _same_support(beam.supports.held, support.at)) is not None:
                values["R_y"][case] = beam.reactions[m][0]
        found.append(Reaction(support.at / 12, **values))  # type: ignore[arg-type]
    return found


def column_reaction(loads: MemberLoads, is_fixed: bool) -> Reaction:
    """At its base. The moment is given only where the base is fixed."""
    whole = _each_case(loads)
    R = {case: each.P_nt + each.P_lt for case, each in whole.items()}
    base = beam_reactions(loads)[0] if loads.supports["x"].length else Reaction(0, {})
    least, greatest = {}, {}
    if loads.least or loads.nominal:
        for case in filter(is_variable, R):
            sway = in_kip_inches(loads.cases[case].Plt)
            on, off = (
                in_kip_inches(c.P) for c in (loads.cases[case], loads.least.get(case, NO_LOAD))
            )
            least[case], greatest[case] = min(on + sway, off, 0.0), max(on + sway, off, 0.0)
    if is_fixed and not base.M:  # its end moments were given
        bent = ((case, each.first_order["x"]) for case, each in whole.items())
        base = replace(base, M={case: -beam.moment(0) / 12 for case, beam in bent if beam})
    V = {case: force for case, force in base.R.items() if force}
    across = any(case.w or case.points or case.lines for case in loads.cases.values())
    return replace(
        base, is_loaded_across=across, at=0.0, R=R, R_min=least, R_max=greatest, V=V, is_axial=True
    )


def _each_case(loads: MemberLoads) -> dict[str, Loading]:
    nominal = (
        MemberLoads({**loads.cases, **loads.nominal}, loads.supports) if loads.nominal else loads
    )
    return {case: Loading(Combination.of_one_case(case), nominal) for case in loads.cases}


def _range(loads: MemberLoads, case: str, n: int, index: int) -> tuple[float, float]:
    """Each stretch's load adds to the greatest or to the least. The case may be absent too."""
    base, others = influences(loads, case, "x")
    start = base.reactions[n][index]
    changes = [beam.reactions[n][index] - start for beam in others]
    least, greatest = (start + sum(limit(c, 0.0) for c in changes) for limit in (min, max))
    return min(least, 0.0), max(greatest, 0.0)


def _same_support(held: tuple[Support, ...], at: float) -> int | None:
    return next((n for n, support in enumerate(held) if support.at == at), None)
