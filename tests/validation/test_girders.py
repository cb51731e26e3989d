"""Girders against a second calculation, which shares no code with calcreport.

No published example was found for Section F5. Here a section is a list of rectangles, its plastic
axis is found by bisection, and each limit state is a straight line between two points.
"""

import random
from math import pi, sqrt

import pytest
from numpy import interp
from pytest import approx

from calcreport import InputError
from calcreport.steel.aisc360 import chapter_b, chapter_f, chapter_f_girders
from calcreport.steel.sections import geometry
from tests.helpers import checked, steps_of
from tests.steel.formulas.worked import E, plastic_axis_and_modulus, welded


def nominal_moment(compression, web, tension, F_y, L_b, C_b):
    """Each plate is its width and its height. None where Section F13.2 rules the girder out."""
    (b_c, t_c), (t_w, h), (_, t_t) = plates = compression, web, tension
    d, root = t_c + h + t_t, sqrt(E / F_y)
    layers = list(zip(plates, (0, t_c, t_c + h), strict=True))
    A, Q, I = (sum(b * ((y + t) ** n - y**n) / n for (b, t), y in layers) for n in (1, 2, 3))
    y_e, (y_p, Z) = Q / A, plastic_axis_and_modulus(plates)
    S_c, S_t = (I - A * y_e**2) / y_e, (I - A * y_e**2) / (d - y_e)
    h_c, h_p, S = 2 * (y_e - t_c), 2 * (y_p - t_c), min(S_c, S_t)
    share, a_w = t_c * b_c**3 / sum(t * b**3 for b, t in plates), h_c * t_w / (b_c * t_c)
    is_slender = h_c / t_w > 5.7 * root
    if not 0.1 <= share <= 0.9 or a_w > 10 or (is_slender and h / t_w > min(260, 0.4 * E / F_y)):
        return None
    r_t, k_c = b_c / sqrt(12 + 2 * a_w), min(max(4 / sqrt(h / t_w), 0.35), 0.76)
    if is_slender:
        R = min(1, 1 - a_w * (h_c / t_w - 5.7 * root) / (1200 + 300 * a_w))
        top, F_L, X, pulled = R * F_y * S_c, 0.7 * F_y, 0, F_y * S_t
        L_r = pi * r_t * sqrt(E / F_L)
    else:
        compact = h_c / h_p * root / (0.54 * Z / S - 0.09) ** 2 if h_p > 0 else 1e9
        compact = 3.76 * root if compression == tension else min(compact, 5.7 * root)
        M_p = F_y * min(Z, 1.6 * S)
        top, pulled = (
            min(M_p, interp(h_c / t_w, [compact, 5.7 * root], [M_p, M_y])) if share > 0.23 else M_y
            for M_y in (F_y * S_c, F_y * S_t)
        )
        R, F_L = 1, F_y * min(max(S_t / S_c, 0.5), 0.7)
        J = sum(max(p) * min(p) ** 3 / 3 for p in plates) if share > 0.23 else 0
        X = J / S_c / (h + t_c / 2 + t_t / 2)
        L_r = 1.95 * r_t * E / F_L * sqrt(X + sqrt(X * X + 6.76 * (F_L / E) ** 2))
    line, lamb, slender = [top, R * F_L * S_c], b_c / 2 / t_c, 0.95 * sqrt(k_c * E / F_L)
    lateral = interp(L_b, [1.1 * r_t * root, L_r], line)
    if L_b > L_r:
        lateral = R * S_c * E * (pi * r_t / L_b) ** 2 * sqrt(1 + 0.078 * X * (L_b / r_t) ** 2)
    local = interp(lamb, [0.38 * root, slender], line)
    if lamb > slender:
        local = R * 0.9 * E * k_c * S_c / lamb**2
    return min(top, C_b * lateral, local, pulled if S_t < S_c else top)


def girders():
    draw = random.Random(1)
    while True:
        top, bottom = ((draw.choice([9, 12, 16, 20]), draw.choice([0.4, 0.75, 1.5])) for _ in "tb")
        web = draw.choice([0.25, 0.3125, 0.4]), draw.choice([24, 40, 48, 62])
        bottom = top if draw.random() < 0.25 else bottom
        if bottom != top or web[1] / web[0] > 110:
            loading = draw.choice([36, 50, 65]), draw.choice([0, 80, 220, 600])
            yield top, web, bottom, *loading, draw.choice([1, 1.3]), draw.choice([1, -1])


def test_sixty_girders_agree_with_the_second_calculation():
    equations = set()
    for _, (top, web, bottom, F_y, L_b, C_b, sign) in zip(range(60), girders(), strict=False):
        sizes = ("bf", "tf", "tw", "h", "bf_bottom", "tf_bottom")
        keys = {"plates": welded(**dict(zip(sizes, (*top, *web, *bottom), strict=True)))}
        keys |= {"Fy": f"{F_y} ksi", "Lb": f"{L_b} in", "Cb": C_b, "Mux": f"{sign * 9e5} kip-in"}
        M_n = nominal_moment(*(top, web, bottom)[::sign], F_y, L_b, C_b)
        if M_n is None:
            with pytest.raises(InputError, match="F13"):
                checked({"figures": False}, **keys)
            continue
        member = checked({"figures": False}, **keys)
        assert member.ratio["LRFD"] == approx(9e5 / (0.9 * M_n), rel=1e-9), keys
        equations |= {step.reference for step in member.steps}
    assert {f"Eq. F5-{n}" for n in range(1, 11)} <= equations
    assert {
        f"Eq. F4-{n}" for n in ["2", "3", "6b", "9a", "9b", "10", "13", "14", "16a", "16b"]
    } <= equations


def test_a_slender_web_worked_by_hand():
    """Flanges 16 by 1 in, web 60 by 0.375 in, Fy = 50 ksi, Lb = 20 ft.

    Ix = 36,521 in^4, Sx = 1178.1 in^3, aw = 1.406, Rpg = 0.9803, rt = 4.157 in, Lp = 110.1 in,
    Lr = 375.9 in, Fcr = 42.67 ksi, and Mn = 4107 kip-ft.
    """
    plates = welded(bf=16, tf=1, h=60, tw=0.375)
    steps = steps_of(checked(plates=plates, Fy="50 ksi", Lb="20 ft", checks=["flexure_x"]))
    found = [steps[name] for name in ("R_pg", "r_t", "F_cr", "M_nx")]
    assert found == approx([0.9803, 4.157, 42.67, 4107], rel=3e-4)


def test_the_coped_section_of_example_ii_a_6():
    """Solution D. Eq. F13-2 rules it out as a member, so the calcs are run in turn."""
    d, steel, flange = 13.25, {"E": E, "F_y": 50}, {"b_fc": 4, "t_fc": 0.25}
    A, I_y = 8.24 * 0.615 + 0.4 * 12.385 + 1, (0.615 * 8.24**3 + 12.385 * 0.4**3 + 16) / 12
    y_bar = (8.24 * 0.615 * 0.3075 + 0.4 * 12.385 * 6.8075 + 13.125) / A
    S_xc, S_xt, S_x = geometry.moduli_to_each_face.plain(253, d, y_bar)
    y_p, Z_x = geometry.plastic_modulus_of_stack.plain(A, 8.24, 0.615, 0.4, 12.385, 4, 0.25)
    h_c, h_p = geometry.web_depths_from_top.plain(d, 0.25, y_bar, y_p)
    share = chapter_f_girders.compression_flange_share.plain(I_y=I_y, **flange)
    limits = chapter_b.singly_symmetric_web_in_flexure.plain(E, 50, h_c, h_p, Z_x, S_x)
    M_yc = chapter_f.yield_moment.plain(F_y=50, S_x=S_xc)
    factor = chapter_f_girders.compression_plastification_factor
    R_pc = factor.plain(share, h_c / 0.4, *limits, 50 * Z_x, M_yc)
    a_w = chapter_f_girders.web_to_flange_area.plain(h_c, 0.4, **flange)
    r_t = chapter_f_girders.flange_radius.plain(4, a_w)
    L_p = chapter_f_girders.yielding_length.plain(r_t, **steel)
    M_n = chapter_f_girders.compression_flange_yielding.plain(R_pc, M_yc)
    ours = [S_xc, S_xt, Z_x, h_c, h_p, share, limits[0], R_pc, a_w, r_t, L_p, M_n]
    published = [28.6, 57.7, 44.3, 17.2, 22.5, 0.0442, 32.9, 1.0, 6.88, 0.788, 20.9, 1430]
    assert ours == approx(published, rel=0.01)
