"""Published bolts, welds and shear connections. Each case gives (value, published, ours)."""

from functools import cache
from typing import NamedTuple

import calcreport
from calcreport.steel.aisc360 import chapter_f_bars, manual_bolt_groups
from calcreport.steel.aisc360 import chapter_j_bolts as bolts
from calcreport.steel.aisc360 import chapter_j_elements as elements
from calcreport.steel.aisc360 import chapter_j_welds as welds
from calcreport.steel.aisc360.bolt_tables import D_U, SLIP_COEFFICIENTS, bolt
from calcreport.units import deg, inch
from calcreport.working.measures.numbers import format_number
from tests.helpers import steps_of, value_of

QUOTED = "Manual, as the tests of marcel1983/openconex quote it"
EXAMPLES = "Design Examples"


class Case(NamedTuple):
    id: str
    values: list[tuple[str, float, float]]
    source: str = EXAMPLES


def available(name, R_n, LRFD, ASD=None, phi=0.75, Omega=2.00):
    found = [(f"{name}, LRFD", LRFD, phi * R_n), (f"{name}, ASD", ASD, R_n / Omega)]
    return found if ASD else found[:1]


def fillet_welds():
    length = welds.end_loaded_length(27, 3 / 16).value
    base_metal = welds.base_metal_in_shear(65, 0.25, 54).value
    yield Case(
        "J.1",
        [
            ("weld, per inch", 5.57, welds.fillet_weld(70, 3 / 16, 1, 1).value),
            ("β", 0.912, length / 27),
            *available("welds", welds.fillet_weld(70, 3 / 16, 2 * length, 1).value, 206, 137),
            *available("base metal", base_metal, 395, 264),
        ],
    )
    k_ds = welds.directional_factor(60 * deg).value
    r_n = welds.fillet_weld(70, 5 / 16, 1, k_ds).value
    both = available("both sides, per inch", 2 * r_n, 19.5, 13.0)
    yield Case("J.2A", [("kds", 1.40, k_ds), ("weld, per inch", 13.0, r_n), *both])


def shear_of(d, grade="120", threads="N"):
    F_nv = bolt(d * inch, grade, threads).F_nv.m_as("ksi")
    return bolts.bolt_shear(F_nv, bolts.bolt_area(d).value).value


def bolt_strengths():
    for example, d, planes, LRFD, ASD in (
        *(("II.A-1A", 0.75, 1, 17.9, 11.9), ("II.A-9", 0.75, 2, 35.8, 23.9)),
        *(("II.A-24", 0.875, 1, 24.3, 16.2), ("II.C-3", 1, 1, 31.8, 21.2)),
    ):
        name = f"{d} in 120-N, {('single', 'double')[planes - 1]} shear"
        yield Case(f"Table 7-1, in {example}", available(name, planes * shear_of(d), LRFD, ASD))
    for grade, threads, LRFD in (("120", "X", 22.5), ("150", "N", 22.5), ("150", "X", 27.8)):
        R_n = shear_of(0.75, grade, threads)
        yield Case("Table 7-1", available(f"0.75 in {grade}-{threads}, shear", R_n, LRFD), QUOTED)
    for name, d, grade, published, source in (
        ("J.5", 0.75, "120", (29.9, 19.9), EXAMPLES),
        ("Table 7-2", 1, "150", (66.6,), QUOTED),
    ):
        R_n = bolts.bolt_tension(bolt(d * inch, grade).F_nt.m_as("ksi"), bolts.bolt_area(d).value)
        yield Case(name, available(f"{d} in {grade}, tension", R_n.value, *published), source)
    A_b = bolts.bolt_area(0.75).value
    f_u, f_a = (bolts.required_shear_stress(V, A_b).value for V in (8.00, 5.33))
    F_u = bolts.reduced_tensile_stress_lrfd(90, 54, f_u, 0.75).value
    F_a = bolts.reduced_tensile_stress_asd(90, 54, f_a, 2.00).value
    R_u, R_a = (bolts.bolt_tension_with_shear(F, A_b).value for F in (F_u, F_a))
    stresses = [("F′nt, LRFD", 76.8, F_u), ("F′nt, ASD", 76.7, F_a)]
    strengths = [("tension, LRFD", 25.5, 0.75 * R_u), ("tension, ASD", 17.0, R_a / 2)]
    yield Case("J.3", stresses + strengths)


def slips():
    def slip(d, surface="A", planes=1):
        T_b = bolt(d * inch).T_b.m_as("kip")
        return bolts.slip_resistance(SLIP_COEFFICIENTS[surface], D_U, 1, T_b, planes).value

    yield Case("J.4A", available("slip", slip(0.75, planes=2), 19.0, 12.7, 1, 1.5))
    k_u = bolts.slip_factor_for_tension_lrfd(72, D_U, 28, 8).value
    k_a = bolts.slip_factor_for_tension_asd(48, D_U, 28, 8).value
    yield Case(
        "J.5",
        [
            *available("slip", slip(0.75), 9.49, 6.33, 1, 1.5),
            *(("ksc, LRFD", 0.716, k_u), ("ksc, ASD", 0.716, k_a)),
            ("slip of 8, LRFD", 54.4, 8 * k_u * slip(0.75)),
            ("slip of 8, ASD", 36.3, 8 * k_a * slip(0.75) / 1.5),
        ],
    )
    yield Case("II.C-3", available("slip", slip(1), 17.3, 11.5, 1, 1.5))
    class_B = available("slip, Class B", slip(0.75, "B"), 15.8, phi=1)
    oversized = available("slip, oversized holes", slip(0.75), 8.07, phi=0.85)
    yield Case("Table 7-3", class_B + oversized, QUOTED)


def holes():
    for name, d, l_e, at_edge, inner in (
        ("Tables 7-4 and 7-5, in II.A-17A", 0.75, 1.25, (49.4, 32.9), (87.8, 58.5)),
        ("Table 10-10b, in II.A-18", 0.75, 1.5, (64.0, 42.7), (87.8, 58.5)),
        ("Tables 7-4 and 7-5, in II.C-3", 1, 2, (84.1, 56.1), (110, 73.1)),
    ):
        d_h = bolt(d * inch).d_h.m_as("in")
        edge, between = (
            min(bolts.bearing(d, 1, 65).value, bolts.tearout(l_c.value, 1, 65).value)
            for l_c in (
                bolts.clear_distance_to_edge(l_e, d_h),
                bolts.clear_distance_between_holes(3, d_h),
            )
        )
        found = available("edge bolt, per inch", edge, *at_edge)
        yield Case(name, found + available("inner bolt, per inch", between, *inner))


def groups():
    center = manual_bolt_groups.instantaneous_center
    table = (
        *((2, 2, 0, 1.18), (3, 3, 0, 1.75), (4, 3, 0, 2.81), (6, 12, 0, 2.00), (8, 4, 0, 6.64)),
        *((12, 36, 0, 2.72), (6, 12, 15, 2.03), (4, 2, 30, 3.25), (5, 12, 45, 1.79)),
    )
    found = [
        (f"C, {n} bolts, {e_x} in, {angle}°", C, center(n, 3, e_x, angle * deg).value)
        for n, e_x, angle, C in table
    ]
    for n, C in ((3, 5.89), (6, 25.1)):
        found.append((f"C′, {n} bolts", C, manual_bolt_groups.moment_coefficient(n, 3).value))
    yield Case("Table 7-6", found, QUOTED)
    yield Case("II.A-17B", [("C", 4.07, center(5, 3, 2.5, 30 * deg).value)])
    for part, e_x, angle, C, *published in (
        ("A", 16, 0, 3.55, 86.3, 57.5),
        ("B", 14, 15, 4.05, 98.4, 65.6),
    ):
        ours = center(6, 3, e_x, angle * deg, 2, 5.5).value
        strengths = available("group", ours * shear_of(0.875), *published)
        yield Case(f"II.A-24{part}", [("C", C, ours), *strengths])
    elastic = manual_bolt_groups.elastic_method(6, 3, 16, 0, 2, 5.5)
    (I_p,) = (step.value for step in elastic.steps if step.name == "I_p")
    strengths = available("group", elastic.value * shear_of(0.875), 69.0, 46.0)
    yield Case("II.A-25", [("Ip", 406, I_p), *strengths])


def blocks():
    for name, t, in_shear, in_tension, d_h, published in (
        ("II.A-5", 0.355, (8.875, 0), (2.75, 0), 0, (158, 119, 79.0)),
        ("II.A-17B", 0.5, (5, 1), (12, 4), 15 / 16, (335, 251, 168)),
        ("II.C-2", 0.43, (20, 0), (4, 0), 0, (370, 278, 185)),
        ("Page IID-25", 0.625, (16.5, 5.5), (1.25, 0.5), 13 / 16, (317, 238, 159)),
    ):
        d_n, A_gv = elements.net_hole(d_h, 1 / 16).value, elements.gross_area(in_shear[0], t).value
        A_nv, A_nt = (elements.net_area(*path, d_n, t).value for path in (in_shear, in_tension))
        R_n = elements.block_shear(50, 65, A_gv, A_nv, A_nt, 1).value
        strengths = available("block shear", R_n, *published[1:])
        yield Case(name, [("block shear", published[0], R_n), *strengths])


def connection(name, expected, more=lambda steps: (), **keys):
    """A pair is a limit state's two available strengths, and a number is a step."""
    kind = "single_plate" if "t" in keys else "double_angle"
    member = calcreport.member(type=kind, steel="A572 Gr. 50", method="both", **keys)
    found = []
    for key, published in expected.items():
        if isinstance(published, tuple):
            pairs = zip((f"{key}.LRFD", f"{key}.ASD"), published, strict=True)
            found += [(f"`{name}`", value, value_of(member, name)) for name, value in pairs]
        else:
            found.append((f"`{key}`", published, value_of(member, key)))
    return Case(name, [*found, *more(steps_of(member))])


def cope(c, d_c, **bottom):
    return {"length": f"{c} in", "depth": f"{d_c} in", **bottom}


def connections():
    flange = {"shape": "W14X90", "face": "flange"}
    yield connection(
        "II.A-1A",
        {"angle_yielding": (441, 294), "angle_rupture": (302, 201), "angle_block": (315, 210)}
        | {"bolts": (282, 187), "support_bolts": (282, 187)},
        **{"beam": "W36X231", "angle": "L5X3-1/2X5/16", "rows": 8, "leh": "1.375 in"},
        into=flange,
    )
    yield connection(
        "II.A-4",
        {"shear": (68.6, 45.8), "bolts": (73.5, 49.0), "support_bolts": (96.4, 64.1)}
        | {"angle_rupture": (85.9, 57.3), "web_block": (68.6, 45.8), "web_yielding": (170, 113)}
        | {"S_c": 23.4, "Z_c": 42.5, "k_1": 9.63, "lambda_p": 35.5, "cope": (374, 249)},
        lambda steps: [("Mn, in kip-in", 1870, 12 * steps["M_n"])],
        **{"beam": "W18X50", "angle": "L5X3-1/2X1/4", "rows": 3, "leh": "1.375 in"},
        cope=cope(4, 2),
        into={"shape": "W21X62", "face": "web"},
    )
    welded = elements.shear_rupture(65, elements.gross_area(13, 0.4).value).value
    yield connection(
        "II.A-6A",
        {"S_c": 17.8, "Z_c": 32.2, "k_1": 3.47, "lambda_p": 21.3, "cope": (116, 77.2)}
        | {"web_yielding": (156, 104)},
        lambda steps: [
            ("Mn, in kip-in", 1230, 12 * steps["M_n"]),
            *available("shear rupture with no holes", welded, 152, 102),
        ],
        **{"beam": "W21X62", "angle": "L4X3-1/2X1/4", "rows": 3, "cope": cope(9, 8)},
    )

    def bar(steps):
        uncapped = chapter_f_bars.lateral_torsional_buckling(
            steps["lamb"], steps["C_b"], 1e6, 29_000, 50, steps["S_c"]
        )
        return [("Eq. F11-3, in kip-in", 551, uncapped.value), ("Mn", 421, 12 * steps["M_n"])]

    yield connection(
        "II.A-7",
        {"C_b": 1.94, "lamb": 1070, "cope": (37.9, 25.2)},
        bar,
        **{"beam": "W16X40", "angle": "L4X3-1/2X1/4", "rows": 2},
        cope=cope(9.5, 3.5, bottom_depth="2 in"),
    )
    yield connection(
        "II.A-17A",
        {"n": 4, "C": 3.54, "w": 0.1875, "t_min": 0.143, "bolts": (58.5, 38.9)}
        | {"plate_yielding": (86.4, 57.6), "plate_rupture": (58.5, 39.0)}
        | {"plate_block": (65.3, 43.6)},
        **{"beam": "W16X50", "t": "1/4 in", "Ru": "49.6 kip", "Ra": "33 kip", "into": flange},
    )
    yield connection(
        "II.B-1",
        {"bolts": (71.2, 47.5), "plate_yielding": (101, 67.3), "plate_rupture": (65.9, 43.9)}
        | {"plate_block": (82.2, 54.9), "weld": (100, 66.8)},
        **{"beam": "W18X50", "t": "3/8 in", "rows": 3, "bolt_diameter": "7/8 in", "e": "0 in"},
        **{"lev": "1.5 in", "leh": "2 in", "into": flange | {"shape": "W14X99"}},
    )
    yield connection(
        "K.6",
        {"n": 3, "w": 0.25, "t_min": 0.199, "bolts": (42.1, 28.1), "plate_rupture": (53.7, 35.8)},
        lambda steps: available("punching, in kip-in", 3 * steps["R_n_punching"], 235, 156),
        **{"beam": "W18X35", "t": "5/16 in", "into": {"shape": "HSS6X6X3/8"}},
        loads={"D": {"R": "6.5 kip"}, "L": {"R": "19.5 kip"}},
    )


FAMILIES = (fillet_welds, bolt_strengths, slips, holes, groups, blocks, connections)


@cache
def cases_of(family):
    return list(family())


def section():
    rows = (
        f"| {case.id}{' †' * (case.source == QUOTED)} | {name} | {published} "
        f"| {format_number(ours)} | {round(100 * (ours / published - 1), 1) + 0.0:+.1f}% |"
        for family in FAMILIES
        for case in cases_of(family)
        for name, published, ours in case.values
    )
    return "\n".join(
        (
            "\n## Bolts, welds and shear connections\n",
            "These are in `tests/validation/connections.py`, in kips and inches. Tables are the "
            f"Manual's. Those marked † are from the {QUOTED}. The published C of II.A-17A, "
            "II.A-17B and K.6 is interpolated, and ours is solved. A name in code is a limit state "
            "or a step of a [connection](connections.md); the others are from the public calcs.\n",
            "| Example | Value | Published | Ours | Difference |",
            "|---|---|--:|--:|--:|",
            *rows,
        )
    )
