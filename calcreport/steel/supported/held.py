"""A held member, whether `under` names it or its section and forces are given in its place."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from calcreport.base.classes import dataclass
from calcreport.base.errors import CalcreportError, KeyValueError
from calcreport.inputs.fields import methods_of
from calcreport.inputs.forces import TORSION_SHARE, TRACE_SHARE, Forces
from calcreport.inputs.members import SteelMember
from calcreport.inputs.supporting import Supporting
from calcreport.kinds.member_kind import Task
from calcreport.loads.combinations import Combination, combinations_for
from calcreport.loads.loading import Loading
from calcreport.loads.support_forces import SupportForces, from_cases, table_of_cases
from calcreport.steel.checks.twisted_sections import is_twisted
from calcreport.steel.conditions import HALF_ENVELOPE
from calcreport.steel.design import Design
from calcreport.steel.editions import Edition
from calcreport.steel.grades import Steel, steel_of, usual_grade
from calcreport.steel.job import Job
from calcreport.steel.readings.reading import Reading
from calcreport.steel.readings.sources import service_combinations, service_rows
from calcreport.steel.screening import design_of
from calcreport.steel.seismic_factors import print_seismic_factors
from calcreport.steel.shapes import Shape, find_shape, printed_name
from calcreport.steel.stability.amplification import UnstableError
from calcreport.steel.strengths.rough import torque_at_yield
from calcreport.steel.traces import neglected
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.entries import Condition, Entry, Note, Unused
from calcreport.working.record.prose import Cited, prose

_PHI_OMEGA = 1.5  # a design strength over an allowable one
SMALL_FORCE = 2.0  # in kips: a model's stray force that any fastening takes
# In inches. A torque is no more than the support's force this far off centre, as a web is from a
# single plate.
_SMALL_OFFSET = 0.25


class OtherForces(NamedTuple):
    """Those of another reading of the member, with the words for a support that they fail."""

    forces: tuple[SupportForces, ...]
    lead: str
    remedy: str

    def condition(self, outcome: str) -> Condition:
        return Condition(f"{self.lead}, {outcome}. {self.remedy}")


@dataclass(frozen=True)
class Held:
    """`forces` has every combination of each method, each in every pattern that can control."""

    name: str  # its id, which is empty where its forces were given
    job: Job
    shape: Shape
    forces: tuple[SupportForces, ...] = ()
    combinations: tuple[Combination, ...] = ()
    remarks: tuple[Entry, ...] = ()  # where the forces are from, and what they rest on
    from_end: float = 0.0  # in inches, from the support to the nearer end of a beam
    is_fixed: bool = False  # of a beam's support
    has_end_moment: bool = False  # there, from its load cases
    doubtful: tuple[SupportForces, ...] = ()  # a beam's uplift, where its table leaves that open
    others: tuple[OtherForces, ...] = ()

    @property
    def methods(self) -> tuple[str, ...]:
        return self.job.methods

    @property
    def shape_name(self) -> str:
        return printed_name(self.shape, self.job.settings.units == "SI")

    @property
    def key(self) -> str:
        """To blame for what its forces or its section are, if it was named."""
        return "under" if self.name else ""

    @property
    def standard(self) -> str:
        """That of the combinations, unless there are none or they are the user's own."""
        is_combined = any(c.factors != ((c.method, 1.0),) for c in self.combinations)
        source = self.job.combinations
        return source if is_combined and isinstance(source, str) else ""

    def design(self, pad: Pad) -> Design:
        """Its properties by symbol, and its steel. Making it prints nothing."""
        with pad.cells():
            return design_of(self.job, self.shape, pad)

    def if_service_loads(self, ratio: float) -> Iterator[Condition]:
        """Where its forces may not be factored, and the support's `ratio` would fail by ASD."""
        if self.name and self.methods == ("LRFD",) and _PHI_OMEGA * ratio > 1:
            design, imported = self.design(SCRATCH), self.job.imported
            is_all_service = imported.by_combination.keys() == {*imported.other_method_names}
            if found := (is_all_service and service_rows(design)) or service_combinations(design):
                text = f"OK only if {found.assumed}; {found.otherwise}, it may fail."
                yield Condition(f"{text} {found.remedy}")

    def print_loads(self, pad: PrintedPad) -> None:
        """Under a heading, the forces by load case, and all that must be said of them."""
        caption = "Unfactored forces at this support."
        table = table_of_cases(pad, self.forces, caption)
        if table and any(len(cell) > 1 for row in table.rows for cell in row[1:]):  # type: ignore[arg-type]
            table = replace(table, caption=f"{caption} The worst of each range is taken.")
        if table or self.name:
            pad.heading("Loads", self.standard)
        pad.add(*self.remarks, *filter(None, [table]))
        if self.combinations:
            loads = self.job.loads(self.shape.properties.get("weight", 0.0))
            print_seismic_factors(pad, self.job, [Loading(c, loads) for c in self.combinations])


def plate_steel(edition: Edition, steel: str | None, **stresses: Any) -> Steel:
    """That of a plate or an angle. `stresses` are the keys that it has of Fy and Fu."""
    if steel is None and stresses["Fy"] is None:
        problem = "it is missing, and [defaults] is only for beams, columns and braces."
        raise KeyValueError("steel", f'{problem} Add steel = "A572 Gr. 50", or Fy = "50 ksi".')
    keys = SteelMember.model_construct(id="", steel=steel, **stresses)
    return steel_of(keys, Shape("A plate", "welded", {}), edition.is_2016, tuple(stresses))


def given_steel(job: Job, shape: Shape, key: str) -> Steel:
    """Of a member that is given by its shape, whose `key` takes a grade and no stresses."""
    try:
        return job.steel(shape, stress_keys=())
    except KeyValueError as error:
        raise KeyValueError(key, error.problem) from None


def named_member(task: Task[Any], given_keys: Sequence[str]) -> Held:
    """With no forces yet. `given_keys` are those that stand in place of `under`."""
    keys: Supporting = task.placed.member
    name = keys.under or ""
    for key in (*given_keys, "loads", "combinations"):
        if key in keys.model_fields_set:
            problem = f'under takes the section, steel and forces from "{name}".'
            raise KeyValueError(key, f"{problem} Give one or the other.")
    if not isinstance(basis := task.needed[name].basis, tuple):
        raise KeyValueError("under", f'"{name}" is not a steel member. Name a beam or a column.')
    job, shape = basis
    if job.member.tension_only:
        raise KeyValueError("under", f'"{name}" is tension_only. Name a beam or a column.')
    if keys.method and not {*methods_of(keys.method)} <= {*job.methods}:
        raise KeyValueError("method", f'"{name}" is checked by {job.methods[0]}. Remove it.')
    return Held(name, replace(job), shape)


def other_readings(
    held: Held,
    readers: Iterable[Callable[[Design], Reading | None]],
    forces_of: Callable[[Held], Held],
) -> Iterator[OtherForces]:
    """A member that passes either way has no condition, though its support may fail."""
    design = held.design(SCRATCH)
    for read in readers:
        with suppress(CalcreportError, UnstableError):  # the member is NG, or has the condition
            if reading := read(design):
                forces = forces_of(Held(held.name, reading.job, held.shape)).forces
                lead = f"OK only if, for {held.name}, {reading.assumed}; {reading.otherwise}"
                remedy = f"For {held.name}, {reading.remedy[0].lower()}{reading.remedy[1:]}"
                if forces != held.forces:
                    yield OtherForces(forces, lead, remedy)


def of_torque(held: Held, force_beside: Callable[[Forces], float]) -> Iterator[Condition]:
    """`force_beside` gives the force on the support that a row's torque is measured against."""
    design = held.design(SCRATCH)
    twisting = (r for r in held.job.imported.rows if abs(r.T) > _SMALL_OFFSET * force_beside(r))
    T = max((abs(row.T) for row in twisting), default=0.0)
    if is_twisted(design) or (T and T >= TORSION_SHARE * torque_at_yield(design)):
        text = f"OK only if something else takes the torque of {held.name}: it is not applied here."
        yield Condition(f"{text} If that is so, give the forces in place of under.")


def with_forces(held: Held, keys: Supporting, *where: str) -> Held:
    """A named member's, for the methods that are asked for."""
    job = held.job.changed(method=keys.method) if keys.method else held.job
    reduced = " Its live load is reduced as it is there." if job.member.live_reduction else ""
    lead = prose("The forces are those of ", Cited(held.name, held.name), *where, f".{reduced}")
    remarks: list[Entry] = [Note(lead), *held.remarks]
    if job.imported.is_half_envelope:
        remarks.append(Condition(HALF_ENVELOPE))

    def asked_for(forces: Iterable[SupportForces]) -> tuple[SupportForces, ...]:
        return tuple(each for each in forces if each.method in job.methods)

    return replace(
        held,
        job=job,
        forces=asked_for(held.forces),
        doubtful=asked_for(held.doubtful),
        others=tuple(other._replace(forces=asked_for(other.forces)) for other in held.others),
        combinations=tuple(c for c in held.combinations if c.method in job.methods),
        remarks=tuple(remarks),
    )


def without_traces(design: Design, row: Forces) -> Forces:
    """It keeps the larger forces that `axial_only` drops, which the member may only pass on."""
    found = {} if row.is_typed else neglected(design)
    gone = {name: 0.0 for name, each in found.items() if each.share < TRACE_SHARE}
    return row._replace(**gone)  # type: ignore[arg-type]


def given_member(
    task: Task[Any],
    role: str,
    typed: Mapping[str, Mapping[str, str]],
    effects: Mapping[str, str],
) -> Held:
    """`role` is the key of its shape. `typed` has each method's keys, and `effects` a case's."""
    keys = task.placed.member
    if getattr(keys, role) is None:
        problem = f'it is missing. Name the {role}\'s id, or give {role} = "W12x26" and its forces.'
        raise KeyValueError("under", problem)
    if keys.support:
        raise KeyValueError("support", "it is for the member that under names. Remove it.")
    shape, grade = find_shape(getattr(keys, role), role), getattr(keys, f"{role}_steel")
    shared = {"method": keys.method, "combinations": keys.combinations}
    steel = grade or usual_grade(shape)
    member = SteelMember.model_construct(id=keys.id, shape=shape.name, steel=steel, **shared)
    job = Job(member, task.project.settings)
    given_steel(job, shape, f"{role}_steel")
    stated = keys.loads.unfactored
    cases = {
        effect: {case: in_kip_inches(getattr(load, key)) for case, load in stated.items()}
        for effect, key in effects.items()
    }
    found = combinations_for(job.combinations, job.methods, stated, job.seismic) if stated else []
    forces, remarks = _typed_forces(keys, job.methods, typed)
    if keys.combinations and not stated:
        remarks.append(Unused("combinations", "it is for load cases, such as loads.D."))
    for key in ("method", "combinations") if stated else ("method",) if forces else ():
        if key in task.project.tables.get("defaults", ()) and not getattr(keys, key):
            reason = f"it is only for beams, columns and braces. Give {key} here."
            remarks.append(Unused(f"[defaults] {key}", reason))
    if role == "beam" and not grade:
        remarks.append(Note((f"the beam is of {steel} steel.",), is_assumption=True))
    forces += (from_cases(combination, cases) for combination in found)
    return Held("", job, shape, tuple(forces), tuple(found), tuple(remarks))


def _typed_forces(
    keys: Any, methods: Sequence[str], typed: Mapping[str, Mapping[str, str]]
) -> tuple[list[SupportForces], list[Entry]]:
    given = {
        method: {e: key for e, key in names.items() if getattr(keys, key) is not None}
        for method, names in typed.items()
    }
    if keys.loads.unfactored:
        for key in (key for names in given.values() for key in names.values()):
            problem = "it is a final strength, and would never be combined with loads."
            raise KeyValueError(key, f"{problem} Give one or the other.")
    unused: list[Entry] = []
    for method, names in given.items():
        for effect, key in names.items():
            if lacking := [m for m in methods if effect not in given[m] and getattr(keys, key)]:
                problem = f"it is for {method}, and {lacking[0]} would be checked without it."
                remedy = f"Give {typed[lacking[0]][effect]}, or change the method."
                raise KeyValueError(key, f"{problem} {remedy}")
            if method not in methods:
                unused.append(Unused(key, f"it is for {method}, which is not the method here."))
    forces = [
        SupportForces.combined(
            method, "as given", **{e: in_kip_inches(getattr(keys, k)) for e, k in names.items()}
        )
        for method, names in given.items()
        if names and method in methods
    ]
    return forces, unused
