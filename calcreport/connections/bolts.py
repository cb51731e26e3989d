"""The strength of a connection's bolts: shear, bearing, tearout and slip."""

from collections.abc import Sequence

from calcreport.connections.keys import SinglePlate
from calcreport.connections.layout import MOST_ROWS_WITH_HALF_ECCENTRICITY
from calcreport.connections.limits import GREATEST_CONCENTRIC_GAGE, NOISE
from calcreport.connections.trial import DOWN, UP, Ply, Trial, rupture
from calcreport.steel import bolt_forces
from calcreport.steel.aisc360 import bolt_tables, manual_bolt_groups
from calcreport.steel.aisc360 import chapter_j_bolts as chapter_j
from calcreport.steel.aisc360 import manual_shear_connections as manual
from calcreport.steel.strengths.capacity import Factors
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.derived import Name, Shown
from calcreport.working.pads.scratch import in_kip_inches
from calcreport.working.record.entries import Table
from calcreport.working.record.prose import prose

Limit = tuple[str, Value]  # on one bolt's strength, with its symbol
_PLACES = ("top", "mid", "bot")
_SLIP = Factors.of("1.00", "1.50", "", "Sec. J3.9(a)")
_SLIP_ALONG_SLOTS = Factors.of("0.85", "1.76", "", "Sec. J3.9(b)")
_NO_FILLERS = Tabulated("1.0")


def work_bolts(trial: Trial, support: Ply | None) -> None:
    """`support` is what the bolts in the angles' other legs bear on, if that is known."""
    pad, joint, bolt = trial.pad, trial.joint, trial.joint.bolt
    C = _coefficient(trial)
    lead = "Each bolt takes the least of its own shear, and of bearing and tearout in each ply."
    pad.heading("Bolts", "Sec. J3.7, J3.11a", lead)
    A_b = pad.run(chapter_j.bolt_area, {"d": "d_b"}, d=pad.use(bolt.d))
    r_v = pad.run(chapter_j.bolt_shear, {"R_n": "r_v"}, F_nv=pad.use(bolt.F_nv), A_b=A_b)
    shear = "r_v", r_v
    if joint.angle:
        shear = "r_v2", pad.total(Shown("r_v2", note="two planes"), [(2, *shear)])
    trial.strength(
        *("bolt_shear", "Bolt shear", rupture("Sec. J3.7"), manual.group_strength),
        {"r_n": shear[0], "C": "C" if C else "n"},
        C=C or trial.n,
        r_n=shear[1],
    )
    names = {"l_c": "l_ci"}
    l_ci = pad.run(chapter_j.clear_distance_between_holes, names, s=trial.s, d_h=pad.use(bolt.d_h))
    in_part, in_web = (_inner(trial, ply, l_ci, joint.part) for ply in (trial.part, trial.web))
    at_end = [shear, in_part[0], _edge(trial, trial.part, ("l_ev", trial.l_ev), "p")]
    inner = [shear, *in_part]
    for sense in trial.senses if trial.to_cope else ("",):
        first = in_web
        if edge := trial.to_cope.get(sense):
            first = [in_web[0], _edge(trial, trial.web, edge, "b" if sense == UP else "t")]
        limits = [[*inner, *first], [*inner, *in_web], [*at_end, *in_web]]
        if sense == UP:
            pad.note("Uplift pushes the bolts up in the ", joint.part, ", and down in the web.")
        _line(trial, "bolts", "Bolts with bearing and tearout", limits, C, sense)
    if joint.angle:
        pad.note("At the support, each row has two bolts in single shear, and one in each angle.")
        bearing = _inner(trial, support, l_ci, "support") if support else []
        limits = [[*at_end, *bearing], [*inner, *bearing], [*inner, *bearing]]
        _line(trial, "support_bolts", "Bolts at the support", limits, None, "")
    if joint.keys.slip_class:
        _slip(trial, joint.keys.slip_class, C)


def _eccentricity(trial: Trial) -> Value:
    pad, joint, keys = trial.pad, trial.joint, trial.joint.keys
    a = pad.use(joint.a)
    if not isinstance(keys, SinglePlate):
        if in_kip_inches(joint.a) <= GREATEST_CONCENTRIC_GAGE + NOISE:
            limit = pad.make(GREATEST_CONCENTRIC_GAGE, "in")
            pad.note(
                *("Since `a` = ", a, " ≤ ", limit, ", the bolts' eccentricity is ignored."),
                reference="AISC Manual Part 10",
            )
            return None
        pad.heading("Eccentricity", lead="The bolts in the beam are too far out to ignore it.")
        return pad.total("e", [(1, "a", a)], "AISC Manual Part 10")
    if keys.e is not None and not in_kip_inches(keys.e):
        pad.note("the bolts take no moment, since `e` is given as zero.", assumed=True)
        return None
    holes = "short slots" if joint.is_slotted else "standard holes"
    pad.heading("Eccentricity", lead=f"For {trial.n} bolts in {holes}:")
    if keys.e is not None:
        return pad.state("e", pad.use(keys.e), "as given")
    if joint.is_slotted or trial.n <= MOST_ROWS_WITH_HALF_ECCENTRICITY:
        return pad.run(manual.half_eccentricity, a=a)
    return pad.total("e", [(1, "a", a)], "AISC Manual Table 10-9")


def _coefficient(trial: Trial) -> Value:
    """None where the load is concentric."""
    if (e := _eccentricity(trial)) is None:
        return None
    pad = trial.pad
    x_0, _, moment = bolt_forces.by_trial(trial.n, trial.s, e)
    x_0 = pad.state("x_0", x_0, "the instantaneous center, by trial", "AISC Manual Part 7")
    if pad.is_printed:
        pad.note(*bolt_forces.FORCES, bolt_forces.BALANCE)
        rows = bolt_forces.bolt_forces(trial.n, trial.s, e)
        cells = [tuple(map(prose, row[1:])) for row in (bolt_forces.HEADER, *rows)]
        pad.add(Table(cells[0], (*cells[1:-1], (("Sum",), *cells[-1][1:]))))
    function = manual_bolt_groups.coefficient_for_vertical_load
    return pad.run(function, {"e_x": "e"}, sum_rho_r=moment, e_x=e, x_0=x_0)


def _inner(trial: Trial, ply: Ply, l_c: Value, part: str) -> list[Limit]:
    """Bearing, and tearout toward the next hole."""
    pad, sizes = trial.pad, {"t": ply.t, "F_u": ply.F_u}
    where = "web" if ply is trial.web else part
    bearing = Shown(f"r_b{ply.mark}", note=f"bearing on the {where}")
    tearout = Shown(f"r_t{ply.mark}", note="tearout between holes")
    d = pad.use(trial.joint.bolt.d)
    r_b = pad.run(chapter_j.bearing, ply.names | {"R_n": bearing, "d": "d_b"}, d=d, **sizes)
    r_t = pad.run(chapter_j.tearout, ply.names | {"R_n": tearout, "l_c": "l_ci"}, l_c=l_c, **sizes)
    return [(bearing.name, r_b), (tearout.name, r_t)]


def _edge(trial: Trial, ply: Ply, edge: tuple[str, Value], mark: str) -> Limit:
    pad, d_h = trial.pad, trial.pad.use(trial.joint.bolt.d_h)
    names: dict[str, Name] = {"l_e": edge[0], "l_c": (f"l_c{mark}", "l_ce")}
    l_c = pad.run(chapter_j.clear_distance_to_edge, names, l_e=edge[1], d_h=d_h)
    where = "cope" if ply is trial.web else f"end of the {trial.joint.part}"
    shown = Shown(f"r_e{mark}", note=f"tearout to the {where}")
    names = ply.names | {"R_n": shown, "l_c": "l_ce"}
    return shown.name, pad.run(chapter_j.tearout, names, l_c=l_c, t=ply.t, F_u=ply.F_u)


def _line(
    trial: Trial, key: str, label: str, limits: Sequence[list[Limit]], C: Value, sense: str
) -> None:
    """`limits` are those of the top, middle and bottom bolts, which uplift turns over."""
    pad, suffix = trial.pad, "_up" if sense == UP else "" if key == "bolts" else "_support"
    strengths = {}
    for place, found in zip(_PLACES, limits if sense in (DOWN, "") else limits[::-1], strict=True):
        name = (f"r_{place}{suffix}", f"r_{place}")
        strengths[f"r_{place}"] = pad.extreme(name, "min", found)
    function = manual.eccentric_line_of_bolts if C else manual.line_of_bolts
    inputs = strengths | {"n": trial.n} | ({"C": C} if C else {})
    trial.strength(key, label, rupture("Sec. J3.7, J3.11a"), function, None, sense, **inputs)


def _slip(trial: Trial, surface: str, C: Value) -> None:
    pad, joint = trial.pad, trial.joint
    pad.heading("Slip", "Sec. J3.9", f"The surfaces are Class {surface}, with no fillers.")
    r_s = pad.run(
        *(chapter_j.slip_resistance, {"R_n": "r_s"}),
        **{"mu": bolt_tables.SLIP_COEFFICIENTS[surface], "D_u": bolt_tables.D_U},
        **{"h_f": _NO_FILLERS, "T_b": pad.use(joint.bolt.T_b), "n_s": 2 if joint.angle else 1},
    )
    factors = _SLIP_ALONG_SLOTS if C and joint.is_slotted else _SLIP
    names: dict[str, Name] = {"r_n": "r_s", "C": "C" if C else "n"}
    trial.strength("slip", "Slip", factors, manual.group_strength, names, C=C or trial.n, r_n=r_s)
