"""Prints where the factors of the seismic combinations come from."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calcreport.inputs.loads import family_of
from calcreport.loads import seismic
from calcreport.loads.combinations import OVERSTRENGTH, Combination, label_of
from calcreport.loads.demands import Demand
from calcreport.loads.loading import Loading
from calcreport.steel.job import Job
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.printed import PrintedPad
from calcreport.working.record.prose import given

_Factors = dict[tuple[str, float, float], float]  # by D or E, its basic factor, and that on Ev


def print_seismic_factors(
    pad: PrintedPad, job: Job, demands: Sequence[Demand]
) -> dict[Combination, Combination]:
    """Returns each combination with the factors as they were printed, which may be a student's."""
    combinations = [demand.combination for demand in demands if isinstance(demand, Loading)]
    printed: _Factors = {}
    _print(pad, job, combinations, printed)
    return {each: _with(printed, each) for each in combinations} if printed else {}


def _with(printed: _Factors, combination: Combination) -> Combination:
    terms, factors = dict(combination.terms), []
    for case, factor in combination.factors:
        if case == "D":
            found = printed.get(("D", terms.get("D", 0.0), combination.vertical), factor)
        else:
            basic = terms.get(OVERSTRENGTH + case, 0.0)
            found = math.copysign(printed.get(("E", abs(basic), 0.0), factor), factor)
        factors.append((case, factor if math.isclose(found, factor) else found))
    return replace(combination, factors=tuple(factors))


def _print(pad: PrintedPad, job: Job, combinations: list[Combination], printed: _Factors) -> None:
    cases = {family_of(case) for each in combinations for case, _ in each.factors}
    is_own, (S_DS, Omega_0) = not isinstance(job.combinations, str), job.seismic
    if any(combination.vertical for combination in combinations):
        printed |= _vertical_effect(pad, combinations, S_DS, is_own)
    elif S_DS and "D" in cases:
        reason = "it makes no combination worse" if _names_E(job) else "no combination has E"
        pad.note(f"The vertical seismic effect `E_v` is left out: {reason}.")
    if "E" not in cases:
        return
    if Omega_0 != 1:
        printed |= _overstrength(pad, combinations, Omega_0)
    if is_own:
        return
    if job.settings.S_DS is None and Omega_0 == 1:
        text = "E is the whole seismic effect: neither its vertical part nor overstrength is added."
        pad.note(text, assumed=True)
    elif job.settings.S_DS is None:
        pad.note("the vertical seismic effect is negligible: no `S_DS` is given.", assumed=True)
    elif job.member.overstrength is None:
        pad.note("E is the horizontal seismic effect, and needs no overstrength.", assumed=True)


def _names_E(job: Job) -> bool:
    if isinstance(job.combinations, str):
        return True
    lists = (listed for method, listed in job.combinations.by_method if method in job.methods)
    return any(family_of(case) == "E" for listed in lists for terms in listed for case, _ in terms)


def _vertical_effect(
    pad: PrintedPad, combinations: list[Combination], S_DS: float, is_own: bool
) -> _Factors:
    printed: _Factors = {}
    added = " It is added, up and down, to each listed combination that has E." if is_own else ""
    pad.note(
        "The vertical seismic effect is `E_v` = 0.2 `S_DS` `D`, with `S_DS` = ",
        given(S_DS),
        f".{added} The factors on D are then:",
        reference="ASCE 7 Sec. 12.4.2.2",
    )
    pairs = dict.fromkeys((dict(c.terms).get("D", 0.0), c.vertical) for c in combinations)
    for n, (basic, vertical) in enumerate((pair for pair in pairs if pair[1]), start=1):
        terms = [("D", basic), ("Ev", vertical)] if basic else [("Ev", vertical)]
        name = Shown(f"gamma_D{n}", "gamma_D", note=f"for {label_of(terms)}")
        inputs = {"gamma_0": _as_typed(basic), "gamma_v": _as_typed(abs(vertical)), "S_DS": S_DS}
        gamma = pad.run(seismic.dead_factor_calc(vertical), {"gamma_D": name}, **inputs)
        printed["D", basic, vertical] = pad.number(gamma)
    return printed


def _overstrength(pad: PrintedPad, combinations: list[Combination], Omega_0: float) -> _Factors:
    printed: _Factors = {}
    pad.note(
        "The horizontal seismic effect is taken with overstrength, `Omega_0` = ",
        given(Omega_0),
        ". The factors on E are then:",
        reference="ASCE 7 Sec. 12.4.3.1",
    )
    factors = (abs(f) for c in combinations for case, f in c.terms if OVERSTRENGTH in case)
    for n, factor in enumerate(dict.fromkeys(factors), start=1):
        name = Shown(
            f"gamma_E{n}", "gamma_E", note=f"for {label_of([(OVERSTRENGTH + 'E', factor)])}"
        )
        inputs = {"gamma_h": _as_typed(factor), "Omega_0": Omega_0}
        gamma = pad.run(seismic.factor_with_overstrength, {"gamma_E": name}, **inputs)
        printed["E", factor, 0.0] = pad.number(gamma)
    return printed


def _as_typed(factor: float) -> float:
    return Tabulated(repr(float(factor)))
