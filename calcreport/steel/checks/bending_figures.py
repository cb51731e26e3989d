"""Chooses what a member's diagrams show: the loading, its envelope, and the interaction."""

from collections.abc import Collection, Iterator

from calcreport.loads.cases import AXES
from calcreport.loads.loading import Loading
from calcreport.loads.supports import supports_of
from calcreport.steel.checks.angle_deflection import bending_inertia
from calcreport.steel.checks.deflection import controlling_service
from calcreport.steel.checks.member_check import title_of
from calcreport.steel.checks.outcomes import Outcome, loaded_outcomes, worst_places
from calcreport.steel.design import Design
from calcreport.steel.figures.canvas import Canvas, side_by_side
from calcreport.steel.figures.charts import interaction_diagram
from calcreport.steel.figures.curves import has_both_signs
from calcreport.steel.figures.diagrams import Diagrams
from calcreport.steel.figures.sketch import stands_upright
from calcreport.steel.strengths.interaction import is_by_stresses
from calcreport.working.record.entries import Figure

_WIDTH = 450
_INTERACTION = "On Eq. H1-1, the filled point controls."


def figures_of(trial: Design, checks: Collection[str]) -> Iterator[Figure]:
    """One for each axis of a beam, and one for both of a column."""
    loaded = loaded_outcomes(trial)
    chart = [] if is_by_stresses(trial) else _interaction(loaded)
    bent = _controlling(loaded)
    if not (bent or chart):
        return
    is_upright, room = stands_upright(trial, checks), _WIDTH - sum(c.width for c in chart)
    found = [_diagrams(trial, each, axis, "y" in bent, is_upright) for axis, each in bent.items()]
    if is_upright or not found:
        panels = [each.upright(room / len(found), not found[1:]) for each, _ in found]
        words = [text for _, text in found]
        if words[1:] and words[0] != words[1]:
            words = [f"About {axis}, {text}" for axis, text in zip(bent, words, strict=True)]
        caption = " ".join((*dict.fromkeys(words), *([_INTERACTION] if chart else [])))
        yield Figure(side_by_side([*panels, *chart]).finished(), caption)
        return
    for axis, (each, caption) in zip(bent, found, strict=True):
        caption = f"About {axis}, {caption}" if "y" in bent else caption
        if chart and axis == next(reversed(bent)):
            drawn, caption = side_by_side([each.level(room), *chart]), f"{caption} {_INTERACTION}"
        else:
            drawn = each.level(_WIDTH)
        yield Figure(drawn.finished(), caption)


def _interaction(loaded: list[Outcome]) -> list[Canvas]:
    stable = [outcome for outcome in worst_places(loaded)[0] if not outcome.is_unstable]
    if not any(outcome.P and (outcome.M_x or outcome.M_y) for outcome in stable):
        return []
    worst = max(stable, key=lambda outcome: outcome.ratio)
    return [interaction_diagram([outcome.terms for outcome in stable], worst.terms)]


def _controlling(loaded: list[Outcome]) -> dict[str, Loading]:
    """By axis, the worst loading that bends it. None, if forces with no loads are worse."""
    ranked = [outcome.demand for outcome in sorted(loaded, key=lambda outcome: -outcome.ratio)]
    if not ranked or not isinstance(ranked[0], Loading):
        return {}
    loadings = [demand for demand in ranked if isinstance(demand, Loading)]
    worst = {axis: next((d for d in loadings if d.first_order[axis]), None) for axis in AXES}
    return {axis: loading for axis, loading in worst.items() if loading}


def _diagrams(
    trial: Design, loading: Loading, axis: str, names_axis: bool, is_upright: bool
) -> tuple[Diagrams, str]:
    """With their caption."""
    beam, P = loading.first_order[axis], loading.P_nt + loading.P_lt
    is_in_frame = any(getattr(trial.member, f"{key}_{axis}") for key in ("frame", "story"))
    is_free_body = beam.supports != supports_of(trial.member, axis)
    is_free_body |= is_in_frame and beam.supports.is_simple
    caption = f"{title_of(loading)}{', first-order' if P else ''}."
    others = [
        each.first_order[axis]
        for each in trial.demands
        if isinstance(each, Loading) and each.method == loading.method and each is not loading
    ]
    if is_upright or not (others and (beam.spans[1:] or has_both_signs([beam, *others]))):
        others = []
    else:
        caption += " Envelope dashed (in brackets)."
    service = controlling_service(trial, axis)
    if not (trial.member.deflection or is_upright or is_free_body):
        service = _total_service(trial, axis)
    EI = 1.0
    if service:
        EI = trial["E"] * bending_inertia(trial, axis)
        remark = ", before camber" if trial.member.camber and axis == "x" else ""
        remark = remark if trial.member.deflection else ", not checked"
        caption += f" Deflection{remark}: {service.label}."
    deflected, named = service.braced[axis] if service else None, axis if names_axis else ""
    return Diagrams(beam, trial.job.system, named, others, deflected, EI, P, is_free_body), caption


def _total_service(trial: Design, axis: str) -> Loading | None:
    def largest(loading: Loading) -> float:
        beam = loading.braced[axis]
        return max(abs(beam.peak_deflection(n)[1]) for n in range(len(beam.spans)))

    bent = (each for each in trial.job.service_loadings("total", trial.weight) if each.braced[axis])
    return max(bent, key=largest, default=None) if f"I_{axis}" in trial.known else None
