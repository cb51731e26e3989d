"""Checks one steel member: its section, its loads, each check in turn, and its conditions."""

from collections.abc import Collection
from dataclasses import replace

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.inputs.members import SteelMember
from calcreport.loads.demands import acts
from calcreport.loads.gathering import reactions_of
from calcreport.loads.reaction import Reaction
from calcreport.results.model import MemberResult, Strength
from calcreport.steel import criteria, tables
from calcreport.steel.cautions import caution
from calcreport.steel.checks import CHECKS, check_giving
from calcreport.steel.checks.member_check import Solution
from calcreport.steel.checks.outcomes import all_outcomes, controlling_outcomes
from calcreport.steel.checks.twisted_sections import is_twisted
from calcreport.steel.citations import cited_to
from calcreport.steel.conditions import conditions_of
from calcreport.steel.design import Design
from calcreport.steel.figures import sketch
from calcreport.steel.grades import material_of
from calcreport.steel.job import Job
from calcreport.steel.largest_load import find_largest, print_largest
from calcreport.steel.member_pad import MemberPad
from calcreport.steel.phrases import grade_text
from calcreport.steel.reaction_table import print_reactions
from calcreport.steel.screening import design_of
from calcreport.steel.sections.solids import shape_of
from calcreport.steel.seismic_factors import print_seismic_factors
from calcreport.steel.selection import Selection, select_shape
from calcreport.steel.shapes import Shape, find_shape, is_metric, printed_name
from calcreport.steel.strengths.capacity import Capacity
from calcreport.steel.traces import never_counted
from calcreport.steel.unused_keys import unused_keys
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.entries import Check, Figure, walk
from calcreport.working.running.recorder import Carry


def check_member(
    job: Job, selection: Selection | None = None, carry: Carry | None = None
) -> MemberResult:
    """`selection` is given where the member's group has chosen its shape."""
    pad, member = MemberPad(carry), job.member
    if member.select and not member.find:
        selection = selection or select_shape([job])
    shape = _shape(job, pad, selection)
    found: dict[str, float] = {}
    if member.find:
        job, found = find_largest(job, shape)
    trial, design = design_of(job, shape), design_of(job, shape, pad)
    if not shape.properties and job.settings.figures:
        pad.add(Figure(sketch.section_figure(design), "The section, to scale"))
    reactions = _print_loads(design, trial)
    design.refactored = print_seismic_factors(pad, job, trial.demands)
    caution(pad, trial, trial.once(all_outcomes))
    if found:
        print_largest(design, pad, found, controlling_outcomes(trial))
    solution = Solution(design, trial, largest=_largest(trial))
    for check in CHECKS:
        check.work(solution)
    if trial.demands and not any(map(acts, trial.demands)):
        pad.warn("Every load is zero.")
    own_keys = member.model_fields_set - job.inherited.keys
    pad.add(*unused_keys(job, [shape, *(selection.others if selection else ())], own_keys))
    checks = [entry for entry in walk(pad.entries) if isinstance(entry, Check)]
    if checks and all(check.passed for check in checks):
        pad.add(*conditions_of(trial))
    return cited_to(job.edition, _result(solution, pad, reactions))


def defaults_used(job: Job, result: MemberResult, keys: Collection[str]) -> set[str]:
    """Those of the keys, taken from [defaults], that change something for this member."""
    shape = find_shape(result.shape or "") if job.member.select else _stated_shape(job.member)
    if job.member.find:
        job, _ = find_largest(job, shape)
    return set(keys) - {unused.key for unused in unused_keys(job, [shape], keys)}


def _largest(trial: Design) -> float:
    """Of axial force and bending, which is known already, and of what belongs to no one demand."""
    overall = (finding.ratio for check in CHECKS for finding in check.overall(trial))
    return max((0.0, *(outcome.ratio for outcome in trial.once(all_outcomes)), *overall))


def _stated_shape(member: SteelMember) -> Shape:
    if member.shape is not None:
        return find_shape(member.shape)
    if member.bar:
        return shape_of(member.bar)
    return Shape("Welded I", "welded", {}) if member.plates else Shape("Built-up", "built-up", {})


def _shape(job: Job, pad: PrintedPad, selection: Selection | None) -> Shape:
    member = job.member
    if member.select is None:
        return _stated_shape(member)
    if member.find or selection is None:
        raise KeyValueError("find", "the largest load is for a known section. Give a shape.")
    pad.add(*selection.entries)
    name = job.name_of(selection.shape)
    advice = f"Use a {name.replace('X', '×') if selection.shape.family != 'Pipe' else name}."
    shown = Shown("shape", boxed=selection.passes)
    name = pad.state(shown, selection.shape.name, advice if selection.passes else "the nearest")
    return find_shape(name)


def _both_names(job: Job, shape: Shape) -> str:
    """Its name in the project's units and, if it was typed in the others, that one too."""
    name, typed = job.name_of(shape), job.member.shape or job.member.select or ""
    is_SI = job.settings.units == "SI"
    if is_metric(typed) == is_SI or shape.name == shape.metric_name:
        return name
    return f"{name} ({printed_name(shape, not is_SI, typed)})"


def _print_loads(design: Design, trial: Design) -> tuple[Reaction, ...]:
    job, pad, outcomes = design.job, design.pad, trial.once(all_outcomes)
    if trial.loads.cases or job.imported.notes:
        pad.heading("Loads", _load_standard(design))
    cases = design.loads.cases
    for note in job.imported.notes:
        pad.note(*note)
    if cases and not job.member.amplify:
        pad.note("second-order effects are in the loads, or negligible.", assumed=True)
    if cases:
        pad.add(tables.loads_in_brief(design, cases))
    reactions = _reactions(design, trial)
    print_reactions(design, trial, reactions)
    if len(outcomes) > len({outcome.demand.method for outcome in outcomes}):
        pad.add(tables.combinations_in_brief(outcomes, controlling_outcomes(trial)))
    return reactions


def _reactions(design: Design, trial: Design) -> tuple[Reaction, ...]:
    """None unless its loads are all that it takes, and their effects can be added."""
    member, demands = design.member, trial.demands
    if (
        member.tension_only
        or not any(map(acts, demands))
        or any(isinstance(d, Forces) for d in demands)
    ):
        return ()
    job = design.job
    found = reactions_of(member, job.sources, job.weightless.cases, design.loads, trial.weight)
    has_torque = is_twisted(trial)
    return tuple(replace(reaction, is_twisted=has_torque) for reaction in found)


def _load_standard(design: Design) -> str:
    """Empty where there are no load cases to combine, or the combinations are the user's own."""
    source = design.job.combinations
    has_cases = design.job.cases(design.weight).keys() - {"LRFD", "ASD"}
    return source if has_cases and isinstance(source, str) else ""


def _result(solution: Solution, pad: PrintedPad, reactions: tuple[Reaction, ...]) -> MemberResult:
    design, strengths, system = solution.design, solution.strengths, solution.design.job.system
    job, member, steel = design.job, design.member, design.steel
    dropped = never_counted(solution.trial, (o.demand for o in solution.trial.once(all_outcomes)))
    return MemberResult(
        id=member.id,
        shape=design.shape.name,
        strengths={name: _strength(name, found) for name, found in strengths.items()},
        warnings=(*pad.warnings, *job.imported.warnings),
        printed_shape=job.name_of(design.shape),
        subject=f"{_both_names(job, design.shape)}, {grade_text(system, steel)}",
        description=member.description,
        methods=job.methods,
        system=system,
        givens=tables.givens(design),
        entries=tuple(pad.entries),
        scope=criteria.scope_of(design, strengths, dropped),
        sketch=sketch.member_sketch(design, strengths, neglected=dropped),
        material=material_of(steel),
        references=criteria.references_for(_load_standard(design)),
        group=member.group,
        weight=float(design.weight),
        length=in_kip_inches(member.length) / 12 or None,
        reactions=reactions,
        basis=(replace(job), design.shape_as_tabulated),  # a copy, without all that it remembers
    )


def _strength(name: str, by_method: dict[str, Capacity]) -> Strength:
    unit, inches = ("kip-ft", 12) if name in check_giving(name).moments else ("kip", 1)
    first = next(iter(by_method.values()))
    LRFD, ASD = (by_method.get(method, first).available[method] for method in ("LRFD", "ASD"))
    nominal, LRFD, ASD = (in_kip_inches(value) / inches for value in (first.nominal, LRFD, ASD))
    return Strength(nominal, LRFD, ASD, unit)
