"""Every limit state of a connection, in the order of its sheet, and the ratio of each."""

from collections.abc import Iterable

from calcreport.connections.bolts import work_bolts
from calcreport.connections.coped_web import work_coped_web
from calcreport.connections.joint import Joint
from calcreport.connections.keys import SinglePlate
from calcreport.connections.trial import DOWN, UP, LimitState, Ply, Trial
from calcreport.connections.welds import work_welds
from calcreport.loads.support_forces import SupportForces
from calcreport.steel.aisc360 import chapter_b
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.pad import Pad
from calcreport.working.pads.scratch import SCRATCH

Reactions = dict[tuple[str, str], SupportForces]  # the largest, by method and sense


def largest_reactions(joint: Joint) -> Reactions:
    found = {}
    for method in joint.held.methods:
        for sense, sign in ((DOWN, 1), (UP, -1)):
            acting = [f for f in joint.held.forces if f.method == method and sign * f["R"] > 0]
            if acting:
                found[method, sense] = max(acting, key=lambda forces: abs(forces["R"]))
    return found


def worked(joint: Joint, n: int, pad: Pad) -> Trial:
    acting = {sense for _, sense in largest_reactions(joint)}
    trial = Trial(joint, n, pad, (DOWN, UP) if UP in acting else (DOWN,))
    keys, support = joint.keys, _support(trial)
    work_bolts(trial, support)
    key, label = ("angle", "Angle") if joint.angle else ("plate", "Plate")
    pad.heading(joint.part.capitalize(), "Sec. J4.2, J4.3")
    trial.shear(key, label, trial.part, ("l", trial.l))
    l_eh = "l_eh", pad.use(joint.l_eh)
    if joint.angle and joint.l_eh_s < joint.l_eh:
        pad.note("The legs on the support have the shorter edge distance.")
        l_eh = "l_ehs", pad.use(joint.l_eh_s)
    trial.block_shear(key, label, trial.part, ("l_ev", trial.l_ev), l_eh)
    if isinstance(keys, SinglePlate):
        work_welds(trial, keys, support)
    if keys.cope:
        work_coped_web(trial, keys.cope)
    return trial


def sense_for(state: LimitState, method: str, reactions: Reactions) -> str | None:
    """That of the reaction which this limit state must take, if any."""
    senses = [s for m, s in reactions if m == method and state.sense in ("", s)]
    return max(senses, key=lambda sense: abs(reactions[method, sense]["R"]), default=None)


def available_strength(state: LimitState, method: str, R_n: float) -> float:
    if method == "LRFD":
        return chapter_b.design_strength.plain(state.factors.phi, R_n)
    return chapter_b.allowable_strength.plain(R_n, state.factors.Omega)


def worst_ratio(joint: Joint, n: int) -> tuple[float, str]:
    """With its limit state's label."""
    return max(_ratios(joint, worked(joint, n, SCRATCH).states), default=(0.0, ""))


def _ratios(joint: Joint, states: Iterable[LimitState]) -> Iterable[tuple[float, str]]:
    reactions = largest_reactions(joint)
    for state in states:
        for method in joint.held.methods:
            if sense := sense_for(state, method, reactions):
                R = abs(reactions[method, sense]["R"])
                yield R / available_strength(state, method, state.R_n), state.label


def _support(trial: Trial) -> Ply | None:
    """With the thickness that serves this beam. For a row of two bolts, it is counted twice."""
    pad, into = trial.pad, trial.joint.into
    if into is None:
        return None
    t, symbol = pad.make(into.t, "in"), "t_s"
    if into.beams == 2:
        pad.note("the beam on the far side of the web has no greater reaction.", assumed=True)
    if (factor := (2 if trial.joint.angle else 1) / (into.beams or 1)) != 1:
        note = "for a row's two bolts" if trial.joint.angle else "this beam's share of the web"
        t, symbol = pad.total(Shown("t_se", note=note), [(factor, "t_s", t)]), "t_se"
    elif into.beams == 2:
        pad.note("A row's two bolts each bear on half of `t_s`.")
    return Ply("s", symbol, t, pad.use(into.steel.F_y), pad.use(into.steel.F_u))
