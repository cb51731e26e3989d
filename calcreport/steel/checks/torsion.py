"""Torsion of HSS, alone and with other forces (Section H3). Other sections are not checked."""

from collections.abc import Collection, Iterator

from calcreport.inputs.forces import Forces
from calcreport.loads import torque as statics
from calcreport.loads.cases import AXES
from calcreport.loads.demands import TORQUE_KEY, Demand
from calcreport.loads.loading import Loading
from calcreport.steel.aisc360 import chapter_b, chapter_h_torsion, edition_2016
from calcreport.steel.aisc360.chapter_h_torsion import NEGLIGIBLE, SHARES
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    is_typed,
    on_pad,
    title_of,
    worst_of_each_method,
)
from calcreport.steel.checks.twisted_sections import (
    Torque,
    Twisted,
    largest_torque,
    twisted_sections,
)
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.shapes import TUBES, ShapeKind
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.interaction import capacities
from calcreport.steel.strengths.shear import shear_strength
from calcreport.steel.strengths.torsion import torsional_strength
from calcreport.steel.traces import torsion_is_trace
from calcreport.working.measures.noise import LEVEL
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Term
from calcreport.working.pads.printed import from_kip_inches

_COMBINED = "Torsion with other forces"
_STRENGTHS, _GIVENS = {"torsion": "Torsion"}, {"load_offset": "e"}
_PURPOSES = {"load_offset": "it turns the loads about x into a torque, and there are none."}
_TERMS = {
    **dict.fromkeys(("compression", "tension"), ("axial", "P_r", "P", "kip")),
    "flexure_x": ("major", "M_rx", "M_x", "kip*ft"),
    "flexure_y": ("minor", "M_ry", "M_y", "kip*ft"),
}


class TorsionCheck(MemberCheck):
    strengths = _STRENGTHS
    moments = ("torsion",)
    givens = _GIVENS
    says_what_is_omitted = True
    purposes = _PURPOSES

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        torque = largest_torque(design, demand)
        if not torque.size:
            return []
        T_c = torsional_strength(design, _key_of(torque, demand)).available[demand.method]
        found = [Finding(torque.size / T_c, "torsion", T_c, "kip*ft")]
        if worst := _worst_section(design, demand):
            found.append(Finding(worst[0], _COMBINED.lower()))
        return found

    def capacity(self, design: Design, strength: str) -> Capacity:
        return torsional_strength(design)

    def work(self, solution: Solution) -> None:
        design, trial = solution.design, solution.trial
        _report_unchecked(solution)
        found = [(d, ratios) for d in trial.demands if (ratios := self.under(trial, d))]
        if not found and "torsion" not in design.member.checks:
            return
        capacity = torsional_strength(design)
        solution.strengths["torsion"] = dict.fromkeys(design.job.methods, capacity)
        for demand, _ in worst_of_each_method(found, lambda f: (f[0].method, f[1][0].ratio)):
            with design.pad.owned_by(demand.method):
                T_r = _torque(design, demand, largest_torque(trial, demand), "T_r")
                sides = ("T_r", T_r), capacity.side(demand.method)
                ratio_check(design, "Torsion", demand.method, *sides, "ratio_torsion")
        combined = [(demand, ratios[1].ratio) for demand, ratios in found if ratios[1:]]
        for demand, _ in worst_of_each_method(combined, lambda f: (f[0].method, f[1])):
            worst = _worst_section(trial, demand)
            assert worst is not None
            with design.pad.owned_by(demand.method):
                _interaction(design, demand, worst[1])
        if found and max(ratios[0].ratio for _, ratios in found) <= NEGLIGIBLE * (1 + LEVEL):
            text = "`T_r` is at most 0.2`T_c`, so it is not combined with other forces."
            design.pad.note(text, reference="Sec. H3.2")

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        is_checked = "torsion" in strengths
        yield "the angle of twist; what takes the torque at a support" if is_checked else "torsion"


def _report_unchecked(solution: Solution) -> None:
    trial, pad = solution.trial, solution.design.pad
    T = trial.job.imported.largest["T"]
    if T and not (trial.kind in TUBES or trial.member.axial_only or torsion_is_trace(trial)):
        pad.note("Torsion of up to ", from_kip_inches(T, "kip*ft"), " is not checked.")
        pad.warn("The force table has torsion, which is not checked (Section H3.3).")


def _key_of(torque: Torque, demand: Demand) -> str:
    return TORQUE_KEY[demand.method] if torque.typed else "loads" if torque.own else "load_offset"


def _worst_section(trial: Design, demand: Demand) -> tuple[float, Twisted] | None:
    """By Equation H3-6, where that applies and there is another force to add."""
    least = NEGLIGIBLE * torsional_strength(trial).available[demand.method] * (1 + LEVEL)
    if largest_torque(trial, demand).size <= least:
        return None
    sections = (at for at in twisted_sections(trial, demand, least) if any(at[2:]))
    found = ((_interaction(trial, demand, at), at) for at in sections)
    return max(found, key=lambda pair: round(pair[0], 12), default=None)


def _torque(design: Design, demand: Demand, torque: Torque, name: str) -> Value:
    pad, shown = design.pad, (name, "T_r")
    if not pad.is_printed:
        return torque.size
    if name == "T_r" and not is_typed(demand):
        pad.note(title_of(demand))
    if torque.typed:
        typed = abs(getattr(design.member, TORQUE_KEY[demand.method]))
        return pad.state(shown, typed, "given, and taken to act all along")
    if isinstance(demand, Forces):
        return pad.state(shown, pad.make(torque.own, "kip*ft"))
    terms: list[Term] = []
    if torque.own:
        T = on_pad(design, demand).T
        terms.append((1 if pad.number(T) > 0 else -1, "T", T))
    if torque.V_0:
        design.once(_assume_held)
        note = "the shear of the offset loads alone"
        V_0 = pad.state((f"V_0{name[3:]}", "V_0"), pad.make(torque.V_0, "kip"), note)
        names = {"T_e": (f"T_e{name[3:]}", "T_e") if terms else shown}
        T_e = pad.run(statics.offset_torque, names, V_0=V_0, e=pad.use(design.member.load_offset))
        if not terms:
            return T_e
        terms.append((1, "T_e", T_e))
    return pad.total(shown, terms)


def _assume_held(design: Design) -> None:
    design.pad.note("each support holds it against twist, and can take the torque.", assumed=True)


def _interaction(design: Design, demand: Demand, at: Twisted) -> float:
    pad, method = design.pad, demand.method
    strengths = capacities(design, demand, at.place, at.P, at.M_x, at.M_y)
    shears = {
        a: (abs(V), shear_strength(design, a)) for a, V in zip(AXES, at[5:], strict=True) if V
    }
    if pad.is_printed:
        lead = "Where `T_r` is over 0.2`T_c`, add the shares of the forces at each section."
        pad.heading(_COMBINED, "Sec. H3.2", lead)
        design.checked("torsion with other forces (H3.2)")
        if isinstance(demand, Loading):
            pad.note(f"{title_of(demand)}. It is worst at `x` = ", pad.make(at.place.x, "ft"), ":")
        else:
            pad.note(
                "The given forces are taken together:" if demand.is_typed else title_of(demand)
            )

    def share(term: str, symbol: str, force: Value, capacity: Capacity, shown: str = "") -> Value:
        names: dict[str, Name] = {"R_r": symbol, "R_c": capacity.symbols[method]}
        names["ratio"] = (f"share_{term}", shown or SHARES[term])
        return pad.run(chapter_b.strength_ratio, names, R_r=force, R_c=capacity.available[method])

    T_r = _torque(design, demand, at.torque, "T_r_at")
    shares = dict.fromkeys(SHARES, 0.0)
    shares["torsion"] = share("torsion", "T_r", T_r, torsional_strength(design))
    for check, capacity in strengths.items():
        term, symbol, field, unit = _TERMS[check]
        shares[term] = share(term, symbol, pad.make(abs(getattr(at, field)), unit), capacity)
    if design.kind is ShapeKind.ROUND and len(shears) > 1:
        forces = {f"V_{axis}": pad.make(V, "kip") for axis, (V, _) in shears.items()}
        V_r = pad.run(geometry.resultant, {"V": "V_r"}, **forces)
        shares["shear"] = share("shear", "V_r", V_r, shears["x"][1])
    elif shears:
        V, capacity = max(shears.values(), key=lambda pair: pair[0] / pad.number(pair[1].nominal))
        if len(shears) > 1:
            pad.note("Of the two shears, that with the larger share counts:")
        shares["shear"] = share("shear", "V_r", pad.make(V, "kip"), capacity)
    names = {"ratio": "ratio_combined"}
    function = chapter_h_torsion.interaction
    if design.edition.is_2016:
        function = edition_2016.torsion_interaction
        shares["flexure"] = _one_moment(design, shares.pop("major"), shares.pop("minor"))
    return pad.check(_COMBINED, method, function, names, **shares)


def _one_moment(design: Design, major: Value, minor: Value) -> Value:
    if not (major and minor):
        return major or minor
    text = "Eq. H3-6 has one moment, for which the shares about both axes are added."
    design.pad.note(text, assumed=True)
    terms: list[Term] = [(1, SHARES["major"], major), (1, SHARES["minor"], minor)]
    return design.pad.total(("share_flexure", "M_r/M_c"), terms)
