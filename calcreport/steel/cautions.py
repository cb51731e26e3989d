"""Notes on what a member's keys leave out. What could fail it is a condition, in `conditions`."""

from collections.abc import Sequence

from calcreport.loads.cases import AXES, is_variable
from calcreport.loads.loading import Loading
from calcreport.loads.supports import has_free_end
from calcreport.steel.aisc360 import appendix_7
from calcreport.steel.checks.outcomes import Outcome
from calcreport.steel.design import Design
from calcreport.steel.phrases import length_text
from calcreport.steel.readings.sources import length_in_table
from calcreport.steel.slack import note_slack
from calcreport.steel.stability.amplification import story_multiplier
from calcreport.steel.stability.lengths import effective_length
from calcreport.steel.traces import never_counted, torsion_is_trace
from calcreport.working.pads.printed import PrintedPad, from_kip_inches
from calcreport.working.pads.scratch import in_kip_inches


def caution(pad: PrintedPad, trial: Design, outcomes: Sequence[Outcome]) -> None:
    """`trial` is the member on plain numbers."""
    member = trial.member
    loaded = [
        (o, o.demand) for o in outcomes if isinstance(o.demand, Loading) and not o.is_unstable
    ]
    _of_supports(pad, trial)
    _of_neglected(pad, trial, outcomes)
    if member.tension_only:
        note_slack(pad, ((outcome.demand, outcome.P) for outcome in outcomes))
    for axis in AXES:
        has_story = outcomes and member.amplify and getattr(member, f"story_{axis}")
        demands = (o.demand for o in outcomes if isinstance(o.demand, Loading))
        is_free = has_free_end(member, axis) or trial.loads.supports[axis].stretches[0].has_tip
        if (
            has_story
            and not is_free
            and not any(loading.sway[axis] or loading.P_lt for loading in demands)
        ):
            pad.warn(f"B2 of story_{axis} amplifies nothing: no load has Mlt{axis} or Plt.")
    if member.stability == "direct analysis" and loaded:
        text = "the loads include notional loads, and any story stiffness is the reduced one."
        pad.note(text, reference="Sec. C2", assumed=True)
    elif member.amplify:
        for axis in AXES:
            _of_sway(pad, trial, axis, [pair for pair in loaded if pair[0].P > 0])
    if farthest := length_in_table(trial):
        reach = length_text(trial, farthest)
        pad.warn(f"The force table has stations up to {reach}, beyond the member's length.")


def _of_neglected(pad: PrintedPad, trial: Design, outcomes: Sequence[Outcome]) -> None:
    sizes = never_counted(trial, (outcome.demand for outcome in outcomes))
    is_declared, T = trial.member.axial_only, trial.job.imported.largest["T"]
    if T and (is_declared or torsion_is_trace(trial)):
        sizes["T"] = T
    words = [
        word
        for name, size in sizes.items()
        for word in (
            ", ",
            f"`{name}` = ",
            from_kip_inches(size, "kip*ft" if name[0] in "MT" else "kip"),
        )
    ]
    if words and is_declared:
        lead = "it takes axial force only. The force table also has up to "
        pad.note(lead, *words[1:], ", neglected here.", assumed=True)
    elif words:
        pad.note("Traces that are neglected: up to ", *words[1:], ".")


def _of_supports(pad: PrintedPad, trial: Design) -> None:
    loads = trial.loads
    if not any(supports.stretches[1:] for supports in loads.supports.values()):
        return
    pad.note("each support braces both flanges, and holds the member against twist.", assumed=True)
    if variable := [case for case in loads.cases if is_variable(case)]:
        names = " and ".join(variable)
        if loads.is_patterned:
            pad.note(
                f"{names} may lie on any of its spans: each pattern that can control is checked."
            )
        else:
            pad.note(
                f"{names} cannot lie on some spans alone: pattern_live is false.", assumed=True
            )


def _of_sway(
    pad: PrintedPad, trial: Design, axis: str, compressed: list[tuple[Outcome, Loading]]
) -> None:
    story, L = getattr(trial.member, f"story_{axis}"), in_kip_inches(trial.member.length)
    for outcome, loading in compressed:
        if not story and not getattr(outcome, f"M_{axis}"):
            continue
        sways = effective_length(trial, axis, (loading.method, outcome.P)) > L * (1 + 1e-9)
        B_2 = story_multiplier(trial, loading, axis, story) if story else 1.0
        if (
            sways
            and not story
            and not any(s.has_tip for s in trial.loads.supports[axis].stretches)
            and not has_free_end(trial.member, axis)
        ):
            pad.warn(
                f"K is over 1 about {axis}, but with no story_{axis} no moment is amplified by B2."
            )
        if B_2 > appendix_7.LARGEST_DRIFT_RATIO_FOR_K_OF_1 and not sways:
            pad.warn(
                "B2 is over 1.1, so in a moment frame Appendix 7.2.3 needs the sway K "
                f"about {axis}."
            )
