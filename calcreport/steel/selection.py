"""The lightest shape that passes, for one member or for a group that shares a size."""

from collections.abc import Sequence
from itertools import groupby
from operator import attrgetter

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.steel.job import Job
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.shapes import SOLIDS, Shape, shapes_like
from calcreport.working.measures.noise import LEVEL
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.pads.printed import from_kip_inches, quantity
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.entries import Brief, Check, Entry, Heading, Note, Table
from calcreport.working.record.prose import Prose, Strong, given, prose

_MOST_SERIES = 8


@dataclass(frozen=True)
class Trial:
    shape: Shape
    ratio: float  # infinite where the shape is outside what is covered
    cause: str
    strength: float = 0.0
    unit: str = "kip"
    refusal: NotCoveredError | None = None


@dataclass(frozen=True)
class Selection:
    """With no shape that passes, `shape` is the nearest."""

    shape: Shape
    passes: bool
    entries: tuple[Entry, ...]
    others: tuple[Shape, ...] = ()  # that the table of trials names


def select_shape(jobs: Sequence[Job]) -> Selection:
    first = jobs[0].member
    assert first.select is not None
    if not any(job.demands(1) for job in jobs):
        raise KeyValueError("select", "there is no load to select for. Add loads, or Pu.")
    target = min(job.member.target_ratio or 1.0 for job in jobs)
    limits = [job.member.max_depth for job in jobs if job.member.max_depth is not None]
    shapes = shapes_like(first.select)
    if limits:
        deepest = in_kip_inches(min(limits)) * (1 + 1e-9)
        shapes = [shape for shape in shapes if shape.depth <= deepest]
        if not shapes:
            raise KeyValueError("max_depth", f"no {first.select} is so shallow. Raise it.")
    search = _Search(jobs, target)
    series = _by_series(shapes)
    ranked = search.lightest_of_each_series(shapes)
    aim: list[object] = [
        "The lightest ",
        first.select,
        " with a ratio of at most ",
        format(target, ".2f" if target == round(target, 2) else "g"),
    ]
    aim += [" and a depth of at most ", given(min(limits))] if limits else []
    aim += [f", for all {len(jobs)} members of group {first.group}."] if jobs[1:] else ["."]
    if jobs[1:] and any(job.member.carries for job in jobs):
        aim.append(" Every trial carries the reactions that follow from the chosen size.")
    entries: list[Entry] = [Heading("Selection", "", prose(*aim))]
    if not ranked:
        return _nearest(search, shapes, entries)
    rows, others, name_of = [], [], jobs[0].name_of
    brief: Prose = ()
    for trial in sorted(ranked, key=lambda trial: trial.shape.depth):
        lighter = [s for s in series[_series(trial.shape)] if s.weight < trial.shape.weight]
        failed = search.failure(lighter[-1]) if lighter else None
        others += [each.shape for each in (trial, failed) if each and not each.refusal]
        name = name_of(trial.shape)
        if failed and trial is ranked[0]:
            how = "is not covered" if failed.refusal else f"comes to {format_ratio(failed.ratio)}"
            brief = (f"The next lighter, {name_of(failed.shape)}, {how} ({failed.cause}). ",)
        cells = (
            prose(Strong(name) if trial is ranked[0] else name),
            prose(quantity(trial.shape.weight, "lbf/ft")),
        )
        failure = (name_of(failed.shape), _finding(failed)) if failed else ("none", ())
        rows.append((*cells, _finding(trial), prose(failure[0]), failure[1]))
    header = ("Lightest", "Weight", "Ratio", "Next lighter", "Why it fails")
    table = Table(tuple(map(prose, header)), tuple(rows), "Trials, by depth")
    others_passing = [f"{name_of(t.shape)} ({format_ratio(t.ratio)})" for t in ranked[1:2]]
    brief += (f"Next best: {', '.join(others_passing)}.",) if ranked[1:] else ()
    entries.append(Brief((table,), (Note(brief),) if brief else ()))
    best = ranked[0].shape
    if skipped := [t for t in search.refused.values() if t.shape.weight < best.weight]:
        text = f"{len(skipped)} lighter shapes were passed over as not covered, such as"
        entries.append(Note(prose(f"{text} {name_of(skipped[0].shape)} ({skipped[0].cause}).")))
    return Selection(best, True, tuple(entries), tuple(others))


class _Search:
    def __init__(self, jobs: Sequence[Job], target: float) -> None:
        self.jobs, self.target = list(jobs), target
        self.refused: dict[str, Trial] = {}

    def trial(self, shape: Shape, give_up_above: float = float("inf")) -> Trial:
        worst = Trial(shape, 0.0, "")
        for index, job in enumerate(self.jobs):
            try:
                ratio, cause, strength, unit, _ = largest_ratio(
                    design_of(job, shape), give_up_above
                )
            except NotCoveredError as error:
                self.refused[shape.name] = Trial(shape, float("inf"), error.case, refusal=error)
                return self.refused[shape.name]
            if ratio > worst.ratio:
                where = f" of {job.member.id}" if self.jobs[1:] else ""
                worst = Trial(shape, ratio, cause + where, strength, unit)
            if ratio > give_up_above:
                # What failed this shape will probably fail the next.
                self.jobs.insert(0, self.jobs.pop(index))
                break
        return worst

    def failure(self, shape: Shape) -> Trial:
        """Its worst ratio or, under many patterns, that of the first that fails it."""
        is_patterned = any(job.loads(shape.weight).is_patterned for job in self.jobs)
        return self.trial(shape, self.target * (1 + LEVEL) if is_patterned else float("inf"))

    def lightest_of_each_series(self, shapes: list[Shape]) -> list[Trial]:
        """Of the few series that come out lightest, in order."""
        found: dict[str, Trial] = {}
        limit, weight = self.target * (1 + LEVEL), attrgetter("weight")
        for _, alike in groupby(sorted(shapes, key=weight), key=weight):
            trials = [self.trial(shape, limit) for shape in alike if _series(shape) not in found]
            for trial in sorted(trials, key=_rank):
                if trial.ratio <= limit:
                    found.setdefault(_series(trial.shape), trial)
            if len(found) >= _MOST_SERIES:
                break
        return list(found.values())[:_MOST_SERIES]


def _rank(trial: Trial) -> tuple[float, float]:
    """Of equal weights, the stronger."""
    return trial.shape.weight, trial.ratio


def _series(shape: Shape) -> str:
    if shape.kind in SOLIDS:
        return f"{shape.family} {shape.properties.get('b')}"
    return shape.name.split("X")[0].removesuffix("STD")


def _by_series(shapes: list[Shape]) -> dict[str, list[Shape]]:
    series: dict[str, list[Shape]] = {}
    for shape in sorted(shapes, key=lambda shape: shape.weight):
        series.setdefault(_series(shape), []).append(shape)
    return series


def _nearest(search: _Search, shapes: list[Shape], entries: list[Entry]) -> Selection:
    nearest = min(map(search.trial, shapes), key=lambda trial: trial.ratio)
    if nearest.refusal:
        raise nearest.refusal
    name = search.jobs[0].name_of(nearest.shape)
    text = (Strong("No shape passes."), f" The nearest is {name}, at ")
    entries += [Note(prose(*text, *_finding(nearest), ".")), Check("Selection", False)]
    return Selection(nearest.shape, False, tuple(entries))


def _finding(trial: Trial) -> Prose:
    if trial.refusal:
        return (f"not covered: {trial.cause}",)
    strength = (
        (", strength ", from_kip_inches(trial.strength, trial.unit)) if trial.strength else ()
    )
    return prose(f"{format_ratio(trial.ratio)}: {trial.cause}", *strength)
