from math import e

import pytest

from calcreport.steel.aisc360 import manual_copes as copes
from tests.steel.formulas.worked import assert_gives, just_over, plastic_axis_and_modulus

# k_1 E/F_y is 1,600, so lambda_p is 19.
WEB = {"t_w": 0.5, "k_1": 2, "S_c": 10, "Z_c": 18, "E": 32_000, "F_y": 40}
MANUAL = "AISC Manual "


@pytest.mark.parametrize(
    ("name", "inputs", "expected", "clause"),
    [
        ("depth_under_top_cope", {"d": 18, "d_ct": 2}, 16, ""),
        ("depth_between_copes", {"d": 18, "d_ct": 2, "d_cb": 3}, 13, ""),
        ("plate_moduli", {"h_c": 12, "t_w": 0.5}, (12, 18), ""),
        ("plate_buckling_coefficient", {"c": 5, "d": 20, "h_c": 15}, 1.1 * 3**1.65, "9-19a"),
        ("plate_buckling_coefficient", {"c": 18, "d": 20, "h_c": 15}, 3.3, "9-19b"),
        ("plate_buckling_coefficient", {"c": 22, "d": 20, "h_c": 15}, 3.15, "9-20b"),
        ("plate_buckling_coefficient", {"c": 44, "d": 20, "h_c": 15}, 2.25, "9-20b"),
        ("plate_buckling_coefficient", {"c": 40, "d": 20, "h_c": 5}, 1.61, "9-14"),
        ("top_cope_moment", WEB | {"h_c": 9.5}, 720, "9-10"),
        ("top_cope_moment", WEB | {"h_c": 11.875}, 640, "9-11"),
        ("top_cope_moment", WEB | {"h_c": 19}, 400, "9-11"),
        ("top_cope_moment", WEB | {"h_c": 19.01}, 0.903 * 640_000 / 38.02**2, "9-12"),
        ("double_cope_gradient", {"L_b": 10 * e, "d": 10, "d_ct": 2}, 3.2, "9-21"),
        ("double_cope_gradient", {"L_b": 10 / e, "d": 10, "d_ct": 2}, 1.84, "9-21"),
        ("reaction_at_cope", {"M_n": 900, "c": 4, "setback": 0.5}, 200, "9-9"),
    ],
)
def test_each_formula(name, inputs, expected, clause):
    assert_gives(
        getattr(copes, name)(**inputs), expected, *[f"{MANUAL}Eq. {clause}"] * bool(clause)
    )


@pytest.mark.parametrize(
    ("c", "h_c", "clauses"),
    [
        (20, 15, ("9-20a", "9-19b")),
        (just_over(20), 15, ("9-20b",)),
        (15, 15, ("9-19a",)),
        (just_over(15), 15, ("9-19b",)),
    ],
)
def test_the_buckling_coefficient_changes_equation_at_its_limits(c, h_c, clauses):
    working = copes.plate_buckling_coefficient(c=c, d=20, h_c=h_c)
    assert {f"{MANUAL}Eq. {n}" for n in clauses} <= {step.reference for step in working.steps}


@pytest.mark.parametrize(
    ("h_c", "S_c", "Z_c", "where"),
    [
        # A 4 by 0.5 flange, and a web 0.25 thick: each of area 2 when h_c is 8.5.
        (8.5, (1 / 24 + 32 / 3 + 4 * 2.125**2) / 6.125, 2 * 4.25, "flange"),
        (just_over(8.5), (1 / 24 + 32 / 3 + 4 * 2.125**2) / 6.125, 2 * 4.25, "web"),
    ],
)
def test_a_tee_whose_plastic_axis_is_at_the_flange_s_face(h_c, S_c, Z_c, where):
    working = copes.tee_moduli(h_c=h_c, t_w=0.25, b_f=4, t_f=0.5)
    assert working.value == pytest.approx((S_c, Z_c), rel=1e-5)
    assert where in str(working.decisions[-1])


@pytest.mark.parametrize("h_c", [6, 20])
def test_a_tee_agrees_with_a_sum_of_strips(h_c):
    step = 0.001
    heights = [(n + 0.5) * step for n in range(round(h_c / step))]
    strips = [(y, step * (8 if y < 0.5 else 0.4)) for y in heights]
    y_bar = sum(y * A for y, A in strips) / sum(A for _, A in strips)
    S_c = sum(A * (y - y_bar) ** 2 for y, A in strips) / (h_c - y_bar)
    _, Z_c = plastic_axis_and_modulus([(8, 0.5), (0.4, h_c - 0.5)])
    found = copes.tee_moduli(h_c=h_c, t_w=0.4, b_f=8, t_f=0.5).value
    assert found == pytest.approx((S_c, Z_c), rel=1e-6)
