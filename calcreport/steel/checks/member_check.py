"""What a check of a steel member tells the rest of the program."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from calcreport.inputs.forces import Forces
from calcreport.loads.beam import Beam
from calcreport.loads.beam_working import BeamWorking
from calcreport.loads.demands import Demand, acts
from calcreport.loads.loading import Loading
from calcreport.steel.design import Design
from calcreport.steel.strengths.capacity import Capacity
from calcreport.working.record.concise import Summary
from calcreport.working.record.entries import Entry, Note
from calcreport.working.record.prose import prose

_FAR = 0.6  # of the largest ratio
_Item = TypeVar("_Item")
_NONE: Mapping[str, str] = MappingProxyType({})


class Finding(NamedTuple):
    ratio: float
    cause: str  # in a word or two
    strength: float = 0.0  # available, in kips and inches, where one action gives the ratio
    unit: str = "kip"  # to print that strength in
    is_of_strength: bool = True  # and not of a limit that a reader would not expect


@dataclass
class Solution:
    """A sheet in the making. `trial` is the same member on plain numbers."""

    design: Design
    trial: Design
    strengths: dict[str, dict[str, Capacity]] = field(default_factory=dict)  # then by method
    largest: float = 0.0  # ratio, of every check

    def briefly_if_far(self, ratio: float, summary: Summary) -> AbstractContextManager[None]:
        """A check that is far from governing takes two or three lines of a concise sheet."""
        is_far = ratio < _FAR * min(self.largest, 1)
        return self.design.pad.briefly(summary) if is_far else nullcontext()


class MemberCheck:
    """A check gives `under` or `overall`. They run on plain numbers, and again on the sheet."""

    strengths = _NONE  # the label of each that the key `checks` can ask for, by its name there
    moments: tuple[str, ...] = ()  # those of the strengths that are not forces
    says_what_is_omitted = False  # where a strength can be left out though a force calls for it
    givens = _NONE  # the symbol of each key that the sheet lists as given
    purposes = _NONE  # what each key is for, to say when it is not used

    def under(self, design: Design, demand: Demand) -> Iterable[Finding]:
        """Its ratios under one combination, or one row of a force table."""
        return ()

    def overall(self, design: Design) -> Iterable[Finding]:
        """Its ratios that belong to no one demand."""
        return ()

    def capacity(self, design: Design, strength: str) -> Capacity:
        """One of its `strengths`, with no demand."""
        raise KeyError(strength)

    def work(self, solution: Solution) -> None:
        """Print the working, under the worst demand of each method."""
        for demand in self.worst_demands(solution.trial):
            with solution.design.pad.owned_by(demand.method):
                list(self.under(solution.design, demand))
        list(self.overall(solution.design))

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterable[str]:
        """What it leaves unchecked in this member. `Design.checked` has what it did check."""
        return ()

    def worst_demands(self, trial: Design) -> list[Demand]:
        found = [(d, each.ratio) for d in trial.demands for each in self.under(trial, d)]
        return [demand for demand, _ in worst_of_each_method(found, lambda f: (f[0].method, f[1]))]


def worst_of_each_method(
    items: Iterable[_Item], key: Callable[[_Item], tuple[str, float]]
) -> list[_Item]:
    worst: dict[str, tuple[float, _Item]] = {}
    for item in items:
        method, ratio = key(item)
        if method not in worst or ratio > worst[method][0]:
            worst[method] = (ratio, item)
    return [worst[method][1] for method in ("LRFD", "ASD") if method in worst]


def asked_strengths(design: Design) -> tuple[str, ...]:
    """Those to give though no demand calls for them."""
    if design.member.tension_only:
        return design.member.checks or ("tension",)
    return design.member.checks or (() if any(map(acts, design.demands)) else ("compression",))


def on_pad(design: Design, loading: Loading) -> Loading:
    """The same loading on the design's pad, where each of its loads is printed once."""
    return design.once(_on_pad, loading) if design.pad.is_printed else loading


def working_of(design: Design, beam: Beam, axis: str) -> BeamWorking:
    """`beam` is one of a loading that is on the design's pad."""
    return design.once(_working, beam, axis)


def _on_pad(design: Design, loading: Loading) -> Loading:
    combination = design.refactored.get(loading.combination, loading.combination)
    return replace(loading, combination=combination, loads=design.loads, pad=design.pad)


def _working(design: Design, beam: Beam, axis: str) -> BeamWorking:
    return BeamWorking(design.pad, beam, axis)


def analysed(design: Design, loading: Loading, axis: str, purpose: str) -> BeamWorking:
    """Its first-order beam. If another pattern took a name, such as M_2, the purpose is added."""
    if loading.loads.supports[axis].is_simple:
        return working_of(design, on_pad(design, loading).first_order[axis], axis)
    with design.pad.owned_by(owner := purpose if loading.method != "ASD" else f"{purpose}_ASD"):
        working = solved(design, on_pad(design, loading), axis)
    working.owner = working.owner or owner
    return working


def solved(design: Design, loading: Loading, axis: str, with_sway: bool = True) -> BeamWorking:
    """A concise sheet works a beam's support moments for flexure, and for what controls."""
    pad, found = design.pad, list[BeamWorking]()

    def results(_: list[Entry]) -> Iterator[Entry]:
        if moments := dict(M for M in found[0].solve().at.values() if M.value):
            words = [word for symbol, M in moments.items() for word in (", ", f"`{symbol}` = ", M)]
            yield Note(prose("By the same analysis, ", *words[1:], "."))

    is_indeterminate = loading.loads.supports[axis].is_indeterminate
    with pad.briefly(results) if is_indeterminate and design.is_analysed else nullcontext():
        beam = loading.first_order[axis] if with_sway else loading.beams(axis)[0]
        found.append(working_of(design, beam, axis))
        found[0].solve()
    return found[0]


def is_typed(demand: Demand) -> bool:
    return isinstance(demand, Forces) and demand.is_typed


def title_of(demand: Demand) -> str:
    if is_typed(demand):
        return demand.method
    location = f", {demand.location}" if isinstance(demand, Forces) and demand.location else ""
    return f"{demand.method}: {demand.label}{location}"
