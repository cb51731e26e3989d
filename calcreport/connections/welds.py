"""The welds of a single plate, and the member that they join it to."""

from math import ceil

from calcreport.connections.joint import Joint
from calcreport.connections.keys import SinglePlate
from calcreport.connections.limits import NOISE
from calcreport.connections.trial import Ply, Trial, rupture
from calcreport.steel.aisc360 import chapter_j_welds as chapter_j
from calcreport.steel.aisc360 import manual_shear_connections as manual
from calcreport.steel.grades import electrode_strength
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.printed import quantity
from calcreport.working.pads.scratch import in_kip_inches


def least_weld(joint: Joint) -> Value:
    """That which develops the plate, and meets Table J2.4. An unknown support may be thicker."""
    thinner = min(joint.t, quantity(joint.into.t, "in")) if joint.into else joint.t
    tabulated = chapter_j.least_fillet(thinner, joint.bolt.is_metric)
    return max(manual.weld_to_develop_plate.plain(joint.t), tabulated)


def weld_size(joint: Joint, keys: SinglePlate) -> Value:
    if keys.weld is not None:
        return keys.weld
    needed, step = least_weld(joint), joint.usual.weld_step
    return ceil(in_kip_inches(needed) / in_kip_inches(step) - NOISE) * step


def work_welds(trial: Trial, keys: SinglePlate, support: Ply | None) -> None:
    pad, joint = trial.pad, trial.joint
    pad.heading("Welds", "Sec. J2.4", "A fillet on each side develops the plate's moment.")
    pad.run(manual.weld_to_develop_plate, t=trial.part.t)
    note = "" if keys.weld is not None else "the least size that serves"
    w = pad.state("w", pad.use(weld_size(joint, keys)), note)
    l_w, F_EXX = pad.total("l_w", [(2, "l", trial.l)]), pad.use(electrode_strength(keys.FEXX))
    function, direction = joint.edition.fillet_weld(pad, is_across=False)
    inputs = {"F_EXX": F_EXX, "w": w, "l": l_w, **direction}
    names: dict[str, Name] = {"l": "l_w"}
    trial.strength("weld", "Welds", rupture("Sec. J2.4"), function, names, **inputs)
    if not (support and joint.into):
        return
    face = joint.into.face
    pad.heading(f"The support's {face}", "Sec. J4.2")
    shown = Shown("t_min", note="would develop the whole weld")
    names = support.names | {"t_min": shown}
    pad.run(manual.thickness_to_match_weld, names, F_EXX=F_EXX, w=w, F_u=support.F_u)
    wall = {"F_u": support.F_u, "t": support.t}
    trial.strength(
        *("support_rupture", f"Support {face} rupture", rupture("Sec. J4.2(b)")),
        *(chapter_j.base_metal_in_shear, support.names | {"l": "l_w"}),
        **wall,
        l=l_w,
    )
    if joint.into.slenderness:
        ratio, limit = joint.into.slenderness
        words = "The wall is not slender (", ratio, " ≤ ", limit, "). For its punching shear:"
        pad.note(*words, reference="Table B4.1a")
        trial.strength(
            *("punching", "Wall punching", rupture("AISC Manual Part 10")),
            *(manual.hss_wall_punching, support.names),
            **wall,
            l=trial.l,
            a=pad.use(joint.a),
        )
