"""Rupture of a bar or rod in shear (J4.2, J3.7), and of threads in tension with shear (J3.8)."""

from collections.abc import Collection, Iterator
from math import hypot

from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand
from calcreport.steel.aisc360 import chapter_b, chapter_j_elements
from calcreport.steel.aisc360 import chapter_j_bolts as bolts
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    is_typed,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.checks.shear import shears_of
from calcreport.steel.design import Design
from calcreport.steel.sections.solids import is_threaded
from calcreport.steel.shapes import SOLIDS, ShapeKind
from calcreport.steel.slack import axial_force
from calcreport.steel.strengths.capacity import (
    Capacity,
    Factors,
    available,
    available_names,
    ratio_check,
)
from calcreport.steel.strengths.shear import shear_strength
from calcreport.steel.strengths.tension import THREADS
from calcreport.working.measures.quantities import Value

_RUPTURE = Factors.of("0.75", "2.00", "", "Sec. J4.2")
_BY_METHOD = {
    "LRFD": (bolts.reduced_tensile_stress_lrfd, chapter_b.design_strength, {"phi": THREADS.phi}),
    "ASD": (
        bolts.reduced_tensile_stress_asd,
        chapter_b.allowable_strength,
        {"Omega": THREADS.Omega},
    ),
}
_HARMLESS = 0.3  # of the shear strength: up to it, Eq. J3-3 leaves the tensile strength whole


class SolidRuptureCheck(MemberCheck):
    """Each has a ratio only where it is more severe than yielding in shear, or tension alone."""

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        if design.kind not in SOLIDS or design.steel.F_u is None:
            return []
        return [
            found
            for check in (_in_shear, _with_tension)
            if (found := check(design, design, demand))
        ]

    def work(self, solution: Solution) -> None:
        design, trial = solution.design, solution.trial
        if trial.kind not in SOLIDS or trial.steel.F_u is None:
            return
        for check in (_in_shear, _with_tension):
            found = [(d, f.ratio) for d in trial.demands if (f := check(trial, trial, d))]
            for demand, _ in worst_of_each_method(found, lambda f: (f[0].method, f[1])):
                check(design, trial, demand)

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        if (
            design.kind in SOLIDS
            and design.steel.F_u is None
            and {"shear", "shear_minor"} & {*strengths}
        ):
            yield "shear rupture, which needs Fu"


def _shear(trial: Design, demand: Demand) -> float:
    forces = shears_of(trial, demand).values()
    return hypot(*forces) if trial.kind is ShapeKind.ROD else max(forces, default=0.0)


def _area(design: Design) -> Value:
    return design.pad.run(bolts.bolt_area, {"d": "D"}, d=design["D"])


def _shear_stress(design: Design) -> Value:
    return design.pad.run(bolts.threaded_part_shear_stress, F_u=design.pad.use(design.steel.F_u))


def _strength(design: Design) -> Capacity:
    pad, F_u = design.pad, design.pad.use(design.steel.F_u)
    if is_threaded(design):
        pad.heading("Shear rupture", "Sec. J3.7", lead="The stress allows for the threads.")
        design.checked("shear rupture at the threads (J3.7)")
        F_nv = design.once(_shear_stress)
        R_n = pad.run(bolts.bolt_shear, {"R_n": "V_n_rupture"}, F_nv=F_nv, A_b=design.once(_area))
        return available(design, "V_n_rupture", R_n, THREADS)
    pad.heading("Shear rupture", "Sec. J4.2", lead="This steel ruptures before it yields in shear.")
    design.checked("shear rupture (J4.2)")
    names = {"R_n": "V_n_rupture", "A_nv": "A_g"}
    R_n = pad.run(chapter_j_elements.shear_rupture, names, F_u=F_u, A_nv=design["A_g"])
    return available(design, "V_n_rupture", R_n, _RUPTURE)


def _in_shear(design: Design, trial: Design, demand: Demand) -> Finding | None:
    method, V = demand.method, _shear(trial, demand)
    yielding = (shear_strength(trial, axis).available[method] for axis in shears_of(trial, demand))
    if not V or trial.once(_strength).available[method] >= max(yielding):
        return None
    pad, capacity = design.pad, design.once(_strength)
    with pad.owned_by(method):
        _say_which(design, demand)
        sides = (f"V_{SUBSCRIPT[method]}", pad.make(V, "kip")), capacity.side(method)
        ratio = ratio_check(design, "Shear rupture", method, *sides, "ratio_shear_rupture")
    return Finding(ratio, "shear rupture")


def _with_tension(design: Design, trial: Design, demand: Demand) -> Finding | None:
    method, T, V = demand.method, -axial_force(demand), _shear(trial, demand)
    if not is_threaded(design) or T <= 0:
        return None
    # Past its shear strength it has failed already.
    if not _HARMLESS < V / trial.once(_strength).available[method] <= 1:
        return None
    pad, s = design.pad, SUBSCRIPT[method]
    design.checked("tension with shear at the threads (J3.8)")
    pad.heading("Tension with shear", "Sec. J3.8", lead="The largest shear may act at the threads.")
    stresses = {"F_nv": design.once(_shear_stress)}
    stresses["F_nt"] = pad.run(bolts.threaded_part_tensile_stress, F_u=pad.use(design.steel.F_u))
    A_b = design.once(_area)
    with pad.owned_by(method):
        _say_which(design, demand)
        names = {"V_r": f"V_{s}"}
        stresses["f_rv"] = pad.run(
            bolts.required_shear_stress, names, V_r=pad.make(V, "kip"), A_b=A_b
        )
        reduced, available_strength, factor = _BY_METHOD[method]
        R_n = pad.run(
            bolts.bolt_tension_with_shear,
            F_prime_nt=pad.run(reduced, **factor, **stresses),
            A_b=A_b,
        )
        step, symbol = available_names("R_n", THREADS)[method]
        R_c = pad.run(available_strength, {step: (step, symbol)}, R_n=R_n, **factor)
        sides = (f"T_{s}", pad.make(T, "kip")), (symbol, R_c)
        ratio = ratio_check(design, "Tension with shear", method, *sides, "ratio_threads")
    return Finding(ratio, "tension with shear")


def _say_which(design: Design, demand: Demand) -> None:
    if design.pad.is_printed and not is_typed(demand):
        design.pad.note(title_of(demand))
