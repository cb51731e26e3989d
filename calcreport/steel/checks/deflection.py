"""Deflection under service loads, span by span and at a tip, against L/n or a length."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import family_of
from calcreport.loads import statics
from calcreport.loads.cases import AXES
from calcreport.loads.combinations import Combination
from calcreport.loads.loading import Loading
from calcreport.loads.supports import Stretch, has_free_end
from calcreport.steel.checks.angle_deflection import bending_inertia, with_sideways
from calcreport.steel.checks.member_check import Finding, MemberCheck, Solution, on_pad, solved
from calcreport.steel.design import Design
from calcreport.steel.strengths.capacity import ratio_check
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.measures.quantities import Value, measure_of
from calcreport.working.measures.unit_labels import measure_text
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import from_kip_inches
from calcreport.working.pads.scratch import SCRATCH
from calcreport.working.record.concise import steps_named
from calcreport.working.record.entries import Heading, Table
from calcreport.working.record.prose import prose

_STUB = 12.001  # inches: the end of a beam past its bearing, which is no cantilever


class Deflected(NamedTuple):
    """One stretch, under its worst loading of one kind: live, total or wind."""

    kind: str
    axis: str
    loading: Loading
    n: int
    x: float
    times_EI: float
    limit: Value  # as it was given

    @property
    def stretch(self) -> Stretch:
        return self.loading.loads.supports[self.axis].stretches[self.n]

    @property
    def share_of_limit(self) -> float:
        """Times EI."""
        return abs(self.times_EI) / _limit(SCRATCH, self, "")


class DeflectionCheck(MemberCheck):
    purposes = dict.fromkeys(
        ("deflection", "deflection.live", "deflection.total", "deflection.wind"),
        "no unfactored load of that kind bends the member.",
    ) | {"camber": "it is taken from the total deflection, where a dead load causes some."}

    def overall(self, design: Design) -> list[Finding]:
        if design.member.deflection is None:
            return []
        found = [_finding(design, w) for each in _by_stretch(design) for w in _worst(each)]
        if not found and "deflection" not in design.job.inherited.keys:
            problem = "it needs a limit, and unfactored loads across the span, such as loads.L.w."
            raise KeyValueError("deflection", problem)
        return found

    def work(self, solution: Solution) -> None:
        self.overall(solution.trial)
        was_analysed = solution.design.is_analysed
        for stretches in _by_stretch(solution.trial):
            table = _table(solution.trial, stretches) if stretches[1:] else None
            for worst in _worst(stretches):
                ratio, last = _finding(solution.trial, worst).ratio, ["Delta_max", "Delta_net"]
                solution.design.is_analysed = was_analysed and ratio < solution.largest
                last += (f"I_{worst.axis}_free", "Delta_across")
                with solution.briefly_if_far(ratio, steps_named(f"Delta_{worst.kind}", *last)):
                    _finding(solution.design, worst)
            solution.design.is_analysed = was_analysed
            if table:
                solution.design.pad.add(table)

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        if design.member.deflection is None:
            yield "deflection"
            return
        checked = {stretches[0].kind for stretches in _by_stretch(design)}
        yield from (f"{kind} load deflection" for kind in ("live", "total") if kind not in checked)
        families = set(map(family_of, design.loads.cases))
        if "wind" not in checked and families & {"W", "E"}:
            yield "deflection under W and E"
        elif "E" in families:
            yield "deflection under E"


def controlling_service(trial: Design, axis: str) -> Loading | None:
    """The loading that comes nearest to a limit, about one axis."""
    found = (w for each in _by_stretch(trial) for w in _worst(each) if w.axis == axis)
    worst = max(found, key=lambda each: _finding(trial, each).ratio, default=None)
    return worst.loading if worst else None


def _by_stretch(design: Design) -> Iterator[list[Deflected]]:
    """For each limit, about each axis that its loads bend."""
    member = design.member
    for kind, limit in member.deflection.given.items() if member.deflection else ():
        service = design.job.service_loadings(kind, design.weight)
        for axis in AXES:
            if not (bent := [loading for loading in service if loading.braced[axis]]):
                continue
            supports = bent[0].loads.supports[axis]
            if supports.is_simple and has_free_end(member, "xy" if not member.supports else axis):
                problem = f"an end is free, but the moments about {axis} are not found from that."
                remedy = f'Give ends_{axis} = "fixed-free", and loads in place of end moments.'
                raise KeyValueError("deflection", f"{problem} {remedy}")
            yield [
                max(
                    (
                        Deflected(kind, axis, s, n, *s.braced[axis].peak_deflection(n), limit)
                        for s in bent
                    ),
                    key=lambda each: abs(each.times_EI),
                )
                for n, stretch in enumerate(supports.stretches)
                if stretch.length > _STUB or not (stretch.is_overhang and supports.held[1:])
            ]


def _worst(stretches: list[Deflected]) -> Iterator[Deflected]:
    """Of the spans, and of the tips."""
    for has_tip in (False, True):
        if alike := [
            each for each in stretches if each.stretch.has_tip == has_tip and each.times_EI
        ]:
            yield max(alike, key=lambda each: round(each.share_of_limit, 6))


def _finding(design: Design, worst: Deflected) -> Finding:
    pad, (kind, axis, loading, *_, limit) = design.pad, worst
    name, label = kind, f"{kind.capitalize()} load deflection"
    is_one = len(loading.loads.supports[axis].stretches) == 1
    if worst.stretch.has_tip and not is_one:
        name, label = f"{name}_tip", f"{label} at the tip"
    if axis == "y":
        name, label = f"{name}_y", f"{label} about y"
    if pad.is_printed:
        where = "" if is_one else f"It is worst in {worst.stretch.name}, under"
        pad.add(Heading(label, "Ch. L", (f"{where or 'Under'} {loading.label}.",)))
        span = "2L" if worst.stretch.is_overhang else "L"
        shown = design.job.system.shown(measure_of(limit))  # type: ignore[arg-type]
        words = measure_text(shown, given=True) if shown.unit else f"{span}/{limit:g}"
        design.checked(f"{label.lower()} ({words})")
    symbol = f"Delta_{name}"
    Delta = _deflection(design, worst, loading, symbol, name)
    symbol, Delta = with_sideways(design, kind, axis, symbol, Delta)
    if design.member.camber is not None and kind == "total" and axis == "x":
        symbol, Delta = _less_camber(design, worst, symbol, Delta)
    size = Delta if pad.number(Delta) >= 0 else pad.make(-pad.number(Delta), "in")
    sides = (symbol, size), ("Delta_max", _limit(pad, worst, f"Delta_max_{name}"))
    return Finding(ratio_check(design, label, None, *sides, f"ratio_{name}"), label.lower())


def _deflection(design: Design, at: Deflected, loading: Loading, symbol: str, owner: str) -> Value:
    E, I = design["E"], bending_inertia(design, at.axis)
    if not design.pad.is_printed:
        is_peak = loading is at.loading
        return (at.times_EI if is_peak else loading.braced[at.axis].deflection(at.x)) / (E * I)
    with design.pad.owned_by(owner):
        working = solved(design, on_pad(design, loading), at.axis, with_sway=False)
        return working.deflection(symbol, at.n, at.x, E, I)


def _less_camber(design: Design, worst: Deflected, symbol: str, Delta: Value) -> tuple[str, Value]:
    """No more of it counts than the dead load takes out, so that it never hides live load."""
    pad, loads = design.pad, worst.loading.loads
    if len(loads.supports["x"].stretches) > 1:
        raise KeyValueError("camber", "it is for a single span or a cantilever. Remove it.")
    dead = Loading(Combination.of_one_case("D"), loads)
    if "D" not in loads.cases or min(dead.braced["x"].deflection(worst.x), worst.times_EI) <= 0:
        return symbol, Delta
    pad.note("The camber counts up to the deflection under D alone:")
    Delta_D = _deflection(design, worst, dead, "Delta_D", "dead")
    camber = pad.extreme(
        "Delta_c", "min", [("c", pad.use(design.member.camber)), ("Delta_D", Delta_D)]
    )
    return "Delta_net", pad.total("Delta_net", [(1, symbol, Delta), (-1, "Delta_c", camber)])


def _limit(pad: Pad, at: Deflected, name: str) -> Value:
    if hasattr(at.limit, "units"):
        return pad.state((name, "Delta_max"), pad.use(at.limit), "given")
    function = statics.tip_deflection_limit if at.stretch.is_overhang else statics.deflection_limit
    L = pad.make(at.stretch.length, "ft")
    return pad.run(function, {"Delta_max": (name, "Delta_max")}, L=L, n=at.limit)


def _table(trial: Design, stretches: list[Deflected]) -> Table:
    rows = []
    for each in stretches:
        Delta, limit = _deflection(trial, each, each.loading, "", ""), _limit(SCRATCH, each, "")
        sizes = (from_kip_inches(size, "in") for size in (Delta, limit))
        cells = (each.stretch.name.removeprefix("the ").capitalize(), each.loading.label, *sizes)
        rows.append(tuple(map(prose, (*cells, format_ratio(abs(Delta) / limit)))))
    header = ("Where", "Worst under", "`Delta`", "`Delta_max`", "Ratio")
    caption = f"{stretches[0].kind.capitalize()} load deflection, positive downward"
    return Table(tuple(map(prose, header)), tuple(rows), caption)
