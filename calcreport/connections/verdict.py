"""Compares each limit state with the reaction, and lists them all."""

from collections.abc import Iterator

from calcreport.connections.strengths import Reactions, available_strength, sense_for
from calcreport.connections.trial import DOWN, UP, LimitState, Trial
from calcreport.loads.cases import SUBSCRIPT
from calcreport.results.model import Strength
from calcreport.steel.strengths.capacity import available, available_names, ratio_check
from calcreport.working.measures.noise import settled
from calcreport.working.measures.numbers import format_ratio
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Shown
from calcreport.working.pads.pad import Pad
from calcreport.working.record.entries import Table
from calcreport.working.record.prose import Prose, Strong, prose

Demands = dict[tuple[str, str], tuple[str, Value]]  # by method and sense, each with its symbol


def print_reactions(pad: Pad, reactions: Reactions, is_combined: bool) -> Demands:
    demands = {}
    for (method, sense), forces in reactions.items():
        symbol = f"R_{SUBSCRIPT[method]}"
        if is_combined:
            pad.note(f"The largest {'uplift' if sense == UP else 'reaction'} ({forces.title}):")
        with pad.owned_by(sense if sense == UP else ""):
            R = forces.worked(pad, "R")
        if sense == UP:
            uplift = f"U_{SUBSCRIPT[method]}"
            symbol, R = uplift, pad.total(uplift, [(-1, symbol, R)])
        demands[method, sense] = symbol, R
    return demands


def print_verdict(trial: Trial, reactions: Reactions, demands: Demands) -> dict[str, Strength]:
    pad, methods = trial.pad, trial.joint.held.methods
    pad.heading("Limit states")
    rows, capacities = [], {}
    with pad.briefly():
        for state in trial.states:
            pad.note(f"{state.label}: `R_n` = ", state.R_n, ".")
            name = f"R_n_{state.key}"
            capacity = available(trial.beam, name, state.R_n, state.factors, False, "R_n")
            capacities[state.key] = capacity.available
            row = [prose(state.label), prose(state.R_n)]
            for method in methods:
                factor = state.factors.phi if method == "LRFD" else state.factors.Omega
                row += [prose(factor), prose(capacity.available[method])]
                ratio = None
                if sense := sense_for(state, method, reactions):
                    sides = demands[method, sense], capacity.side(method)
                    name = f"ratio_{state.key}{'_ASD' if method != methods[0] else ''}"
                    ratio = ratio_check(trial.beam, state.label, method, *sides, name)
                row += [_ratio_cell(ratio)] if reactions else []
            rows.append(tuple(row))
    pad.add(Table(tuple(_header(methods, bool(reactions))), tuple(rows), _caption(trial)))
    strengths = {}
    for sense in trial.senses if trial.to_cope else (DOWN,):
        states = [state for state in trial.states if state.sense in ("", sense)]
        name = "R_n_up" if sense == UP else "R_n"
        for method in methods:
            least = min(states, key=lambda state: capacities[state.key][method])
            step = available_names(name, least.factors, "R_n")[method]
            shown = Shown(*step, note=least.label.lower(), boxed=True)
            pad.state(shown, capacities[least.key][method])
        each = [_strength(trial, state) for state in states]
        R_n, LRFD, ASD = (min(getattr(s, f) for s in each) for f in ("nominal", "LRFD", "ASD"))
        strengths["uplift" if sense == UP else "shear"] = Strength(R_n, LRFD, ASD, "kip")
    return strengths | {state.key: _strength(trial, state) for state in trial.states}


def _strength(trial: Trial, state: LimitState) -> Strength:
    R_n = trial.pad.number(state.R_n)
    LRFD, ASD = (available_strength(state, method, R_n) for method in ("LRFD", "ASD"))
    return Strength(R_n, LRFD, ASD, "kip")


def _ratio_cell(ratio: float | None) -> Prose:
    if ratio is None:
        return ("–",)
    return (Strong(f"{format_ratio(ratio)} NG"),) if settled(ratio) > 1 else (format_ratio(ratio),)


def _header(methods: tuple[str, ...], is_loaded: bool) -> Iterator[Prose]:
    titles = {"LRFD": ("`phi`", "`phi_R_n`"), "ASD": ("`Omega`", "`R_n/Omega`")}
    yield from map(prose, ("Limit state", "`R_n`"))
    for method in methods:
        yield from map(prose, (*titles[method], *(["Ratio"] if is_loaded else [])))


def _caption(trial: Trial) -> str:
    if UP not in trial.senses:
        return ""
    if trial.to_cope:
        return "Bolts and the coped web differ in uplift. The others take the larger force."
    return "Uplift turns the end bolts over and changes no strength, so the larger force is taken."
