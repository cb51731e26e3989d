"""A member's share of the named area loads, and the tributary area of its live load."""

from collections import Counter

from calcreport.inputs.load_sources import AreaUse
from calcreport.inputs.loads import LoadCase
from calcreport.inputs.members import SteelMember
from calcreport.loads import tributary
from calcreport.loads.cases import NO_LOAD, MemberLoads, added, stated_cases
from calcreport.loads.combinations import Combination
from calcreport.loads.loading import Loading
from calcreport.loads.sources import Gathered, Sources, at_places, over_area
from calcreport.loads.span import Span
from calcreport.loads.supports import supports_of
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import from_kip_inches, quantity
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.prose import Cited, given
from calcreport.working.running.decorator import Calc

_UNIT_PRESSURE = quantity(1, "ksi")  # under which a force in kips is an area in square inches


def add_area_loads(
    pad: Pad, member: SteelMember, sources: Sources, f_L: float, to: Gathered
) -> None:
    counts = Counter(case for use in member.area for case in sources.area_load(use).totals)
    counts.update(list(stated_cases(member)))
    for n, use in enumerate(member.area, start=1):
        pad.note(Cited(f"Area load “{use.load}”"), *_extent(use), ":")
        for case, pressure in sources.area_load(use).totals.items():
            symbol, q = f"q_{case}", pad.use(pressure)
            mark = f"{case}_{n}" if counts[case] > 1 or member.carries else case
            if case == "L" and f_L != 1 and sources.is_reducible(use):
                symbol = "q_L_reduced"
                q = pad.run(tributary.reduced, {"q": "q_L", "q_r": symbol}, f_L=f_L, q=q)
            to.add(case, _load(pad, use, mark, symbol, q))


def live_load_factor(pad: Pad, member: SteelMember, sources: Sources) -> float:
    """A beam takes that of its least span. An overhang has a K_LL of 1."""
    if (stated := member.live_reduction) is None:
        return 1.0
    stretches, each = supports_of(member, "x").stretches, _areas(member, sources)
    axial = max(area for area, _ in each)
    found = [
        (1.0 if stretch.is_overhang and stretches[1:] else stated.K_LL, area, stretch.name)
        for n, stretch in enumerate(stretches)
        if (area := max(_between_supports(spans[n], stretch.is_overhang) for _, spans in each))
    ]
    found += [(stated.K_LL, axial, "the axial load")] if axial else []
    if not found:
        return 1.0
    K_LL, area, where = min(found, key=lambda each: each[0] * each[1])
    note = f"of {where}, which has the least" if found[1:] else ""
    if stated.area is not None:
        K_LL, area, note = stated.K_LL, in_kip_inches(stated.area), "given"
    floors = "several floors" if stated.floors > 1 else "one floor"
    pad.note(f"The live load is reduced for a member that supports {floors}:")
    inputs = {
        "A_T": pad.state("A_T", pad.make(area, "ft**2"), note),
        "A_0": pad.use(quantity(tributary.LEAST_INFLUENCE_AREA, "ft**2")),
        "f_min": Tabulated(tributary.LEAST_FACTOR[floors]),
    }
    return pad.run(tributary.live_load_factor, K_LL=K_LL, **inputs)


def areas_passed_on(member: SteelMember, sources: Sources, is_column: bool) -> list[float]:
    """In square feet, to each support: by the lever rule, and all of an overhang's to its own."""
    supports, found = supports_of(member, "x"), []
    for axial, spans in _areas(member, sources):
        areas = [0.0] * len(supports.held)
        for stretch, span in zip(supports.stretches, spans, strict=True):
            for end, area in zip(stretch[:2], span.end_forces, strict=True):
                areas[(end.number or stretch.first.number or stretch.last.number) - 1] += area
        found.append([axial] if is_column else areas)
    return [max(areas) / 144 for areas in zip(*found, strict=True)]


def _areas(member: SteelMember, sources: Sources) -> list[tuple[float, list[Span]]]:
    """For each named load by itself, since two may lie on one floor."""
    uses = list(filter(sources.is_reducible, member.area))
    names = dict.fromkeys(use.load for use in uses) or [""]
    return [_under(member, sources, [use for use in uses if use.load == name]) for name in names]


def _under(member: SteelMember, sources: Sources, uses: list[AreaUse]) -> tuple[float, list[Span]]:
    """The reducible live load, as a unit pressure: its axial force, and each stretch alone."""
    case = NO_LOAD
    for use in uses:
        sizes = (use.width if use.area is None else use.area, use.width_end)
        case = added(case, over_area(use, *(_UNIT_PRESSURE * s for s in sizes if s is not None)))
    for carried in member.carries:
        area = sources.reaction(carried).area * carried.count * min(abs(carried.factor), 1)
        case = added(case, at_places(_UNIT_PRESSURE * quantity(area, "ft**2"), carried.at))
    supports = supports_of(member, "x")
    loading = Loading(Combination.of_one_case("L"), MemberLoads({"L": case}, {"x": supports}))
    loads = loading.beams("x")[0].loads
    pairs = zip(supports.stretches, loads, strict=True)
    return loading.P_nt, [Span(stretch.length, 0, 0, each) for stretch, each in pairs]


def _between_supports(span: Span, is_overhang: bool) -> float:
    """What lies right over a support does not load the span."""
    if is_overhang:
        return sum(span.end_forces)
    return span.pieces[0].V - span.pieces[-1].V_end


def _extent(use: AreaUse) -> list[object]:
    if use.area is not None:
        place = (", as an axial load",) if use.at is None else (", at ", given(use.at))
        return [", over `A` = ", given(use.area), *place]
    words: list[object] = [", over a width `b` = ", given(use.width)]
    words += [" to ", given(use.width_end)] if use.width_end is not None else []
    words += [", from ", given(use.start)] if use.start is not None else []
    return [*words, ", up to ", given(use.to)] if use.to is not None else words


def _load(pad: Pad, use: AreaUse, mark: str, symbol: str, q: Value) -> LoadCase:
    def run(function: Calc, result: str, name: str, unit: str, **size: Value) -> Value:
        names: dict[str, Name] = {"q": symbol, result: name}
        value = pad.run(function, names, q=q, **{key: pad.use(v) for key, v in size.items()})
        return value if pad.is_printed else from_kip_inches(value, unit)

    if use.area is not None:
        name = f"{'P' if use.at is None else 'Q'}_{mark}"
        return over_area(use, run(tributary.area_force, "P", name, "kip", A=use.area))
    widths = {f"w_{mark}": use.width, f"w_{mark}_end": use.width_end}
    loads = (
        run(tributary.line_load, "w", n, "kip/ft", b=b) for n, b in widths.items() if b is not None
    )
    return over_area(use, *loads)
