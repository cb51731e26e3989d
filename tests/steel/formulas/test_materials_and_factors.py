"""Grades, moduli, and resistance and safety factors, each as a whole member uses it."""

from math import inf, pi

import pytest

from calcreport import InputError, member
from calcreport.steel.shapes import find_shape
from tests.helpers import job_of, steps_of
from tests.steel.formulas.worked import exactly, table_of

PIPE, ROUND, TUBE = "Pipe8XS", "HSS6.000x0.500", "HSS6x4x3/8"


@pytest.mark.parametrize(
    ("shape", "steel", "F_y", "F_u"),
    [
        ("W14x90", "A992", 50, 65),
        ("W14x90", "A36", 36, 58),
        ("W14x90", "A572 Gr. 50", 50, 65),
        ("W14x90", "A913 Gr. 50", 50, 65),
        ("W14x90", "A913 Gr. 60", 60, 75),
        ("W14x90", "A913 Gr. 65", 65, 80),
        ("W14x90", "A913 Gr. 70", 70, 90),
        (TUBE, "A500 Gr. B", 46, 58),
        (ROUND, "A500 Gr. B", 46, 58),
        (ROUND, "A500GrB42", 42, 58),
        (ROUND, "A500 Gr.42", 42, 58),
        (ROUND, "A500GrC46", 46, 62),
        ("W14x90", "A572 Gr. 42", 42, 60),
        ("W14x90", "A572 Gr. 55", 55, 70),
        ("W14x90", "A572 Gr. 60", 60, 75),
        ("W14x90", "A572 Gr. 65", 65, 80),
        ("W14x90", "A588", 50, 70),
        ("W14x90", "A529", 50, 65),
        ("W14x90", "A529 Gr. 55", 55, 70),
        ("W14x90", "A913 Gr. 80", 80, 95),
        ("W14x90", "CSA G40.21 350W", 350 / 6.894757293168, 450 / 6.894757293168),
        (TUBE, "A500 Gr. C", 50, 62),
        (ROUND, "A500 Gr. C", 50, 62),
        (PIPE, "A53 Gr. B", 35, 60),
        (TUBE, "A1085", 50, 65),
    ],
)
def test_the_stresses_of_each_grade(shape, steel, F_y, F_u):
    steps = steps_of(member(shape, steel=steel, checks=["tension"]))
    assert steps["P_n_yield"] == exactly(F_y * steps["A_n"])
    assert steps["P_n_rupture"] == exactly(F_u * steps["A_n"])
    assert (steps["A_n"] == table_of(shape).A_g) == (steel != "A1085")


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ({"Fy": "20 ksi"}, {"Fy": "19.99 ksi"}),
        ({"Fy": "120 ksi"}, {"Fy": "120.01 ksi"}),
        ({"Fy": "40 ksi", "Fu": "100 ksi"}, {"Fy": "40 ksi", "Fu": "100.01 ksi"}),
    ],
)
def test_stresses_that_no_structural_steel_has_are_refused(good, bad):
    assert member("W14x90", length="9 ft", **good).strengths
    with pytest.raises(InputError, match="Fy"):
        member("W14x90", length="9 ft", **bad)


def test_e_and_g():
    steps = steps_of(member("W14x90", Lcx="100 in", Lcy="100 in", Lcz="200 in"))
    assert steps["F_e"] == exactly(pi**2 * 29_000 * (3.70 / 100) ** 2)
    twist = pi**2 * 29_000 * 16_000 / 200**2 + 11_200 * 4.06
    assert steps["F_e_torsional"] == exactly(twist / (999 + 362))


@pytest.mark.parametrize(
    ("shape", "check", "keys", "phi", "Omega"),
    [
        ("W14x90", "compression", {}, 0.90, 1.67),
        ("W14x90", "flexure_x", {}, 0.90, 1.67),
        ("W14x90", "flexure_y", {}, 0.90, 1.67),
        ("W14x90", "shear", {}, 1.00, 1.50),
        ("W16x26", "shear", {}, 0.90, 1.67),  # named in the User Note to Section G2.1(a)
        ("C15x33.9", "shear", {}, 0.90, 1.67),
        ("W14x90", "shear_minor", {}, 0.90, 1.67),
        (PIPE, "shear", {}, 0.90, 1.67),
        ("W14x90", "tension", {}, 0.90, 1.67),
        ("W14x90", "tension", {"connection": {"U": 0.6}}, 0.75, 2.00),
    ],
)
def test_phi_and_omega(shape, check, keys, phi, Omega):
    found = member(shape, length="9 ft", method="both", checks=[check], **keys).strengths[check]
    assert (found.LRFD, found.ASD) == exactly((phi * found.nominal, found.nominal / Omega))


@pytest.mark.parametrize(
    ("steel", "flange", "plate"),
    [
        ("A36", inf, 8),
        ("A572 Gr. 42", inf, 6),
        ("A572 Gr. 50", inf, 4),
        ("A572 Gr. 55", inf, 2),
        ("A572 Gr. 60", 2, 1.25),
        ("A572 Gr. 65", 2, 1.25),
        ("A588", inf, 4),
        ("A529 Gr. 50", 1.5, 1),
        ("A529 Gr. 55", 1.5, 1),
        ("350W", 65 / 25.4, 65 / 25.4),
    ],
)
def test_the_thickest_flange_and_plate_of_each_grade(steel, flange, plate):
    found = job_of(shape="W14x90", steel=steel).steel(find_shape("W14x90"))
    for limit, is_plate in ((flange, False), (plate, True)):
        found.refuse_thicker(min(limit, 99), is_plate)
        if limit < inf:
            with pytest.raises(InputError, match="listed stresses"):
                found.refuse_thicker(limit * 1.000001, is_plate)
