"""The patterns of live and snow load that can control, without trying every one.

All the stretches to the left of a span act on it through one end moment, and those to the right
through the other. So a moment, shear or deflection in it is extreme in one of eight patterns: with
the loads on its left, its own, and those on its right each pushing it either down or up.
Cb is not linear in the loads, so another pattern can be slightly worse for a flange.
"""

from collections.abc import Iterator
from itertools import product

from calcreport.loads.beam import Beam
from calcreport.loads.cases import AXES, NO_LOAD, MemberLoads, acts_one_way, has_loads, is_variable
from calcreport.loads.combinations import Combination
from calcreport.loads.loading import AXIAL, Loading, Pattern

# Whether the loads on the left, and those on the right, push a span down.
_EACH_WAY, _ALIKE = tuple(product((True, False), repeat=2)), ((True, True), (False, False))
_FEW = 4  # stretches: up to this, every pattern is tried


def patterned(
    combination: Combination, loads: MemberLoads, for_deflection: bool = False
) -> list[Loading]:
    """The first has every load at its greatest."""
    if not (loads.is_patterned or loads.least):
        every = frozenset(range(len(loads.supports["x"].stretches)))
        return [Loading(combination, loads, worst_for=every)]
    cases = [case for case, _ in combination.factors if is_variable(case)]
    count, least = len(loads.supports["x"].stretches), [loads.least.get(c, NO_LOAD) for c in cases]
    bending: dict[Pattern, set[int]] = {frozenset(): set(range(count))}
    if loads.is_patterned:
        axes = [axis for axis in AXES if len(loads.supports[axis].stretches) == count]
        for pattern, span in _by_span(cases, loads, axes, for_deflection):
            bending.setdefault(pattern, set()).add(span)
        if count <= _FEW and not for_deflection and len(bending) > 1:
            loaded = {key for pattern in bending for key in pattern}
            bending |= {pattern & loaded: set(range(count)) for pattern in _every(cases, count)}
    elif any(map(has_loads, least)):
        bending[frozenset(product(cases, range(count)))] = set(range(count))
    pairs = [(pattern, frozenset[tuple[str, int]]()) for pattern in bending]
    if any(case.P for case in least):
        axial = frozenset((case, AXIAL) for case in cases)
        pairs += [(pattern, axial) for pattern in bending]
        if not any(_bends(loads, case, axis) for case in cases for axis in AXES):
            pairs = [pairs[0], pairs[-1]]
    return [
        Loading(combination, loads, one | other, frozenset(bending[one])) for one, other in pairs
    ]


def without_the_enclosed(combinations: list[Combination], loads: MemberLoads) -> list[Combination]:
    """The patterns of 1.2D + 1.6L reach further than those of 1.2D + L, or of 1.2D alone."""
    variable = [case for name, case in loads.cases.items() if is_variable(name)]
    is_whole = len(loads.supports["y"].stretches) > 1 and not any(
        c.P or c.Plt or c.T for c in variable
    )
    if not loads.is_patterned or loads.least or not (is_whole and _is_one_way(loads)):
        return combinations

    def encloses(outer: Combination, inner: Combination) -> bool:
        ours, theirs = dict(outer.factors), dict(inner.factors)
        return (
            outer is not inner
            and outer.method == inner.method
            and all(
                0 <= theirs.get(case, 0) <= ours.get(case, 0)
                if is_variable(case)
                else theirs.get(case) == ours.get(case)
                for case in ours | theirs
            )
        )

    return [c for c in combinations if not any(encloses(other, c) for other in combinations)]


def influences(loads: MemberLoads, case: str, axis: str) -> tuple[Beam, list[Beam]]:
    """The case at its least, and then at its greatest on each stretch in turn, or on them all."""
    key = ("influences", case, axis)
    if key not in loads.cache:
        every, alone = range(len(loads.supports["x"].stretches)), Combination.of_one_case(case)
        groups = [{n} for n in every] if loads.is_patterned else [set(every)]
        patterns = (frozenset((case, n) for n in every if n not in on) for on in (set(), *groups))
        base, *others = (Loading(alone, loads, pattern).first_order[axis] for pattern in patterns)
        loads.cache[key] = base, others
    return loads.cache[key]


def _bends(loads: MemberLoads, case: str, axis: str) -> bool:
    base, others = influences(loads, case, axis)
    return bool(base) or any(others)


def _by_span(
    cases: list[str], loads: MemberLoads, axes: list[str], for_deflection: bool
) -> Iterator[tuple[Pattern, int]]:
    """A stretch that a case loads about one axis alone follows that axis."""
    pushes = [
        {(case, n): push for case in cases for n, push in _pushes(loads, case, axis).items()}
        for axis in axes
    ]
    sides = _ALIKE if for_deflection else _EACH_WAY
    for own_pushes in filter(None, pushes):
        merged = pushes[0] | pushes[-1] | own_pushes
        for span, (left, right) in product(range(len(loads.supports["x"].stretches)), sides):
            together = [dict.fromkeys(cases, down) for down in (True, False)]
            apart = [
                dict(zip(cases, each, strict=True))
                for each in product((True, False), repeat=len(cases))
            ]
            for own in together if _is_one_way(loads) else apart:
                if for_deflection and _is_one_way(loads) and set(own.values()) != {left}:
                    continue
                sense = [left if n < span else own[c] if n == span else right for c, n in merged]
                pairs = zip(merged.items(), sense, strict=True)
                yield (
                    frozenset(key for (key, push), down in pairs if (push[span] >= 0) != down),
                    span,
                )


def _every(cases: list[str], count: int) -> Iterator[Pattern]:
    for is_off in product((False, True), repeat=count):
        yield frozenset((case, n) for case in cases for n in range(count) if is_off[n])


def _is_one_way(loads: MemberLoads) -> bool:
    """Whether each live or snow case pushes all of a stretch the same way, with no moments."""
    if "one way" not in loads.cache:
        cases = [case for name, case in loads.cases.items() if is_variable(name)]
        loads.cache["one way"] = all(map(acts_one_way, cases))
    return loads.cache["one way"]


def _pushes(loads: MemberLoads, case: str, axis: str) -> dict[int, list[float]]:
    """For each stretch that the case loads, how far that moves the middle or tip of each."""
    base, others = influences(loads, case, axis)
    places = [stretch.tip_or_middle for stretch in base.supports.stretches]
    return {
        n: [beam.deflection(x) - base.deflection(x) for x in places]
        for n, beam in enumerate(others)
        if (beam.loads, beam.ends) != (base.loads, base.ends)
    }
