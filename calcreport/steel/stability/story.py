"""A story's loads and its buckling load: for B2, and for the K of a column that others lean on."""

from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.framing import Story
from calcreport.inputs.loads import family_of, is_case
from calcreport.inputs.settings import LOAD_STANDARDS
from calcreport.loads.cases import AXES, SUBSCRIPT
from calcreport.loads.combinations import Combination, combinations_for
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.steel.aisc360 import appendix_7, appendix_8, chapter_e
from calcreport.steel.design import Design
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.pads.printed import quantity


class StoryCombination(NamedTuple):
    """What a story's load is worked from. `cases` are all those that the member has."""

    combination: Combination
    cases: frozenset[str]

    @classmethod
    def of(cls, demand: Demand) -> "StoryCombination":
        if isinstance(demand, Loading):
            return cls(demand.combination, frozenset(demand.cases))
        return cls(Combination(demand.method, ()), frozenset())


class StoryLoads(NamedTuple):
    P_story: Value
    P_e_story: Value | None  # None where the story has no load
    has_leaning_columns: bool = False


def story_loads(design: Design, axis: str, source: StoryCombination) -> StoryLoads:
    return design.once(_story_loads, axis, source)


def heaviest_combination(design: Design, axis: str, method: str) -> StoryCombination | None:
    """For forces that are combined already: that of the story's own cases with the largest B2."""
    job, story = design.job, getattr(design.member, f"story_{axis}")
    loads = [load for load in (story.P_story, story.P_mf) if load is not None]
    cases = list(dict.fromkeys(case for load in loads for case in load if is_case(case)))
    if not all(load.keys() & {"", method, *cases} for load in loads):
        return None
    if not cases:
        return StoryCombination(Combination(method, ()), frozenset())

    def share_of_buckling(source: StoryCombination) -> float:
        P_story, P_e_story, _ = story_loads(design.plain, axis, source)
        return float(P_story / P_e_story) if P_e_story else 0.0

    try:
        combinations = combinations_for(job.combinations, (method,), cases, job.seismic)
    except KeyValueError:  # the user's own were written for other members' cases
        standard = LOAD_STANDARDS[job.edition.name]
        combinations = combinations_for(standard, (method,), cases, job.seismic)
    sources = (StoryCombination(each, frozenset(cases)) for each in combinations)
    return max(sources, key=share_of_buckling, default=None)


def combined_story(design: Design, axis: str) -> Story:
    """With its loads by method, each of its heaviest combination. `design` is on plain numbers."""
    story: Story = getattr(design.member, f"story_{axis}")
    found = (design.once(heaviest_combination, axis, method) for method in design.job.methods)
    sources = list(filter(None, found))
    by_method = {
        name: {
            source.combination.method: quantity(_combined(design, source, axis, name, loads), "kip")
            for source in sources
        }
        for name in ("P_story", "P_mf")
        if (loads := getattr(story, name))
    }
    return story.model_copy(update=by_method)


def may_have_leaning_columns(design: Design) -> bool:
    member = design.member
    stories = (getattr(member, f"story_{axis}") for axis in AXES)
    return member.stability == "effective length" and any(s and s.P_mf is not None for s in stories)


def with_leaning_columns(
    design: Design, axis: str, L_c: Value, source: StoryCombination, P: float
) -> Value:
    """The effective length of a column in sway, raised for those that lean on its frame."""
    pad, story = design.pad, getattr(design.member, f"story_{axis}")
    if story is None or story.P_mf is None:
        return L_c
    L = design.needed("length", "the story's drift", '"14 ft"')
    if pad.number(L_c) <= pad.number(L) * (1 + 1e-9):
        return L_c
    if not story_loads(design.plain, axis, source).has_leaning_columns:
        return L_c
    pad.heading(
        f"Leaning columns about {axis}",
        "Comm. App. 7.2",
        lead="They draw on this column's stiffness, and so raise its `K`.",
    )
    design.checked(f"leaning columns about {axis} (Comm. App. 7.2)")
    K = design.known["K_story"] = factor_from_story(design, axis, source, P)
    names = {"K": f"K_{axis}_story", "L_c": f"L_c{axis}_story"}
    raised = design.run(chapter_e.effective_length, names, K=K, L=L)
    return pad.extreme(f"L_c{axis}", "max", [(f"L_c{axis}", L_c), (names["L_c"], raised)])


def factor_from_story(design: Design, axis: str, source: StoryCombination, P: float) -> float:
    """K by the story stiffness approach, for a column that carries P, in kips."""
    pad, loads = design.pad, story_loads(design, axis, source)
    names: dict[str, Name] = {"K": f"K_{axis}_story", "I": f"I_{axis}"}
    names["P_Euler"] = (f"P_Euler_{axis}", "P_Euler")
    names["P_r"] = f"P_{SUBSCRIPT[source.combination.method]}"
    return design.run(
        appendix_7.story_stiffness_factor,
        names,
        P_story=loads.P_story,
        P_e_story=loads.P_e_story,
        P_r=pad.make(P, "kip"),
        I=design[f"I_{axis}"],
        L=pad.use(design.member.length),
    )


def buckling_load_name(axis: str) -> tuple[str, str]:
    return f"P_e_story_{axis}", "P_e_story"


def _story_loads(design: Design, axis: str, source: StoryCombination) -> StoryLoads:
    pad, name = design.pad, buckling_load_name(axis)
    story: Story = getattr(design.member, f"story_{axis}")
    P_story = _combined(design, source, axis, "P_story", story.P_story)
    if story.Pe_story is not None:
        return StoryLoads(P_story, pad.state(name, pad.use(story.Pe_story), "given"))
    if not P_story:
        return StoryLoads(P_story, None)
    P_mf = _combined(design, source, axis, "P_mf", story.P_mf or story.P_story)
    if P_mf > P_story:
        raise KeyValueError(f"story_{axis}.P_mf", "it is part of P_story, and exceeds it.")
    inputs = {"H": pad.use(story.H), "Delta_H": pad.use(story.drift), "P_mf": P_mf}
    L = design.needed("length", "the story's drift", '"14 ft"')
    P_e_story = pad.run(
        appendix_8.story_buckling_load, {"P_e_story": name}, P_story=P_story, L=L, **inputs
    )
    return StoryLoads(P_story, P_e_story, P_mf < P_story * (1 - 1e-9))


def _combined(
    design: Design, source: StoryCombination, axis: str, name: str, loads: dict[str, Value]
) -> Value:
    pad, (combination, cases) = design.pad, source
    if (given := loads.get(combination.method, loads.get(""))) is not None:
        return pad.state(name, pad.use(given), "given")
    cases |= set(map(family_of, cases))  # the story's S serves S1, unless it has an S1 too
    if not loads.keys() & cases:
        problem = f"it has no load for this member's cases under {combination.method}. Add one."
        raise KeyValueError(f"story_{axis}.{name}", problem)
    if unknown := [case for case in loads if case not in cases]:
        problem = (
            f"the member has no {unknown[0]} case to combine it with. Add "
            f"loads.{unknown[0]} = {{}}."
        )
        raise KeyValueError(f"story_{axis}.{name}", problem)
    terms = [
        (factor, f"{name}_{case}", pad.use(load))
        for case, factor in combination.factors
        if (load := loads.get(case, loads.get(family_of(case)))) is not None
    ]
    zero = pad.make(0, "kip")
    return max(pad.total(name, terms), zero) if terms else pad.state(name, zero)
