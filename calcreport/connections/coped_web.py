"""The strength of a coped beam end (AISC Manual, Part 9)."""

from calcreport.connections.keys import Cope
from calcreport.connections.trial import DOWN, UP, Trial
from calcreport.steel.aisc360 import chapter_f_bars as bars
from calcreport.steel.aisc360 import manual_copes as manual
from calcreport.steel.aisc360 import manual_shear_connections
from calcreport.steel.strengths.capacity import Factors
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name
from calcreport.working.record.entries import Entry, Note, Step
from calcreport.working.record.prose import prose

_FLEXURE = Factors.of("0.90", "1.67", "", "AISC Manual Part 9")


def work_coped_web(trial: Trial, cope: Cope) -> None:
    pad, beam, joint = trial.pad, trial.beam, trial.joint
    pad.heading("Coped web in shear", "Sec. J4.2, J4.3")
    d_ct, setback = pad.use(cope.depth), pad.use(joint.setback)
    if cope.bottom_depth is None:
        h_c = beam.run(manual.depth_under_top_cope, d_ct=d_ct)
    else:
        h_c = beam.run(manual.depth_between_copes, d_ct=d_ct, d_cb=pad.use(cope.bottom_depth))
    trial.shear("web", "Web", trial.web, ("h_c", h_c))
    if torn := [sense for sense in trial.senses if sense in trial.to_cope]:
        l_end = pad.run(
            manual_shear_connections.end_distance,
            {"l_eh": "l_end", "setback": "s_b", "underrun": "Delta_L"},
            **{"a": pad.use(joint.a), "setback": setback},
            underrun=pad.use(joint.usual.underrun),
        )
        for sense in torn:
            edge = trial.to_cope[sense]
            trial.block_shear("web", "Web", trial.web, edge, ("l_end", l_end), sense)
    pad.heading("Coped web in flexure", "AISC Manual Part 9")
    pad.note("the beam is braced against twist where its cope ends.", assumed=True)
    c = pad.use(cope.length)
    with pad.briefly(_moduli_in_brief):
        moduli = manual.tee_moduli if cope.bottom_depth is None else manual.plate_moduli
        S_c, Z_c = beam.run(moduli, h_c=h_c)
    section = {"h_c": h_c, "S_c": S_c, "Z_c": Z_c}
    for sense in trial.senses:
        with pad.owned_by(sense if sense == UP else ""):
            if cope.bottom_depth is None:
                M_n = _under_top_cope(trial, c, section, sense)
            else:
                M_n = _between_copes(trial, cope, section, sense)
        names: dict[str, Name] = {"setback": "s_b"}
        inputs = {"M_n": M_n, "c": c, "setback": setback}
        function = manual.reaction_at_cope
        trial.strength("cope", "Cope flexure", _FLEXURE, function, names, sense, **inputs)


def _moduli_in_brief(entries: list[Entry]) -> list[Entry]:
    S_c, Z_c = (e.value for e in entries if isinstance(e, Step) and e.name in ("S_c", "Z_c"))
    words = "Without fillets, the coped section has `S_c` = ", S_c, " and `Z_c` = ", Z_c, "."
    return [Note(prose(*words))]


def _under_top_cope(trial: Trial, c: Value, section: dict[str, Value], sense: str) -> Value:
    beam, names = trial.beam, trial.web.names
    if sense == DOWN:
        k_1 = beam.run(manual.plate_buckling_coefficient, c=c, h_c=section["h_c"])
        return beam.run(manual.top_cope_moment, names, k_1=k_1, **section)
    trial.pad.note("In uplift the coped edge is in tension, and is held to first yield.")
    return beam.run(manual.coped_yield_moment, names | {"M_y": "M_n"}, S_c=section["S_c"])


def _between_copes(trial: Trial, cope: Cope, section: dict[str, Value], sense: str) -> Value:
    pad, beam = trial.pad, trial.beam
    edge, symbol, depth = ("top", "d_ct", cope.depth)
    if sense == UP:
        edge, symbol, depth = ("bottom", "d_cb", cope.bottom_depth)
    pad.note(f"The web is a bar, unbraced over `c`, with its {edge} edge in compression.")
    c, names = pad.use(cope.length), {"L_b": "c", "d_ct": symbol}
    C_b = beam.run(manual.double_cope_gradient, names, L_b=c, d_ct=pad.use(depth))
    steel, S = trial.web.names | {"S": "S_c", "Z": "Z_c"}, section["S_c"]
    M_p = beam.run(bars.plastic_moment_of_bar, steel, Z=section["Z_c"], S=S)
    names = {"L_b": "c", "d": "h_c", "t": "t_w"}
    lamb = pad.run(bars.slenderness, names, L_b=c, d=section["h_c"], t=trial.web.t)
    if not beam.run(bars.buckles_laterally, steel, lamb=lamb):
        return pad.total("M_n", [(1, "M_p", M_p)])
    return beam.run(bars.lateral_torsional_buckling, steel, lamb=lamb, C_b=C_b, M_p=M_p, S=S)
