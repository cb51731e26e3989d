"""A single angle under axial force and flexure, or bent about both axes (Section H2)."""

from collections.abc import Collection, Mapping

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import AXES, SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.steel.aisc360 import appendix_8, chapter_b, chapter_h_stresses
from calcreport.steel.aisc360.chapter_h_stresses import STRESSES
from calcreport.steel.design import Design
from calcreport.steel.sections import principal_axes
from calcreport.steel.stability.amplification import multiplier_for_length
from calcreport.steel.stability.lengths import effective_length
from calcreport.steel.strengths.angles import is_eccentric
from calcreport.steel.strengths.capacity import Capacity
from calcreport.steel.strengths.flexure_angles import Lie, inclination, moduli_at_points
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Term

_OUTSIDE = Tabulated("0.75")  # of the thickness, as in Table 4-12 of the AISC Manual
_NARROW = 1.7  # long leg to short; that of Example E.14B is 2
_TERMS = {"w": "major", "z": "minor"}
# By axis, each first-order moment's symbol and value.
Moments = Mapping[str, tuple[str, Value]]


def is_about_principal_axes(design: Design, L_b: float | None, P: float, count: int) -> bool:
    """`count` is that of the geometric axes which have a moment."""
    return count > 1 or is_eccentric(design, P) or bool(P and count and L_b != 0)


def multiplier(design: Design, demand: Demand, P: Value, axis: str, about: str) -> Value | None:
    """B1 about one of the table's axes, with Cm = 1.0. None where nothing is amplified."""
    if design.pad.number(P) <= 0 or not design.member.amplify:
        return None
    L_c1 = design.once(_length, demand.method, design.pad.number(P))
    return multiplier_for_length(design, demand.method, axis, P, L_c1, about) if L_c1 else None


def principal_moments(
    design: Design, demand: Demand, lie: Lie, P: Value, moments: Moments
) -> dict[str, Value]:
    """Second-order, about w and z. The moments of a final strength are not amplified again."""
    pad, s = design.pad, SUBSCRIPT[demand.method]
    is_final = isinstance(demand, Forces) and not demand.is_first_order
    applied = _resolved(design, lie, moments) if moments else {}
    arms = design.once(_arms) if is_eccentric(design, pad.number(P)) else {}
    found = {}
    for axis in "wz":
        parts: list[Term] = []
        if arms:
            names = {"P": f"P_{s}", "e": f"e_{axis}", "M": f"M_e{axis}"}
            M_e = pad.run(principal_axes.eccentric_moment, names, P=P, e=arms[axis])
            parts.append((1, f"M_e{axis}", M_e))
        given: list[Term] = [(1, f"M_{axis}", applied[axis])] if applied else []
        first, final = (parts, given) if is_final else (given + parts, [])
        name = f"M_{s}{axis}"
        if first and (B_1 := multiplier(design, demand, P, axis, axis)) is not None:
            symbol = f"M_nt{axis}" if first[1:] else first[0][1]
            M_nt = pad.total(symbol, first) if first[1:] else first[0][2]
            amplified = f"M_B{axis}" if final else name
            names = {"B_1": f"B_1{axis}", "M_nt": symbol, "M_r": amplified}
            M = pad.run(appendix_8.amplified_moment, names, B_1=B_1, M_nt=M_nt)
            found[axis] = pad.total(name, [*final, (1, amplified, M)]) if final else M
        else:
            found[axis] = pad.total(name, [*final, *first])
    return found


def stress_ratio(
    design: Design, method: str, P: Value, moments: dict[str, Value], strengths: dict[str, Capacity]
) -> tuple[float, dict[str, float]]:
    """The ratio at the worst of the toes and the heel, and the size of each term."""
    ratios, shares = ratios_at_points(design, method, P, moments, strengths)
    ratio = design.pad.check(label_of(strengths), method, chapter_h_stresses.worst_point, **ratios)
    return ratio, {term: abs(share) for term, share in shares.items()}


def label_of(strengths: Collection[str]) -> str:
    """Of an interaction that draws on these."""
    axial = [name for name in ("compression", "tension") if name in strengths]
    return f"{axial[0].capitalize()} and flexure" if axial else "Biaxial flexure"


def ratios_at_points(
    design: Design, method: str, P: Value, moments: dict[str, Value], strengths: dict[str, Capacity]
) -> tuple[dict[str, float], dict[str, float]]:
    pad, s = design.pad, SUBSCRIPT[method]
    design.checked("interaction (H2)")
    pad.note("A point's modulus is in both `f` and `F`, so their ratio is that of the forces:")
    shares = {"axial": 0.0, "major": 0.0, "minor": 0.0}
    forces = [("axial", name, f"P_{s}", P) for name in ("compression", "tension")]
    forces += [(_TERMS[a], f"flexure_{a}", f"M_{s}{a}", M) for a, M in moments.items()]
    for term, check, symbol, force in forces:
        if capacity := strengths.get(check):
            names: dict[str, Name] = {"R_r": symbol, "R_c": capacity.symbols[method]}
            names["ratio"] = (f"ratio_{term}", STRESSES[term])
            R_c = capacity.available[method]
            shares[term] = pad.run(chapter_b.strength_ratio, names, R_r=force, R_c=R_c)
    pad.note("Those are for `C`, with compression positive. Change their signs to suit each point:")
    heel = 0 if design.shape.has_equal_legs else -1
    is_elastic, ratios = heel and relief_of(design) == "elastic", {}
    if is_elastic:
        pad.note("A moment relieves a point only by its elastic stress there.")
    elif heel and not _is_narrow(design):
        design.once(_warn_of_whole_relief)
    for point, (major, minor) in {"A": (-1, 1), "B": (heel, -1), "C": (1, 1)}.items():
        terms = {"major": major * shares["major"] + 0.0, "minor": minor * shares["minor"] + 0.0}
        if is_elastic:
            terms |= _elastic_relief(design, point, shares["axial"], terms)
        name = f"ratio_{point}"
        ratios[name] = pad.run(chapter_h_stresses.interaction, {"ratio": name}, **shares | terms)
    return ratios, shares


def relief_of(design: Design) -> str:
    """Whole relief is AISC's way, but it can exceed the plastic strength of nearly equal legs."""
    return design.member.relief or ("whole" if _is_narrow(design) else "elastic")


def _is_narrow(design: Design) -> bool:
    return design.shape.properties["b"] / design.shape.properties["d"] >= _NARROW


def _warn_of_whole_relief(design: Design) -> None:
    design.pad.warn('On legs this nearly equal, relief = "whole" can exceed the plastic strength.')


def _elastic_relief(
    design: Design, point: str, axial: float, terms: dict[str, float]
) -> dict[str, float]:
    """The terms that relieve the point, each cut down to the stress that is really there."""

    def cut(design: Design, sign: int) -> dict[str, float]:
        S, found = moduli_at_points(design), {}
        for axis, term in _TERMS.items():
            least = min((name for name in S if name[2] == axis), key=S.__getitem__)
            if terms[term] * sign < 0 and least != (own := f"S_{axis}{point}"):
                names: dict[str, Name] = {"S_min": least, "S": own, "share": STRESSES[term]}
                names["part"] = (f"relief_{axis}{point}", f"({STRESSES[term]})_{point}")
                inputs = {"share": terms[term], "S_min": S[least], "S": S[own]}
                found[term] = design.pad.run(chapter_h_stresses.share_at_point, names, **inputs)
        return found

    # The point may be at its worst in compression or in tension.
    worst = max((1, -1), key=lambda s: s * (axial + sum((terms | cut(design.plain, s)).values())))
    return cut(design, worst)


def _length(design: Design, method: str, P: float) -> Value:
    """It buckles about skew axes, so the longer of the two serves both."""
    pad, lengths = design.pad, []
    for axis in AXES:
        if (K_1 := getattr(design.member, f"K1{axis}")) is not None:
            lengths.append(K_1 * design.needed("length", f"K1{axis}", '"5 ft"'))
        else:
            lengths.append(effective_length(design, axis, (method, P)))
    return pad.state("L_c1", max(lengths), "the longer effective length")


def _resolved(design: Design, lie: Lie, moments: Moments) -> dict[str, Value]:
    pad, signed = design.pad, {}
    pad.note("Resolve the moments. Here one is positive where it compresses a toe:")
    for axis in AXES:
        name = f"M_{lie.table_axis(axis)}"
        if axis in moments:
            symbol, M = moments[axis]
            sign = getattr(lie, axis) * (1 if pad.number(M) > 0 else -1)
            signed[name] = pad.total((f"{name}_toe", name), [(sign, symbol, M)])
        else:
            signed[name] = pad.make(0.0, "kip*ft")
    resolved = pad.run(principal_axes.components, **signed, alpha=inclination(design))
    return dict(zip("wz", resolved, strict=True))


def _arms(design: Design) -> dict[str, Value]:
    """Of equal legs, the long one is the table's vertical one, whichever way the member lies."""
    pad, member = design.pad, design.member
    given, is_long = member.eccentricity, member.connected_leg == "long"
    width, across, along = ("b", "x_P", "y_P") if is_long else ("d", "y_P", "x_P")
    place = {}
    if given and given.outside is not None:
        place[across] = pad.total(across, [(-1, "e_outside", pad.use(given.outside))])
    else:
        text = "the load acts 0.75`t` outside the connected leg, as from a gusset 1.5`t` thick."
        pad.note(text, assumed=True)
        place[across] = pad.total(across, [(-_OUTSIDE, "t", design["t"])])
    if given and given.from_heel is not None:
        place[along] = pad.state(along, pad.use(given.from_heel), "from the heel")
    else:
        pad.note("the load acts at the middle of the connected leg's width.", assumed=True)
        place[along] = pad.total(along, [(0.5, width, design[width])])
    arms = design.run(principal_axes.eccentricities, **place, alpha=inclination(design))
    return dict(zip("wz", arms, strict=True))
