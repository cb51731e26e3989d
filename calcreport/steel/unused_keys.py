"""Finds the keys of a member that change nothing, by checking it again with each one changed.

No check has to say which keys it reads, so none can forget to.
"""

from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from calcreport.base.classes import cached_property
from calcreport.base.errors import CalcreportError
from calcreport.inputs.forces import Forces
from calcreport.inputs.members import SteelMember
from calcreport.inputs.other_values import (
    Path,
    asks_for_nothing,
    keys_within,
    other_values,
    value_at,
    with_value,
)
from calcreport.loads.demands import REQUIRED_KEYS, TORQUE_KEY, acts
from calcreport.steel.aisc360 import chapter_b, chapter_f, chapter_h
from calcreport.steel.checks import CHECKS, check_giving
from calcreport.steel.checks.member_check import asked_strengths
from calcreport.steel.conditions import conditions_of
from calcreport.steel.job import Job
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.shapes import Shape
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.pad import Names
from calcreport.working.pads.scratch import ScratchPad
from calcreport.working.record.entries import Condition, Unused
from calcreport.working.running.decorator import Calc

# These are printed as they are given, or are used or refused in every check.
ALWAYS_USED = frozenset(
    {"id", "description", "group", "division"}
    | {"shape", "select", "bar", "plates", "parts", "steel", "Fy", "Fu"}
    | {"length", "method", "checks", "cross_checks", "find", "loads", "tension_only"}
    | {"working", "supports", "area", "carries"}
)
# These run for each segment, so their inputs vary with Lb even where no result does.
_FOR_EACH_SEGMENT = (
    *(chapter_b.strength_ratio, chapter_h.interaction),
    *(chapter_f.moment_gradient_factor, chapter_h.gradient_factor_with_tension),
)
_PURPOSES = {
    "Lcx Lcy Kx Ky ends_x ends_y frame_x frame_y braces_x": (
        "it sets an effective length, for compression outside Section E5."
    ),
    "braces_y": "it sets an effective length, and Lb only with braces_stop_twist.",
    "braces_stop_twist": "it lets the braces about y shorten Lcz and Lb.",
    "brace_offset_x brace_offset_y": (
        "it is for an open section in compression, whose braces about that axis do not stop twist."
    ),
    "Lcz Kz": "it is for torsional buckling of an open section in compression.",
    "Lb Cb": "it is for lateral-torsional buckling, and no moment here can buckle that flange.",
    "Lb_negative": "it is for lateral-torsional buckling under a negative moment.",
    "Pu Mux Muy Vu Vuy Tu loads.LRFD": "it is for LRFD, which is not this member's method.",
    "Pa Max May Va Vay Ta loads.ASD": "it is for ASD, which is not this member's method.",
    "amplify stability Cmx Cmy K1x K1y": (
        "it is for amplifying first-order moments under compression, and no such moment is "
        "amplified here."
    ),
    "story_x story_y": (
        "it is for B2 and its limit, which need amplify, a story load for this method, and length "
        "beside a drift or K beside column_alone."
    ),
    "braces_top braces_bottom": "it is for lateral-torsional buckling of that flange.",
    "pattern_live": "it is for live or snow load on several spans, or on an overhang.",
    "live_reduction": "it is for area loads whose L is at most 100 psf (4.79 kPa).",
    "percent_dead": "it splits loads.service.",
    "combinations": "it is for load cases, such as loads.D.",
    "overstrength": "it multiplies a seismic load case, such as loads.E.",
    "connection": "it is for the net area of a member in tension, other than a threaded rod.",
    "connectors connector_spacing": "it is for a double angle in compression.",
    "connected_leg truss": "it is for Section E5, on a single angle in compression.",
    "vertical_leg": "it is for a single angle with unequal legs, in flexure or shear.",
    "toe_x toe_y": "it is for a single angle that typed loads or moments bend about that axis.",
    "restrained_at_peak": (
        "it is for an equal-leg angle under one moment alone, with a brace where that is largest."
    ),
    "relief": "it is for an angle with unequal legs, under axial force or two moments.",
    "eccentricity": "it is for a single angle with an axial force.",
    "interaction": "it is for combined forces. A single angle always takes Section H2.",
    "stem": "it is for a tee or double angle in flexure. A force table is checked both ways.",
    "closed": "it is for parts in compression, where their outlines do not show it.",
    "target_ratio": "it limits select and find. The verdict is against 1.0.",
    "max_depth": "it limits select.",
    "axial_only": "it neglects the moments and shears of a force table, and there are none.",
    "label story": "it finds the member in a force table.",
}
_PURPOSE = {key: text for keys, text in _PURPOSES.items() for key in keys.split()}


def unused_keys(job: Job, shapes: Sequence[Shape], keys: Collection[str]) -> list[Unused]:
    """Those of `keys`, or of the keys within them, that change nothing for any of the shapes."""
    demand_keys = {key for method in job.methods for key in REQUIRED_KEYS[method]}
    demand_keys |= {TORQUE_KEY[method] for method in job.methods}
    paths: list[Path] = [
        (key,)
        for key in SteelMember.model_fields
        if key in keys and key not in ALWAYS_USED and key not in demand_keys
    ]
    if "loads" in keys:
        paths += [("loads", method) for method in REQUIRED_KEYS if method not in job.methods]
    trials = [_Trial(job, shape) for shape in shapes]
    names = (".".join(found) for path in paths for found in _unused(job.member, path, trials))
    return [Unused(name, _purpose_of(name)) for name in names]


def _unused(member: SteelMember, path: Path, trials: list["_Trial"]) -> list[Path]:
    value = value_at(member, path)
    if value is None or asks_for_nothing(value):
        return []
    inner = [] if path[0] == "loads" else keys_within(member, path)
    unused = [found for key in inner for found in _unused(member, (*path, key), trials)]
    if unused != [(*path, key) for key in inner]:
        return unused
    values = other_values(member, path)
    if any(trial.differs(with_value(member, path, other)) for trial in trials for other in values):
        return []
    if path[1:] and path[0] != "loads":  # such a key cannot be left out by itself
        return [path] if values or inner else []
    default = None if path[1:] else SteelMember.model_fields[path[0]].default
    without = with_value(member, path, default)
    is_used = any(trial.differs(without, if_refused=True) for trial in trials)
    return unused if is_used else [] if trials[0].has_other_conditions(without) else [path]


def _purpose_of(name: str) -> str:
    purposes = (_PURPOSE, *(check.purposes for check in CHECKS))
    return next((p[name] for p in purposes if name in p), "no check of this member depends on it.")


class _DiffersError(Exception):
    """Ends a trial at its first difference."""


class _Log(ScratchPad):
    """Gathers all that is computed. Given an earlier run's, it stops at anything new."""

    def __init__(self, earlier: set[Hashable] | None) -> None:
        self.facts: set[Hashable] = set()
        self._earlier = earlier

    def keep(self, *fact: Hashable) -> None:
        if self._earlier is not None and fact not in self._earlier:
            raise _DiffersError
        self.facts.add(fact)

    def run(self, function: Calc, names: Names = None, /, **inputs: Any) -> Value:
        if function not in _FOR_EACH_SEGMENT:
            self.keep(id(function), *inputs.values())
        return super().run(function, names, **inputs)

    def state(self, name: Name, value: Value, note: str = "", reference: str = "") -> Value:
        self.keep(name, value)
        return value


class _Trial:
    def __init__(self, job: Job, shape: Shape) -> None:
        self._given, self._shape = job, shape

    def differs(self, member: SteelMember, if_refused: bool = False) -> bool:
        earlier = self._facts
        try:
            return self._run(replace(self._job, member=member), earlier) != earlier
        except _DiffersError:
            return True
        except (CalcreportError, ArithmeticError, ValueError):
            return if_refused

    def has_other_conditions(self, member: SteelMember) -> bool:
        return self._conditions_of(replace(self._job, member=member)) != self._conditions

    @cached_property
    def _conditions(self) -> list[Condition]:
        return self._conditions_of(self._job)

    def _conditions_of(self, job: Job) -> list[Condition]:
        design = design_of(job, self._shape)
        return conditions_of(design) if 0 < largest_ratio(design).ratio <= 1 else []

    @cached_property
    def _job(self) -> Job:
        imported = self._given.imported
        if not imported.rows:
            return self._given
        rows = list(_sample(imported.rows))
        if self._given.settings.forces_Cb:  # which needs every station
            labels = dict.fromkeys(row.label for row in rows)
            rows = [row for label in labels for row in imported.by_combination[label]]
        return replace(self._given, imported=replace(imported, rows=tuple(rows)))

    @cached_property
    def _facts(self) -> set[Hashable]:
        return self._run(self._job, None)

    def _run(self, job: Job, earlier: set[Hashable] | None) -> set[Hashable]:
        log, member = _Log(earlier), job.member
        if job.settings.forces:
            log.keep(member.label, member.story)
        if member.select or member.find:
            log.keep(member.target_ratio, member.max_depth if member.select else None)
        if self._given.imported.largest["T"]:
            log.keep(member.axial_only)
        design = design_of(job, self._shape, log)
        for demand in filter(acts, design.demands):
            findings = (finding for check in CHECKS for finding in check.under(design, demand))
            log.keep(demand.label, *(round(finding.ratio, 9) for finding in findings))
        log.keep(*(finding.ratio for check in CHECKS for finding in check.overall(design)))
        for name in asked_strengths(design):
            log.keep(name, check_giving(name).capacity(design, name).nominal)
        return log.facts


def _sample(rows: Sequence[Forces]) -> Iterator[Forces]:
    """Of the rows that draw on the same checks, the largest stands for all."""
    largest: dict[Hashable, Forces] = {}
    for row in sorted(rows, key=lambda row: abs(row.P) + abs(row.M_x) + abs(row.M_y)):
        signs = (row.P > 0, row.P < 0, row.M_x > 0, row.M_x < 0)
        largest[*signs, bool(row.M_y), bool(row.V_x), bool(row.V_y), bool(row.T)] = row
    yield from largest.values()
