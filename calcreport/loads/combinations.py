"""The basic load combinations of ASCE 7, or the user's own, for the cases that a member has."""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import product

from calcreport.base.classes import cached_property, dataclass
from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import REVERSIBLE, OwnCombinations, family_of, looks_allowable
from calcreport.loads.seismic import (
    HORIZONTAL_ONLY,
    Seismic,
    dead_factor_calc,
    factor_with_overstrength,
)
from calcreport.working.measures.numbers import Tabulated

OVERSTRENGTH = "Ω₀"
# Each tuple is a choice of one. Seismic combinations follow the rest.
_Choice = tuple[tuple[str, float], ...]
_Written = tuple[_Choice, float]  # one combination's terms, and its factor on Ev
_ROOF_22, _ROOF_16 = (("Lr", 0.5), ("S", 0.3), ("R", 0.5)), (("Lr", 0.5), ("S", 0.5), ("R", 0.5))


def _one(case: str, factor: float) -> _Choice:
    return ((case, factor),)


def _strength(roof: _Choice, snow: float, seismic_snow: float) -> tuple[tuple[_Choice, ...], ...]:
    """Sections 2.3.1 and 2.3.6."""
    dead, live = _one("D", 1.2), _one("L", 1.0)
    return (
        (_one("D", 1.4),),
        (dead, _one("L", 1.6), roof),
        (dead, (("Lr", 1.6), ("S", snow), ("R", 1.6)), (("L", 1.0), ("W", 0.5))),
        (dead, _one("W", 1.0), live, roof),
        (_one("D", 0.9), _one("W", 1.0)),
        (dead, _one("E", 1.0), live, _one("S", seismic_snow)),
        (_one("D", 0.9), _one("E", 1.0)),
    )


def _allowable(snow: float, seismic_snow: float) -> tuple[tuple[_Choice, ...], ...]:
    """Sections 2.4.1 and 2.4.5."""
    dead, live = _one("D", 1.0), _one("L", 0.75)
    roof = (("Lr", 1.0), ("S", snow), ("R", 1.0))
    reduced_roof = tuple((case, round(0.75 * factor, 3)) for case, factor in roof)
    return (
        (dead,),
        (dead, _one("L", 1.0)),
        (dead, roof),
        (dead, live, reduced_roof),
        (dead, _one("W", 0.6)),
        (dead, live, _one("W", 0.45), reduced_roof),
        (_one("D", 0.6), _one("W", 0.6)),
        (dead, _one("E", 0.7)),
        (dead, _one("E", 0.525), live, _one("S", seismic_snow)),
        (_one("D", 0.6), _one("E", 0.7)),
    )


_STANDARDS = {
    ("ASCE 7-22", "LRFD"): _strength(_ROOF_22, snow=1.0, seismic_snow=0.15),
    ("ASCE 7-16", "LRFD"): _strength(_ROOF_16, snow=1.6, seismic_snow=0.2),
    ("ASCE 7-22", "ASD"): _allowable(snow=0.7, seismic_snow=0.1),
    ("ASCE 7-16", "ASD"): _allowable(snow=1.0, seismic_snow=0.75),
}


@dataclass(frozen=True)
class Combination:
    """`factors` multiply the cases. `terms` are as they are written, with Ev and Ω₀ apart."""

    method: str
    factors: tuple[tuple[str, float], ...]
    terms: tuple[tuple[str, float], ...] = ()

    @classmethod
    def of_one_case(cls, case: str) -> "Combination":
        """Unfactored."""
        return cls("", ((case, 1.0),))

    @cached_property
    def label(self) -> str:
        if self.factors == ((self.method, 1.0),):
            return "loads as given"
        return label_of(self.terms or self.factors)

    @property
    def vertical(self) -> float:
        """The factor on Ev."""
        return dict(self.terms).get("Ev", 0)


def label_of(terms: Iterable[tuple[str, float]]) -> str:
    signed = (
        f"{'−' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):g}'}{case}"
        for case, factor in terms
    )
    return " ".join(signed).removeprefix("+ ")


def combinations_for(
    source: str | OwnCombinations,
    methods: tuple[str, ...],
    cases: Collection[str],
    seismic: Seismic = HORIZONTAL_ONLY,
) -> list[Combination]:
    """Each distinct combination of the cases present.

    A plain W or E acts in both directions. Each numbered case stands in turn for its family.
    """
    return list(_distinct(source, methods, tuple(cases), seismic))


@lru_cache(maxsize=256)
def _distinct(
    source: str | OwnCombinations,
    methods: tuple[str, ...],
    cases: tuple[str, ...],
    seismic: Seismic,
) -> tuple[Combination, ...]:
    found: dict[tuple[str, frozenset[tuple[str, float]]], Combination] = {}
    has_vertical = bool(seismic.S_DS) and "D" in cases
    for method in methods:
        if isinstance(source, str):
            listed = _standard(source, method, cases, has_vertical)
        else:
            listed = _own(source, method, cases, has_vertical)
        for factors, vertical in listed:
            choices = (_stand_ins(case, factor, cases) for case, factor in factors if factor)
            for terms in product(*filter(None, choices)):
                combination = _combination(method, terms, vertical, seismic)
                if combination.factors:
                    found.setdefault((method, frozenset(combination.factors)), combination)
    every = found.values()
    return tuple(c for c in every if not any(_scales_up(c, other) for other in every))


def tied_to_a_method(source: OwnCombinations, stated: str | None) -> OwnCombinations:
    """A plain list is for the method stated beside it. With none stated, its factors tell."""
    lists = dict(source.by_method)
    if plain := lists.pop("", None):
        if stated not in ("LRFD", "ASD"):
            stated = "ASD" if looks_allowable(plain) else "LRFD"
        lists.setdefault(stated, plain)
    return OwnCombinations(tuple(lists.items()))


def _scales_up(combination: Combination, other: Combination) -> bool:
    """1.2D, left over where the other cases are absent, adds nothing to 1.4D."""
    if other.vertical and not combination.vertical:  # a reader looks for 1.4D
        return False
    if combination.method != other.method or len(combination.factors + other.factors) != 2:
        return False
    (case, factor), (other_case, other_factor) = combination.factors + other.factors
    return case == other_case and other_factor / factor > 1


def _standard(
    standard: str, method: str, cases: Collection[str], has_vertical: bool
) -> Iterator[_Written]:
    """ASCE 7 also asks for the effect of loads not acting, so each variable load may be absent."""
    families = set(map(family_of, cases))
    for choices in _STANDARDS[standard, method]:
        first = dict(choice[0] for choice in choices)
        vertical = first.get("E", 0) if has_vertical else 0
        if not vertical and any(case in first and case not in families for case in REVERSIBLE):
            continue
        dead, *others = ([term for term in choice if term[0] in families] for choice in choices)
        for terms in product(*([dead] if dead else []), *([*other, None] for other in others)):
            yield tuple(filter(None, terms)), -vertical if first["D"] < 1 else vertical


def _own(
    source: OwnCombinations, method: str, cases: Collection[str], has_vertical: bool
) -> Iterator[_Written]:
    lists = dict(source.by_method)
    if not (listed := lists.get(method)):
        (other,) = lists
        problem = (
            f"there are none for {method}. Those listed are for {other}: a plain list is for the "
            "method stated beside it, or else for the one that its factors suggest."
        )
        remedy = f'Write {{ LRFD = [...], ASD = [...] }}, or method = "{other}".'
        raise KeyValueError("combinations", f"{problem} {remedy}")
    named = {case for factors in listed for case, factor in factors if factor}
    if unused := [case for case in cases if not named & {case, family_of(case)}]:
        problem = f"no {method} combination has {' or '.join(unused)}, so that load would be lost."
        raise KeyValueError("combinations", f"{problem} Add one.")
    for factors in listed:
        horizontal = [abs(factor) for case, factor in factors if family_of(case) == "E"]
        # A factor over 1 holds overstrength or redundancy, which Ev does not take.
        vertical = min(max(horizontal), 1) if horizontal and has_vertical else 0
        yield factors, vertical
        yield factors, -vertical


def _stand_ins(name: str, factor: float, cases: Collection[str]) -> list[tuple[str, float]]:
    """The cases that take the place of one term in turn. Only a plain W or E is reversed."""
    found: list[tuple[str, float]] = []
    for case in cases:
        if case == name:
            found += [(case, factor), (case, -factor)] if case in REVERSIBLE else [(case, factor)]
        elif family_of(case) == name:
            found.append((case, abs(factor) if name in REVERSIBLE else factor))
    return found


def _combination(method: str, terms: _Choice, vertical: float, seismic: Seismic) -> Combination:
    factors, written = dict(terms), []
    for case, factor in terms:
        if family_of(case) == "E" and seismic.overstrength != 1:
            factors[case] = factor_with_overstrength.plain(factor, seismic.overstrength)
            case = OVERSTRENGTH + case
        written.append((case, factor))
    if vertical:
        dead_factor = dead_factor_calc(vertical).plain
        factors["D"] = dead_factor(factors.get("D", 0), abs(vertical), seismic.S_DS)
        written.insert(list(factors).index("D") + 1, ("Ev", vertical))
    rounded = ((case, Tabulated(repr(round(factor, 12)))) for case, factor in factors.items())
    return Combination(method, tuple(term for term in rounded if term[1]), tuple(written))
