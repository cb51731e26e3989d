"""The largest service load, or the largest uniform load, that a member can carry."""

import math

from calcreport.base.errors import KeyValueError
from calcreport.inputs.loads import LoadCase
from calcreport.loads import statics
from calcreport.loads.cases import SUBSCRIPT, added
from calcreport.loads.loading import Loading
from calcreport.steel.aisc360 import chapter_b, chapter_h
from calcreport.steel.checks.outcomes import Outcome, screen
from calcreport.steel.design import Design
from calcreport.steel.job import Job
from calcreport.steel.screening import design_of, largest_ratio
from calcreport.steel.shapes import Shape
from calcreport.steel.stability.amplification import member_multiplier
from calcreport.steel.strengths.interaction import capacities, is_by_stresses
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.printed import PrintedPad, from_kip_inches
from calcreport.working.pads.scratch import last_true

_LARGEST = 1e6  # kips, or kips per inch
_MARGIN = 1 - 1e-9  # so that rounding in a conversion cannot turn the answer into a failure
_UNITS = {"P": "kip", "w": "kip/ft"}
_NAMES = {"LRFD": "w_u_max", "ASD": "w_a_max", "L": "w_L_max", "service": "w_service"}


def find_largest(job: Job, shape: Shape) -> tuple[Job, dict[str, float]]:
    """The job with the load found, and that load by the case that it is added to."""
    member = job.member
    key = _key(job)
    if key == "P" and member.tension_only:
        raise KeyValueError(
            "find", "the service load is a compression, and tension_only takes none."
        )
    if key == "P" or member.percent_dead is not None:
        if member.percent_dead is None:
            raise KeyValueError("percent_dead", "a service load needs it. Add percent_dead = 40.")
        targets = {"service": job}
    elif member.self_weight or member.loads.unfactored or member.area or member.carries:
        targets = {"L": job}
    else:
        targets = {method: job.changed(method=method) for method in job.methods}
    found = {}
    for case, alone in targets.items():
        if getattr(getattr(member.loads, case), key, None) is not None:
            raise KeyValueError(f"loads.{case}.{key}", "this is the load to be found. Remove it.")

        def passes(load: float, case: str = case, alone: Job = alone) -> bool:
            design = design_of(_with_load(alone, case, load), shape)
            return largest_ratio(design)[0] <= (member.target_ratio or 1)

        found[case] = last_true(passes, 0, _LARGEST) * _MARGIN if passes(1e-9) else 0.0
        job = _with_load(job, case, found[case])
    return job, found


def print_largest(
    design: Design, pad: PrintedPad, found: dict[str, float], controlling: list[Outcome]
) -> None:
    """By formula where one gives the load that the search found, and otherwise by trial."""
    key, trial = _key(design.job), design_of(design.job, design.shape_as_tabulated)
    formula = _service_load if key == "P" else _uniform_load
    for case, load in found.items():
        outcomes = [o for o in controlling if case not in SUBSCRIPT or o.demand.method == case]
        outcomes = [o for o in outcomes if isinstance(o.demand, Loading) and not o.is_unstable]
        name = "P_service" if key == "P" else _NAMES[case]
        by_formula: list[Value] = [
            formula(trial, screen(trial, outcome.demand)) for outcome in outcomes
        ]
        if (
            load
            and by_formula
            and None not in by_formula
            and math.isclose(min(by_formula), load, rel_tol=1e-6)
        ):
            for outcome in outcomes:
                with pad.owned_by(outcome.demand.method):
                    formula(design, outcome)
            continue
        pad.heading("Largest load")
        note = "by trial: the checks below are at this load" if load else "it fails with none"
        pad.state(Shown(name, boxed=True), pad.make(load, _UNITS[key]), note)
    pad.note("The member is now checked at that load.")


def _key(job: Job) -> str:
    return "P" if job.member.find == "service_load" else "w"


def _with_load(job: Job, case: str, load: float) -> Job:
    key, loads = _key(job), job.member.loads
    more = LoadCase.model_construct(**{key: from_kip_inches(load, _UNITS[key])})
    loads = loads.model_copy(update={case: added(getattr(loads, case), more)})
    return job.changed(loads=loads)


def _service_load(design: Design, outcome: Outcome) -> Value | None:
    loading = outcome.demand
    assert isinstance(loading, Loading) and design.member.percent_dead is not None
    factors, share = dict(loading.combination.factors), design.member.percent_dead / 100
    if (
        outcome.P <= 0
        or outcome.M_x
        or outcome.M_y
        or outcome.place.lie
        or not set(factors) <= {"D", "L"}
    ):
        return None
    strength = capacities(design, loading, outcome.place, outcome.P, 0, 0)["compression"]
    design.pad.heading(f"Largest service load, {loading.method}: {loading.label}")
    return design.pad.run(
        statics.service_load_for,
        {"P_c": strength.symbols[loading.method], "P_service": Shown("P_service", boxed=True)},
        P_c=strength.available[loading.method],
        gamma_D=factors.get("D", 0),
        gamma_L=factors.get("L", 0),
        f_D=share,
    )


def _uniform_load(design: Design, outcome: Outcome) -> Value | None:
    loading, pad = outcome.demand, design.pad
    assert isinstance(loading, Loading)
    method, s = loading.method, SUBSCRIPT[loading.method]
    is_simple = loading.loads.supports["x"].is_simple
    if (
        not is_simple
        or method not in loading.cases
        or outcome.P < 0
        or (outcome.P and is_by_stresses(design))
        or outcome.M_y
        or not outcome.M_x
    ):
        return None
    strengths = capacities(design, loading, outcome.place, outcome.P, outcome.M_x, 0)
    pad.heading(f"Largest uniform load, {method}")
    flexure, B_1 = strengths["flexure_x"], 1.0
    M_c, symbol = flexure.available[method], flexure.symbols[method]
    if outcome.P:
        P_r, column = pad.make(outcome.P, "kip"), strengths["compression"]
        names: dict[str, Name] = {"R_r": f"P_{s}", "R_c": column.symbols[method]}
        names["ratio"] = ("axial_share", "P_r/P_c")
        axial = pad.run(chapter_b.strength_ratio, names, R_r=P_r, R_c=column.available[method])
        names = {"M_c": symbol, "M_r": f"M_{s}"}
        M = pad.run(chapter_h.moment_that_remains, names, axial=axial, M_c=M_c)
        if design.member.amplify:
            B_1 = member_multiplier(design, method, "x", P_r, loading.braced["x"])
    else:
        M = pad.total(f"M_{s}", [(1, symbol, M_c)])
    names = {"M": f"M_{s}", "w": Shown(f"w_{s}_max", f"w_{s}", boxed=True)}
    return pad.run(statics.uniform_load_for, names, M=M, B_1=B_1, L=pad.use(design.member.length))
